// A cover whose demand is gathered in small groups, of which a site covers a share by weight.
//
// The shares of several sites are taken to add up, which is never too little. So a bound for the
// groups holds for their members, from a table that is many times smaller.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "tabulation.hpp"

namespace dispergraph::allocation {

class GroupedMetric final : public Metric {
 public:
  // Demand with the same one of the `labels` forms a group.
  GroupedMetric(Metric& members, const Question& question, const Indices& labels)
      : members_(members), member_question_(question), question_{true, question.limit, {}, {}} {
    Indices numbers(*std::max_element(labels.begin(), labels.end()) + 1, none);
    for (Index member = 0; member < size_of(labels); ++member) {
      const bool is_new = labels[member] == none || numbers[labels[member]] == none;
      group_of_.push_back(is_new ? size_of(question_.weights) : numbers[labels[member]]);
      if (labels[member] != none) numbers[labels[member]] = group_of_.back();
      if (is_new) question_.weights.push_back(0);
      question_.weights[group_of_.back()] += question.weights[member];
    }
    for (Index member = 0; member < size_of(labels); ++member) {
      const double weight = question.weights[member];
      parts_.push_back(weight > 0 ? weight / question_.weights[group_of_[member]] * (1 + noise)
                                  : 0);
    }
    for (double& weight : question_.weights) weight *= 1 - noise;
    question_.distances.assign(question_.weights.size(), 1);
  }

  const Question& question() const { return question_; }

  // Each member's part of an amount for each group.
  template <class Amount>
  std::vector<double> spread(const std::vector<Amount>& amounts) const {
    std::vector<double> own = parts_;
    for (Index member = 0; member < size_of(own); ++member)
      own[member] *= static_cast<double>(amounts[group_of_[member]]);
    return own;
  }

  Index site_count() const override { return members_.site_count(); }
  bool has_shares() const override { return true; }
  bool is_continuous() const override { return members_.is_continuous(); }

  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    reaches_ = member_question_.distances;
    for (Index member = 0; member < size_of(reaches_); ++member) {
      if (parts_[member] == 0 || reaches[group_of_[member]] < 0) reaches_[member] = -1;
    }
    std::vector<Finder> finders = members_.finders(reaches_, count);
    for (Finder& finder : finders) {
      finder = [this, find = std::move(finder), own = std::vector<Near>(),
                positions = Indices(reaches.size(), none)](Index site,
                                                           std::vector<Near>& found) mutable {
        own.clear();
        find(site, own);
        const bool are_shares = members_.has_shares();
        for (const auto& [member, value] : own) {
          Index& position = positions[group_of_[member]];
          if (position == none) {
            position = size_of(found);
            found.push_back({group_of_[member], 0});
          }
          found[position].value += parts_[member] * (are_shares ? value : 1);
        }
        for (const Near& group : found) positions[group.demand] = none;
      };
    }
    return finders;
  }

  Costs add_best_sites(const Costs& prices, Cost site_price, int threads,
                       Control& control) override {
    if (!is_continuous()) return {};
    Costs own;
    for (const double price : spread(prices)) own.push_back(static_cast<Cost>(std::ceil(price)));
    return members_.add_best_sites(own, site_price, threads, control);
  }

 private:
  static constexpr double noise = 1e-10;  // more than the sums of a group can lose

  Metric& members_;
  const Question& member_question_;
  Question question_;
  Indices group_of_;
  std::vector<double> parts_;    // of its group's weight, for each member
  std::vector<double> reaches_;  // of the members, for the last finders
};

}  // namespace dispergraph::allocation
