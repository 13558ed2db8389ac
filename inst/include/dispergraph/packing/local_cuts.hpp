// Finds inequalities that hold for every packing but not for a given fractional one.
//
// The fractional values on a small region are a mixture of independent sets exactly when they can
// be covered by such sets of total weight 1. If the cheapest cover costs more, its dual prices are
// the coefficients of a violated inequality. The search is in floating point, but the right-hand
// side is then computed in integers by exact search, so a cut is valid whatever the rounding did.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "fractional_cover.hpp"
#include "prices.hpp"

namespace dispergraph::packing {

class LocalCuts {
 public:
  LocalCuts(const ConflictGraph& graph, const std::vector<float>& values)
      : graph_(graph), values_(values), pull_(graph.size(), 0), slot_(graph.size(), none) {}

  static bool is_fractional(float value) { return value > 0.01F && value < 0.98F; }
  Count work() const { return 5 * (region_graph_.work + cut_graph_.work); }
  const Indices& region() const { return region_; }

  std::optional<Cut> separate(Index seed, int region_size, Random& random) {
    grow_region(seed, region_size, random);
    std::vector<double> demands;
    // The noise keeps the simplex method from stalling on ties.
    for (const Index vertex : region_) demands.push_back(values_[vertex] - 1e-5 * random.uniform());
    const auto prices = cover_.prices(region_graph_, std::move(demands), 1.005);
    if (!prices) return std::nullopt;
    Cut cut = lifted_cut(*prices);
    if (cut.limit == 0) return std::nullopt;
    return cut;
  }

 private:
  template <int Words>
  Bits<Words> slots_around(Index vertex, SmallGraph<Words>& local) {
    Bits<Words> slots;
    for (const Index neighbour : graph_[vertex]) {
      if (slot_[neighbour] != none) slots.add(slot_[neighbour]);
    }
    local.work += graph_[vertex].size() / 4;
    return slots;
  }

  template <int Words>
  void append(Index vertex, Indices& members, SmallGraph<Words>& local) {
    const int slot = size_of(members);
    local.neighbours[slot] = slots_around(vertex, local);
    local.neighbours[slot].for_each([&](int other) { local.neighbours[other].add(slot); });
    slot_[vertex] = slot;
    members.push_back(vertex);
  }

  void release(const Indices& members) {
    for (const Index vertex : members) slot_[vertex] = none;
    for (const Index vertex : fringe_) pull_[vertex] = 0;
    fringe_.clear();
  }

  void pull_neighbours(Index vertex, float strength, bool fractional_only) {
    for (const Index neighbour : graph_[vertex]) {
      if (fractional_only && !is_fractional(values_[neighbour])) continue;
      if (pull_[neighbour] == 0) fringe_.push_back(neighbour);
      pull_[neighbour] += strength;
    }
  }

  // Takes the vertex that is most tied to the region so far, which keeps the region round.
  void grow_region(Index vertex, int size, Random& random) {
    region_.clear();
    float strength = 1;
    while (vertex != none && size_of(region_) < size) {
      append(vertex, region_, region_graph_);
      pull_neighbours(
          vertex, strength * values_[vertex] * static_cast<float>(0.5 + random.uniform()), true);
      strength *= 0.97F;
      vertex = none;
      float strongest = 0;
      for (const Index candidate : fringe_) {
        const float tie = pull_[candidate] * (values_[candidate] + 1);
        if (slot_[candidate] != none || tie <= strongest) continue;
        strongest = tie;
        vertex = candidate;
      }
    }
    release(region_);
  }

  // A vertex outside the cut may get the weight that is lost by shutting out its neighbours.
  Cut lifted_cut(const std::vector<double>& prices) {
    constexpr double largest_weight = 840;  // divisible by the denominators that usually occur
    const double scale = largest_weight / *std::max_element(prices.begin(), prices.end());
    Cut cut;
    Bits<2> all;
    const auto add = [&](Index vertex, Count weight) {
      all.add(size_of(cut.vertices));
      cut_graph_.weights[cut.vertices.size()] = weight;
      cut.weights.push_back(static_cast<Index>(weight));
      append(vertex, cut.vertices, cut_graph_);
    };
    for (std::size_t slot = 0; slot < region_.size(); ++slot) {
      const Count weight = std::llround(prices[slot] * scale);
      if (weight <= 0) continue;
      add(region_[slot], weight);
      pull_neighbours(region_[slot], values_[region_[slot]], false);
    }
    cut.limit = cut_graph_.heaviest(all, 0, std::numeric_limits<Count>::max()).weight;
    std::stable_sort(fringe_.begin(), fringe_.end(), [&](Index first, Index second) {
      return values_[first] + 0.05F * pull_[first] > values_[second] + 0.05F * pull_[second];
    });
    for (const Index vertex : fringe_) {
      if (size_of(cut.vertices) == Bits<2>::capacity) break;
      if (slot_[vertex] != none || pull_[vertex] < 0.6F) continue;
      const Bits<2> compatible = all - slots_around(vertex, cut_graph_);
      const Count weight = cut.limit - cut_graph_.heaviest(compatible, 0, cut.limit).weight;
      if (weight > 0) add(vertex, weight);
    }
    release(cut.vertices);
    return cut;
  }

  const ConflictGraph& graph_;
  const std::vector<float>& values_;
  std::vector<float> pull_;
  Indices slot_, region_, fringe_;
  SmallGraph<1> region_graph_;
  SmallGraph<2> cut_graph_;
  FractionalCover cover_;
};

}  // namespace dispergraph::packing
