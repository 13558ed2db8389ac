# Compressed files, zip archives, and the several files that make one shapefile.

unpack <- function(file, layer) {
  check_not_empty(file)
  start <- read_bytes(file$path, 10)
  if (starts_with_bytes(start, "PK\003\004")) {
    file <- unpack_zip(file, layer)
  } else if (starts_with_bytes(start, c(0x1f, 0x8b))) {
    file <- decompress(file, is_whole_gzip)
  } else if (grepl("^BZh[1-9]1AY&SY", ascii_of(start))) {
    file <- decompress(file, is_whole_bzip2)
  } else if (starts_with_bytes(start, c(0xfd, 0x37, 0x7a, 0x58, 0x5a))) {
    file <- decompress(file, function(path, size) ascii_of(last_bytes(path, 2)) == "YZ")
  }
  check_not_empty(file)
  file
}

check_not_empty <- function(file) {
  if (file.size(file$path) == 0) abort_empty(file)
}

# Returns the number of bytes, or stops early once that is past the limit.
save_stream <- function(connection, path, limit) {
  force(connection)
  on.exit(close(connection))
  output <- file(path, "wb")
  on.exit(close(output), add = TRUE)
  size <- 0
  while (size <= limit && length(bytes <- readBin(connection, "raw", 2^22)) > 0) {
    writeBin(bytes, output)
    size <- size + length(bytes)
  }
  size
}

# R's connections stop quietly where a file is cut off, so its ending is checked.
decompress <- function(file, is_whole) {
  plain <- file.path(file$folder, "unpacked")
  size <- read_or_abort(file, save_stream(gzfile(file$path, "rb"), plain, unpacking_limit(file)))
  check_unpacked_size(file, size)
  if (!is_whole(file$path, size)) abort_damaged(file)
  if (file$extension %in% c("gz", "bz2", "xz")) file$extension <- extension_of(stem_of(file$name))
  file$path <- plain
  file
}

# A gzip file ends with the size of its last stream, which is mostly its only one.
is_whole_gzip <- function(path, size) {
  stated <- sum(as.integer(last_bytes(path, 4)) * 256^(0:3))
  if (stated == size %% 2^32 || stated > size) {
    return(stated <= size && file.size(path) >= 20)
  }
  bytes <- read_bytes(path)
  is_last_stream <- function(start) {
    connection <- gzcon(rawConnection(bytes[start:length(bytes)]))
    on.exit(close(connection))
    length(bytes) - start >= 19 && length(readBin(connection, "raw", stated + 1)) == stated
  }
  starts <- grepRaw(as.raw(c(0x1f, 0x8b, 8)), bytes, offset = 2, fixed = TRUE, all = TRUE)
  !is.null(Find(is_last_stream, utils::tail(starts, 20), right = TRUE))
}

# The closing mark of bzip2 may start at any bit.
is_whole_bzip2 <- function(path, size) {
  bits <- function(bytes) paste(as.integer(rev(rawToBits(rev(bytes)))), collapse = "")
  mark <- as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90))
  grepl(paste0(bits(mark), ".{32,39}$"), bits(last_bytes(path, 11)))
}

unpack_zip <- function(file, layer) {
  listing <- read_or_abort(file, utils::unzip(file$path, list = TRUE))
  members <- listing$Name
  check_unpacked_size(file, sum(listing$Length))
  archive <- file$path
  if ("xl/workbook.xml" %in% members) {
    return(c(file, format = "xlsx"))
  }
  extract <- function(member, name) {
    path <- file.path(file$folder, name)
    stated <- listing$Length[match(member, members)]
    size <- read_or_abort(file, save_stream(unz(archive, member, "rb"), path, stated))
    if (size != stated) abort_damaged(file)
    path
  }
  meta <- grep("^([^/]*/)?meta[.]xml$", members, value = TRUE, useBytes = TRUE)
  core <- if (is.null(layer) && length(meta) == 1) darwin_core(file, extract(meta, "meta"))
  if (is.null(core)) {
    chosen <- choose_members(file, members, layer)
  } else {
    chosen <- paste0(sub("meta[.]xml$", "", meta), core$location)
    if (!chosen %in% members) abort_damaged(file, paste("it lacks", show_value(core$location)))
    file[c("format", "dialect", "column_names")] <- list("text", core$dialect, core$names)
  }
  file$extension <- extension_of(chosen[1])
  if (file$extension != "shp" || !is.null(core)) {
    file$member <- member_names(chosen)
    file$path <- extract(chosen, "unpacked")
    return(file)
  }
  file$shapefiles <- vapply(seq_along(chosen), function(number) {
    parts <- shapefile_parts(file, chosen[number], members)
    mapply(extract, parts, paste0("layer", number, ".", names(parts)))[[1]]
  }, "")
  names(file$shapefiles) <- stem_of(member_names(chosen))
  c(file, format = "shp")
}

names_member <- function(file, layer) {
  !is.null(file$member) && isTRUE(layer %in% c(file$member, stem_of(file$member)))
}

# Folders are left out where the names differ without them.
member_names <- function(members) {
  members <- as_utf8(members)
  short <- sub(".*/", "", members)
  if (anyDuplicated(short)) members else short
}

# One member, or all the shapefiles, which count as layers.
choose_members <- function(file, members, layer) {
  members <- members[!grepl("^__MACOSX/|(^|/)[.]", members, useBytes = TRUE)]
  extensions <- extension_of(members)
  if (is.null(layer)) check_not_foreign_archive(file, member_names(members))
  known <- c(
    setdiff(names(format_kinds), c("xls", "xlsx")),
    "geojson", "topojson", "net", "csv", "tsv", "gr",
    "edges"
  )
  is_named <- extensions == "txt" & member_names(members) %in% layer
  usable <- members[is_named | extensions %in% if (any(extensions %in% known)) known else "txt"]
  if (length(usable) == 0) {
    abort_file(
      file, "is an archive without lines, a graph or a delimited table. Unpack it, or if it is a ",
      "spreadsheet, save it as xlsx or csv."
    )
  }
  names <- member_names(usable)
  if (length(usable) == 1 || all(extension_of(usable) == "shp")) {
    return(usable)
  }
  chosen <- usable[names %in% layer | stem_of(names) %in% layer]
  if (length(chosen) != 1) {
    abort_file(
      file, "holds the files ", show_names(names), ". Unpack it, or choose one, as in ",
      reading_call(file, paste("layer =", deparse(names[1]))), "."
    )
  }
  chosen
}

# The paths among `beside` that belong to the shapefile, named by their extensions.
shapefile_parts <- function(file, path, beside) {
  beside <- beside[stem_of(beside) == stem_of(path)]
  extensions <- c("shp", "shx", "dbf", "prj", "cpg")
  parts <- stats::setNames(beside[match(extensions, extension_of(beside))], extensions)
  if (anyNA(parts[1:3])) {
    abort_file(
      file, "lacks its .", names(which(is.na(parts)))[1], " file. Keep all the files of a ",
      "shapefile together, under one name."
    )
  }
  parts[!is.na(parts)]
}
