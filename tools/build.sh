#!/bin/sh
# R CMD build, into the current folder. Older versions of R first copy everything, _build/ included.
#
#   sh tools/build.sh project
set -eu
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
mkdir "$copy/dispergraph"
tar -C "$1" --exclude=./_build --exclude=./.git -cf - . | tar -C "$copy/dispergraph" -xf -
R CMD build "$copy/dispergraph"
