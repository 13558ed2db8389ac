// A median in which one demand of each neighbourhood has the weight of all. It bounds nothing, but
// its short lists leave room for many sites, so its sites and its prices are good guesses.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "tabulation.hpp"

namespace dispergraph::allocation {

class Sketch {
 public:
  // `labels` are those of Metric::neighbourhoods().
  Sketch(const Question& whole, const Indices& labels)
      : question(whole), whole_(whole), deputies_(first_indices(size_of(whole.weights))) {
    Indices first(labels.size(), none);
    for (Index demand = 0; demand < size_of(labels); ++demand) {
      if (labels[demand] == none || whole.weights[demand] == 0) continue;
      if (labels[demand] >= size_of(first)) first.resize(labels[demand] + 1, none);
      if (first[labels[demand]] == none) first[labels[demand]] = demand;
      deputies_[demand] = first[labels[demand]];
      const double weight = std::exchange(question.weights[demand], 0);
      question.weights[deputies_[demand]] += weight;
    }
  }

  Question question;

  // A demand's price reaches as far as its deputy's does. But a remote deputy must not raise the
  // prices in a town, so it goes at most twice as far past the `nearest` site.
  std::vector<double> spread(const std::vector<double>& prices,
                             const std::vector<Nearest>& nearest) const {
    std::vector<double> own(prices.size(), 0);
    const auto served = [&](Index demand) {
      return std::min(nearest[demand].distance, whole_.distances[demand]);
    };
    for (Index demand = 0; demand < size_of(own); ++demand) {
      if (whole_.weights[demand] == 0) continue;
      const Index deputy = deputies_[demand];
      const double reach = prices[deputy] / question.weights[deputy];
      const double spare = std::min(reach - served(demand), 2 * (reach - served(deputy)));
      own[demand] = whole_.weights[demand] * (served(demand) + std::max(spare, 0.0));
    }
    return own;
  }

 private:
  const Question& whole_;
  Indices deputies_;
};

}  // namespace dispergraph::allocation
