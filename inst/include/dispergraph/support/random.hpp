// SplitMix64. Unlike the standard distributions, it gives the same numbers on every platform.
#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "lists.hpp"

namespace dispergraph {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }
  Index below(Index limit) {
    return static_cast<Index>(((next() >> 32) * static_cast<std::uint64_t>(limit)) >> 32);
  }
  Indices permutation(Index count) {
    Indices order = first_indices(count);
    for (Index next = 1; next < count; ++next) std::swap(order[next], order[below(next + 1)]);
    return order;
  }
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  // Nearly so, without a logarithm, whose last bits differ between platforms.
  double exponential() {
    int exponent = 0;
    const double fraction = std::frexp(uniform() + 0x1p-53, &exponent);
    return 0.693 * (2 - 2 * fraction - exponent);
  }

 private:
  std::uint64_t state_;
};

}  // namespace dispergraph
