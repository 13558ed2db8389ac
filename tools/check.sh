#!/bin/sh
# R CMD check --as-cran on a built package. Fails on any error or warning.
#
# The checks that ask CRAN or a time server are off. With every suggested package installed, even
# if hidden, it then runs without a network.
#
#   sh tools/check.sh folder tarball [option of R CMD check]
set -eu
mkdir -p "$1"
export MAKEFLAGS="-j${JOBS:-2}" _R_CHECK_FORCE_SUGGESTS_=false _R_CHECK_CRAN_INCOMING_REMOTE_=false
export _R_CHECK_SYSTEM_CLOCK_=false
R CMD check --as-cran --no-manual --output="$1" ${3:+"$3"} "$2"
! grep -E '^Status:.*(ERROR|WARNING)' "$1/dispergraph.Rcheck/00check.log"
