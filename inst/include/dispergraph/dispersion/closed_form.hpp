// Lemma 5.1, for lengths that are all multiples of delta: each stretch of length delta holds one
// point, and a component that is a tree holds one more. Near-linear time, whatever the lengths.
#pragma once

#include <vector>

#include "task.hpp"

namespace dispergraph {

inline Solution solve_closed_form(const Network& network, const Task& task) {
  const Partition components = connected_components(network);
  // One for a tree, and no more than zero for any other component.
  Indices vertex_excess(components.part_count, 0);
  for (const Index component : components.part_of) ++vertex_excess[component];
  Count size = 0;
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    --vertex_excess[components.part_of[network.from(edge)]];
    size += network.length(edge) / task.delta;
  }
  size += std::count(vertex_excess.begin(), vertex_excess.end(), 1);

  Solution solution{size, size, {}, {Method::closed_form}};
  if (!task.lists(size)) return solution;
  const auto in_tree = [&](Index vertex) { return vertex_excess[components.part_of[vertex]] == 1; };
  solution.points.reserve(size);
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    if (in_tree(vertex)) solution.points.push_back(Point::at_vertex(vertex));
  }
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    const Count stretches = network.length(edge) / task.delta;
    const Run run = in_tree(network.from(edge)) ? Run{2 * edge, task.delta, stretches - 1}
                                                : Run{2 * edge, task.delta / 2, stretches};
    run.list(network, task.delta, solution.points);
  }
  return solution;
}

}  // namespace dispergraph
