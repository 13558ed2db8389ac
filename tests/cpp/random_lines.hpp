#pragma once

#include <dispergraph/lines/surface.hpp>
#include <dispergraph/support/random.hpp>

namespace testing {

// Of two to four spots each, within a square.
inline dispergraph::lines::Lines random_lines(dispergraph::Random& random, int count, double side) {
  dispergraph::lines::Lines lines;
  for (int line = 0; line < count; ++line) {
    for (int spot = 1 + random.below(3); spot >= 0; --spot) {
      lines.spots.push_back({side * random.uniform(), side * random.uniform()});
    }
    lines.close_line();
  }
  return lines;
}

}  // namespace testing
