# For .ci/run: runs named steps, alone or from a queue, and lists their times at the end.

records=$PWD/_build/ci
rm -rf "$records"
mkdir -p "$records"
queued=()

list_times() {
  printf '\n%-20s %8s %8s\n' step 'wall s' 'CPU s'
  sort -k2,2nr "$records"/*.time | awk '{ printf "%-20s %8.0f %8.0f\n", $1, $2, $3 + $4 }'
  printf '%-20s %8d\n' 'in all' "$SECONDS"
  if [ -e "$records/failed" ]; then echo "FAILED: $(xargs <"$records/failed")"; fi
}
trap list_times EXIT

# run_step name command...
# The output is held back until the step ends, so that two steps do not mix theirs.
run_step() {
  local name=$1 status=0 TIMEFORMAT="$1 %R %U %S"
  shift
  echo "== $name starts at $SECONDS s: $*"
  { time "$@" >"$records/$name.log" 2>&1 </dev/null || status=$?; } 2>"$records/$name.time"
  { echo "== $name ends at $SECONDS s with status $status" && cat "$records/$name.log"; } | flock "$records" cat
  if [ "$status" = 0 ]; then touch "$records/$name.passed"; else echo "$name" >>"$records/failed"; fi
  return "$status"
}

# queue name after command...
# `after` is an earlier step that must have passed, or "-".
queue() {
  [ "$2" = - ] || [[ " ${queued[*]%% *} " == *" $2 "* ]] || { echo "No step $2" >&2 && return 1; }
  queued+=("$*")
}

# Takes the first step that is ready, again and again. Making its folder claims it.
work_on_queue() {
  local step name after command is_waiting=true
  while $is_waiting && [ ! -e "$records/failed" ]; do
    is_waiting=false
    for step in "${queued[@]}"; do
      read -r name after command <<<"$step"
      if [ "$after" != - ] && [ ! -e "$records/$after.passed" ]; then
        is_waiting=true
      elif mkdir "$records/$name.taken" 2>/dev/null; then
        # shellcheck disable=SC2086
        run_step "$name" $command || true
        is_waiting=true
        continue 2
      fi
    done
    sleep 1
  done
}

# run_queue workers
# No step starts once one has failed.
run_queue() {
  local step
  for _ in $(seq "$1"); do work_on_queue & done
  wait
  for step in "${queued[@]}"; do [ -e "$records/${step%% *}.passed" ] || return 1; done
}
