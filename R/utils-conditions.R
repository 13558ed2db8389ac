# Classed conditions. They carry the call that the user made, not that of a helper.

user_frame <- function() {
  package <- topenv(environment())
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), package)) {
      return(frame)
    }
  }
}

user_call <- function() {
  sys.call(user_frame())
}

# The first of these arguments that the user's function takes, or NULL.
user_argument <- function(choices) {
  Find(function(name) name %in% names(formals(sys.function(user_frame()))), choices)
}

abort <- function(kind, ..., data = list()) {
  class <- c(paste0("dispergraph_", kind), "dispergraph_error", "error", "condition")
  stop(structure(c(list(message = paste0(...), call = user_call()), data), class = class))
}

warn <- function(kind, ..., data = list()) {
  class <- c(paste0("dispergraph_", kind), "dispergraph_warning", "warning", "condition")
  warning(structure(c(list(message = paste0(...), call = user_call()), data), class = class))
}

abort_argument <- function(argument, ...) {
  text <- with_reader(paste0("`", argument, "` ", ...), argument)
  abort("bad_argument", text, data = list(argument = argument))
}

# Advice to mend an object with sf is of no use to a caller who gave a path, without its reader.
with_reader <- function(text, argument) {
  if (!grepl("`sf::(?!st_read)", text, perl = TRUE) || grepl("_file(", text, fixed = TRUE)) {
    return(text)
  }
  frame <- sys.frame(user_frame())
  options <- tryCatch(eval(quote(list(...)), frame), error = function(error) list())
  given <- tryCatch(eval(str2lang(argument), options, frame), error = function(error) NULL)
  if (!is.character(given) || length(given) != 1 || !file.exists(given)) {
    return(text)
  }
  reader <- if (argument == "graph") "read_network_file" else "read_places_file"
  paste0(text, " To do that, first read the file with `", reader, "(path)`.")
}

# What messages call the things that differ between the two problems.
dispersion_words <- list(distance = "delta", count = "dispersion_number", solve = "disperse")
covering_words <- list(distance = "radius", count = "covering_number", solve = "cover_network")

# A proof calls its radius `delta`. On a worker there is only a `job`, and the `words` decide.
distance_argument <- function(words) {
  user_argument(c("delta", "radius", "from")) %||% words$distance
}

smaller_input <- function() {
  if (is.null(user_argument("records"))) "a smaller network" else "fewer `records`"
}

# What makes the problem smaller, in the arguments of the user's function.
smaller_problem <- function(words) {
  question <- if (!is.null(user_argument("k"))) {
    "a smaller `k`"
  } else if (!is.null(user_argument(c("delta", "radius", "from", "job")))) {
    paste0("a larger `", distance_argument(words), "`")
  }
  paste(c(question, smaller_input()), collapse = " or ")
}

abort_too_many_points <- function(count, words = dispersion_words) {
  distance <- distance_argument(words)
  abort(
    "limit", "`", distance, "` gives at least ", show_count(count), " points, and at most ",
    show_count(max_listed_points), " are listed. Use `", words$count, "()` to count them, or a ",
    "larger `", distance, "`."
  )
}

# The core has one type for all these limits, and calls every distance delta.
abort_past_limit <- function(what, words) {
  remedy <- if (grepl("1e150", what, fixed = TRUE)) {
    "Give the distance and the coordinates in a unit that brings it into that range"
  } else {
    paste("Use", smaller_problem(words))
  }
  distance <- user_argument(c("delta", "radius")) %||% words$distance
  abort("limit", "The problem is past a limit: ", sub("delta", distance, what), ". ", remedy, ".")
}

abort_internal <- function(what) {
  abort("internal", "A self-check failed (", what, "). This is a fault in dispergraph.")
}

# A short description of any value, for messages.
show_value <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.factor(value) && length(value) == 1) {
    show_value(as.character(value))
  } else if (!is.atomic(value) || is.object(value) || !is.null(dim(value))) {
    paste("an object of class", class(value)[1])
  } else if (length(value) != 1) {
    paste("a", mode(value), "vector of length", length(value))
  } else if (is.character(value)) {
    if (is.na(value)) "NA" else paste0('"', shorten(value), '"')
  } else {
    format(value, digits = 15)
  }
}

# Text is shown as it is, unless that would garble the console.
shorten <- function(text) {
  is_printable <- validEnc(text) && Encoding(text) != "bytes" &&
    !grepl("[\001-\037]", text, useBytes = TRUE)
  if (!is_printable) text <- encodeString(text)
  if (nchar(text) > 60) paste0(substr(text, 1, 57), "...") else text
}

show_length <- function(length) {
  format(length, digits = 7, big.mark = ",", decimal.mark = ".", scientific = 5)
}

# How many decimals give `value` this many `figures`. Whole digits are never dropped.
decimals_for <- function(value, figures) {
  if (is.finite(value) && value > 0) max(figures - 1 - floor(log10(value)), 0) else 0
}

# A bound is `rounded` outwards, so that it stays true.
to_decimals <- function(value, digits, rounded) {
  rounded(signif(value * 10^digits, 13)) / 10^digits
}

show_decimals <- function(value, digits, rounded = round) {
  value <- to_decimals(value, digits, rounded)
  format(value, digits = 15, big.mark = ",", decimal.mark = ".", scientific = 8)
}

# Nothing short of all is shown as 100 %.
show_share <- function(share, digits = 1, rounded = NULL) {
  is_nearly_all <- isTRUE(share < 1 - 1e-9 && round(100 * share, digits) == 100)
  paste(show_decimals(100 * share, digits, rounded %||% if (is_nearly_all) floor else round), "%")
}

write_wrapped <- function(lines) {
  writeLines(strwrap(lines, width = getOption("width"), exdent = 2))
}

show_count <- function(count) {
  format(count, big.mark = ",", decimal.mark = ".", scientific = FALSE, trim = TRUE)
}

count_of <- function(count, singular, plural = paste0(singular, "s")) {
  paste(show_count(count), if (count == 1) singular else plural)
}

# Turns the exceptions of the C++ core, which Rcpp names by their types, into classed errors. A
# search that was interrupted before it had a placement gives NULL.
call_core <- function(expression, words = dispersion_words) {
  tryCatch(expression, "C++Error" = function(error) {
    what <- conditionMessage(error)
    switch(class(error)[1],
      "dispergraph::TooManyPoints" = abort_too_many_points(
        as.numeric(gsub("\\D", "", what)), words
      ),
      "dispergraph::TooManySteps" = abort(
        "limit", "`from` is too small: the number of points falls by more than ",
        show_count(as.numeric(gsub("\\D", "", what))), " after it, which may take as many steps. ",
        "Use a larger `from`, or `dispersion_profile()` for some values of `delta`."
      ),
      "dispergraph::LimitError" = abort_past_limit(what, words),
      "bindings::Abandoned" = NULL,
      "std::length_error" = ,
      "std::bad_alloc" = abort("limit", "Out of memory. Use ", smaller_input(), ", or free some."),
      abort_internal(what)
    )
  })
}
