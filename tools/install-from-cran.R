# Rscript tools/install-from-cran.R library package...
arguments <- commandArgs(trailingOnly = TRUE)
# With no CRAN setting, a script cannot ask, so it takes the first mirror that R itself lists.
if ("@CRAN@" %in% getOption("repos")) utils::chooseCRANmirror(ind = 1, local.only = TRUE)
utils::install.packages(arguments[-1], lib = arguments[1], quiet = TRUE)
