// The linear relaxation of covering, with a row for all demand and a column for every site.
//
// Each round adds the rows that the fractional cover violates most, and the sites that earn most at
// the current prices. Then the first-order method goes on. Its prices are only a guess, which is
// repaired in integers and checked by prices.hpp.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "../../support/index_table.hpp"
#include "new_rows.hpp"

namespace dispergraph::covering {

class LinearBound {
 public:
  LinearBound(const Placement& witnesses, const Placement& cover, std::uint64_t seed)
      : random_(seed) {
    for (const Point& witness : witnesses) program_.witnesses.push_back({witness, 1});
    for (const Point& centre : cover) program_.sites.push_back({centre, 1});
  }

  // Takes the witnesses of a similar program, whose value was near the `count`.
  void go_on_from(const Placement& witnesses, Count count) {
    const auto price =
        static_cast<float>(std::min(0.9 * static_cast<double>(count) / size_of(witnesses), 1.0));
    program_.witnesses.clear();
    for (const Point& witness : witnesses) program_.witnesses.push_back({witness, price});
  }

  Count bound() const { return bound_; }
  double value() const { return value_; }  // the bound before it is rounded up
  const Program& program() const { return program_; }
  int rounds() const { return rounds_; }
  bool has_stalled() const { return stalls_ >= 8; }

  // Returns the work done.
  Count run_round(Field& field, Control& control) {
    work_ = budget::between_checks / 10;
    try {
      add_rows(field, control);
      Prices prices = program_.prices();
      Balls balls(field, prices.witnesses, control);
      add_sites(field, balls, prices, control);
      ColumnBuilder builder(balls, prices.odd_sets);
      for (const Program::Site& site : program_.sites) {
        if (builder.columns.size() % 1024 == 0) control.leave_if_stopped();
        builder.add(site.place);
        field.check_size(builder.columns.term_count());
      }
      prove(balls, prices, builder.columns, control);
      // The first programs are soon replaced.
      const int steps = 50 + 20 * std::min(rounds_, 10);
      work_ += program_.solve(builder.columns, steps, control) + balls.work();
    } catch (const TooLarge&) {
      shrink();
      work_ += 10 * field.most_entries;
    }
    adapt();
    return work_;
  }

 private:
  static constexpr int rounds_before_cuts = 8;

  // A wide tolerance keeps the program small, and narrows once it holds the bound back. So does the
  // speed at which rows are dropped, which could otherwise go in circles.
  void adapt() {
    if (++rounds_ % 6 != 0) return;
    if (value_ >= (1 + tolerance_ / 300) * std::exchange(earlier_value_, value_)) return;
    tolerance_ = std::max(0.7 * tolerance_, 1e-3);
    ++stalls_;
  }

  void add_rows(Field& field, Control& control) {
    NewRows rows(program_, field, random_, control);
    if (rounds_ >= rounds_before_cuts) rows.add_cuts();
    rows.add_witnesses(tolerance_, most_points_);
    program_.tidy_rows(field.territory, 2 + std::min(stalls_, 12) / 3);
    work_ += rows.work();
  }

  // Keeps the half that matters most.
  void shrink() {
    auto& [witnesses, cuts, sites] = program_;
    most_points_ =
        std::max(std::min(most_points_, std::max(size_of(witnesses), size_of(sites))) / 2, 1);
    cuts.clear();
    std::stable_sort(witnesses.begin(), witnesses.end(), [](const auto& first, const auto& second) {
      return first.price > second.price;
    });
    std::stable_sort(sites.begin(), sites.end(), [](const auto& first, const auto& second) {
      return first.share > second.share;
    });
    witnesses.resize(std::min(size_of(witnesses), most_points_));
    sites.resize(std::min(size_of(sites), most_points_));
  }

  void add_sites(Field& field, Balls& balls, const Prices& prices, Control& control) {
    constexpr Count nearly_one = Prices::one / 50 * 49;
    const Territory& territory = field.territory;
    std::vector<Program::Site> sites = std::exchange(program_.sites, {});
    Earnings earnings(prices);
    balls.for_each_peak(earnings, control, [&](const Spot& spot) {
      if (earnings.amount() > nearly_one)
        sites.push_back({site_at(territory, spot.either_end(random_))});
    });
    // Sites that reach the same witnesses are one column.
    IndexTable seen(sites.size());
    std::vector<std::uint64_t> hashes;
    Flags is_reached(balls.size(), 0);
    const auto add = [&](const Program::Site& site) {
      if (hashes.size() % 1024 == 1023) control.leave_if_stopped();
      std::uint64_t hash = 0;
      balls.for_each_holding(site.place, [&](Index witness) {
        hash += Random::mix(witness + 1);
        is_reached[witness] = 1;
      });
      const Index twin = seen.find(hash, [&](Index other) { return hashes[other] == hash; });
      if (twin != none) {
        program_.sites[twin].share += site.share;
        return;
      }
      seen.add(hash, size_of(hashes));
      hashes.push_back(hash);
      program_.sites.push_back(site);
    };
    for (const Program::Site& site : sites) add(site);
    std::optional<NearestSites> nearest;
    for (Index witness = 0; witness < balls.size(); ++witness) {
      if (is_reached[witness] != 0) continue;
      if (!nearest) nearest.emplace(territory, field.radius);
      add({nearest->site_for(territory, prices.witnesses[witness])});
    }
    const auto key = [&](const Program::Site& site) {
      return std::pair(home_of(territory, site.place), site.place);
    };
    std::stable_sort(
        program_.sites.begin(), program_.sites.end(),
        [&](const auto& first, const auto& second) { return key(first) < key(second); });
    work_ += earnings.work() + 300 * Count{size_of(sites)};
  }

  // Lowers the prices of each site that earns too much, the richest first.
  void prove(Balls& balls, Prices& prices, const TermLists& columns, Control& control) {
    const auto earned = [&](Index site) {
      Count sum = 0;
      for (const auto& [row, coefficient] : columns[site]) sum += prices.amounts[row] * coefficient;
      return sum;
    };
    std::vector<std::pair<Count, Index>> overpaid;
    for (Index site = 0; site < columns.size(); ++site) {
      if (const Count sum = earned(site); sum > Prices::one) overpaid.emplace_back(-sum, site);
    }
    std::sort(overpaid.begin(), overpaid.end());
    for (const auto& [before, site] : overpaid) {
      const Count sum = earned(site);
      if (sum <= Prices::one) continue;
      const Count share = Prices::one * Prices::one / sum;
      for (const auto& term : columns[site]) {
        prices.amounts[term.index] = prices.amounts[term.index] * share / Prices::one;
      }
    }
    work_ += 8 * columns.term_count();
    value_ = std::max(value_, static_cast<double>(prices.total()) / Prices::one);
    if (prices.total() > bound_ * Prices::one)
      bound_ = std::max(bound_, proven_bound(prices, balls, control));
  }

  Random random_;
  Program program_;
  Count bound_ = 0;
  double value_ = 0;
  double earlier_value_ = 0;
  double tolerance_ = 0.07;
  Index most_points_ = most_indices;  // that fit in memory
  int rounds_ = 0;
  int stalls_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::covering
