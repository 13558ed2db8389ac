# The key of a picture: an entry for each kind of thing that it shows. plot(), autoplot() and
# map_sites() each draw it in their own way.

# `type` is "point", "line" or "area". A line may have several colours.
key_entry <- function(id, type, colour, label = id, pch = 21, lty = "solid", border = "white",
                      is_thin = FALSE) {
  list(
    id = id, type = type, colour = unname(colour), label = label, pch = pch, lty = lty,
    border = border, lwd = if (is_thin) 1.2 else 3
  )
}

# The caller's wishes for all that surrounds a picture. `sides` are where a legend may go.
read_look <- function(legend = TRUE, labels = NULL, scale_bar = NULL, north = FALSE,
                      numbers = FALSE, sides = c("bottom", "top", "left", "right")) {
  if (isTRUE(legend)) legend <- sides[1]
  if (isFALSE(legend)) legend <- "none"
  is_named <- is.character(labels) || is.logical(labels) && all(is.na(labels))
  if (!is.null(labels) && (!is_named || anyNA(set_labels(labels)))) {
    abort_argument(
      "labels", 'must be text that is named by what it replaces, such as `c(site = "clinic")`, ',
      "not ", show_value(labels), "."
    )
  }
  list(
    legend = check_choice(legend, c(sides, "none"), "legend"), labels = labels,
    scale_bar = if (!is.null(scale_bar)) check_flag(scale_bar, "scale_bar"),
    north = check_flag(north, "north"), numbers = check_flag(numbers, "numbers")
  )
}

# Each entry gets the label that the caller gave for its id or its own label. NA leaves it out.
relabelled <- function(key, labels) {
  own <- function(name) vapply(key, `[[`, "", name, USE.NAMES = FALSE)
  unknown <- setdiff(tolower(names(labels)), tolower(c(own("id"), own("label"))))
  if (length(unknown) > 0) {
    abort_argument(
      "labels", "names ", show_value(unknown[1]), ", which this picture does not show. Use some ",
      "of: ", show_names(unique(own("label"))), "."
    )
  }
  lapply(key, function(entry) {
    given <- stats::na.omit(match(tolower(c(entry$label, entry$id)), tolower(names(labels))))
    if (length(given) > 0) entry$label <- as.character(labels[[given[1]]])
    entry
  })
}

# Sites on a plain network explain themselves, unless the caller names them.
shown_key <- function(key, look) {
  key <- Filter(function(entry) !entry$label %in% c(NA, ""), relabelled(key, look$labels))
  is_plain <- all(vapply(key, `[[`, "", "id") %in% c("site", "network")) && is.null(look$labels)
  if (look$legend == "none" || is_plain) list() else key
}

# A round length that is about a fifth of the way from `left` to `right`, which are spots at one
# height: its `share` of that way, and its `label`. NULL if they are no way apart.
scale_bar_of <- function(network, left, right) {
  frame <- drawn_unit(network)
  middle <- (left + right) / 2
  step <- (right - left) / 1000
  whole <- 1000 * spans(middle, middle + step, isTRUE(network$is_longlat)) * frame$scale
  if (!isTRUE(whole > 0 && is.finite(whole))) {
    return(NULL)
  }
  choices <- c(1, 2, 5) * 10^floor(log10(0.3 * whole))
  length <- max(choices[choices <= 0.3 * whole], choices[1])
  unit <- sub("^US_survey_foot$", "ft", frame$unit %||% paste0("map unit", if (length != 1) "s"))
  is_long <- unit %in% names(which(unit_micrometres == 1e6)) && length >= 1000
  label <- paste(show_length(if (is_long) length / 1000 else length), if (is_long) "km" else unit)
  list(share = length / whole, label = label)
}

# The direction of true north at a spot, as a complex number of size 1.
north_at <- function(spot, crs) {
  if (is.null(crs) || is.na(earth_crs(crs)) || isTRUE(sf::st_is_longlat(crs))) {
    return(1i)
  }
  degrees <- transform_spots(spot, crs, sf::st_crs(4326))
  way <- diff(transform_spots(degrees - c(1e-4i, 0), sf::st_crs(4326), crs))
  if (isTRUE(Mod(way) > 0)) way / Mod(way) else 1i
}

# The corners of an arrow around 0 that is 1 long, and the place of its letter.
north_arrow <- function(direction) {
  list(corners = direction * c(0.5, -0.5 + 0.28i, -0.25, -0.5 - 0.28i), letter = -0.75 + 0i)
}

# For each site of a scene, the side on which its number keeps farthest from the other sites and
# from the numbers before it, as `pos` of text().
number_sides <- function(scene) {
  sides <- rep(3, length(scene$sites))
  if (length(sides) < 2 || length(sides) > 3000) {
    return(sides)
  }
  spots <- complex(real = Re(scene$sites), imaginary = aspect_of(scene$network) * Im(scene$sites))
  steps <- c(-1i, -1, 1i, 1) * extent_of(spots) / max(20, 3 * sqrt(length(spots)))
  # Beside a site on the left or right rim, a number would be cut.
  across <- (Re(spots) - min(scene$view$x)) / abs(diff(scene$view$x))
  taken <- spots
  for (own in seq_along(spots)) {
    room <- vapply(spots[own] + steps, function(place) min(Mod(taken[-own] - place)), 0)
    room[which(c(FALSE, across[own] < 0.08, FALSE, across[own] > 0.92))] <- -1
    sides[own] <- which.max(room)
    taken <- c(taken, spots[own] + steps[sides[own]])
  }
  sides
}

# Where white copies of a number lie under it, in heights of a digit. They set it off from the map.
halo_shifts <- 0.14 * exp(2i * pi * 1:8 / 8)
