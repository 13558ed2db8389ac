# Priorities, costs and the weights of demand, as numbers or as the name of a column.

# NULL, or `count` numbers. Only the `used` ones need be valid.
read_priority <- function(priority, table, count, noun, used = seq_len(count),
                          argument = "priority") {
  if (is.null(priority)) {
    return(NULL)
  }
  source <- ""
  if (is.character(priority) && length(priority) == 1) {
    name <- find_field(priority, names(table))
    if (is.na(name)) {
      abort_argument(
        argument, "names the column ", show_value(priority), ", which the ", noun, "s lack. ",
        if (length(table) > 0) paste0("They have: ", show_names(names(table)), ". "),
        "Give one of theirs, or a number for each ", noun, "."
      )
    }
    source <- paste0("(the column ", show_value(name), ") ")
    priority <- table[[name]]
    if (is.character(priority) && length(number_readings(trim_text(priority))) > 0) {
      priority <- read_number_column(table, match(name, names(table)), argument)
    }
  }
  values <- priority_numbers(priority, source, argument)
  if (length(values) != count) {
    abort_argument(
      argument, source, "has ", count_of(length(values), "value"), " for ", count_of(count, noun),
      ". Give one for each."
    )
  }
  bad <- used[!is.finite(values[used]) | values[used] < 0][1]
  if (!is.na(bad)) {
    abort_argument(
      argument, source, "is ", show_value(as.vector(priority)[[bad]]), " in row ", bad,
      ". Give a finite number, 0 or more, or leave that ", noun, " out."
    )
  }
  if (sum(values[used]) == Inf) {
    abort_argument(argument, source, "adds up to more than a number holds. Scale it down.")
  }
  values
}

priority_numbers <- function(priority, source, argument) {
  is_dated <- inherits(priority, c("Date", "POSIXt"))
  if (!is.atomic(priority) || is.complex(priority) || is_dated || NCOL(priority) > 1) {
    abort_argument(
      argument, source, "must be numbers, not ", show_value(priority),
      ". Convert it to a score that can be added up."
    )
  }
  as.vector(as_numbers(priority))
}

# The `values` in the order of the `labels`. `found` is the position there of each one's name.
by_name <- function(values, found, labels, argument, noun) {
  if (anyNA(found)) {
    abort_argument(
      argument, "has the name ", show_value(names(values)[is.na(found)][1]), " in row ",
      which(is.na(found))[1], ", which is no ", noun, ". Name them as ",
      show_names(utils::head(labels, 5)), " are named, or give no names."
    )
  }
  bad <- which(tabulate(found, length(labels)) != 1)[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "must name each ", noun, " once, which fails for ", show_value(labels[bad]),
      ".", if (argument != "times") " Give 0 for one that counts for nothing."
    )
  }
  as.vector(values)[order(found)]
}

check_no_priority <- function(options, what) {
  if (!is.null(options[["priority"]])) {
    abort_argument(
      "priority", "is not an option for ", what, ". Use `disperse()`, or leave it out."
    )
  }
}
