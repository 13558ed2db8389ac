// The most points anywhere along lines that keep a straight distance, with a bound.
//
// Take places at most h apart along the lines. Those that keep delta are a placement. And moving
// each point of any placement to its nearest place brings two closer by at most h, so the most
// places that keep delta - h are a bound. Each round halves h, in the clusters of lines where the
// two differ.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "../support/disjoint_sets.hpp"
#include "greedy_along.hpp"
#include "points.hpp"
#include "separation.hpp"

namespace dispergraph::straight {

struct AlongLines {
  std::vector<LineSite> sites;
  Count upper_bound = 0;
  Methods methods;
};

class LineSearch {
 public:
  // Points may be `noise` closer than delta.
  LineSearch(const lines::Lines& drawn, lines::Surface surface, double delta, double noise,
             Options options, Control& control)
      : drawn_(drawn),
        surface_(surface),
        delta_(delta),
        least_(delta - std::min(noise, delta / 4)),
        options_(std::move(options)),
        control_(control) {}

  // `start` must be a placement. The answer has no fewer points.
  AlongLines solve(const std::vector<LineSite>& start) && {
    for (Index line = 0; line < drawn_.size(); ++line) {
      lengths_.push_back(surface_.length(drawn_, line));
      open_.push_back(line);
      // Points on one line are at least as far apart along it.
      open_bound_ += static_cast<Count>(std::min(lengths_.back() / least_, 0x1p40)) + 1;
    }
    if (place_count(delta_ / 2) > 8 * most_places) {
      throw LimitError("the lines are more than 10 million times as long as delta");
    }
    best_ =
        greedy_along(drawn_, surface_, surface_.chord(delta_), surface_.chord(least_), control_);
    if (start.size() >= best_.size()) best_ = start;
    methods_ = {!start.empty() && start.size() == best_.size() ? Method::start : Method::greedy};

    double spacing = delta_ / (place_count(delta_ / 4) <= most_places ? 4 : 2);
    find_clusters(spacing);
    const Count allowed = options_.search.max_work;
    for (Count work = 0; !is_done();) {
      const double conflicts = place_count(spacing) * delta_ / spacing;
      work = std::max({budget::first_straight_attempt, 2 * work,
                       static_cast<Count>(std::min(effort * conflicts, 1e11))});
      work = options_.search.max_work = std::min({work, allowed, most_work});
      const bool is_solved = run_round(spacing);
      const bool can_refine = place_count(spacing / 2) <= most_places && spacing > 1e-7 * delta_;
      if (work >= allowed || (is_solved && !can_refine)) break;
      if (can_refine) spacing /= 2;
    }
    return finish();
  }

 private:
  static constexpr double most_places = 2.5e6;
  // For each place and each other within delta on its own line: enough for the bound to settle.
  static constexpr double effort = 1500;
  static constexpr Count most_work = packing::unlimited_work / 4;

  Count size() const { return size_of(settled_) + size_of(best_); }
  Count upper_bound() const { return size_of(settled_) + open_bound_; }

  bool is_done() {
    control_.report(static_cast<double>(size()), static_cast<double>(upper_bound()));
    return packing::is_settled(size(), upper_bound(), options_.search.wanted) ||
           control_.should_stop();
  }

  double place_count(double spacing) const {
    double count = 0;
    for (const Index line : open_) count += lengths_[line] / spacing;
    return count;
  }

  std::vector<LineSite> places(double spacing) const {
    std::vector<LineSite> sites;
    for (const Index line : open_) {
      double passed = 0;
      double taken = 0;
      for (Index step = drawn_.first(line); step < drawn_.last(line); ++step) {
        const double span = surface_.span(drawn_.spots[step], drawn_.spots[step + 1]);
        const lines::Segment segment{surface_, surface_.position(drawn_.spots[step]),
                                     surface_.position(drawn_.spots[step + 1])};
        for (; taken * spacing < passed + span; ++taken) {
          sites.push_back({line, taken * spacing, segment.at((taken * spacing - passed) / span)});
        }
        passed += span;
      }
      sites.push_back({line, lengths_[line], surface_.position(drawn_.spots[drawn_.last(line)])});
    }
    return sites;
  }

