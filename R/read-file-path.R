# From a path to a file that is safe to hand to a reader. Readers get a copy under a plain name, so
# that they see no odd path and no file beside it, and write nothing next to it.
#
# A `file` has a `path` in a temporary `folder`, its `format` and `extension`, and for messages its
# `name` and `argument`.

# Calls `read(file)`. `layer` may name a member of an archive.
with_file <- function(path, argument, read, layer = NULL) {
  source <- check_path(path, argument)
  folder <- tempfile("dispergraph", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  file <- list(path = source, name = basename(path), argument = argument, folder = folder)
  file$extension <- extension_of(file$name)
  check_file_size(file)
  file <- unpack(file, layer)
  file$format <- find_format(file)
  read(with_plain_copy(file))
}

check_path <- function(path, argument) {
  if (!is.character(path) || length(path) != 1 || is.na(path) || !nzchar(path)) {
    abort_argument(argument, "must be the path of one file, not ", show_value(path), ".")
  }
  path <- as.vector(path)
  if (grepl("^([A-Za-z][A-Za-z0-9+.-]+://|/vsi)", path, useBytes = TRUE)) {
    abort_argument(
      argument, "is the address ", show_value(path), ", and only local files are read. Download ",
      "the file, and give its path."
    )
  }
  if (!suppressWarnings(file.exists(path))) {
    abort_argument(
      argument, "names the file ", encodeString(path, quote = '"'), ", which does not exist. ",
      "Give its full path, or one that starts from `getwd()`."
    )
  }
  if (dir.exists(path)) {
    abort_argument(
      argument, "names the folder ", show_value(basename(path)), ". Give the path of a file in ",
      "it. Read a geodatabase with `sf::st_read()`."
    )
  }
  if (file.access(path, 4) != 0) {
    abort_argument(
      argument, "names the file ", show_value(basename(path)), ", which you may not read. Change ",
      "its permissions."
    )
  }
  normalizePath(path)
}

abort_file <- function(file, ...) {
  abort_argument(file$argument, "names the file ", show_value(file$name), ", which ", ...)
}

# How the caller gives this file an option. A file in a site rule is first read by itself.
reading_call <- function(file, option) {
  start <- switch(file$argument,
    path = return(paste0("`", option, "`")),
    graph = ,
    cubic_graph = "as_dispersion_network(path, ",
    records = "thin_records(path, delta, ",
    paste0(sub("\\[.*", "", file$argument), " = read_places_file(path, ")
  )
  paste0("`", start, option, ")`")
}

abort_empty <- function(file) {
  abort_file(file, "is empty. Download or save it again.")
}

abort_damaged <- function(file, detail = NULL) {
  detail <- gsub(file$folder, "...", trimws(detail), fixed = TRUE, useBytes = TRUE)
  abort_file(
    file, "is cut off or damaged", sprintf(" (%s)", detail), ". Download or save it again."
  )
}

# Readers of cut-off files often only warn, and return the part before the cut.
read_or_abort <- function(file, code, detail = TRUE) {
  result <- tryCatch(list(code), warning = identity, error = identity)
  if (inherits(result, "condition")) abort_damaged(file, if (detail) conditionMessage(result))
  result[[1]]
}

warn_of_notes <- function(file, notes) {
  if (length(notes) > 0) {
    warn(
      "doubtful_file", "The reader of ", show_value(file$name), " reports: ", trimws(notes[1]),
      " Check that nothing is missing from what `read_",
      if (file$argument %in% c("graph", "path")) "network" else "places", "_file()` gives."
    )
  }
}

tell_of_choice <- function(file, ...) {
  tell("file_choice", "In ", show_value(file$name), ", ", ...)
}

extension_of <- function(name) {
  tolower(sub("^.*[.]([A-Za-z0-9]+)$|^.*$", "\\1", name, useBytes = TRUE))
}

stem_of <- function(name) {
  stem <- sub("[.][A-Za-z0-9]+$", "", name, useBytes = TRUE)
  if (length(stem) > 0) Encoding(stem) <- Encoding(name)
  stem
}

read_bytes <- function(path, count = file.size(path), start = 0) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  if (start > 0) seek(connection, start)
  readBin(connection, "raw", count)
}

read_whole <- function(file) {
  check_text_size(file, file.size(file$path))
  read_bytes(file$path)
}

last_bytes <- function(path, count) {
  read_bytes(path, count, max(0, file.size(path) - count))
}

starts_with_bytes <- function(bytes, start) {
  if (is.character(start)) start <- charToRaw(start)
  identical(utils::head(bytes, length(start)), as.raw(start))
}

# Enough to recognise markup in any encoding.
ascii_of <- function(bytes) {
  rawToChar(bytes[bytes > 0 & bytes < 128])
}

with_plain_copy <- function(file) {
  if (file$format == "text" || !is.null(file$shapefiles)) {
    return(file)
  }
  sources <- file$path
  copies <- paste0("data.", file$format)
  if (file$format %in% c("shp", "gpkg")) {
    beside <- list.files(dirname(file$path), all.files = TRUE, full.names = TRUE)
    if (file$format == "shp") {
      sources <- shapefile_parts(file, file$path, beside)
      copies <- paste0("data.", names(sources))
    } else if (paste0(file$path, "-wal") %in% beside) {
      # The latest edits of a GeoPackage that is open in another program.
      sources <- paste0(sources, c("", "-wal"))
      copies <- paste0(copies, c("", "-wal"))
    }
  }
  check_file_size(file, max(file.size(sources)))
  copies <- file.path(file$folder, copies)
  if (!all(suppressWarnings(file.copy(sources, copies, copy.mode = FALSE)))) {
    abort_file(file, "could not be copied to `tempdir()`. Close it elsewhere, or free some space.")
  }
  file$path <- copies[1]
  file
}
