# When the sampler finds no room by itself, the solver gives it a start or shows that there is none.

# The solver's effort is fixed, and then raised, so that the clock does not choose the start.
room_work_growth <- 8

# `draw(start)` is the sampler, and `best` its incomplete draw.
draw_crowded <- function(problem, design, plots, draw, best) {
  wanted <- design$wanted
  is_short <- tabulate(best$stratum, length(wanted)) < wanted
  # Each stratum that fell short is solved alone, and then all together.
  groups <- unique(c(as.list(which(is_short)), list(seq_along(wanted))))
  work <- brief_effort$max_work
  repeat {
    rooms <- lapply(groups, checked_room, problem, design, plots, work)
    whole <- rooms[[length(rooms)]]
    starts <- list(whole$places, combine_places(lapply(rooms[-length(rooms)], `[[`, "places")))
    for (start in Filter(function(start) length(start$edge) > 0, starts)) {
      drawn <- draw(start)
      if (drawn$outcome != "incomplete") {
        return(drawn)
      }
      if (length(drawn$plot) > length(best$plot)) best <- drawn
    }
    is_late <- now() >= problem$settings$deadline
    is_decided <- all(vapply(rooms, function(room) room$size >= room$wanted, TRUE))
    if (is_late || is_decided || work > 1e15) abort_room_unknown(best, whole, design, is_late)
    work <- work * room_work_growth
  }
}

# The solver's placement on some `strata`, unless it proves that their sites do not fit.
checked_room <- function(strata, problem, design, plots, work) {
  wanted <- sum(design$wanted[strata])
  if (!is.null(design$labels)) problem <- within_plots(problem, plots[plots$stratum %in% strata, ])
  room <- solve_for_room(problem, work)
  if (room$upper_bound >= wanted) {
    return(c(room, list(wanted = wanted)))
  }
  if (room$size < room$upper_bound && work == brief_effort$max_work) {
    room <- better_result(room, solve_for_room(problem, work * room_work_growth))
  }
  abort_no_room(strata, design, room$size, room$upper_bound)
}

abort_no_room <- function(strata, design, size, upper_bound) {
  stratum <- if (length(strata) == 1) design$labels[strata]
  abort(
    "no_room", asking_words(design), count_of(sum(design$wanted[strata]), "site"),
    if (!is.null(stratum)) paste(" in the stratum", show_value(label_text(stratum))),
    if (length(strata) > 1) " in all", ", but ",
    if (upper_bound == 0) {
      "the network and the site rules leave no place. Relax the rules, or ask for none there."
    } else {
      paste0(show_room(size, upper_bound), ". Lower `n` or `delta`.")
    },
    data = list(size = size, upper_bound = upper_bound, stratum = stratum)
  )
}

asking_words <- function(design) {
  if (any(design$wanted > design$counts)) "`n` and `spare` ask for " else "`n` asks for "
}

# Stretches stand for their whole edges, since the other rules cut them again.
within_plots <- function(problem, plots) {
  is_stretch <- plots$start < plots$end
  region <- list(
    edge = plots$edge, start = replace(plots$start, is_stretch, 0),
    end = ifelse(is_stretch, edge_lengths(problem$network, plots$edge), plots$end),
    vertices = integer()
  )
  for (name in c("regions", "fixed_regions")) {
    problem$rules[[name]] <- c(problem$rules[[name]], list(region))
  }
  problem
}

solve_for_room <- function(problem, work) {
  problem$settings$max_work <- work
  # HiGHS would answer at no fixed round.
  if (problem$settings$engine == "auto") problem$settings$engine <- "native"
  room <- NULL
  # An interrupt keeps nothing, since the solver's placement is no sample.
  watched(problem, function(problem) {
    room <<- solve_once(problem, problem$deltas, list_points = TRUE)
    NULL
  })
  room
}

show_room <- function(size, upper_bound) {
  if (size == upper_bound) {
    paste("only", show_count(size), if (size == 1) "fits" else "fit")
  } else {
    paste("the most that fit is from", show_count(size), "to", show_count(upper_bound))
  }
}

abort_room_unknown <- function(best, whole, design, is_late) {
  total <- sum(design$wanted)
  size <- length(best$plot)
  counts <- tabulate(best$stratum, length(design$wanted))
  abort(
    "no_room", asking_words(design), count_of(total, "site"), ", but room was found for only ",
    show_count(size),
    if (length(counts) > 1) {
      paste0(" (", toString(paste(label_text(design$labels), "=", show_count(counts)), 200), ")")
    },
    ". More may fit, though no more than ", show_count(whole$upper_bound),
    ". Lower `n` or `delta`", if (is_late) ", or raise `time_limit`", ".",
    data = list(size = size, upper_bound = whole$upper_bound, stratum = NULL)
  )
}
