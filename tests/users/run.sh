#!/bin/sh
# Installs and uses the project in each way that others do, in a folder outside the checkout.
# `make tarball` builds the tarball.
#
#   sh tests/users/run.sh c|linking|tarball|git
set -eu
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir library
export R_LIBS="$scratch/library${R_LIBS:+:$R_LIBS}" MAKEFLAGS="-j${JOBS:-2}"

main_job() {
  Rscript -e 'library(dispergraph, lib.loc = "library")' \
    -e 'print(sites <- disperse(igraph::make_graph("Zachary"), "3/2"))' \
    -e 'stopifnot(sites$size == 30, sites$optimal)'
}

case "$1" in
  c)
    cmake -S "$project" -B build -DCMAKE_INSTALL_PREFIX="$scratch/prefix" >/dev/null
    cmake --build build --target install >/dev/null
    cmake -S "$project/tests/users/c" -B user -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
    cmake --build user >/dev/null
    user/user
    ;;
  linking)
    cp -R "$project/tests/users/linker" .
    R CMD INSTALL --library=library linker
    Rscript -e 'library(linker)' \
      -e 'stopifnot(.C("measure_ring", 11L, 1.5, integer(2))[[3]] == c(7, 5))'
    ;;
  tarball)
    R CMD INSTALL --library=library "$project"/_build/tarball/dispergraph_*.tar.gz
    main_job
    ;;
  git)
    Rscript -e 'remotes::install_git(commandArgs(TRUE), lib = "library", upgrade = "never",
      git = "external", force = TRUE)' "file://$project"
    main_job
    ;;
  *) echo "Unknown way: $1" >&2 && exit 2 ;;
esac
