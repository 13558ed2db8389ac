# Lends the workers of a future::plan() to the core, which sends them the tiles of one network,
# round by round (src/r_workers.h).

tile_workers <- function(problem, deadline) {
  jobs <- list()
  answers <- list()
  batch <- list(
    is_open = function(slot) TRUE,
    job = function(slot) jobs[[slot]],
    take = function(slot, result) answers[[slot]] <<- result$tiles,
    status = function(...) "doing the work of a lost worker"
  )
  watcher <- problem$watcher
  crew <- new_crew(batch, problem)
  watcher$guard(release_stragglers())

  submit <- function(slot, tiles) {
    jobs[[slot]] <<- list(tiles = tiles, settings = problem$settings["threads"])
    answers[[slot]] <<- raw()
    # What a worker has done by then must still get back.
    watcher$guard(crew$submit(slot, deadline - now() - 0.4))
  }

  poll <- function(slot) {
    watcher$guard(crew$collect())
    if (!crew$is_running(slot)) answers[[slot]]
  }

  list(
    free_count = function() if (crew$is_sound()) watcher$guard(free_workers()) %||% 0 else 0,
    submit = submit, poll = poll, dismiss = crew$dismiss
  )
}

# As solve_once(), for a job of tile_workers().
run_tiles <- function(job) {
  tiles <- call_core(core_run_tiles(
    job$tiles, job$settings$threads, job$settings$deadline - now(),
    function(best, bound) job$watcher$is_interrupted()
  ))
  if (!is.null(tiles)) list(tiles = tiles)
}
