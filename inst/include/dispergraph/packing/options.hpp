// What the packing solver is given, and what it returns.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "../support/method.hpp"
#include "../support/standing.hpp"
#include "integer_program.hpp"

namespace dispergraph::packing {

// Effort is counted in units of about a nanosecond, never by the clock, so that a run which ends
// before its deadline does not depend on the machine's load or on the number of threads.
inline constexpr Count unlimited_work = std::numeric_limits<Count>::max();

struct Options {
  int threads = 2;
  std::uint64_t seed = 1;
  Count max_conflicts = 80'000'000;  // entries of a conflict graph
  Count max_work = unlimited_work;
  std::optional<Count> wanted;  // if given, the only question is whether this value can be reached
  IntegerSolver* integer_solver = nullptr;  // takes the pieces that stay hard
  bool prefer_integer_solver = false;       // gives it every piece that the reductions leave
  Reporter reporter{};
  bool seeks_bound = false;      // so large problems get little search
  Count known_bound = no_bound;  // a packing of this value ends the search
  bool seeks_answer = false;     // so the search comes before the bound

  // For what is left once columns of some weight are taken.
  Options after(Count taken) const {
    Options rest = *this;
    if (rest.wanted) *rest.wanted -= taken;
    rest.known_bound -= taken;
    rest.reporter = reporter.after(taken);
    return rest;
  }
};

inline bool is_settled(Count size, Count upper_bound, const std::optional<Count>& wanted) {
  return size >= upper_bound || (wanted && (size >= *wanted || upper_bound < *wanted));
}

// A packing, and a bound on the weight of all packings.
struct Outcome {
  Indices chosen;
  Count upper_bound = std::numeric_limits<Count>::max() / 2;
  Methods found_by;
  Methods bounded_by;
  Count work = 0;   // spent on the pieces
  Count value = 0;  // the weight of `chosen`

  Index size() const { return size_of(chosen); }
  bool is_optimal() const { return value >= upper_bound; }

  // Ties keep what is here, so later finds of the same value never change the answer.
  void offer_packing(const Indices& packing, const Methods& methods, const Weights& weights = {}) {
    offer(packing, value_of(weights, packing), methods);
  }
  void offer_bound(Count bound, const Methods& methods) {
    if (bound >= upper_bound) return;
    upper_bound = bound;
    bounded_by = methods;
  }
  void absorb(const Outcome& other) {
    offer(other.chosen, other.value, other.found_by);
    offer_bound(other.upper_bound, other.bounded_by);
  }

 private:
  void offer(const Indices& packing, Count packing_value, const Methods& methods) {
    if (packing_value <= value) return;
    chosen = packing;
    value = packing_value;
    found_by = methods;
  }
};

}  // namespace dispergraph::packing
