# Regenerates the Rcpp glue, NAMESPACE and the help pages.
Rcpp::compileAttributes()
roxygen2::roxygenise(load_code = "source")
