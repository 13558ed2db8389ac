# Solves Zachary's karate club in all three regimes, and draws the answers into a PNG file.
library(dispergraph)

picture <- commandArgs(trailingOnly = TRUE)[1]
karate <- igraph::make_graph("Zachary")
deltas <- c("1/2", "2", "2/3", "3", "3/2")
results <- lapply(deltas, disperse, graph = karate)

cat("Zachary's karate club: 34 vertices, 78 edges of length 1\n\n")
options(width = 120)
print(row.names = FALSE, right = FALSE, data.frame(
  delta = deltas, regime = dispersion_regime(deltas)$regime,
  points = vapply(results, `[[`, 0, "size"), proven = vapply(results, `[[`, TRUE, "optimal"),
  method = vapply(results, `[[`, "", "method")
))

png(picture, width = 1800, height = 1200, res = 150)
par(mfrow = c(2, 3), mar = c(2, 1, 2, 1))
for (result in results) plot(result)
plot(edmonds_gallai(karate))
invisible(dev.off())
cat("\nThe picture is in", picture, "\n")
