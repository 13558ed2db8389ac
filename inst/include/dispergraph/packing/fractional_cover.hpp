// The cheapest way to cover demands on a small graph with fractions of independent sets: the
// revised simplex method, generating the sets as they are needed.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "small_graph.hpp"

namespace dispergraph::packing {

class FractionalCover {
 public:
  static constexpr int max_size = 64;

  // Dual prices, or nothing if the cover costs at most `threshold`.
  std::optional<std::vector<double>> prices(SmallGraph<1>& graph, std::vector<double> demands,
                                            double threshold) {
    size_ = size_of(demands);
    values_ = std::move(demands);
    costs_.assign(size_, 1);
    prices_.assign(size_, 1);
    inverse_.assign(static_cast<std::size_t>(size_) * size_, 0);
    for (int vertex = 0; vertex < size_; ++vertex) column(vertex)[vertex] = 1;
    for (int step = 0; step < 40 * size_; ++step) {
      if (std::inner_product(costs_.begin(), costs_.end(), values_.begin(), 0.0) <= threshold) {
        break;
      }
      graph.work += size_ * size_ / 8;
      const auto lowest = std::min_element(prices_.begin(), prices_.end());
      if (*lowest < -1e-7) {
        Bits<1> surplus;
        surplus.add(static_cast<int>(lowest - prices_.begin()));
        if (!enter(surplus, -1, 0)) break;
        continue;
      }
      Bits<1> set = overpriced_set(graph);
      if (set.first() == none) return prices_;
      // Maximal sets need far fewer steps.
      for (int vertex = 0; vertex < size_; ++vertex) {
        if ((graph.neighbours[vertex] & set).first() == none) set.add(vertex);
      }
      if (!enter(set, 1, 1)) break;
    }
    return std::nullopt;
  }

 private:
  double* column(int vertex) { return &inverse_[static_cast<std::size_t>(vertex) * size_]; }

  Bits<1> overpriced_set(SmallGraph<1>& graph) const {
    constexpr Count scale = Count{1} << 24;
    Bits<1> priced;
    for (int vertex = 0; vertex < size_; ++vertex) {
      graph.weights[vertex] = static_cast<Count>(prices_[vertex] * scale);
      if (graph.weights[vertex] > 0) priced.add(vertex);
    }
    Bits<1> set;
    Count weight = 0;
    for (Bits<1> open = priced; open.first() != none;) {
      int best = open.first();
      open.for_each([&](int vertex) {
        if (graph.weights[vertex] > graph.weights[best]) best = vertex;
      });
      set.add(best);
      weight += graph.weights[best];
      open = open - graph.neighbours[best] - set;
    }
    if (weight > scale * 21 / 20) return set;
    return graph.heaviest(priced, scale + scale / 4096, scale * 21 / 20).vertices;
  }

  bool enter(const Bits<1>& set, double sign, double cost) {
    direction_.assign(size_, 0);
    double reduced_cost = cost;
    set.for_each([&](int vertex) {
      reduced_cost -= sign * prices_[vertex];
      for (int row = 0; row < size_; ++row) direction_[row] += sign * column(vertex)[row];
    });
    int leaving = none;
    for (int row = 0; row < size_; ++row) {
      if (direction_[row] < 1e-7) continue;
      if (leaving == none ||
          values_[row] * direction_[leaving] < values_[leaving] * direction_[row]) {
        leaving = row;
      }
    }
    if (leaving == none) return false;
    const auto pivot = [&](double* entries) {
      const double factor = entries[leaving] / direction_[leaving];
      if (factor == 0) return factor;
      for (int row = 0; row < size_; ++row) entries[row] -= factor * direction_[row];
      return entries[leaving] = factor;
    };
    pivot(values_.data());
    for (int vertex = 0; vertex < size_; ++vertex) {
      prices_[vertex] += reduced_cost * pivot(column(vertex));
    }
    costs_[leaving] = cost;
    return true;
  }

  int size_ = 0;
  std::vector<double> inverse_, values_, costs_, prices_, direction_;
};

}  // namespace dispergraph::packing
