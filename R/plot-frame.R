# Lays out a map in base graphics. The title, the scale bar and the legend stand beside the map and
# never on it. They use the margins first, so that par() stays as it is and more can be drawn.
#
# Sizes are in inches, and places in inches from the lower left corner of the plot region.

# Evaluates `code` to draw the map itself. `words` are the `main` title and the `caveats`.
on_canvas <- function(network, view, words, key, look, code) {
  key <- shown_key(key, look)
  graphics::plot.new()
  for (size in c(1, 0.85, 0.7, 0.55, 0.4)) {
    strips <- measure_strips(words, key, look, size)
    if (strips$fits) break
  }
  frame <- place_map(view, aspect_of(network), strips$needs)
  old <- graphics::par(xpd = NA)
  on.exit(graphics::par(old))
  draw_strips(strips, frame, network, look)
  graphics::par(old)
  limit <- function(corners) graphics::clip(corners[1], corners[2], corners[3], corners[4])
  # The device takes a new limit only once something is drawn under the old one.
  graphics::lines(NA, NA)
  limit(c(range(Re(at_inches(frame))), range(Im(at_inches(frame)))))
  force(code)
  limit(graphics::par("usr"))
}

at_inches <- function(places) {
  region <- graphics::par("pin")
  complex(
    real = graphics::grconvertX(Re(places) / region[1], "npc"),
    imaginary = graphics::grconvertY(Im(places) / region[2], "npc")
  )
}

text_width <- function(text, size) {
  if (length(text) > 0) graphics::strwidth(text, "inches", size) else numeric()
}

# What the strips hold at this `size` of text, and the room that each side `needs`.
measure_strips <- function(words, key, look, size) {
  figure <- graphics::par("fin")
  line <- size * graphics::par("cin")[2] * graphics::par("cex")
  room <- 0.96 * figure[1] - abs(diff(graphics::par("mai")[c(2, 4)]))
  wrap <- function(text, size) {
    # As title() takes it.
    if (is.list(text)) text <- text[[1]]
    if (!is.language(text)) text <- as.character(text[!is.na(text)])
    if (!is.character(text)) {
      return(as.expression(text))
    }
    wrapped(text, floor(room / max(text_width(text, size) / pmax(nchar(text), 1), 0.01) / 1.04))
  }
  main <- wrap(words$main, size)
  caveats <- if (length(words$caveats) > 0) wrap(words$caveats, 0.85 * size)
  legend <- measure_legend(key, look$legend, 0.85 * size, line, room)
  has_bar <- isTRUE(look$scale_bar) || look$north
  needs <- line * c(
    bottom = 0.2 + 1.3 * has_bar, left = 0, right = 0,
    top = 0.4 + length(main) + 0.9 * length(caveats)
  )
  is_level <- look$legend %in% c("bottom", "top")
  if (length(key) > 0) {
    needs[look$legend] <- needs[look$legend] + if (is_level) legend$height else legend$width
  }
  widths <- c(text_width(main, size), text_width(caveats, 0.85 * size), legend$width)
  list(
    main = main, caveats = caveats, legend = legend, size = size, line = line, has_bar = has_bar,
    needs = needs[c("bottom", "left", "top", "right")],
    fits = all(
      widths <= room, needs[["bottom"]] + needs[["top"]] <= 0.45 * figure[2],
      needs[["left"]] + needs[["right"]] <= 0.45 * figure[1], legend$height <= 0.8 * figure[2]
    )
  )
}

# The `places` of the entries, from the legend's upper left corner. Beside the map they stand in a
# column, and otherwise in centred rows.
measure_legend <- function(key, side, size, line, room) {
  widths <- 2.1 * line + text_width(vapply(key, `[[`, "", "label"), size)
  if (side %in% c("left", "right")) room <- 0
  row <- left <- numeric(length(key))
  for (index in seq_along(key)[-1]) {
    end <- left[index - 1] + widths[index - 1]
    is_full <- end + widths[index] > room
    row[index] <- row[index - 1] + is_full
    left[index] <- if (is_full) 0 else end
  }
  row_widths <- stats::ave(widths, row, FUN = sum)
  width <- max(row_widths, 0)
  if (room > 0) left <- left + (width - row_widths) / 2
  list(
    key = key, size = size, places = complex(real = left, imaginary = -line * (row + 0.6)),
    width = width, height = line * (max(row, -1.2) + 1.2)
  )
}

