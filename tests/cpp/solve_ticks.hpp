#pragma once

#include <dispergraph/dispersion/disperse.hpp>

#include "brute_force.hpp"

namespace testing {

inline Solution solve_ticks(const Network& network, Length delta, const Options& options) {
  Control control(options.callbacks);
  return disperse_on_ticks(network, {delta, options, control});
}

}  // namespace testing
