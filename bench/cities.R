# The gap on whole cities after 5 s and after 60 s, and a plot of the gap against time.
#
#   Rscript bench/cities.R                          generated streets
#   Rscript bench/cities.R folder roads:300,500     roads.csv or roads.csv.gz in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

cases <- requested_cases("streets:300", function() list(streets = generate(street_graph, 40000)))

# The time and the gap of each progress line.
with_course <- function(run) {
  old <- options(cli.progress_show_after = 0, cli.dynamic = TRUE)
  on.exit(options(old))
  course <- NULL
  started <- Sys.time()
  note <- function(message) {
    text <- conditionMessage(message)
    gap <- regmatches(text, regexec("gap ([0-9.]+) %", text))[[1]][2]
    seconds <- as.numeric(Sys.time() - started, units = "secs")
    course <<- rbind(course, c(seconds, as.numeric(gap)))
    invokeRestart("muffleMessage")
  }
  list(value = withCallingHandlers(run(), message = note), course = stats::na.omit(course))
}

courses <- list()
rows <- report(cases, function(case) {
  quick <- disperse(case$graph, case$delta, time_limit = 5)
  run <- NULL
  megabytes <- added_memory(function() {
    run <<- with_course(function() disperse(case$graph, case$delta, progress = TRUE))
  })
  courses[[paste(case$name, case$delta)]] <<- run$course
  list(
    network = case$name, edges = igraph::ecount(case$graph), delta = case$delta,
    "points, 5 s" = quick$size, "gap %, 5 s" = 100 * summary(quick)$gap, points = run$value$size,
    bound = run$value$upper_bound, "gap %" = 100 * summary(run$value)$gap, MB = megabytes
  )
})
cat("\nMean gaps:", colMeans(rows[c("gap %, 5 s", "gap %")]), "\n")

dir.create("_build", showWarnings = FALSE)
grDevices::png("_build/gaps.png", 1100, 700, res = 130)
graphics::par(mar = c(4, 4, 1, 10), las = 1)
plot(NA, xlim = c(1, 60), ylim = c(0.1, 30), log = "xy", xlab = "seconds", ylab = "gap %")
graphics::abline(h = 1, col = "grey")
colours <- grDevices::hcl.colors(length(courses), "Dark 3")
dashes <- rep_len(c("solid", "31"), length(courses))
for (case in seq_along(courses)) {
  graphics::lines(
    pmax(courses[[case]], 0.01),
    type = "s", col = colours[case], lty = dashes[case], lwd = 2
  )
}
graphics::legend(
  72, 30, names(courses), col = colours, lty = dashes, lwd = 2, bty = "n", xpd = TRUE, cex = 0.8
)
invisible(grDevices::dev.off())
