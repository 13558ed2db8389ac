// Theorem 4.6 and Lemma 5.2, for lengths that are all multiples of delta/2.
//
// With edges of length delta/2, an optimum is a set T of vertices and the midpoints of the edges of
// a maximum matching that avoid T's neighbours, where T maximises |T| - |N(T)| over the vertices
// that are components of X by themselves. The cost is that of two matchings.
#pragma once

#include <algorithm>

#include "../matching/edmonds_gallai.hpp"
#include "../network/split.hpp"
#include "reductions/long_edges.hpp"
#include "task.hpp"

namespace dispergraph {

// The paper's minimum cut has unit capacities, so it is a bipartite matching between the lone
// vertices of X and Y. Those that some maximum matching of it misses are a best T (Konig).
inline Flags best_lone_vertices(const Graph& graph, const Decomposition& whole,
                                Index eligible_count, const Control& control) {
  const auto in_x = [&](Index vertex) { return whole.set_of[vertex] == GallaiSet::x; };
  Flags lone(graph.vertex_count, 0);
  for (Index vertex = 0; vertex < eligible_count; ++vertex) lone[vertex] = in_x(vertex) ? 1 : 0;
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

// Every edge is delta/2 long and none is a loop. Only the first `eligible_count` vertices may hold
// a point; Lemma 4.5 never adds a vertex to a placement, so the theorem allows that.
inline Solution solve_loopless_half_edges(const Graph& graph, Index eligible_count,
                                          const Task& task) {
  Decomposition whole = edmonds_gallai(graph, task.control);
  const Flags chosen = best_lone_vertices(graph, whole, eligible_count, task.control);
  Count size = whole.matching_size + std::count(chosen.begin(), chosen.end(), 1);
  for (Index arc = 0; arc < 2 * graph.edge_count(); ++arc) {
    const Index blocked = graph.head(arc);
    if (chosen[graph.tail(arc)] == 0 || whole.mate[blocked] == none) continue;
    whole.mate[std::exchange(whole.mate[blocked], none)] = none;
    --size;
  }

  Solution solution{size, size, {}, {Method::matching}};
  if (!task.lists(size)) return solution;
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (chosen[vertex] != 0) solution.points.push_back(Point::at_vertex(vertex));
  }
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (whole.mate[graph.from(edge)] != graph.to(edge)) continue;
    whole.mate[graph.from(edge)] = whole.mate[graph.to(edge)] = none;
    solution.points.push_back({none, edge, task.delta / 4});
  }
  return solution;
}

// A loop's midpoint is as far from everything as that of an edge to a new leaf which holds no
// point.
inline Solution solve_half_edges(const Graph& graph, const Task& task) {
  Index first_loop = 0;
  while (first_loop < graph.edge_count() && !graph.is_loop(first_loop)) ++first_loop;
  if (first_loop == graph.edge_count()) {
    return solve_loopless_half_edges(graph, graph.vertex_count, task);
  }
  Graph opened = graph;
  for (Index edge = first_loop; edge < graph.edge_count(); ++edge) {
    if (graph.is_loop(edge)) opened.ends[reverse_of(2 * edge)] = opened.add_vertex();
  }
  return solve_loopless_half_edges(opened, graph.vertex_count, task);
}

inline Solution solve_in_halves(const Network& network, const Task& task) {
  const Length half = task.delta / 2;
  if (grid_edge_count(network, half) == network.edge_count()) {
    return solve_half_edges(network, task);
  }
  const Split<Length> halves = split_into_grid(network, half);
  Solution solution = solve_half_edges(halves.network(), task);
  for (Point& point : solution.points) point = halves.lift(point);
  return solution;
}

// Shortening leaves at most three half-lengths on an edge.
inline Solution solve_by_matching(const Network& network, const Task& task) {
  return solve_reduced<LongEdges>(network, task, solve_in_halves);
}

}  // namespace dispergraph
