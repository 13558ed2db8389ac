# Finds the edges that an export has listed twice, and merges them under the earlier one's number.

# Edges with the same ends and length get the same number. Exports often differ in the last digits.
twin_groups <- function(network, precision = 1e-9) {
  low <- pmin(network$ends[, 1], network$ends[, 2])
  high <- pmax(network$ends[, 1], network$ends[, 2])
  lengths <- edge_lengths(network)
  sorted <- order(low, high, lengths)
  is_new <- diff(low[sorted]) != 0 | diff(high[sorted]) != 0 |
    diff(lengths[sorted]) > precision * lengths[sorted][-1]
  group <- integer(length(sorted))
  group[sorted] <- cumsum(c(TRUE, is_new))[seq_along(sorted)]
  group
}

# For each arc, itself or the earlier one that it runs against. The nth arc one way pairs with the
# nth arc back, and loops pair two by two.
opposite_arcs <- function(network) {
  from <- network$ends[, 1]
  to <- network$ends[, 2]
  group <- twin_groups(network)
  turn <- rank_in_group(2 * group + (from > to))
  turn[from == to] <- (turn[from == to] + 1L) %/% 2L
  first_alike(group, turn)
}

# Geometry tells a line that is drawn twice from two of equal length, like the halves of a circle.
merge_coincident_lines <- function(network, merge = merge_streets) {
  group <- twin_groups(network, precision = 1e-6)
  first <- seq_along(group)
  same_way <- integer()
  undecided <- first
  while (anyDuplicated(group[undecided])) {
    earliest <- undecided[match(group[undecided], group[undecided])]
    is_later <- undecided != earliest
    undecided <- undecided[is_later]
    earliest <- earliest[is_later]
    ways <- shared_ways(network$shapes, undecided, earliest)
    is_copy <- ways$forward | ways$backward
    first[undecided[is_copy]] <- earliest[is_copy]
    same_way <- c(same_way, undecided[ways$forward])
    undecided <- undecided[!is_copy]
  }
  if (length(same_way) > 0) network$same_way <- same_way
  merge(network, first)
}

# Whether each line in `rows` runs `forward` or `backward` along that in `others`. It does if it is
# as long and has each spot at the same share of the way, whatever spots the other adds or repeats.
shared_ways <- function(shapes, rows, others) {
  own <- select_shapes(shapes, rows)
  line <- line_of_spots(own)
  reached <- c(0, cumsum(step_lengths(own, FALSE)))
  start <- reached[first_spots(own)]
  total <- reached[last_spots(own)] - start
  share <- ifelse(total[line] > 0, (reached[seq_along(line)] - start[line]) / total[line], 0)
  noise <- 1e-12 * max(Mod(own$spots), reached[length(reached)])
  is_as_long <- abs(line_lengths(select_shapes(shapes, others), FALSE) - total) <= noise
  lapply(list(forward = share, backward = 1 - share), function(share) {
    apart <- Mod(locate(shapes, others[line], share, FALSE)$spots - own$spots)
    replace(is_as_long, line[apart > noise], FALSE)
  })
}

# `first` gives for each row the one that stands for it.
merge_streets <- function(network, first) {
  kept <- which(first == seq_along(first))
  if (length(kept) == length(first)) {
    return(network)
  }
  network$ends <- network$ends[kept, , drop = FALSE]
  if (length(network$lengths) > 1) network$lengths <- network$lengths[kept]
  if (!is.null(network$shapes)) network$shapes <- select_shapes(network$shapes, kept)
  network$edge_ids <- kept
  network$edge_rows <- match(first, kept)
  network
}

# dodgr's rows are straight, so ways that overlap give the same segment several times.
merge_repeated_segments <- function(network, opposite) {
  group <- twin_groups(network)
  first <- match(group, group)
  same_way <- which(first != seq_along(first) & network$ends[, 1] == network$ends[first, 1])
  if (length(same_way) > 0) network$same_way <- same_way
  merge_directions(network, first, opposite)
}
