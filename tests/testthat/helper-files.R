# The path of a file that holds `content`, as text in UTF-8 or as bytes, until the test ends.
saved_file <- function(content, name = "edges.csv", frame = parent.frame()) {
  path <- file.path(withr::local_tempdir(.local_envir = frame), name)
  if (!is.raw(content)) content <- charToRaw(enc2utf8(paste(content, collapse = "\n")))
  writeBin(content, path)
  path
}

saved_layer <- function(features, name, ..., frame = parent.frame()) {
  path <- file.path(withr::local_tempdir(.local_envir = frame), name)
  sf::st_write(features, path, ..., quiet = TRUE)
  path
}

bytes_of <- function(path) readBin(path, "raw", file.size(path))

compressed <- function(bytes, open = gzfile) {
  path <- withr::local_tempfile()
  connection <- open(path, "wb")
  writeBin(bytes, connection)
  close(connection)
  bytes_of(path)
}

# The bytes of a zip archive of `members`, a named list of text or bytes. It needs no zip program,
# because a gzip stream holds the same deflated data and checksum.
zipped <- function(members) {
  number <- function(values, size) writeBin(as.integer(values), raw(), size, endian = "little")
  body <- raw()
  index <- raw()
  for (name in names(members)) {
    content <- members[[name]]
    stream <- compressed(if (is.raw(content)) content else charToRaw(enc2utf8(content)))
    deflated <- stream[11:(length(stream) - 8)]
    trailer <- utils::tail(stream, 8)
    facts <- c(
      number(c(20, 0, 8, 0, 33), 2), trailer[1:4], number(length(deflated), 4), trailer[5:8],
      number(c(nchar(name, "bytes"), 0), 2)
    )
    index <- c(
      index, charToRaw("PK\001\002"), number(20, 2), facts, raw(10), number(length(body), 4),
      charToRaw(name)
    )
    body <- c(body, charToRaw("PK\003\004"), facts, charToRaw(name), deflated)
  }
  c(
    body, index, charToRaw("PK\005\006"), raw(4), number(rep(length(members), 2), 2),
    number(c(length(index), length(body)), 4), raw(2)
  )
}

# The bytes of an xlsx file. Each sheet is a list of rows, and each row a list of values.
workbook <- function(...) {
  sheets <- list(...)
  cell <- function(value) {
    if (is.na(value)) {
      "<c/>"
    } else if (is.character(value)) {
      paste0('<c t="inlineStr"><is><t>', value, "</t></is></c>")
    } else {
      sprintf('<c s="%d"><v>%.17g</v></c>', inherits(value, "Date"), as.numeric(value))
    }
  }
  parts <- lapply(sheets, function(rows) {
    rows <- vapply(rows, function(row) paste(vapply(row, cell, ""), collapse = ""), "")
    rows <- paste(sprintf("<row>%s</row>", rows), collapse = "")
    paste0("<worksheet><sheetData>", rows, "</sheetData></worksheet>")
  })
  ids <- seq_along(sheets)
  links <- function(id, type, target) {
    each <- sprintf('<Relationship Id="r%d" Type="x/%s" Target="%s"/>', id, type, target)
    paste0("<Relationships>", paste(each, collapse = ""), "</Relationships>")
  }
  listed <- sprintf('<sheet name="%s" sheetId="%d" r:id="r%d"/>', names(sheets), ids, ids)
  zipped(c(stats::setNames(parts, paste0("xl/", ids, ".xml")), list(
    "_rels/.rels" = links(1L, "officeDocument", "xl/workbook.xml"),
    "xl/workbook.xml" = paste0(
      "<workbook><sheets>", paste(listed, collapse = ""), "</sheets></workbook>"
    ),
    "xl/_rels/workbook.xml.rels" = links(
      c(ids, 0L), c(rep("worksheet", length(ids)), "styles"), c(paste0(ids, ".xml"), "styles.xml")
    ),
    "xl/styles.xml" = paste0(
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>'
    )
  )))
}

sheet_rows <- function(table) {
  c(list(as.list(names(table))), lapply(seq_len(nrow(table)), function(row) as.list(table[row, ])))
}

without_origin <- function(network) {
  network$origin <- NULL
  network
}
