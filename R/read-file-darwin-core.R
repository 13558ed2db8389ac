# Darwin Core archives, as GBIF and its publishers give them: a zip of tables, whose meta.xml says
# which one is the core and how it is written.

# NULL if it is no such description. Otherwise the core's `location`, its `dialect` as options of
# read_table(), and the `names` of its columns if it has no header.
darwin_core <- function(file, meta_path) {
  meta <- replace(file, "path", meta_path)
  text <- ascii_of(read_whole(meta))
  if (!grepl("rs.tdwg.org/dwc", text, fixed = TRUE)) {
    return(NULL)
  }
  check_no_doctype(file, text)
  require_package("xml2", "Reading a Darwin Core archive", ", or unpack it and give its table")
  document <- read_or_abort(file, xml2::read_xml(read_whole(meta), options = "NONET"))
  find <- function(...) {
    steps <- paste0("/*[local-name() = '", c("core", ...), "']", collapse = "")
    xml2::xml_find_all(document, paste0("/*", steps))
  }
  location <- trimws(xml2::xml_text(find("files", "location")))
  if (length(location) != 1) {
    abort_file(
      file, "is a Darwin Core archive whose records are in ", count_of(length(location), "file"),
      ". Unpack it, and give one table."
    )
  }
  stated <- function(name, default) {
    sub("\\t", "\t", xml2::xml_attr(find()[[1]], name, default = default), fixed = TRUE)
  }
  dialect <- list(sep = stated("fieldsTerminatedBy", ","), quote = stated("fieldsEnclosedBy", '"'))
  if (!is_separator(dialect$sep) || !dialect$quote %in% c("", '"')) {
    abort_file(
      file, "is a Darwin Core archive with an unusual separator or quote. Unpack it, and give its ",
      "table as `read.table()` reads it."
    )
  }
  encoding <- toupper(stated("encoding", "UTF-8"))
  if (encoding != "UTF-8" && encoding %in% toupper(iconvlist())) dialect$encoding <- encoding
  names <- if (stated("ignoreHeaderLines", "0") == "0") names_of_terms(find("field"))
  list(location = location, dialect = dialect, names = names)
}

names_of_terms <- function(fields) {
  column <- read_decimal(xml2::xml_attr(fields, "index")) + 1
  is_placed <- column %in% seq_len(max_columns)
  names <- c("id", paste0("V", seq_len(max(column[is_placed], 1)))[-1])
  terms <- sub(".*[/#:]", "", xml2::xml_attr(fields, "term", default = ""))
  replace(names, column[is_placed], terms[is_placed])
}
