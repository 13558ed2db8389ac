# From the text of a table's `body` (R/read-file-delimited.R) to labels and numbers. Only columns
# that are used as numbers are read in any notation, and only they may decide the decimal mark.

typed_table <- function(file, body, dec) {
  body <- without_units(file, without_rows_of_na(body))
  table <- body$columns
  is_text <- vapply(table, is.character, TRUE)
  used <- which(is_text & body$roles %in% c("measure", "number"))
  readings <- lapply(used, function(column) {
    text <- table[[column]]
    if (body$roles[column] == "number") text[text %in% missing_marks] <- NA
    number_readings(text, body$values[[column]])
  })
  shown <- setdiff(unlist(lapply(readings, function(own) if (length(own) == 1) names(own))), "")
  table[used] <- Map(function(column, own) {
    marks <- dec %||% likely_marks(table[[column]], own, shown, body$sep, body$headers[column])
    own <- own[!nzchar(names(own)) | names(own) %in% marks]
    if (length(own) == 1) {
      return(own[[1]])
    }
    if (body$roles[column] == "measure") check_marks(file, body, column, own, dec)
    table[[column]]
  }, used, readings)
  for (column in which(is_text & body$roles == "other")) {
    table[[column]] <- typed_other(table[[column]], body$values[[column]], dec, shown, body$sep)
  }
  is_label <- body$roles == "label"
  rows <- body$rows
  if (is_total_row(table, is_label)) {
    tell_of_choice(file, "row ", rows[length(rows)], " holds totals, and is skipped.")
    table <- lapply(table, utils::head, -1)
    rows <- utils::head(rows, -1)
  }
  table[is_label] <- typed_labels(table[is_label])
  if (max(rows, 0) > length(rows)) {
    check_cell_count(file, max(rows), length(table))
    positions <- replace(rep(NA_integer_, max(rows)), rows, seq_along(rows))
    table <- lapply(table, `[`, positions)
  }
  structure(list2DF(table), names = body$headers, column_units = body$units)
}

# A column that the package does not use becomes numbers only if that loses nothing, so a postcode
# keeps its zeros and "10,12" stays two bus routes. `dec` is the caller's word for all columns.
typed_other <- function(text, known, dec, shown, sep) {
  is_text <- holds_text(text, known)
  mark <- dec %||% c(shown, ".")[1]
  numbers <- core_plain_numbers(text[is_text], mark)
  is_code <- function() any(grepl("^[+0][0-9]|[0-9]{16}", text[is_text][is.na(numbers)]))
  if (anyNA(numbers) && !is.null(dec) && !is_code()) numbers <- read_written(text[is_text], dec)
  if (anyNA(numbers)) {
    return(text)
  }
  is_settled <- length(c(dec, shown)) > 0 || is_usual_mark(".", sep)
  if (!is_settled && length(number_readings(text, known)) == 2) {
    return(text)
  }
  replace(known_numbers(text, known), is_text, numbers)
}

# `known` is NULL, or has the cells that a spreadsheet holds as numbers.
holds_text <- function(text, known) {
  is_text <- !text %in% c(NA, "NA")
  if (is.null(known)) is_text else is_text & is.na(known)
}

known_numbers <- function(text, known) {
  replace(known %||% rep(NA_real_, length(text)), is.na(text), NA)
}

# The numbers under each decimal mark that fits all of `text`, named by that mark, or by "" if the
# mark makes no difference.
number_readings <- function(text, known = NULL) {
  is_text <- holds_text(text, known)
  numbers <- known_numbers(text, known)
  text <- text[is_text]
  # Plain numbers are read at once, and a few of the others mostly rule out the wrong mark.
  readings <- lapply(c("." = ".", "," = ","), function(mark) {
    read <- core_plain_numbers(text, mark)
    others <- which(is.na(read))
    if (anyNA(read_written(text[utils::head(others, 20)], mark))) {
      return(NULL)
    }
    read[others] <- read_written(text[others], mark)
    if (!anyNA(read)) replace(numbers, is_text, read)
  })
  if (!is.null(readings[[1]]) && identical(readings[[1]], readings[[2]])) {
    return(stats::setNames(readings[1], ""))
  }
  Filter(Negate(is.null), readings)
}

