# Puts a file and its side files in place: all of them, or none.

check_target <- function(file) {
  if (!is.character(file) || length(file) != 1 || is.na(file) || !nzchar(file)) {
    abort_argument("file", "must be the path of one file, not ", show_value(file), ".")
  }
  file <- path.expand(as.vector(file))
  if (dir.exists(file)) {
    abort_argument("file", "names the folder ", show_value(basename(file)), ". Name a file in it.")
  }
  if (!dir.exists(dirname(file))) {
    abort_argument(
      "file", "lies in the folder ", encodeString(dirname(file), quote = '"'), ", which does not ",
      "exist. Make it with `dir.create()`, or give another path."
    )
  }
  file
}

# Those of the side files that exist, with their endings in either case.
existing_side_files <- function(file, endings) {
  start <- paste0(stem_of(basename(file)), ".")
  beside <- list.files(dirname(file), all.files = TRUE)
  wanted <- paste0(start, c(endings, toupper(endings)), recycle0 = TRUE)
  file.path(dirname(file), intersect(beside, wanted))
}

check_replaceable <- function(old, overwrite) {
  if (length(old) > 0 && !overwrite) {
    abort(
      c("file_exists", "bad_argument"), "`file` would replace ", show_value(basename(old[1])),
      ". Give `overwrite = TRUE`, or another name.",
      data = list(argument = "file")
    )
  }
  locked <- old[file.access(old, 2) != 0 | dir.exists(old)]
  if (length(locked) > 0) abort_unwritten(locked[1], "it is read-only, or no file")
}

abort_unwritten <- function(file, reason, advice = NULL) {
  abort(
    "write_failed", "`file` ", show_value(basename(file)), " could not be written (",
    trimws(reason), "), and nothing was replaced. ", advice, "Close it in other programs, check ",
    "the folder's permissions and free space, or give another path."
  )
}

# `write(path)` gets a plain path in a temporary folder, so that no writer sees an odd one. The
# `advice` is for when that fails.
write_whole <- function(file, extension, side_files, overwrite, write, advice = NULL) {
  # A link stays, and the file that it points to is replaced.
  if (file.exists(file)) file <- normalizePath(file)
  old <- c(file[file.exists(file)], existing_side_files(file, side_files))
  check_replaceable(old, overwrite)
  # Only within one file system is renaming a single step.
  folders <- c(tempfile("dispergraph", tempdir(check = TRUE)), tempfile(".sites", dirname(file)))
  on.exit(unlink(folders, recursive = TRUE, expand = FALSE))
  attempt <- function(code, advice = NULL) {
    result <- tryCatch(list(code), warning = identity, error = identity)
    if (inherits(result, "condition")) abort_unwritten(file, conditionMessage(result), advice)
  }
  attempt(lapply(folders, dir.create))
  attempt(write(file.path(folders[1], paste0("sites.", extension))), advice)
  written <- list.files(folders[1], full.names = TRUE)
  staged <- file.path(folders[2], basename(written))
  attempt(stopifnot(
    "the copy is incomplete" = file.copy(written, staged) & file.size(written) == file.size(staged)
  ))
  endings <- extension_of(written)
  targets <- file.path(dirname(file), paste0(stem_of(basename(file)), ".", endings))
  targets[endings == extension] <- file
  if (file.exists(file)) Sys.chmod(staged, file.mode(file), use_umask = FALSE)
  # A lone file is replaced in one step. Otherwise the old ones wait aside until all is done.
  if (length(targets) == 1) old <- setdiff(old, file)
  aside <- file.path(folders[2], sprintf("old-%s", basename(old)))
  if (!suspendInterrupts(rename_all(c(old, staged), c(aside, targets)))) {
    # Should an old file not have found its way back, its folder must stay.
    if (any(file.exists(aside))) folders <- folders[1]
    abort_unwritten(file, "it could not be moved into place")
  }
}

# Undoes the earlier steps if one fails.
rename_all <- function(from, to) {
  for (step in seq_along(from)) {
    if (!suppressWarnings(file.rename(from[step], to[step]))) {
      done <- rev(seq_len(step - 1))
      suppressWarnings(file.rename(to[done], from[done]))
      return(FALSE)
    }
  }
  TRUE
}
