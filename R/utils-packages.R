# Suggested packages. One that is older than DESCRIPTION asks for counts as missing.

suggested <- new.env(parent = emptyenv())

require_package <- function(package, feature, alternative = NULL) {
  if (is_installed(package)) {
    return(invisible())
  }
  install <- paste0('`install.packages("', package, '")`')
  found <- version_in_use(package)
  if (is.null(found)) {
    abort(
      "missing_package", feature, " needs the ", package, " package. Install it with ", install,
      alternative, ".",
      data = list(package = package)
    )
  }
  abort(
    c("old_package", "missing_package"), feature, " needs ", package, " ", least_version(package),
    " or later, not ", found, ". Update it with ", install, " and restart R", alternative, ".",
    data = list(package = package)
  )
}

# Reading a version takes longer than solving a small network, so a good copy is remembered.
is_installed <- function(package) {
  path <- find.package(package, quiet = TRUE)
  if (length(path) == 0 || path %in% suggested$good_paths) {
    return(length(path) > 0)
  }
  is_good <- utils::compareVersion(version_in_use(package), least_version(package)) >= 0
  if (is_good) suggested$good_paths <- c(suggested$good_paths, path)
  is_good
}

has_highs <- function() {
  is_installed("highs")
}

# A loaded package stays in use after an update. NULL if there is none.
version_in_use <- function(package) {
  if (isNamespaceLoaded(package)) {
    unname(getNamespaceVersion(package))
  } else if (length(find.package(package, quiet = TRUE)) > 0) {
    utils::packageDescription(package, fields = "Version")
  }
}

least_version <- function(package) {
  listed <- utils::packageDescription("dispergraph", fields = "Suggests")
  entries <- strsplit(gsub("\\s|[)]", "", strsplit(listed, ",")[[1]]), "(>=", fixed = TRUE)
  c(unlist(Filter(function(entry) entry[1] == package, entries))[-1], "0")[1]
}
