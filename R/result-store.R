# Makes a result, in the format of R/utils-stored.R.

new_dispersion <- function(result, delta, problem) {
  places <- on_open_edges(result$places, problem$network, problem$rules$forbidden_edges)
  structure(
    list(
      size = result$size, upper_bound = result$upper_bound,
      optimal = result$size == result$upper_bound, delta = delta, method = result$method,
      points = points_table(places, problem$network)
    ),
    network = unclass(problem$network),
    rules = problem$rules[c("existing", "avoid", "forbidden_edges")],
    format_version = format_version, class = "dispersion"
  )
}
