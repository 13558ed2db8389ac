# Groups of equal keys, by sorting. R's hashing of complex numbers collides badly on grids.

# For each element, the first one that has the same value of every key.
first_alike <- function(...) {
  sorted <- order(..., method = "radix")
  if (length(sorted) == 0) {
    return(integer())
  }
  is_new <- c(TRUE, Reduce(`|`, lapply(list(...), function(key) diff(key[sorted]) != 0)))
  first <- integer(length(sorted))
  first[sorted] <- sorted[is_new][cumsum(is_new)]
  first
}

# 1 for the first element of each group, 2 for the second, and so on.
rank_in_group <- function(group) {
  sorted <- order(group, method = "radix")
  rank <- integer(length(group))
  rank[sorted] <- sequence(rle(group[sorted])$lengths)
  rank
}

sum_by <- function(values, group, group_count) {
  sums <- numeric(group_count)
  sums[tabulate(group, group_count) > 0] <- rowsum(values, group)
  sums
}
