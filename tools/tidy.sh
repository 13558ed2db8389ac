#!/bin/sh
# clang-tidy on several files joined into one, so that it goes through their headers once. They are
# copied and not included, since the analyzer and some checks look only at the main file.
#
#   sh tools/tidy.sh "compiler flags" file...
set -eu
flags=$1
shift
mkdir -p _build
work=$(mktemp -d _build/tidy.XXXXXX)
trap 'rm -rf "$work"' EXIT
cat "$@" >"$work/joined.cpp"
status=0
# shellcheck disable=SC2086
clang-tidy --quiet "$work/joined.cpp" -- $flags >"$work/findings" || status=$?

# Each finding goes back to its own file and line.
awk -v findings="$work/findings" '
  FILENAME != findings { origin[NR] = FILENAME ":" FNR; next }
  match($0, /^.*joined[.]cpp:[0-9]+/) {
    count = split(substr($0, 1, RLENGTH), parts, ":")
    $0 = origin[parts[count]] substr($0, RLENGTH + 1)
  }
  { print }' "$@" "$work/findings"
exit "$status"
