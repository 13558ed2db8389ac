# A prefix names each file's floor in R/, and a floor uses only itself and those below it. Fails on
# any name that is used from a floor above.
floors <- list("utils", "lines", "read", "rule", "solve", c("result", "plot"))

files <- setdiff(list.files("R"), c("RcppExports.R", "dispergraph-package.R"))
level <- rep(seq_along(floors), lengths(floors))[match(sub("-.*", "", files), unlist(floors))]
level[is.na(level)] <- length(floors) + 1

definitions <- lapply(file.path("R", files), function(file) {
  assignments <- Filter(function(code) is.call(code) && code[[1]] == "<-", as.list(parse(file)))
  stats::setNames(
    lapply(assignments, `[[`, 3), vapply(assignments, function(code) as.character(code[[2]]), "")
  )
})
home <- stats::setNames(
  rep(seq_along(files), lengths(definitions)), unlist(lapply(definitions, names))
)

findings <- unlist(lapply(seq_along(files), function(file) {
  used <- lapply(definitions[[file]], function(code) {
    codetools::findGlobals(as.function(list(code)))
  })
  # The options take their defaults from the signature of disperse(), without calling it.
  used <- home[setdiff(intersect(unlist(used), names(home)), "disperse")]
  above <- used[level[used] > level[file]]
  sprintf("R/%s uses `%s` from R/%s, a floor above it", files[file], names(above), files[above])
}))
writeLines(findings)
quit(status = as.integer(length(findings) > 0))
