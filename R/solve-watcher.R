# Progress and interrupts. A solver runs with interrupts suspended and looks for one now and then,
# so that it can hand over what it has before the interrupt goes on to the caller.

kept <- new.env(parent = emptyenv())

#' The result of an interrupted search
#'
#' Ctrl-C stops a search as it stops any R code, but what the search had found is kept. A script
#' gets it as the field `result` of the condition, which has the classes `dispergraph_interrupt` and
#' `interrupt`. At the console, this function returns it.
#'
#' A call that is interrupted before it has any placement keeps nothing, and its `result` is `NULL`.
#'
#' @return What the last interrupted call would have returned at a time limit, or `NULL` if none has
#'   kept anything. For [dispersion_number()] this is a [dispersion_profile()], with both bounds,
#'   and for [covering_number()] a data frame of `radius`, `size` and `lower_bound`.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' sites <- tryCatch(disperse(karate, 3), interrupt = function(condition) condition$result)
#'
#' # After Ctrl-C at the console, go on from where the search was
#' disperse(karate, 3, start = last_interrupted())
#' @export
last_interrupted <- function() {
  kept$result
}

# Calls `solve(problem)`, whose problem then has a `watcher`.
watched <- function(problem, solve) {
  problem$watcher <- new_watcher(problem$settings$progress)
  on.exit(problem$watcher$close())
  is_interrupted <- suspendInterrupts({
    result <- solve(problem)
    problem$watcher$is_interrupted()
  })
  if (!is_interrupted) {
    return(result)
  }
  problem$watcher$close()
  if (!is.null(result)) kept$result <- result
  signalCondition(structure(
    list(message = "Interrupted.", call = user_call(), result = result),
    class = c("dispergraph_interrupt", "interrupt", "condition")
  ))
  if (!is.null(result)) message("Interrupted. `last_interrupted()` returns the best result so far.")
  invokeRestart("abort")
}

# On a worker, the appearance of `stop_file` stands for an interrupt.
new_watcher <- function(shows_progress, stop_file = NULL) {
  was_interrupted <- FALSE
  started <- now()
  next_show <- started + getOption("cli.progress_show_after", 0.5)
  bar <- NULL
  home <- environment()

  # Waiting lets interrupts through even while they are suspended.
  guard <- function(expression) {
    tryCatch(expression, interrupt = function(condition) {
      was_interrupted <<- TRUE
      NULL
    })
  }

  is_interrupted <- function() {
    guard(allowInterrupts(core_check_interrupt()))
    was_interrupted <<- was_interrupted || (!is.null(stop_file) && file.exists(stop_file))
    was_interrupted
  }

  show <- function(status) {
    if (!shows_progress || now() < next_show) {
      return()
    }
    bar <<- bar %||% cli_progress_bar(
      format = "{cli::pb_spin} {cli::pb_status}", current = FALSE, .auto_close = FALSE,
      .envir = home
    )
    cli::cli_progress_update(
      id = bar, status = paste0(status, " | ", round(now() - started), " s"), force = TRUE,
      .envir = home
    )
    next_show <<- now() + if (cli::is_dynamic_tty()) 0.2 else 2
  }

  close <- function() {
    if (!is.null(bar)) cli::cli_progress_done(bar, .envir = home)
    bar <<- NULL
  }

  list(guard = guard, is_interrupted = is_interrupted, show = show, close = close)
}

# Nothing while the bound says little.
gap_status <- function(best, bound) {
  ratio <- max(best, bound) / min(best, bound)
  if (isTRUE(ratio < 10)) sprintf(", gap %.2f %%", 100 * (ratio - 1))
}

count_status <- function(size, bound) {
  if (is.na(size)) {
    "reducing the network"
  } else {
    paste0("best ", count_of(size, "point"), ", bound ", show_count(bound), gap_status(size, bound))
  }
}

total_status <- function(total, bound) {
  if (is.na(total)) {
    "reducing the network"
  } else {
    paste0(
      "best total ", show_length(total), ", bound ", show_length(bound), gap_status(total, bound)
    )
  }
}

separation_status <- function(delta, bound) {
  if (is.na(delta)) {
    "looking for a placement"
  } else {
    paste0(
      "best ", show_length(delta), " apart, bound ", show_length(bound), gap_status(delta, bound)
    )
  }
}

steps_status <- function(proven, found) {
  if (is.na(proven)) {
    "looking for a placement"
  } else {
    paste(count_of(found, "step"), "found,", show_count(proven), "proven")
  }
}

radius_status <- function(radius, bound) {
  if (is.na(radius)) {
    "looking for a cover"
  } else {
    paste0(
      "best radius ", show_length(radius), ", bound ", show_length(bound), gap_status(radius, bound)
    )
  }
}

# `words` come before the best value.
value_status <- function(words) {
  function(best, bound) {
    if (is.na(best)) {
      "looking for sites"
    } else {
      paste0(words, " ", show_length(best), ", bound ", show_length(bound), gap_status(best, bound))
    }
  }
}

clearance_status <- value_status("best clearance")
exposure_status <- value_status("least exposure")
mean_distance_status <- value_status("best mean distance")
