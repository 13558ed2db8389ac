#' @rdname print.dispersion_steps
#' @export
plot.dispersion_steps <- function(x, ...) {
  if (!has_steps(x)) {
    abort_argument("x", "has no rows, or lacks columns. Plot a whole result, or some of its rows.")
  }
  new_count_chart(x, range(x$delta_from, x$delta, finite = TRUE) * c(1, 1.12), list(...))
  end <- pmin(x$delta, pmax(graphics::grconvertX(1, "npc"), x$delta_from))
  graphics::rect(x$delta_from, x$size, end, x$upper_bound, col = colours[["gap"]], border = NA)
  falls <- which(x$delta[-nrow(x)] == x$delta_from[-1])
  graphics::segments(x$delta[falls], x$size[falls], y1 = x$size[falls + 1], col = colours[["edge"]])
  graphics::segments(x$delta_from, x$size, end, lwd = 2, lty = ifelse(x$optimal, "solid", "22"))
  is_sparse <- nrow(x) <= 40
  graphics::points(
    x$delta, x$size, pch = 21, bg = ifelse(x$optimal, "black", "white"),
    cex = if (is_sparse) 1 else 0.5
  )
  if (is_sparse) label_step_ends(x[x$optimal & ends_at_fraction(x), ])
  if (!all(x$optimal)) draw_chart_legend("topright", x$optimal, has_band = TRUE, is_lined = TRUE)
  invisible(x)
}

# Leaves out a label that would run into the one before it.
label_step_ends <- function(x, size = 0.75) {
  labels <- show_step_ends(x)
  left <- graphics::grconvertX(x$delta, to = "inches")
  right <- left + 1.4 * graphics::strwidth(labels, "inches", size)
  base <- graphics::grconvertY(x$size, to = "inches")
  height <- 1.2 * graphics::strheight("1/2", "inches", size)
  last <- NULL
  for (row in seq_len(nrow(x))) {
    if (is.null(last) || left[row] > right[last] || abs(base[last] - base[row]) > height) {
      graphics::text(
        x$delta[row], x$size[row], labels[row], adj = c(-0.3, -0.4), cex = size, xpd = NA
      )
      last <- row
    }
  }
}
