#!/bin/sh
# R CMD check --as-cran on the built package. Fails on any error or warning.
#
# The checks that ask CRAN or a time server are off. With every suggested package installed, even
# if hidden, it then runs without a network.
#
#   sh tools/check.sh folder
set -eu
project=$PWD
mkdir -p "$1"
cd "$1"
rm -f dispergraph_*.tar.gz
export MAKEFLAGS="-j${JOBS:-2}" _R_CHECK_FORCE_SUGGESTS_=false _R_CHECK_CRAN_INCOMING_REMOTE_=false
export _R_CHECK_SYSTEM_CLOCK_=false
sh "$project/tools/build.sh" "$project"
R CMD check --as-cran --no-manual dispergraph_*.tar.gz
! grep -E '^Status:.*(ERROR|WARNING)' dispergraph.Rcheck/00check.log