  // Points on lines of different clusters never conflict.
  void find_clusters(double spacing) {
    Cubes cubes(delta_ + spacing);
    DisjointSets sets(drawn_.size());
    for (const LineSite& place : places(spacing)) {
      Indices& own = cubes.at(place.position);
      if (own.empty()) {
        own.push_back(place.line);
        cubes.around(place.position,
                     [&](const Indices& other) { sets.unite(place.line, other[0]); });
      }
      sets.unite(place.line, own[0]);
    }
    clusters_ = sets.partition();
  }

  // The `sites` that are chosen take the place of all.
  Choice choose(std::vector<LineSite>& sites, double least_chord, const Indices& start) {
    std::vector<lines::Position> positions;
    positions.reserve(sites.size());
    for (const LineSite& site : sites) positions.push_back(site.position);
    Options options = options_;
    if (options.search.wanted) *options.search.wanted -= size_of(settled_);
    // The counts of one round are not those of the whole problem.
    Control quiet({[this] { return control_.should_stop(); }, {}});
    Choice choice = choose_points(positions, least_chord, {}, options, quiet, start);
    std::vector<LineSite> chosen;
    for (const Index site : choice.chosen) chosen.push_back(sites[site]);
    sites = std::move(chosen);
    return choice;
  }

  // True if more work at this spacing would change nothing.
  bool run_round(double spacing) {
    std::vector<LineSite> relaxed = places(spacing);
    std::vector<LineSite> sites = best_;
    sites.insert(sites.end(), relaxed.begin(), relaxed.end());
    const Choice bound = choose(relaxed, surface_.chord(least_) - spacing, {});
    open_bound_ = std::min<Count>(open_bound_, bound.upper_bound);
    if (is_done()) return true;
    const Choice placement = choose(sites, surface_.chord(least_), first_indices(size_of(best_)));
    if (sites.size() > best_.size()) {
      best_ = std::move(sites);
      methods_ = placement.methods;
      methods_.erase(Method::start);
    }
    if (bound.is_optimal) settle_clusters(relaxed);
    return bound.is_optimal && placement.is_optimal;
  }

  // An optimum of the whole relaxation is one of each cluster.
  void settle_clusters(const std::vector<LineSite>& relaxed) {
    Indices lacking(clusters_.part_count, 0);
    for (const LineSite& site : relaxed) ++lacking[clusters_.part_of[site.line]];
    for (const LineSite& site : best_) --lacking[clusters_.part_of[site.line]];
    const auto is_settled = [&](Index line) { return lacking[clusters_.part_of[line]] <= 0; };
    std::vector<LineSite> still_open;
    for (const LineSite& site : best_)
      (is_settled(site.line) ? settled_ : still_open).push_back(site);
    open_bound_ -= size_of(best_) - size_of(still_open);
    best_ = std::move(still_open);
    open_.erase(std::remove_if(open_.begin(), open_.end(), is_settled), open_.end());
  }

  AlongLines finish() {
    AlongLines result{settled_, upper_bound(), methods_};
    result.sites.insert(result.sites.end(), best_.begin(), best_.end());
    result.methods.insert(Method::finer_places);
    if (size() > upper_bound()) throw InternalError("a bound is below a placement");
    return result;
  }

  const lines::Lines& drawn_;
  lines::Surface surface_;
  double delta_, least_;
  Options options_;
  Control& control_;
  std::vector<double> lengths_;
  Partition clusters_;
  Indices open_;  // the lines of the clusters that are not settled
  std::vector<LineSite> settled_, best_;
  Count open_bound_ = 0;
  Methods methods_;
};

}  // namespace dispergraph::straight
