// An order of the vertices that keeps the frontier (the undecided neighbours of decided vertices)
// small. The number of states in a sweep is exponential in it.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "../../support/random.hpp"
#include "../packing.hpp"

namespace dispergraph::packing {

struct SweepOrder {
  Indices vertices;
  Index width = 0;  // the largest frontier
  double cost = std::numeric_limits<double>::infinity();
};

class OrderSearch {
 public:
  OrderSearch(const ConflictGraph& graph, Index max_width, Random& random)
      : graph_(graph), max_width_(max_width), random_(random) {
    // Few of the vertices in a dense spot can be free at once, so each adds less to the states.
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      weights_.push_back(1 / std::sqrt(graph[vertex].size() + 1.0));
    }
  }

  Count work() const { return work_; }

  // Tries fresh orders, then smoothed variants of the best. The cost is infinite if all are far
  // too wide.
  SweepOrder best_of(int tries, Control& control) {
    SweepOrder best;
    if (graph_.size() == 0) return {{}, 0, 0};
    Index start = random_.below(graph_.size());
    for (int attempt = 0; attempt < tries && !control.should_stop(); ++attempt) {
      const bool is_fresh = best.vertices.empty() || attempt < 2 + tries / 8;
      Indices vertices = is_fresh ? grow({&start, &start + 1}, {}) : vary(best.vertices);
      // The place where one order ends is a good place for the next to begin.
      start = attempt % 2 == 0 ? vertices.back() : random_.below(graph_.size());
      if (size_of(vertices) < graph_.size()) continue;
      keep_if_better(vertices, best);
      std::reverse(vertices.begin(), vertices.end());
      keep_if_better(vertices, best);
    }
    return best;
  }

 private:
  double log_uniform(double low, double high) {
    return low * std::pow(high / low, random_.uniform());
  }

  // Keeps a prefix, and grows the rest guided by the old positions, averaged over neighbours so
  // that the frontier straightens.
  Indices vary(Indices order) {
    if (random_.below(2) == 0) std::reverse(order.begin(), order.end());
    std::vector<double> guide(order.size());
    for (Index position = 0; position < size_of(order); ++position) {
      guide[order[position]] = position;
    }
    for (int pass = static_cast<int>(log_uniform(0.5, 20)); pass > 0; --pass) {
      for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
        for (const Index neighbour : graph_[vertex]) guide[vertex] += guide[neighbour];
        guide[vertex] /= graph_[vertex].size() + 1;
      }
      work_ += graph_.item_count();
    }
    order.resize(1 + (random_.uniform() < 0.2 ? random_.below(size_of(order)) : 0));
    return grow(order, guide);
  }

  // After `prefix`, decides the frontier vertex that brings in the fewest new ones, with a random
  // bias towards those early in `guide`, or without one towards those that have waited longest.
  Indices grow(Span prefix, const std::vector<double>& guide) {
    std::vector<double> growth(graph_.size(), 0);
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      for (const Index neighbour : graph_[vertex]) growth[vertex] += weights_[neighbour];
    }
    const double bias = log_uniform(1e-3, 1e-1);
    Flags seen(graph_.size(), 0);
    Indices frontier;
    Indices order;
    const auto open = [&](Index vertex) {
      if (std::exchange(seen[vertex], 1) != 0) return;
      frontier.push_back(vertex);
      growth[vertex] += bias * (guide.empty() ? size_of(order) : guide[vertex]);
      for (const Index neighbour : graph_[vertex]) growth[neighbour] -= weights_[vertex];
    };
    for (Index unseen = 0; size_of(order) < graph_.size() && size_of(frontier) <= 2 * max_width_;) {
      const bool is_given = size_of(order) < prefix.size();
      if (is_given) open(prefix[size_of(order)]);
      while (frontier.empty()) open(unseen++);
      const auto next =
          is_given ? std::find(frontier.begin(), frontier.end(), prefix[size_of(order)])
                   : std::min_element(frontier.begin(), frontier.end(),
                                      [&](Index a, Index b) { return growth[a] < growth[b]; });
      order.push_back(std::exchange(*next, frontier.back()));
      frontier.pop_back();
      for (const Index neighbour : graph_[order.back()]) open(neighbour);
      work_ += size_of(frontier);
    }
    work_ += 5 * graph_.item_count();
    return order;
  }

  void keep_if_better(const Indices& vertices, SweepOrder& best) const {
    Flags seen(graph_.size(), 0);
    Index width = 0;
    Index widest = 0;
    double weight = 0;
    double cost = 0;
    const auto open = [&](Index vertex) {
      if (std::exchange(seen[vertex], 1) != 0) return;
      ++width;
      weight += weights_[vertex];
    };
    for (const Index vertex : vertices) {
      open(vertex);
      for (const Index neighbour : graph_[vertex]) open(neighbour);
      widest = std::max(widest, width--);
      weight -= weights_[vertex];
      cost += std::exp(0.7 * weight);
    }
    if (cost < best.cost) best = {vertices, widest, cost};
  }

  const ConflictGraph& graph_;
  Index max_width_;
  Random& random_;
  std::vector<double> weights_;
  Count work_ = 0;
};

}  // namespace dispergraph::packing
