// LEMON's maximum matching and decomposition, the peer in matching.R.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <Rcpp/Light>

// `set` is 1, 2 or 3 for X, Y or Z.
// [[Rcpp::export(rng = false)]]
Rcpp::List lemon_matching(int vertex_count, const Rcpp::NumericMatrix& ends) {
  using Graph = lemon::SmartGraph;
  using Matching = lemon::MaxMatching<Graph>;
  Graph graph;
  graph.reserveNode(vertex_count);
  graph.reserveEdge(ends.nrow());
  for (int vertex = 0; vertex < vertex_count; ++vertex) graph.addNode();
  const auto node = [](double id) { return Graph::nodeFromId(static_cast<int>(id) - 1); };
  for (int edge = 0; edge < ends.nrow(); ++edge) {
    graph.addEdge(node(ends(edge, 0)), node(ends(edge, 1)));
  }
  Matching matching(graph);
  matching.run();
  Rcpp::IntegerVector set(vertex_count);
  Rcpp::IntegerVector mate(vertex_count);
  for (int vertex = 0; vertex < vertex_count; ++vertex) {
    const Matching::Status status = matching.status(node(vertex + 1));
    set[vertex] = status == Matching::ODD ? 2 : status == Matching::MATCHED ? 3 : 1;
    mate[vertex] = Graph::id(matching.mate(node(vertex + 1))) + 1;
  }
  return Rcpp::List::create(Rcpp::Named("set") = set, Rcpp::Named("mate") = mate);
}
