# The legend, the scale bar and the north arrow of autoplot().

# One legend for all entries, on an aesthetic of its own, so that the caller's layers keep theirs.
key_layers <- function(key, side) {
  if (length(key) == 0) {
    return(NULL)
  }
  geom <- ggplot2::ggproto(
    "GeomKey", ggplot2::GeomBlank, default_aes = ggplot2::aes(entry = 1),
    draw_key = function(data, params, size) key_grob(key[[data$entry]])
  )
  labels <- vapply(key, `[[`, "", "label")
  # The most columns that fit a page, by the longest label of each.
  fits <- vapply(seq_along(key), function(count) {
    sum(tapply(nchar(labels, "width") + 7, (seq_along(key) - 1) %% count, max)) <= 88
  }, TRUE)
  columns <- if (side %in% c("left", "right")) 1 else max(which(fits), 1)
  list(
    ggplot2::layer(
      geom, "identity", data.frame(entry = factor(seq_along(key))),
      ggplot2::aes(entry = !!as.name("entry")), "identity", show.legend = c(entry = TRUE)
    ),
    ggplot2::scale_discrete_manual(
      "entry", name = NULL, values = seq_along(key), labels = labels,
      guide = ggplot2::guide_legend(ncol = columns, byrow = TRUE)
    )
  )
}

key_grob <- function(entry) {
  if (entry$type == "point") {
    is_filled <- entry$pch %in% 21:25
    style <- grid::gpar(
      fill = entry$colour, col = if (is_filled) entry$border else entry$colour, fontsize = 11
    )
    grid::pointsGrob(0.5, 0.5, entry$pch, default.units = "npc", gp = style)
  } else if (entry$type == "area") {
    style <- grid::gpar(fill = pale(entry$colour), col = entry$colour)
    grid::rectGrob(width = 0.8, height = 0.55, gp = style)
  } else {
    stops <- seq(0.05, 0.95, length.out = length(entry$colour) + 1)
    grid::segmentsGrob(stops[-length(stops)], 0.5, stops[-1], 0.5, gp = grid::gpar(
      col = entry$colour, lty = entry$lty, lwd = entry$lwd, lineend = "butt"
    ))
  }
}

# The room under the network for the bar and the arrow, in its coordinates.
margin_height <- function(scene, look) {
  extent <- max(diff(scene$view$y), diff(scene$view$x) / aspect_of(scene$network))
  if (look$scale_bar || look$north) 0.05 * extent else 0
}

# The bar is measured when it is drawn, since the caller may still zoom or change the system.
margin_layers <- function(scene, stat, look) {
  if (!look$scale_bar && !look$north) {
    return(NULL)
  }
  geom <- ggplot2::ggproto(
    "GeomScaleBar", ggplot2::GeomBlank, required_aes = c("x", "y"),
    draw_layer = function(self, data, params, layout, coord) {
      lapply(layout$panel_params, function(panel) {
        margin_grob(coord$range(panel), panel$crs, scene, look)
      })
    }
  )
  room <- data.frame(x = scene$view$x[1], y = scene$view$y[1] - margin_height(scene, look))
  ggplot2::layer(geom, stat, room, on_xy(), "identity", show.legend = FALSE)
}

# `limits` are those of the panel, in the system `crs` if it has one.
margin_grob <- function(limits, crs, scene, look) {
  own <- known_crs(scene$network)
  crs <- if (is.null(own) || is.null(crs) || is.na(crs)) own else sf::st_crs(crs)
  across <- complex(real = mean(limits$x), imaginary = mean(limits$y)) +
    c(-1, 1) * diff(limits$x) / 2000
  placed <- if (is.null(own) || crs == own) across else transform_spots(across, crs, own)
  way <- 500 * diff(placed)
  bar <- if (look$scale_bar) scale_bar_of(scene$network, mean(placed) - way, mean(placed) + way)
  points <- function(values) grid::unit(values, "pt")
  share <- function(values) grid::unit(values, "npc")
  text <- grid::gpar(fontsize = 8)
  arrow <- north_arrow(north_at(mean(across), crs))
  at_arrow <- function(places) {
    list(x = share(0.97) + points(10 * Re(places)), y = points(6 + 10 * Im(places)))
  }
  grid::grobTree(
    # A zoomed map goes on below its view.
    if (scene$view$is_zoomed) {
      blank <- grid::gpar(col = NA, fill = "white")
      grid::rectGrob(y = points(-2), width = 1.02, height = points(14), vjust = 0, gp = blank)
    },
    if (!is.null(bar)) {
      grid::grobTree(
        grid::linesGrob(0.04 + bar$share * c(0, 0, 1, 1), points(c(8, 3, 3, 8))),
        grid::textGrob(bar$label, share(0.04 + bar$share) + points(4), points(6), "left", gp = text)
      )
    },
    if (look$north) {
      grid::grobTree(
        do.call(grid::polygonGrob, c(at_arrow(arrow$corners), list(gp = grid::gpar(fill = 1)))),
        do.call(grid::textGrob, c("N", at_arrow(1.3 * arrow$letter), list(gp = text)))
      )
    }
  )
}
