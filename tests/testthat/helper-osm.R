# OpenStreetMap files. Nodes are given in metres east and north of a place on the equator, as
# complex numbers, and their positions in that vector are their ids.

osm_way <- function(nodes, ..., attributes = "") {
  list(nodes = nodes, tags = c(...), attributes = attributes)
}

osm_degrees <- function(spots) 9 + spots * 180 / (pi * 6371010)

# `node_ends` close the nodes' tags, and an NA among the `spots` is a node that the file lacks.
osm_xml <- function(spots, ways, node_ends = "/>") {
  degrees <- osm_degrees(spots)
  nodes <- sprintf(
    '<node id="%d" lat="%.7f" lon="%.7f"%s', seq_along(spots), Im(degrees), Re(degrees), node_ends
  )
  ways <- vapply(seq_along(ways), function(id) {
    way <- ways[[id]]
    paste0(
      '<way id="', id, '" ', way$attributes, ">",
      paste0('<nd ref="', way$nodes, '"/>', collapse = ""),
      paste(sprintf("<tag k='%s' v='%s' />", names(way$tags), way$tags), collapse = ""), "</way>"
    )
  }, "")
  c('<?xml version="1.0"?>', '<osm version="0.6">', nodes[!is.na(spots)], ways, "</osm>")
}

osm_pbf <- function(spots, ways, is_deflated = TRUE) {
  varint <- function(n) if (n < 128) as.raw(n) else c(as.raw(128 + n %% 128), varint(n %/% 128))
  varints <- function(values) c(raw(), unlist(lapply(values, varint)))
  steps <- function(values) varints(abs(2 * diff(c(0, values)) + 0.5) - 0.5)
  number <- function(key, n) c(varint(8 * key), varint(n))
  field <- function(key, bytes) {
    if (is.character(bytes)) bytes <- charToRaw(bytes)
    c(varint(8 * key + 2), varint(length(bytes)), bytes)
  }
  block <- function(type, content) {
    packed <- c(number(2, length(content)), field(3, memCompress(content, "gzip")))
    blob <- if (is_deflated) packed else field(1, content)
    header <- c(field(1, type), number(3, length(blob)))
    c(as.raw(c(0, 0, 0, length(header))), header, blob)
  }
  words <- unique(c("", unlist(lapply(ways, function(way) c(names(way$tags), way$tags)))))
  data <- function(group) {
    block("OSMData", c(field(1, unlist(lapply(words, field, key = 1))), field(2, group)))
  }
  ids <- which(!is.na(spots))
  degrees <- round(1e7 * osm_degrees(spots[ids]), 15)
  dense <- c(
    field(1, steps(ids)), field(8, steps(round(Im(degrees)))), field(9, steps(round(Re(degrees))))
  )
  listed <- lapply(seq_along(ways), function(id) {
    way <- ways[[id]]
    field(3, c(
      number(1, id), field(2, varints(match(names(way$tags), words) - 1)),
      field(3, varints(match(way$tags, words) - 1)), field(8, steps(way$nodes))
    ))
  })
  c(block("OSMHeader", field(4, "OsmSchema-V0.6")), data(field(2, dense)), data(unlist(listed)))
}

# The paths of the same map in both formats.
osm_files <- function(spots, ..., frame = parent.frame()) {
  c(
    saved_file(osm_xml(spots, list(...)), "town.osm", frame),
    saved_file(osm_pbf(spots, list(...)), "town.osm.pbf", frame)
  )
}
