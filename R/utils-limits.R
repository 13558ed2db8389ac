# The limits that ?dispergraph lists.

max_graph_size <- 2^29
max_listed_points <- 5e7
max_total_length <- 1e280
max_number_text <- 1000
max_file_size <- 4e9
max_text_size <- 2e9
max_packing <- 200
safe_unpacked_size <- 2.5e8
max_columns <- 16384
max_cells <- 5e8

# `show_place(position)` says where the text stands.
check_number_text <- function(text, argument, show_place) {
  bad <- which(nchar(text, "bytes") > max_number_text)[1]
  if (!is.na(bad)) {
    abort(
      "limit", "`", argument, "` has ", count_of(nchar(text[bad], "bytes"), "character"), " in ",
      show_place(bad), ", and a number may have ", show_count(max_number_text),
      ". Mend that value.", data = list(argument = argument)
    )
  }
}
