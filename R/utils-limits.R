# The limits that ?dispergraph lists.

max_graph_size <- 2^29
max_listed_points <- 5e7
max_total_length <- 1e280
max_number_text <- 1000
