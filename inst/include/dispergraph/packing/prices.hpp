// An upper bound in the form of a proof: prices on rows, such that every vertex pays its weight.
//
// A packing uses each clique at most once and each cut at most up to its limit, so its weight is
// at most the total price. All amounts are integers, so no rounding can make the bound false.
#pragma once

#include <algorithm>
#include <vector>

#include "packing.hpp"

namespace dispergraph::packing {

// The weights of the vertices in a packing sum to at most `limit`.
struct Cut {
  Indices vertices;
  Indices weights;
  Count limit = 0;
};

struct Prices {
  static constexpr Count one = Count{1} << 30;

  Count unit = one;  // the price of a weight of 1, which is less if the weights are large

  Lists cliques;
  std::vector<Count> clique_prices;
  std::vector<Cut> cuts;
  std::vector<Count> cut_prices;     // for each unit of weight
  std::vector<Count> reduced_costs;  // what each vertex pays beyond its weight
  Count total = 0;

  Count bound() const { return total / unit; }

  // A packing with a vertex in it is worth at most the total less that vertex's reduced cost.
  Indices vertices_that_can_reach(Count value) const {
    return value > bound() ? Indices() : vertices_within(total - value * unit);
  }

  Indices vertices_within(Count reduced_cost) const {
    Indices vertices;
    for (Index vertex = 0; vertex < size_of(reduced_costs); ++vertex) {
      if (reduced_costs[vertex] <= reduced_cost) vertices.push_back(vertex);
    }
    return vertices;
  }
};

// Turns any guess at prices into a proof.
class PriceBuilder {
 public:
  explicit PriceBuilder(Index vertex_count, const Weights& weights = {}) {
    const Count sum = std::max<Count>(total_weight(weights, vertex_count), 1);
    prices_.unit = std::clamp<Count>(most_reduced_weight / sum, 1, Prices::one);
    prices_.reduced_costs.assign(vertex_count, -prices_.unit);
    for (Index vertex = 0; vertex < size_of(weights); ++vertex) {
      prices_.reduced_costs[vertex] *= weights[vertex];
      heaviest_ = std::max(heaviest_, static_cast<double>(weights[vertex]));
    }
  }

  void add_cut(const Cut& cut, double guess) {
    const Count price = to_integer(guess, cut.limit);
    if (price == 0) return;
    for (Index member = 0; member < size_of(cut.vertices); ++member) {
      prices_.reduced_costs[cut.vertices[member]] += price * cut.weights[member];
    }
    prices_.cuts.push_back(cut);
    prices_.cut_prices.push_back(price);
    prices_.total += price * cut.limit;
  }

  Prices finish(const Lists& cliques, const std::vector<float>& guesses) && {
    std::vector<Count> charged(cliques.size());
    for (Index row = 0; row < cliques.size(); ++row) {
      charge(cliques[row], charged[row] = to_integer(guesses[row], 1));
    }
    for (Index row = 0; row < cliques.size(); ++row) {
      const Count guess = charged[row];
      const Count price = best_price(cliques[row], guess);
      charge(cliques[row], price - guess);
      if (price > 0) record(cliques[row], price);
    }
    // A vertex that still pays too little is a clique by itself.
    for (Index vertex = 0; vertex < size_of(prices_.reduced_costs); ++vertex) {
      Count& reduced_cost = prices_.reduced_costs[vertex];
      if (reduced_cost < 0) record({&vertex, &vertex + 1}, -std::exchange(reduced_cost, 0));
    }
    return std::move(prices_);
  }

 private:
  // No row needs a price above the largest weight. NaN gives 0, as does a guess that could
  // overflow.
  Count to_integer(double guess, Count limit) {
    if (!(guess > 0)) return 0;
    const double price = std::min(guess, heaviest_) * static_cast<double>(prices_.unit);
    const double cost = price * static_cast<double>(limit);
    if (cost > room_) return 0;
    room_ -= cost;
    return static_cast<Count>(price);
  }

  void charge(Span clique, Count price) {
    if (price == 0) return;
    for (const Index vertex : clique) prices_.reduced_costs[vertex] += price;
  }

  // With the other prices fixed, the total is least between the clique's two largest shortfalls.
  Count best_price(Span clique, Count price) const {
    Count largest = 0;
    Count second = 0;
    for (const Index vertex : clique) {
      const Count shortfall = price - prices_.reduced_costs[vertex];
      second = std::max(second, std::min(largest, shortfall));
      largest = std::max(largest, shortfall);
    }
    return std::clamp(price, second, largest);
  }

  void record(Span clique, Count price) {
    prices_.cliques.add_list(clique);
    prices_.clique_prices.push_back(price);
    prices_.total += price;
  }

  Prices prices_;
  double heaviest_ = 1;
  double room_ = 0x1p61;
};

}  // namespace dispergraph::packing
