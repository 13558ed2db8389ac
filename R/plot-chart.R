# What the charts with axes share: staircases, profiles, and the distances of a table.

# `own` are the chart's graphical parameters, and `given` the caller's, which win.
new_chart <- function(own, given) {
  parameters <- utils::modifyList(c(own, las = 1, bty = "l"), given)
  do.call(graphics::plot.default, parameters[names(parameters) != "main"])
  draw_title(parameters[["main"]], given[grep("[.]main$", names(given))])
}

# A long title wraps, and then shrinks to fit.
draw_title <- function(main, style) {
  if (is.character(main)) main <- paste(wrapped(main, 70), collapse = "\n")
  width <- if (is.character(main)) max(graphics::strwidth(main, "figure", cex = 1), 0) else 0
  style <- utils::modifyList(list(font.main = 1, cex.main = min(1, 0.85 / width)), style)
  do.call(graphics::title, c(list(main = main), style), quote = TRUE)
}

axis_label <- function(words, unit) {
  paste0(words, if (!is.null(unit)) paste0(" (", unit, ")"))
}

new_count_chart <- function(counts, delta_range, given) {
  new_chart(given = given, list(
    x = delta_range, y = range(counts$size, counts$upper_bound, finite = TRUE), type = "n",
    xlab = axis_label("least distance between points", attr(counts, "unit")), ylab = "points",
    main = "How many points fit at each distance"
  ))
}

# Only the marks that are drawn. A staircase `is_lined`, and any other chart has a bar from each
# open answer to its bound.
draw_chart_legend <- function(corner, is_optimal, has_band, is_lined = FALSE) {
  key <- data.frame(
    legend = c("proven", "best found", "up to its bound", "not ruled out"),
    pch = c(21, 21, NA, 15), pt.bg = c("black", "white", NA, NA), pt.cex = c(1, 1, 1, 2),
    lty = c(if (is_lined) c("solid", "22") else c("blank", "blank"), "solid", "blank"),
    lwd = c(1, 1, 3, 1), col = c("black", "black", colours[["site"]], colours[["gap"]])
  )
  is_open <- !all(is_optimal)
  key <- key[c(any(is_optimal), is_open, is_open && !is_lined, has_band), ]
  do.call(graphics::legend, c(list(corner, bty = "n"), key))
}
