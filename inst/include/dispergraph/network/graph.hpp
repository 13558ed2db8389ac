// An undirected multigraph as an edge list, and the views of it that the solvers walk.
#pragma once

#include "../support/disjoint_sets.hpp"
#include "../support/errors.hpp"

namespace dispergraph {

// Arc 2e runs along edge e from its first end to its second, and arc 2e + 1 runs back.
inline Index edge_of(Index arc) { return arc / 2; }
inline Index reverse_of(Index arc) { return arc ^ 1; }
inline bool is_forward(Index arc) { return arc % 2 == 0; }

struct Graph {
  Index vertex_count = 0;
  Indices ends;  // two for each edge

  Index edge_count() const { return size_of(ends) / 2; }
  Index tail(Index arc) const { return ends[arc]; }
  Index head(Index arc) const { return ends[reverse_of(arc)]; }
  Index from(Index edge) const { return tail(2 * edge); }
  Index to(Index edge) const { return head(2 * edge); }
  bool is_loop(Index edge) const { return from(edge) == to(edge); }

  // Site rules and reductions split edges, so even a graph within the limits could overflow.
  Index add_vertex() {
    if (vertex_count == most_indices) throw LimitError("the split network has 2^31 vertices");
    return vertex_count++;
  }
  void add_edge(Index first, Index second) {
    if (size_of(ends) >= most_indices) throw LimitError("the split network has 2^30 edges");
    ends.push_back(first);
    ends.push_back(second);
  }
};

inline void check_ends(const Graph& graph) {
  bool is_valid = graph.vertex_count >= 0 && graph.ends.size() % 2 == 0;
  for (const Index end : graph.ends) is_valid &= end >= 0 && end < graph.vertex_count;
  if (!is_valid) throw std::invalid_argument("each edge must join two vertices of the graph");
}

// The arcs that leave each vertex. A loop appears twice.
inline Lists outgoing_arcs(const Graph& graph) {
  return Lists::gather(graph.vertex_count, [&](auto emit) {
    for (Index arc = 0; arc < size_of(graph.ends); ++arc) emit(graph.tail(arc), arc);
  });
}

// Which way the edges may be walked.
enum class Heading : std::uint8_t { both, forward, backward };

inline Heading opposite_of(Heading heading) {
  if (heading == Heading::both) return heading;
  return heading == Heading::forward ? Heading::backward : Heading::forward;
}

inline Lists outgoing_arcs(const Graph& graph, Heading heading) {
  if (heading == Heading::both) return outgoing_arcs(graph);
  return Lists::gather(graph.vertex_count, [&](auto emit) {
    for (Index arc = heading == Heading::forward ? 0 : 1; arc < size_of(graph.ends); arc += 2)
      emit(graph.tail(arc), arc);
  });
}

// Loops are left out; parallel edges repeat a neighbour.
inline Lists neighbour_lists(const Graph& graph) {
  return Lists::gather(graph.vertex_count, [&](auto emit) {
    for (Index edge = 0; edge < graph.edge_count(); ++edge) {
      const Index first = graph.from(edge);
      const Index second = graph.to(edge);
      if (first == second) continue;
      emit(first, second);
      emit(second, first);
    }
  });
}

inline Partition connected_components(const Graph& graph) {
  DisjointSets sets(graph.vertex_count);
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    sets.unite(graph.from(edge), graph.to(edge));
  }
  return sets.partition();
}

}  // namespace dispergraph
