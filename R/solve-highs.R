# HiGHS runs in an R process of its own (inst/highs/worker.R), because it polls for no interrupt
# and can overrun its time limit. A process can be killed.

# The functions through which the core submits programs. Nothing starts before the first one.
highs_process <- function(deadline, required, is_interrupted = function() FALSE) {
  worker <- NULL
  has_failed <- FALSE

  submit <- function(rows, columns, column_count) {
    if (has_failed) {
      return()
    }
    if (is.null(worker)) worker <<- start_worker()
    # HiGHS must stop a little early, or its bound would be lost with the process.
    seconds <- 0.9 * (deadline - now()) - 0.5
    send_job(worker, list(
      rows = rows, columns = columns, column_count = column_count, seconds = max(seconds, 0.1),
      libraries = .libPaths()
    ))
  }

  poll <- function() {
    answer <- if (!has_failed) receive_answer(worker)
    if (is.character(answer)) {
      has_failed <<- TRUE
      signal <- if (required) abort else warn
      # A terminal sends its Ctrl-C to the worker too.
      if (!is_interrupted()) {
        signal(
          "highs_failed", "HiGHS failed (", answer,
          '). Use `engine = "native"`, or reinstall highs.'
        )
      }
    }
    if (has_failed) list(chosen = integer(), upper_bound = .Machine$integer.max) else answer
  }

  cancel <- function() {
    if (!is.null(worker)) stop_worker(worker)
    worker <<- NULL
  }

  list(submit = submit, poll = poll, cancel = cancel)
}

# The worker reads one line for each job, so it also ends when this process does.
start_worker <- function(script = system.file("highs", "worker.R", package = "dispergraph")) {
  folder <- tempfile("highs", tempdir(check = TRUE))
  dir.create(folder)
  file <- function(name) shQuote(file.path(folder, name))
  command <- paste(
    shQuote(file.path(R.home("bin"), "Rscript")), "--vanilla --default-packages=methods",
    shQuote(script), shQuote(folder), ">", file("log"), "2>&1"
  )
  # R CMD check names a start-up file that a child process cannot find.
  if (.Platform$OS.type == "unix") {
    command <- paste("R_TESTS=", paste0("TMPDIR=", file(".")), command)
  }
  list(folder = folder, input = pipe(paste(command, "|| echo >", file("ended")), "w"))
}

send_job <- function(worker, job) {
  saveRDS(job, file.path(worker$folder, "job.rds"), compress = FALSE)
  # If the worker has died, receive_answer() says so.
  try(silent = TRUE, {
    writeLines("job", worker$input)
    flush(worker$input)
  })
}

# The answer, NULL while there is none, or the reason for a failure as a string.
receive_answer <- function(worker) {
  answer_file <- file.path(worker$folder, "answer.rds")
  if (file.exists(answer_file)) {
    on.exit(unlink(answer_file))
    return(readRDS(answer_file))
  }
  if (file.exists(file.path(worker$folder, "ended"))) {
    log <- readLines(file.path(worker$folder, "log"), warn = FALSE)
    paste(c("its process ended", utils::tail(log, 3)), collapse = ": ")
  }
}

# A worker that has not yet written its process id will find no job, and end by itself.
stop_worker <- function(worker) {
  unlink(file.path(worker$folder, "job.rds"))
  pid_file <- file.path(worker$folder, "pid.rds")
  if (file.exists(pid_file) && !file.exists(file.path(worker$folder, "ended"))) {
    tools::pskill(
      readRDS(pid_file), if (.Platform$OS.type == "unix") tools::SIGKILL else tools::SIGTERM
    )
  }
  try(close(worker$input), silent = TRUE)
  unlink(worker$folder, recursive = TRUE)
}
