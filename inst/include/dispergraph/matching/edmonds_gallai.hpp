// Maximum matching and the Edmonds-Gallai decomposition (Theorem 4.4 of the paper).
//
// X holds the vertices that some maximum matching misses, Y their other neighbours, Z the rest.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "../network/graph.hpp"
#include "../support/control.hpp"
#include "blossom_forest.hpp"
#include "karp_sipser.hpp"

namespace dispergraph {

enum class GallaiSet : std::uint8_t { x, y, z };

struct Decomposition {
  Indices mate;  // `none` for a free vertex
  std::vector<GallaiSet> set_of;
  Index matching_size = 0;
};

// Continues from any matching.
inline Decomposition edmonds_gallai(const Lists& neighbours, Indices mate, const Control& control) {
  const std::vector<Label> labels = BlossomForest(neighbours, mate).maximise(control);
  Decomposition result{std::move(mate), std::vector<GallaiSet>(labels.size()), 0};
  for (Index vertex = 0; vertex < neighbours.size(); ++vertex) {
    result.set_of[vertex] = labels[vertex] == Label::even  ? GallaiSet::x
                            : labels[vertex] == Label::odd ? GallaiSet::y
                                                           : GallaiSet::z;
    result.matching_size += result.mate[vertex] > vertex ? 1 : 0;
  }
  return result;
}

inline Decomposition edmonds_gallai(const Graph& graph, const Control& control = Control()) {
  check_ends(graph);
  const Lists neighbours = neighbour_lists(graph);
  Indices start = KarpSipser(neighbours).run(control);
  return edmonds_gallai(neighbours, std::move(start), control);
}

// The components of G - Y, numbered by their first vertices; `none` on Y.
inline Partition components_outside_y(const Graph& graph, const Decomposition& decomposition) {
  constexpr Index lead = 24;
  // Bits, which stay in the cache.
  std::vector<bool> y_bits(graph.vertex_count, false);
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (decomposition.set_of[vertex] == GallaiSet::y) y_bits[vertex] = true;
  }
  const auto in_y = [&](Index vertex) -> bool { return y_bits[vertex]; };
  DisjointSets sets(graph.vertex_count);
  for (Index edge = 0; edge < graph.edge_count(); ++edge) {
    if (edge + lead < graph.edge_count()) {
      sets.prefetch_item(graph.from(edge + lead));
      sets.prefetch_item(graph.to(edge + lead));
    }
    if (in_y(graph.from(edge)) || in_y(graph.to(edge))) continue;
    sets.unite(graph.from(edge), graph.to(edge));
  }
  return sets.partition(in_y);
}

}  // namespace dispergraph
