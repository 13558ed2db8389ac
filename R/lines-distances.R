# Distances and straight lines between spots (R/lines-shapes.R). In longitude and latitude, they are
# great circles on the sphere that sf uses by default, in metres.

earth_radius <- 6371010
degree <- pi / 180

spans <- function(from, to, is_longlat) {
  if (!is_longlat) {
    return(Mod(to - from))
  }
  half <- (to - from) * degree / 2
  haversine <- sin(Im(half))^2 + cos(Im(from) * degree) * cos(Im(to) * degree) * sin(Re(half))^2
  2 * earth_radius * asin(sqrt(pmin(haversine, 1)))
}

# A plane in which distances and directions from `centre` are true.
flatten <- function(spots, is_longlat, centre = spots[1]) {
  if (!is_longlat) {
    return(spots - centre)
  }
  apart <- (spots - centre) * degree
  width <- cos(Im(spots) * degree)
  north <- sin(Im(apart)) + 2 * sin(Im(centre) * degree) * width * sin(Re(apart) / 2)^2
  complex(modulus = spans(centre, spots, TRUE), argument = atan2(north, width * sin(Re(apart))))
}

between <- function(from, to, share, is_longlat) {
  if (!is_longlat) {
    return(from + share * (to - from))
  }
  angle <- spans(from, to, TRUE) / earth_radius
  behind <- ifelse(angle > 0, sin((1 - share) * angle), 1)
  ahead <- sin(share * angle)
  # In the equator's plane, turned so that `from` has longitude 0.
  level <- behind * cos(Im(from) * degree) +
    ahead * cos(Im(to) * degree) * exp(1i * Re(to - from) * degree)
  height <- behind * sin(Im(from) * degree) + ahead * sin(Im(to) * degree)
  complex(real = Re(from) + Arg(level) / degree, imaginary = atan2(height, Mod(level)) / degree)
}

# How far from `from` to `to`, as a share, each spot's nearest place lies.
nearest_share <- function(spots, from, to, is_longlat) {
  way <- flatten(to, is_longlat, from)
  aside <- flatten(spots, is_longlat, from)
  along <- Re(aside * Conj(way)) / Mod(way)
  if (is_longlat) {
    angle <- Mod(aside) / earth_radius
    along <- earth_radius * atan2(sin(angle) * cos(Arg(aside) - Arg(way)), cos(angle))
  }
  ifelse(Mod(way) > 0, pmin(pmax(along / Mod(way), 0), 1), 0)
}

# The diagonal of the bounding box.
extent_of <- function(flat) {
  if (length(flat) == 0) {
    0
  } else {
    Mod(complex(real = diff(range(Re(flat))), imaginary = diff(range(Im(flat)))))
  }
}
