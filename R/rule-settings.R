# The solver's options, checked once for every function that takes them.

engines <- c("auto", "native", "highs")
metrics <- c("network", "straight")

now <- function() {
  proc.time()[["elapsed"]]
}

option_names <- function() {
  arguments <- names(formals(disperse))
  arguments[-seq_len(match("...", arguments))]
}

# `given` is a list of options by name; the others take the defaults of disperse().
read_settings <- function(given, known = option_names()) {
  started <- now()
  defaults <- formals(disperse)[option_names()]
  check_option_names(given, known)
  settings <- lapply(defaults[!names(defaults) %in% rule_names], eval, envir = baseenv())
  settings[names(given)] <- given
  list(
    deadline = started + check_time_limit(settings$time_limit),
    gap = check_gap(settings$gap),
    threads = check_whole_number(settings$threads, "threads", 1, 1024),
    seed = check_whole_number(settings$seed, "seed", -.Machine$integer.max),
    engine = check_engine(settings$engine),
    metric = check_choice(settings$metric, metrics, "metric"),
    progress = check_flag(settings$progress, "progress"),
    rules = given[names(given) %in% rule_names]
  )
}

check_option_names <- function(given, known) {
  named <- if (is.null(names(given))) rep("", length(given)) else names(given)
  advice <- paste0("The options are ", toString(paste0("`", known, "`")), ".")
  if (any(named == "")) {
    abort_argument(
      "...", "has the unnamed value ", show_value(given[[match("", named)]]), ". Name it. ", advice
    )
  }
  unknown <- setdiff(named, c(known, input_options))
  if (length(unknown) > 0) abort_argument(unknown[1], "is not an option. ", advice)
  if (anyDuplicated(named)) abort_argument(named[anyDuplicated(named)], "is given twice. Give one.")
}

# For a function that has no other options.
only_input_options <- function(...) {
  check_option_names(list(...), input_options)
  list(...)
}

check_time_limit <- function(time_limit) {
  if (inherits(time_limit, "difftime")) time_limit <- as.numeric(time_limit, units = "secs")
  if (!is_plain_number(time_limit) || !isTRUE(time_limit > 0)) {
    abort_argument(
      "time_limit", "must be one positive number of seconds, or Inf, not ", show_value(time_limit),
      "."
    )
  }
  as.vector(time_limit)
}

check_gap <- function(gap) {
  if (!is_plain_number(gap) || !isTRUE(gap >= 0 & gap < 1)) {
    abort_argument(
      "gap", "must be one number from 0 to below 1, such as 0.01 for 1 %, not ",
      show_value(gap), "."
    )
  }
  as.vector(gap)
}

check_engine <- function(engine) {
  engine <- check_choice(engine, engines, "engine")
  if (engine == "highs") {
    require_package("highs", '`engine = "highs"`', ', or use `engine = "native"`')
  }
  engine
}
