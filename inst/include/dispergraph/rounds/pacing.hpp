// Shares the work of a round between the bound and the search. The side that gains more for its
// work gets more of it.
#pragma once

#include <algorithm>
#include <cmath>

#include "bound_rounds.hpp"

namespace dispergraph {

class Pacing {
 public:
  explicit Pacing(double first_share) : share_(first_share) {}

  double search_work(const BoundRounds& bound) const { return share_ * bound.next_work(); }

  // The gain is in points.
  void note_search(Count gain, Count work) { search_yield_.note(static_cast<double>(gain), work); }

  // After the bound's round has ended.
  void end_round(const BoundRounds& bound, Count search_gain, Count search_work) {
    if (bound.round() <= BoundRounds::early_rounds) return;
    bound_yield_.note(bound.last_gain(), bound.last_work());
    note_search(search_gain, search_work);
    share_ *= std::clamp(std::sqrt(search_yield_.rate() / bound_yield_.rate()), 0.7, 1.4);
    // A lone tile has a thread to itself, and so has the search.
    share_ = std::clamp(share_, bound.tile_count() == 1 ? 1 : 0.25, 2.0);
  }

 private:
  // Of the last few rounds.
  struct Yield {
    double gain = 0;
    double work = 0;

    void note(double more_gain, Count more_work) {
      gain = gain / 2 + more_gain + 0.01;
      work = work / 2 + static_cast<double>(more_work + 1);
    }
    double rate() const { return gain / work; }
  };

  double share_;  // of the bound's work
  Yield bound_yield_, search_yield_;
};

}  // namespace dispergraph
