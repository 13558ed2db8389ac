library(testthat)
library(dispergraph)

test_check("dispergraph")
