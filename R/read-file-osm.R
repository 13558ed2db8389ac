# OpenStreetMap files. GDAL gives the shapes and tags, and the file's own topology corrects them:
# GDAL keeps what an editor has deleted, and draws a way straight past a node that is missing.

osm_layers <- c("points", "lines", "multilinestrings", "multipolygons", "other_relations")

# The layers are one map, so a rule gets all that hold its kind of shape.
read_osm <- function(file, kind, layer) {
  blocks <- if (file$format == "pbf") pbf_blocks(file)
  if (kind == "lines" && is.null(layer)) {
    return(read_highways(file, blocks))
  }
  names <- if (is.null(layer)) {
    c(points = "points", lines = "lines", polygons = "multipolygons")
  } else {
    choose_name(layer, osm_layers, "layer")
  }
  if (is.null(layer) && kind != "shapes") names <- names[kind]
  layers <- lapply(names, read_osm_layer, file = file)
  topology <- osm_topology(file, blocks, wants_all_ways = "lines" %in% names)
  layers <- Map(without_deleted, layers, names, list(topology))
  found <- Filter(function(features) any(has_kind(features, kind)), layers)
  if (length(found) == 0) abort_lacks_kind(file, kind, layer, osm_layers)
  structure(bind_layers(found), choice = paste("layer", show_value(names[[1]])))
}

# Without a query, GDAL stores the features of the other layers until it gives up.
read_osm_layer <- function(name, file, condition = NULL, ...) {
  read_layer(NULL, file, query = paste("SELECT * FROM", name, condition), ...)
}

read_highways <- function(file, blocks) {
  ways <- read_osm_layer("lines", file, "WHERE highway IS NOT NULL")
  topology <- osm_topology(file, blocks, wants_all_ways = FALSE)
  last <- cumsum(topology$size)
  is_closed <- topology$size > 2 &
    topology$node[pmax(last, 1)] == topology$node[last - topology$size + 1]
  is_dropped <- is_closed & !topology$way %in% c(as.numeric(ways$osm_id), topology$deleted_ways)
  if (any(is_dropped & !topology$is_area)) {
    rings <- read_rings_as_lines(file, names(ways), topology$way[is_dropped & !topology$is_area])
    ways <- bind_layers(list(ways, rings))
  }
  if (nrow(ways) == 0) {
    abort_file(
      file, "has no ways with a `highway` tag, or lacks their nodes, or lists these after them. ",
      'For other ways, choose among the rows of `read_network_file(path, layer = "lines")`.'
    )
  }
  areas <- sum(is_dropped & topology$is_area)
  structure(without_deleted(ways, "lines", topology), choice = paste0(
    'layer "lines", ways with a highway tag',
    if (areas > 0) paste(", without", count_of(areas, "area"))
  ))
}

# GDAL takes a closed way for an area if it has a tag such as `historic` or `leisure`.
read_rings_as_lines <- function(file, columns, ids) {
  settings <- file.path(file$folder, "rings.ini")
  tags <- setdiff(columns, c("osm_id", "z_order", "other_tags", "geometry"))
  writeLines(con = settings, c(
    "closed_ways_are_polygons=none", "[lines]", "osm_id=yes",
    paste0("attributes=", paste(tags, collapse = ","))
  ))
  ways <- read_osm_layer(
    "lines", file, "WHERE highway IS NOT NULL", options = paste0("CONFIG_FILE=", settings)
  )
  ways[as.numeric(ways$osm_id) %in% ids, ]
}

pbf_blocks <- function(file) {
  blocks <- read_or_abort(file, core_pbf_blocks(read_bytes(file$path)), detail = FALSE)
  check_unpacked_size(file, sum(blocks$unpacked_size))
  blocks
}

# Call it only once GDAL has read the file, which shows that each block unpacks to its stated size.
osm_topology <- function(file, blocks, wants_all_ways) {
  get_part <- function(number) {
    if (is.null(blocks)) {
      return(read_bytes(file$path))
    }
    bytes <- read_bytes(file$path, blocks$size[number], blocks$start[number])
    if (blocks$is_deflated[number]) memDecompress(bytes, "gzip") else bytes
  }
  count <- if (is.null(blocks)) 1 else length(blocks$size)
  read_or_abort(
    file, core_osm_topology(get_part, count, is.null(blocks), wants_all_ways), detail = FALSE
  )
}

without_deleted <- function(features, layer, topology) {
  if (layer == "lines") {
    return(with_way_nodes(features, topology))
  }
  deleted <- topology[[if (layer == "points") "deleted_nodes" else "deleted_relations"]]
  is_deleted <- as.numeric(features$osm_id) %in% deleted
  is_deleted[which(as.numeric(features$osm_way_id) %in% topology$deleted_ways)] <- TRUE
  if (any(is_deleted)) features[!is_deleted, ] else features
}

# Ways keep their rows. A deleted one becomes empty, and one that lacks a node is cut there. The
# attribute `osm` (R/read-ways.R) has the nodes that are left.
with_way_nodes <- function(ways, topology) {
  way <- rep(seq_along(topology$way), topology$size)
  is_there <- topology$is_held & !topology$node %in% topology$deleted_nodes &
    !(topology$way %in% topology$deleted_ways)[way]
  piece <- cumsum(!is_there | !c(FALSE, is_there)[seq_along(way)] | !duplicated(way))
  is_kept <- is_there & tabulate(piece)[piece] > 1
  count_by_way <- function(flags) tabulate(way[flags], length(topology$way))
  own <- match(as.numeric(ways$osm_id), topology$way)
  shapes <- unclass(sf::st_geometry(ways))
  held <- count_by_way(topology$is_held)[own]
  is_whole_way <- count_by_way(is_kept) == count_by_way(topology$is_held) &
    count_by_way(is_kept & !duplicated(piece)) == 1
  cut <- which(!is_whole_way[own] & held == lengths(shapes) / 2)
  if (length(cut) > 0) {
    is_of_cut <- topology$is_held & way %in% own[cut]
    pieces <- split(replace(piece, !is_kept, NA)[is_of_cut], way[is_of_cut])
    shapes[cut] <- Map(cut_way, shapes[cut], pieces[as.character(own[cut])])
    sf::st_geometry(ways) <- sf::st_sfc(shapes[seq_along(shapes)], crs = sf::st_crs(ways))
  }
  node <- match(topology$node[is_kept], topology$node[is_kept])
  structure(ways, osm = list(way = topology$way, size = count_by_way(is_kept), node = node))
}

# `pieces` has a number for each spot, or NA to drop it.
cut_way <- function(shape, pieces) {
  lines <- lapply(unname(split(seq_along(pieces), pieces)), function(rows) unclass(shape)[rows, ])
  if (length(lines) > 1) sf::st_multilinestring(lines) else do.call(sf::st_linestring, lines)
}
