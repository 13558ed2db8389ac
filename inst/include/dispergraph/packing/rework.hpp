// Improves a packing region by region: all choices outside a ball stay, and the first node of a
// branching looks for something better inside. With weights, ties are too rare for annealing to
// drift far, while reductions settle a small region quickly.
#pragma once

#include <cstdint>
#include <utility>

#include "branching.hpp"
#include "options.hpp"

namespace dispergraph::packing {

class Rework {
 public:
  Rework(const ConflictGraph& graph, const Weights& weights, std::uint64_t seed,
         Index region_size = 600)
      : graph_(graph),
        weights_(weights),
        random_(seed),
        seen_(graph.size()),
        region_size_(region_size) {}

  // Beyond this, a region is no easier than the whole.
  bool is_spent() const { return 2 * region_size_ > graph_.size(); }

  // Tries one region, and returns the work done.
  Count advance(Outcome& outcome, Control& control) {
    const Indices region = next_region();
    Flags is_blocked(graph_.size(), 0);
    Indices packing;
    Count work = 10 * Count{graph_.size()};
    for (const Index vertex : outcome.chosen) {
      if (seen_.has(vertex)) continue;
      packing.push_back(vertex);
      for (const Index neighbour : graph_[vertex]) is_blocked[neighbour] = 1;
    }
    Indices open;
    for (const Index vertex : region) {
      if (is_blocked[vertex] == 0) open.push_back(vertex);
    }
    const Count needed = outcome.value - value_of(weights_, packing) + 1;
    Branching branching(graph_, std::move(open), needed, random_.next(),
                        Branching::default_sweep_states, weights_);
    work += branching.advance(control);
    if (branching.found()) {
      packing.insert(packing.end(), branching.found()->begin(), branching.found()->end());
      outcome.offer_packing(packing, {Method::local_search}, weights_);
      ++gains_;
    }
    ++tries_;
    return work;
  }

 private:
  // A ball around a vertex that was not yet central in this pass. Passes that gain little widen it.
  Indices next_region() {
    while (!centres_.empty() && was_central_[centres_.back()] != 0) centres_.pop_back();
    if (centres_.empty()) {
      if (4 * gains_ < tries_) region_size_ += region_size_ / 2;
      centres_ = random_.permutation(graph_.size());
      was_central_.assign(graph_.size(), 0);
      gains_ = tries_ = 0;
    }
    Indices region{centres_.back()};
    seen_.assign(region);
    for (Index next = 0; next < size_of(region) && size_of(region) < region_size_; ++next) {
      for (const Index neighbour : graph_[region[next]]) {
        if (seen_.insert(neighbour)) region.push_back(neighbour);
      }
    }
    for (Index next = 0; next <= size_of(region) / 2; ++next) was_central_[region[next]] = 1;
    return region;
  }

  const ConflictGraph& graph_;
  const Weights& weights_;
  Random random_;
  Marks seen_;
  Index region_size_;
  Indices centres_;
  Flags was_central_;
  Index gains_ = 0;
  Index tries_ = 0;
};

}  // namespace dispergraph::packing
