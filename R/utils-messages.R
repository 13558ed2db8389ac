# Classed messages, for what a user should know although nothing is in doubt.

tell <- function(kind, ...) {
  class <- c(paste0("dispergraph_", kind), "dispergraph_message", "message", "condition")
  message(structure(list(message = paste0(..., "\n"), call = user_call()), class = class))
}
