# Reads a table of edges from its path into a network, beside what read.csv() takes for the table.
#
#   Rscript bench/reading.R [edges]
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

count <- as.numeric(c(commandArgs(trailingOnly = TRUE), 1e6)[1])
streets <- generate(street_table, count)[c("from", "to", "length")]
streets$length <- round(streets$length, 2)
both_ways <- function(table) {
  half <- table[seq_len(nrow(table) / 2), ]
  rbind(half, transform(half, from = half$to, to = half$from))
}
with_ends <- function(label) transform(streets, from = label(streets$from), to = label(streets$to))

kinds <- list(
  "numbered ends" = function() streets,
  "whole lengths" = function() transform(streets, length = round(streets$length)),
  "ids of 10 digits" = function() with_ends(function(ids) sprintf("%.0f", 4e9 + 7 * ids)),
  "named ends" = function() with_ends(function(ids) paste0("node", ids)),
  "each street both ways" = function() both_ways(streets),
  "with names and speeds" = function() {
    cbind(streets, name = paste0("Street ", streets$from %% 5000, ", north"), speed = 30.5)
  }
)

report(names(kinds), function(name) {
  path <- tempfile(fileext = ".csv")
  on.exit(unlink(path))
  table <- kinds[[name]]()
  quoted <- which(names(table) == "name")
  if (length(quoted) == 0) quoted <- FALSE
  utils::write.csv(table, path, row.names = FALSE, quote = quoted)
  rm(table)
  own <- timed(function() nrow(as_dispersion_network(path)$ends), patience = 20)$seconds
  peer <- timed(function() nrow(utils::read.csv(path)), patience = 20)$seconds
  list(table = name, MB = file.size(path) / 1e6, s = own, "read.csv() s" = peer, ratio = own / peer)
})