# Sets the axes, and returns the two corners of the map.
place_map <- function(view, aspect, needs) {
  region <- graphics::par("pin")
  taken <- pmax(needs - graphics::par("mai"), 0)
  room <- pmax(region - c(taken[[2]] + taken[[4]], taken[[1]] + taken[[3]]), 0.2 * region)
  extent <- abs(c(diff(view$x), aspect * diff(view$y)))
  # No mark on the rim is cut.
  rim <- min(0.12, room / 8)
  scale <- max(1.08 * extent / room, extent / (room - 2 * rim))
  if (scale == 0) scale <- max(abs(view$x), 1) / 1000
  middle <- c(taken[[2]], taken[[1]]) + room / 2
  limits <- function(own, axis, scale) {
    mean(own) + (c(0, region[axis]) - middle[axis]) * if (own[1] > own[2]) -scale else scale
  }
  graphics::plot.window(
    limits(view$x, 1, scale), limits(view$y, 2, scale / aspect), asp = aspect, xaxs = "i",
    yaxs = "i"
  )
  half <- if (view$is_zoomed) room / 2 else pmin(extent / scale / 2 + 1.5 * rim, room / 2)
  complex(real = middle[1] + c(-1, 1) * half[1], imaginary = middle[2] + c(-1, 1) * half[2])
}

draw_strips <- function(strips, frame, network, look) {
  line <- strips$line
  legend <- strips$legend
  middle <- graphics::par("pin")[1] / 2
  top <- Im(frame[2]) + if (look$legend == "top") legend$height else 0
  write <- function(text, heights, ...) {
    places <- at_inches(complex(real = middle, imaginary = top + line * rev(heights)))
    if (length(text) > 0) graphics::text(Re(places), Im(places), text, ...)
  }
  count <- length(strips$caveats)
  write(strips$caveats, 0.9 * seq_len(count) - 0.25, cex = 0.85 * strips$size, font = 3)
  write(strips$main, 0.9 * count + seq_along(strips$main) - 0.25, cex = strips$size)
  below <- Im(frame[1]) - 1.3 * line * strips$has_bar
  beside <- mean(Im(frame)) + legend$height / 2
  corner <- switch(look$legend,
    left = complex(real = Re(frame[1]) - legend$width, imaginary = beside),
    right = complex(real = Re(frame[2]) + 0.3 * line, imaginary = beside),
    complex(real = middle - legend$width / 2, imaginary = if (look$legend == "top") top else below)
  )
  for (index in seq_along(legend$key)) {
    draw_key_entry(legend$key[[index]], corner + legend$places[index], legend$size, line)
  }
  # A narrow map has its bar and arrow farther out.
  ends <- mean(Re(frame)) + c(-0.5, 0.5) * max(diff(Re(frame)) - line, min(middle, 2.5))
  ends <- complex(real = ends, imaginary = below + 0.65 * line)
  if (isTRUE(look$scale_bar)) draw_scale_bar(network, ends, frame, 0.8 * strips$size, line)
  if (look$north) draw_north_arrow(network, ends[2], frame, 0.8 * strips$size, line)
}

draw_key_entry <- function(entry, place, size, line) {
  at <- function(right, up = 0) at_inches(place + line * complex(real = right, imaginary = up))
  if (entry$type == "point") {
    is_filled <- entry$pch %in% 21:25
    graphics::points(
      at(0.7), pch = entry$pch, bg = entry$colour, cex = 1.6 * size,
      col = if (is_filled) entry$border else entry$colour, lwd = if (is_filled) 1 else 2
    )
  } else if (entry$type == "area") {
    graphics::polygon(
      at(c(0.2, 1.2, 1.2, 0.2), 0.3 * c(-1, -1, 1, 1)), col = pale(entry$colour),
      border = entry$colour
    )
  } else {
    stops <- at(seq(0.1, 1.3, length.out = length(entry$colour) + 1))
    graphics::segments(
      Re(stops[-length(stops)]), Im(stops[1]), Re(stops[-1]), col = entry$colour, lty = entry$lty,
      lwd = entry$lwd, lend = "butt"
    )
  }
  graphics::text(Re(at(1.5)), Im(at(1.5)), entry$label, adj = c(0, 0.5), cex = size)
}

draw_scale_bar <- function(network, ends, frame, size, line) {
  across <- at_inches(complex(real = Re(ends), imaginary = mean(Im(frame))))
  bar <- scale_bar_of(network, across[1], across[2])
  if (!is.null(bar)) {
    end <- ends[1] + bar$share * diff(ends)
    graphics::lines(at_inches(c(ends[1], ends[1], end, end) + 0.15i * line * c(1, -1, -1, 1)))
    label <- at_inches(end + 0.3 * line)
    graphics::text(Re(label), Im(label), bar$label, adj = c(0, 0.5), cex = size)
  }
}

draw_north_arrow <- function(network, end, frame, size, line) {
  arrow <- north_arrow(north_at(at_inches(mean(frame)), known_crs(network)))
  at <- function(places) at_inches(end + line * (places - 0.4))
  graphics::polygon(at(arrow$corners), col = "black", border = NA)
  graphics::text(Re(at(arrow$letter)), Im(at(arrow$letter)), "N", cex = size)
}
