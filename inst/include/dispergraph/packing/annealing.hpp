// Local search for a heavy independent set: one cooling of a lattice gas.
//
// A vertex with no chosen neighbour joins, one with a single chosen neighbour may swap with it, and
// one with two pushes both out with a probability that falls. Vertices are visited in order, so a
// huge graph is read like a stream. With weights, a vertex pushes out whatever blocks it, with a
// probability that falls with the share of their weight that would be lost.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "../support/random.hpp"
#include "packing.hpp"

namespace dispergraph::packing {

class Annealing {
 public:
  // Uses only `vertices` of the graph, and starts from those of them that are in `start`.
  Annealing(const ConflictGraph& graph, Indices vertices, const Indices& start, Count passes,
            std::uint64_t seed, const Weights& weights = {})
      : vertices_(std::move(vertices)),
        weights_(select_weights(weights, vertices_)),
        pressures_(weights_.size(), 0),
        cells_(vertices_.size()),
        passes_(passes),
        random_(seed) {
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
        next_check = work_ + budget::between_checks;
      }
      if (weights_.empty()) {
        visit_all(push_rate() * static_cast<double>(value_) / std::max(pushers_, 1));
      } else {
        visit_all_weighted();
      }
      ++pass_;
      if (value_ > best_value_) remember();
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
    value_ += change * weight_of(weights_, vertex);
    cells_[vertex].blockers += change * chosen;
    work_ += 20 + graph_[vertex].size();
    if (!weights_.empty()) {
      const Count weight = change * weights_[vertex];
      for (const Index neighbour : graph_[vertex]) pressures_[neighbour] += weight;
      return;
    }
    for (const Index neighbour : graph_[vertex]) {
      cells_[neighbour].blockers += change;
      cells_[neighbour].blockers_xor ^= vertex;
    }
  }

  void push_out_neighbours(Index vertex) {
    for (const Index neighbour : graph_[vertex]) {
      if (cells_[neighbour].blockers >= chosen) flip(neighbour, -1);
    }
  }

  void visit_all_weighted() {
    const double left = 1 - static_cast<double>(pass_ + 1) / static_cast<double>(passes_);
    const double temperature = left < 0.02 ? 0 : 0.03 + 0.12 * left;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      const auto loss = static_cast<double>(pressures_[vertex] - weights_[vertex]);
      const double scale = temperature * static_cast<double>(weights_[vertex]);
      if (loss > 8 * scale || cells_[vertex].blockers >= chosen) continue;
      work_ += 15;
      if (loss > 0 && random_.uniform() > std::exp(-loss / scale)) continue;
      push_out_neighbours(vertex);
      flip(vertex, 1);
      work_ += graph_[vertex].size();
    }
    work_ += 50 + 3 * Count{graph_.size()};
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
        push_out_neighbours(vertex);
      }
      flip(vertex, 1);
    }
    pushers_ = pushers;
    work_ += 50 + 3 * Count{graph_.size()};
  }

  void remember() {
    best_.clear();
    best_value_ = value_;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      if (cells_[vertex].blockers >= chosen) best_.push_back(vertices_[vertex]);
    }
  }

  Indices vertices_;
  Weights weights_;
  std::vector<Count> pressures_;  // the weight of the chosen neighbours, if there are weights
  ConflictGraph graph_;
  std::vector<Cell> cells_;
  Count passes_;
  Random random_;
  Count pass_ = 0;
  Count value_ = 0;
  Count best_value_ = 0;
  Index pushers_ = 0;  // vertices with two blockers, in the last pass
  Indices best_;
  Count work_ = 0;
};

}  // namespace dispergraph::packing
