#!/bin/sh
# Runs a command whose builds, by R or CMake, are not optimised. They are for short tests only.
#
#   sh tools/quickly.sh command...
set -eu
tools=$(cd "$(dirname "$0")" && pwd)
export R_MAKEVARS_USER="$tools/quick.mk" CMAKE_TOOLCHAIN_FILE="$tools/quick.cmake"
# The build type keeps a project from adding its own -O3. No such build is ever repeated.
export CMAKE_BUILD_TYPE=None CCACHE_DISABLE=true
exec "$@"
