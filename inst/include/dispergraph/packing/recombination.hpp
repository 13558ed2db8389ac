// The largest independent set within the union of two, which keeps the better one in each region.
//
// The union is bipartite, so by Konig's theorem the answer is the set X of its Edmonds-Gallai
// decomposition together with either side of Z.
#pragma once

#include <utility>

#include "../matching/edmonds_gallai.hpp"
#include "packing.hpp"

namespace dispergraph::packing {

// Where the two are equally good, the result follows `preferred`.
inline Indices recombine(const ConflictGraph& graph, const Indices& preferred, const Indices& other,
                         const Control& control) {
  Marks is_preferred(graph.size());
  is_preferred.assign(preferred);
  Indices both = preferred;
  for (const Index vertex : other) {
    if (!is_preferred.has(vertex)) both.push_back(vertex);
  }
  const ConflictGraph bipartite = induced_graph(graph, both);
  const Decomposition sets = edmonds_gallai(bipartite, KarpSipser(bipartite).run(control), control);
  Indices best;
  for (Index member = 0; member < size_of(both); ++member) {
    const GallaiSet set = sets.set_of[member];
    if (set == GallaiSet::x || (set == GallaiSet::z && member < size_of(preferred))) {
      best.push_back(both[member]);
    }
  }
  return best;
}

}  // namespace dispergraph::packing
