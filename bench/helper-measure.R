# Timing and reporting for the benchmarks.

# The value of `run()` and its least time in up to `repeats` runs. Slow runs are not repeated.
timed <- function(run, repeats = 3, patience = 5) {
  seconds <- numeric()
  while (length(seconds) < repeats && sum(seconds) < patience) {
    gc()
    started <- Sys.time()
    value <- run()
    seconds <- c(seconds, as.numeric(Sys.time() - started, units = "secs"))
  }
  list(value = value, seconds = min(seconds))
}

# The most resident memory, in MB, that `run()` adds to the process. Linux with glibc only.
added_memory <- function(run) {
  read_status <- function(field) {
    as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE))) / 1024
  }
  # Freed memory would otherwise be reused without showing up.
  release <- Rcpp::cppFunction(
    "void release() { malloc_trim(0); }", includes = "#include <malloc.h>", env = new.env()
  )
  gc()
  release()
  writeLines("5", "/proc/self/clear_refs")
  before <- read_status("VmRSS")
  run()
  read_status("VmHWM") - before
}

geometric_mean <- function(values) {
  exp(mean(log(values)))
}

# Prints a Markdown table as its rows are measured, and returns them.
report <- function(cases, measure) {
  line <- function(cells) cat("|", paste(cells, collapse = " | "), "|\n")
  rows <- NULL
  for (case in cases) {
    row <- data.frame(measure(case), check.names = FALSE)
    if (is.null(rows)) {
      line(names(row))
      line(rep("---", ncol(row)))
    }
    line(vapply(row, format, "", digits = 3, big.mark = ",", scientific = FALSE))
    rows <- rbind(rows, row)
  }
  invisible(rows)
}

# Each `wanted` CSV file with the columns `from`, `to` and perhaps `length`, by name.
read_networks <- function(folder, wanted) {
  files <- list.files(folder, "[.]csv([.]gz)?$", full.names = TRUE)
  names(files) <- sub("[.]csv([.]gz)?$", "", basename(files))
  tables <- lapply(files[names(files) %in% wanted], utils::read.csv)
  lapply(Filter(function(table) all(c("from", "to") %in% names(table)), tables), function(table) {
    edges <- table[c("from", "to")]
    edges$weight <- table[["length"]]
    igraph::graph_from_data_frame(edges, directed = FALSE)
  })
}

# A list of cases (`name`, `graph`, `delta`) from the command line, which gives a folder and
# requests such as "roads:3,5/2". Without one, `requests` pick from `generate_networks()`.
requested_cases <- function(requests, generate_networks) {
  arguments <- commandArgs(trailingOnly = TRUE)
  if (length(arguments) > 0) {
    requests <- arguments[-1]
    networks <- read_networks(arguments[1], sub(":.*", "", requests))
  } else {
    networks <- generate_networks()
  }
  unlist(recursive = FALSE, lapply(strsplit(requests, ":"), function(request) {
    if (!request[1] %in% names(networks)) stop("There is no network called ", request[1])
    lapply(strsplit(request[2], ",")[[1]], function(delta) {
      list(name = request[1], graph = networks[[request[1]]], delta = delta)
    })
  }))
}
