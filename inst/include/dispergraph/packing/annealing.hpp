// Local search for a large independent set: one cooling of a lattice gas.
//
// A vertex with no chosen neighbour joins, one with a single chosen neighbour may swap with it, and
// one with two pushes both out with a probability that falls. Vertices are visited in order, so a
// huge graph is read like a stream.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "packing.hpp"

namespace dispergraph::packing {

class Annealing {
 public:
  // Uses only `vertices` of the graph, and starts from those of them that are in `start`.
  Annealing(const ConflictGraph& graph, Indices vertices, const Indices& start, Count passes,
            std::uint64_t seed)
      : vertices_(std::move(vertices)), cells_(vertices_.size()), passes_(passes), random_(seed) {
    const Indices position = positions_of(vertices_, graph.size());
    graph_ = select_lists(graph, vertices_, position);
    for (const Index vertex : start) {
      if (position[vertex] != none) flip(position[vertex], 1);
    }
  }

  bool is_finished() const { return pass_ == passes_; }

  // Goes on for about `budget` work, and returns the work done.
  Count advance(Count budget, Control& control) {
    work_ = 0;
    for (Count next_check = 0; !is_finished() && work_ < budget;) {
      if (work_ >= next_check) {
        if (control.should_stop()) break;
        next_check = work_ + 100'000;
      }
      visit_all(push_rate() * size_ / std::max(pushers_, 1));
      ++pass_;
      if (size_ > size_of(best_)) remember();
    }
    return work_;
  }

  const Indices& best() const { return best_; }

 private:
  static constexpr Index chosen = 1 << 30;
  struct Cell {
    Index blockers = 0;  // chosen neighbours, or `chosen`
    Index blockers_xor = 0;
  };

  // For each chosen vertex in one pass. A short cooling has no time to mend many pushes.
  double push_rate() const {
    const double hottest = std::min(3e-3, 1e-5 * static_cast<double>(passes_));
    return hottest * std::pow(0.01, static_cast<double>(pass_) / static_cast<double>(passes_));
  }

  void flip(Index vertex, Index change) {
    size_ += change;
    cells_[vertex].blockers += change * chosen;
    work_ += 20 + graph_[vertex].size();
    for (const Index neighbour : graph_[vertex]) {
      cells_[neighbour].blockers += change;
      cells_[neighbour].blockers_xor ^= vertex;
    }
  }

  void visit_all(double push_chance) {
    const auto next_push = [&] {
      return static_cast<Count>(std::log(1 - random_.uniform()) / -std::max(push_chance, 1e-12));
    };
    Count push_at = pushers_ == 0 ? graph_.size() : next_push();
    Index pushers = 0;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      const Cell cell = cells_[vertex];
      pushers += cell.blockers == 2 ? 1 : 0;
      if (cell.blockers > 1 && pushers <= push_at) continue;
      if (cell.blockers == 1) {
        if (random_.next() % 2 == 0) continue;
        flip(cell.blockers_xor, -1);
      } else if (cell.blockers == 2) {
        push_at = pushers + next_push();
        for (const Index neighbour : graph_[vertex]) {
          if (cells_[neighbour].blockers >= chosen) flip(neighbour, -1);
        }
      }
      flip(vertex, 1);
    }
    pushers_ = pushers;
    work_ += 50 + 3 * Count{graph_.size()};
  }

  void remember() {
    best_.clear();
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      if (cells_[vertex].blockers >= chosen) best_.push_back(vertices_[vertex]);
    }
  }

  Indices vertices_;
  ConflictGraph graph_;
  std::vector<Cell> cells_;
  Count passes_;
  Random random_;
  Count pass_ = 0;
  Index size_ = 0;
  Index pushers_ = 0;  // vertices with two blockers, in the last pass
  Indices best_;
  Count work_ = 0;
};

}  // namespace dispergraph::packing
