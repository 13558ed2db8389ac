// The largest independent set within the union of two, which keeps the better one in each region.
//
// The union is bipartite, so by Konig's theorem the answer is the set X of its Edmonds-Gallai
// decomposition together with either side of Z. With weights, each component of the union takes its
// heavier side.
#pragma once

#include <utility>

#include "../matching/edmonds_gallai.hpp"
#include "packing.hpp"

namespace dispergraph::packing {

// Where the two are equally good, the result follows `preferred`.
inline Indices recombine(const ConflictGraph& graph, const Indices& preferred, const Indices& other,
                         const Control& control, const Weights& weights = {}) {
  Marks is_preferred(graph.size());
  is_preferred.assign(preferred);
  Indices both = preferred;
  for (const Index vertex : other) {
    if (!is_preferred.has(vertex)) both.push_back(vertex);
  }
  const ConflictGraph bipartite = induced_graph(graph, both);
  Indices best;
  if (!weights.empty()) {
    const Lists regions = components(bipartite);
    for (Index region = 0; region < regions.size(); ++region) {
      Count lead = 0;
      for (const Index member : regions[region]) {
        lead += member < size_of(preferred) ? weights[both[member]] : -weights[both[member]];
      }
      for (const Index member : regions[region]) {
        if ((member < size_of(preferred)) == (lead >= 0)) best.push_back(both[member]);
      }
    }
    return best;
  }
  const Decomposition sets = edmonds_gallai(bipartite, KarpSipser(bipartite).run(control), control);
  for (Index member = 0; member < size_of(both); ++member) {
    const GallaiSet set = sets.set_of[member];
    if (set == GallaiSet::x || (set == GallaiSet::z && member < size_of(preferred))) {
      best.push_back(both[member]);
    }
  }
  return best;
}

}  // namespace dispergraph::packing
