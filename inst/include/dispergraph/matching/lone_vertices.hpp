// Theorem 4.6: the most vertices and edges of a graph, such that the edges are a matching and no
// chosen vertex is or has a neighbour in any other choice.
//
// The best are a set T and a maximum matching that avoids T's neighbours, where T maximises
// |T| - |N(T)| over the vertices that are components of X by themselves. The cost is that of two
// matchings.
#pragma once

#include <algorithm>
#include <utility>

#include "edmonds_gallai.hpp"

namespace dispergraph {

// The paper's minimum cut has unit capacities, so it is a bipartite matching between the lone
// vertices of X and Y. Those that some maximum matching of it misses are a best T (Konig).
inline Flags best_lone_vertices(const Graph& graph, const Decomposition& whole,
                                const Flags& is_eligible, const Control& control) {
  const auto in_x = [&](Index vertex) { return whole.set_of[vertex] == GallaiSet::x; };
  Flags lone = is_eligible;
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex)
    lone[vertex] &= in_x(vertex) ? 1 : 0;
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (in_x(graph.from(edge)) && in_x(graph.to(edge))) {
      lone[graph.from(edge)] = lone[graph.to(edge)] = 0;
    }
  }
  Graph bipartite;
  Indices position(graph.vertex_count, none);
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (lone[vertex] == 0 && whole.set_of[vertex] != GallaiSet::y) continue;
    position[vertex] = bipartite.add_vertex();
  }
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (lone[graph.from(edge)] == 0 && lone[graph.to(edge)] == 0) continue;
    bipartite.add_edge(position[graph.from(edge)], position[graph.to(edge)]);
  }
  Indices start(bipartite.vertex_count, none);
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (lone[vertex] == 0 || whole.mate[vertex] == none) continue;
    start[position[vertex]] = position[whole.mate[vertex]];
    start[position[whole.mate[vertex]]] = position[vertex];
  }
  const Decomposition cut = edmonds_gallai(neighbour_lists(bipartite), std::move(start), control);
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (lone[vertex] != 0 && cut.set_of[position[vertex]] != GallaiSet::x) lone[vertex] = 0;
  }
  return lone;
}

struct LoneAndMatched {
  Flags is_lone;
  Indices mate;
  Count size;
};

// Loops are ignored. Lemma 4.5 never adds a vertex to T, so the theorem allows `is_eligible`.
inline LoneAndMatched lone_and_matched(const Graph& graph, const Flags& is_eligible,
                                       const Control& control) {
  Decomposition whole = edmonds_gallai(graph, control);
  Flags chosen = best_lone_vertices(graph, whole, is_eligible, control);
  Count size = whole.matching_size + std::count(chosen.begin(), chosen.end(), 1);
  for (Index arc = 0; arc < 2 * graph.edge_count(); ++arc) {
    const Index blocked = graph.head(arc);
    if (chosen[graph.tail(arc)] == 0 || whole.mate[blocked] == none) continue;
    whole.mate[std::exchange(whole.mate[blocked], none)] = none;
    --size;
  }
  return {std::move(chosen), std::move(whole.mate), size};
}

// Calls visit(edge) for one edge between each two mates.
template <class Visit>
void for_each_matched_edge(const Graph& graph, Indices mate, Visit visit) {
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (mate[graph.from(edge)] != graph.to(edge)) continue;
    mate[graph.from(edge)] = mate[graph.to(edge)] = none;
    visit(edge);
  }
}

}  // namespace dispergraph
