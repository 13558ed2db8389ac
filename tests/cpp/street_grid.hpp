#pragma once

#include "brute_force.hpp"

namespace testing {

// Blocks with sides of 1 to `most_units` units, and one street in six left out.
inline Network street_grid(Random& random, Index side, Length unit, Index most_units) {
  Network network{{side * side, {}}, {}};
  for (Index vertex = 0; vertex < side * side; ++vertex) {
    for (const Index other : {vertex % side + 1 < side ? vertex + 1 : none, vertex + side}) {
      if (other == none || other >= side * side || random.below(6) == 0) continue;
      network.add_edge(vertex, other, unit * (1 + random.below(most_units)));
    }
  }
  return network;
}

}  // namespace testing
