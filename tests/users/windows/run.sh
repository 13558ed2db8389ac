#!/bin/sh
# Under Wine: the command that starts HiGHS, from folders with awkward names, and the C++ tests.
#
#   sh tests/users/windows/run.sh folder
set -eu
export WINEPREFIX="$1/wine" WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml=
COMMAND=$(Rscript -e 'source("R/solve-highs.R"); cat(worker_command(is_windows = TRUE))')
export COMMAND

# Wine's cmd expands a variable's value again, so a name such as %PATH% cannot be tried here.
for name in 'Program Files (x86)' "O'Neil & co" '100% sure!'; do
  rm -rf "${1:?}/$name"
  mkdir "$1/$name"
  cp "$1/Rscript.exe" "$1/$name"
  folder=$(winepath --windows "$1/$name")
  DISPERGRAPH_RSCRIPT="$folder\\Rscript" DISPERGRAPH_SCRIPT="$folder\\worker.R" \
    DISPERGRAPH_FOLDER="$folder" wine "$1/Rscript.exe"
  grep -F "$name\\worker.R job" "$1/$name/log"
  test -f "$1/$name/ended"
done

wine "$1/tests.exe"
