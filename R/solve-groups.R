# Solves groups of candidates that have no conflicts with each other, within one time limit.

# `groups` hold positions among the candidates. `solve(problem, members, status)` gives a result as
# choose_spots() does, whose `chosen` are positions in `members`. The results are added up, or NULL
# if none came before an interrupt.
solve_groups <- function(problem, groups, priority, solve) {
  worth <- function(members) if (is.null(priority)) length(members) else sum(priority[members])
  chosen <- vector("list", length(groups))
  is_optimal <- logical(length(groups))
  upper_bound <- as.numeric(lengths(groups))
  total <- numeric(length(groups))
  total_bound <- vapply(groups, worth, 0)

  run <- function(group, changes) {
    problem$settings[names(changes)] <- changes
    result <- solve(problem, groups[[group]], function(best, bound) {
      thinning_status(best + sum(total[-group]), bound + sum(total_bound[-group]), priority)
    })
    if (is.null(result)) {
      return()
    }
    found <- groups[[group]][result$chosen]
    if (worth(found) >= total[group] || result$optimal) {
      chosen[[group]] <<- found
      total[group] <<- worth(found)
    }
    upper_bound[group] <<- min(upper_bound[group], result$upper_bound)
    total_bound[group] <<- min(total_bound[group], result$total_upper_bound %||% result$upper_bound)
    is_optimal[group] <<- result$optimal || total[group] >= total_bound[group]
    problem$watcher$show(thinning_status(sum(total), sum(total_bound), priority))
  }

  is_settled <- function() is_optimal | is_within_gap(total, total_bound, problem$settings)
  share_time(order(lengths(groups)), run, function(open) open[!is_settled()[open]], problem)
  if (all(vapply(chosen, is.null, TRUE))) {
    return(NULL)
  }
  list(
    chosen = sort(unlist(chosen)), upper_bound = sum(upper_bound), optimal = all(is_optimal),
    is_settled = all(is_settled()),
    total = sum(total), total_upper_bound = sum(ifelse(is_optimal, total, total_bound))
  )
}

# Calls `run(group, changes)` with changes to the settings, until none is `unproven()` or time is
# up.
share_time <- function(open, run, unproven, problem) {
  deadline <- problem$settings$deadline
  allowed <- numeric(length(open))
  # Most groups are settled with a fixed effort, and leave their time to the others.
  if (length(open) > 1 && problem$settings$engine != "highs") {
    for (group in open) {
      if (!problem$watcher$is_interrupted()) run(group, brief_effort)
    }
    open <- if (now() < deadline) unproven(open)
  }
  while (length(open) > 0 && !problem$watcher$is_interrupted()) {
    for (turn in seq_along(open)) {
      allowed[open[turn]] <- (deadline - now()) / (length(open) - turn + 1)
      if (problem$watcher$is_interrupted()) break
      run(open[turn], list(deadline = now() + allowed[open[turn]]))
    }
    # Those that were cut short try again if the others leave them clearly more.
    open <- unproven(open)
    open <- open[(deadline - now()) / length(open) > 1.5 * pmax(allowed[open], 0.01)]
  }
}

thinning_status <- function(best, bound, priority) {
  if (is.na(best)) {
    "looking for conflicts"
  } else if (is.null(priority)) {
    paste0("best ", count_of(best, "row"), ", bound ", show_count(bound))
  } else {
    paste0("best total ", show_length(best), ", bound ", show_length(bound))
  }
}
