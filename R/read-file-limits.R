# Refuses a file that is past a limit of ?dispergraph, before the work that it would take.

abort_file_limit <- function(file, ...) {
  abort(
    "limit", "`", file$argument, "` names the file ", show_value(file$name), ", which ", ...,
    data = list(argument = file$argument)
  )
}

show_size <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "SI")
}

check_file_size <- function(file, size = file.size(file$path)) {
  if (size > max_file_size) {
    abort_file_limit(
      file, "has ", show_size(size), ", and the limit is ", show_size(max_file_size),
      ". Cut out the area that you need."
    )
  }
}

# Text is held whole, and R's strings end at 2^31 bytes.
check_text_size <- function(file, size) {
  if (size > max_text_size) {
    abort_file_limit(
      file, "has ", show_size(size), " of text, and the limit is ", show_size(max_text_size),
      ". Use a part of it."
    )
  }
}

# Real data shrink far less than `max_packing` times, and most formats state no size to go by.
unpacking_limit <- function(file) {
  min(max_file_size, max(safe_unpacked_size, max_packing * file.size(file$path)))
}

check_unpacked_size <- function(file, size) {
  limit <- unpacking_limit(file)
  if (size > limit) {
    abort_file_limit(
      file, "unpacks to over ", show_size(limit), ", the limit for a file of its size. ",
      if (limit < max_file_size) "If you trust it, unpack it yourself." else "Use a part of it."
    )
  }
}

check_cell_count <- function(file, row_count, column_count) {
  if (column_count > max_columns || as.numeric(row_count) * column_count > max_cells) {
    abort_file_limit(
      file, "has ", count_of(row_count, "row"), " of ", count_of(column_count, "column"),
      ". The limits are ", show_count(max_columns), " columns and ", show_count(max_cells),
      " cells. Delete the columns that you do not need."
    )
  }
}