# Semicolons go with decimal commas, and programs that separate by commas or spaces write points.
is_usual_mark <- function(mark, sep) {
  isTRUE(sep %in% if (mark == ",") ";" else c(",", "", " ", "|"))
}

# "1.210" is settled by the marks that the other used columns have `shown`, and by the separator.
likely_marks <- function(text, readings, shown, sep, header) {
  if (length(readings) < 2) {
    return(names(readings))
  }
  used <- if (any(grepl(",", text, fixed = TRUE))) "," else "."
  if (grepl("(lon|lng|long|lat|longitude|latitude)$", plain_header(header))) {
    return(used)
  }
  marks <- c(shown, if (is_usual_mark(used, sep)) used)
  if (length(marks) > 0) marks else c(".", ",")
}

check_marks <- function(file, body, column, readings, dec) {
  text <- body$columns[[column]]
  show_place <- function(row) {
    paste("row", body$rows[row], "of the column", show_value(body$headers[column]))
  }
  check_number_text(text, file$argument, show_place)
  show_cell <- function(row) paste("has", show_value(text[row]), "in", show_place(row))
  if (length(readings) == 2) {
    row <- which(readings[[1]] != readings[[2]])[1]
    abort_file(
      file, show_cell(row), ". ", both_readings(text[row]), " Give its decimal mark, as in ",
      reading_call(file, 'dec = ","'), "."
    )
  }
  unread <- lapply(dec %||% c(".", ","), function(mark) {
    which(is.na(read_written(text, mark)) & holds_text(text, body$values[[column]]))
  })
  row <- unread[[which.min(lengths(unread))]][1]
  abort_file(
    file, show_cell(row), ", which is no number",
    if (grepl("^[0-9.,]+$", text[row])) {
      if (is.null(dec)) " with the decimal mark of the other rows" else " under this `dec`"
    },
    ". Mend or delete that row."
  )
}

# Ids become numbers only if that loses nothing in any of the columns: 007 is not 7.
typed_labels <- function(columns) {
  numbers <- list()
  for (text in columns) {
    own <- if (!is.null(label_numbers(utils::head(text, 20)))) label_numbers(text)
    if (is.null(own)) {
      is_text <- vapply(columns, is.character, TRUE)
      round <- if (!all(is_text)) grep("e+", unlist(columns[is_text]), fixed = TRUE, value = TRUE)
      return(lapply(columns, function(ids) if (is.numeric(ids)) labels_like(ids, round) else ids))
    }
    numbers <- c(numbers, list(own))
  }
  is_small <- function(ids) max(abs(ids), 0, na.rm = TRUE) <= .Machine$integer.max
  if (all(vapply(numbers, is_small, TRUE))) lapply(numbers, as.integer) else numbers
}

# NULL unless all are whole numbers. R writes 100000 as 1e+05, and pandas a column with gaps as 1.0.
label_numbers <- function(text) {
  if (is.numeric(text)) {
    return(text)
  }
  numbers <- core_plain_numbers(text, "")
  others <- which(is.na(numbers) & !is.na(text))
  is_padded <- length(others) == sum(!is.na(text)) && all(grepl("[.,]0$", text[others]))
  numbers[others] <- if (is_padded) {
    core_plain_numbers(sub("[.,]0$", "", text[others]), "")
  } else if (all(grepl("^-?[0-9]([.][0-9]+)?(e[+](0[0-9]|1[0-4])|E[+]0[0-9])$", text[others]))) {
    as.numeric(text[others])
  } else {
    NA
  }
  if (all(is_whole(numbers[others]))) numbers
}
