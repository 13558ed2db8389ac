// Simulated annealing on sites that expose few residents. A move puts a site somewhere and evicts
// those in its way. A price for each missing site draws the number back to k.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "spacing.hpp"

namespace dispergraph::sparing {

struct Choice {
  Placement sites;
  Count exposure = std::numeric_limits<Count>::max();

  void offer(const Choice& other) {
    if (other.exposure < exposure) *this = other;
  }
};

class Annealing {
 public:
  Annealing(const Ground& ground, const Footprints& footprints, Spacing& spacing, Index count,
            std::uint64_t seed)
      : ground_(ground),
        network_(ground.network()),
        footprints_(footprints),
        spacing_(spacing),
        count_(count),
        random_(seed),
        exposing_(footprints.resident_count(), 0) {
    constexpr std::size_t steps_per_edge = 6;
    for (const Stretch& stretch : ground.stretches()) {
      std::vector<Footprints::Step> steps = footprints.steps(stretch);
      std::stable_sort(steps.begin(), steps.end(), is_cheaper);
      steps.resize(std::min(steps.size(), steps_per_edge));
      steps_.insert(steps_.end(), steps.begin(), steps.end());
    }
    std::stable_sort(steps_.begin(), steps_.end(), is_cheaper);
  }

  const Choice& best() const { return best_; }
  Index size() const { return size_of(names_); }
  Count least_cost() const { return steps_.empty() ? 0 : steps_.front().cost; }
  Count work() const { return work_ + spacing_.work(); }

  // Takes those of the sites that fit, and then the cheapest places that do.
  void start_from(const Placement& sites, const Control& control) {
    while (size() > 0) take_out(names_.back());
    for (const Point& site : sites) {
      if (network_.is_site(site)) try_to_add(site);
    }
    for (std::size_t next = 0; next < steps_.size() && size() < count_; ++next) {
      if (next % 4096 == 0) control.check_interrupt();
      const Stretch& step = steps_[next].place;
      const Length stride = step.edge == none ? 1 : spacing_.short_way(step.edge) + 1;
      // The ends of a step are where another resident is exposed by a hair.
      for (Length offset = step.first + std::min(step.last - step.first, stride) / 2;
           offset <= step.last && size() < count_; offset += stride) {
        try_to_add(step.at(network_, offset));
      }
    }
    remember();
  }

  // One cycle, which cools from the `heat` down. That is a share of a site's mean exposure.
  void run(Count work, double heat, Count scale, Control& control) {
    constexpr double least_heat = 0.003;
    const double mean = static_cast<double>(scale) / count_;
    if (price_ == 0) price_ = 2 * mean;
    for (const Count first = this->work(); best_.exposure > 0 && !control.should_stop();) {
      const double progress = static_cast<double>(this->work() - first) / static_cast<double>(work);
      if (progress >= 1) break;
      const double cooled = (1 - progress) * (1 - progress);
      for (int move = 0; move < 256; ++move) try_move(mean * (least_heat + heat * cooled));
      // A price that moved faster would freeze sites that hardly fit.
      const double factor = size() < count_ ? 1.0002 : 0.9998;
      price_ = std::clamp(price_ * factor, mean / 10, 100 * mean * count_);
    }
  }

 private:
  static bool is_cheaper(const Footprints::Step& one, const Footprints::Step& other) {
    return one.cost < other.cost;
  }

  struct Site {
    Point place;
    Indices residents;
    Index position = none;  // among the names
  };

  void expose(const Indices& residents, Index change) {
    for (const Index resident : residents) {
      if (exposing_[resident] == 0) exposure_ += footprints_.weight(resident);
      exposing_[resident] += change;
      if (exposing_[resident] == 0) exposure_ -= footprints_.weight(resident);
    }
    work_ += 2 * Count{size_of(residents)};
  }

  void list_exposed(const Point& place) {
    const Stretch stretch = ground_.as_stretch(place);
    exposed_.clear();
    footprints_.for_each_exposed(stretch, [&](Index resident) { exposed_.push_back(resident); });
    work_ += 30 + 2 * footprints_.size_at(stretch);
  }

  // Its residents have been listed.
  void put_in(const Point& place) {
    const Index name = spacing_.add(place);
    if (name >= size_of(sites_)) sites_.resize(name + 1);
    sites_[name] = {place, exposed_, size()};
    names_.push_back(name);
    expose(exposed_, 1);
  }

  void take_out(Index name) {
    spacing_.remove(name);
    expose(sites_[name].residents, -1);
    sites_[names_.back()].position = sites_[name].position;
    names_[sites_[name].position] = names_.back();
    names_.pop_back();
  }

  void try_to_add(const Point& place) {
    spacing_.list_blockers(place, evicted_);
    if (!evicted_.empty() || size() == count_) return;
    list_exposed(place);
    put_in(place);
  }

  void remember() {
    if (size() < count_ || exposure_ >= best_.exposure) return;
    best_ = {{}, exposure_};
    for (const Index name : names_) best_.sites.push_back(sites_[name].place);
    work_ += 5 * Count{count_};
  }

  // Mostly one of the cheap steps.
  Point somewhere() {
    const double rank = random_.uniform() * random_.uniform();
    const Stretch& step = steps_[static_cast<std::size_t>(rank * size_of(steps_))].place;
    if (step.edge == none) return Point::at_vertex(step.vertex);
    const bool takes_end = random_.below(3) == 0;
    if (takes_end && step.first == 0) return step.at(network_, 0);
    if (takes_end && step.last == network_.length(step.edge)) return step.at(network_, step.last);
    return step.at(network_, step.first + share_of(step.last - step.first + 1));
  }

  Length share_of(Length length) {
    const auto part = static_cast<Length>(random_.uniform() * static_cast<double>(length));
    return std::min(part, length - 1);
  }

  // A random walk, on any scale up to about half of delta. It ends early at a dead end.
  Point beside(const Point& site) {
    const Stretch start = ground_.as_stretch(site);
    if (start.edge == none) return somewhere();
    Index arc = 2 * start.edge + random_.below(2);
    Length way = (is_forward(arc) ? start.first : network_.arc_length(arc) - start.first) + 1 +
                 share_of(1 + (4 * spacing_.short_way(start.edge) >> random_.below(8)));
    for (int hops = 0; way > network_.arc_length(arc) && hops < 20; ++hops) {
      const Span onward = ground_.arcs()[network_.head(arc)];
      const Index next = onward[random_.below(onward.size())];
      if (!network_.is_open_edge(edge_of(next))) break;
      if (next == reverse_of(arc)) continue;
      way -= network_.arc_length(std::exchange(arc, next));
    }
    return network_.point_on_arc(arc, std::min(way, network_.arc_length(arc)));
  }

  void try_move(double temperature) {
    const bool is_local = size() > 0 && random_.below(3) != 0;
    const Point place =
        is_local ? beside(sites_[names_[random_.below(size())]].place) : somewhere();
    work_ += 60;
    spacing_.list_blockers(place, evicted_);
    if (evicted_.empty() && size() == count_) evicted_.push_back(names_[random_.below(size())]);
    const Index lost = size_of(evicted_) - 1;
    if (lost > 1 || (lost == 1 && size() <= count_ - 2 - count_ / 20)) return;
    const Count before = exposure_;
    for (const Index name : evicted_) expose(sites_[name].residents, -1);
    list_exposed(place);
    Count change = exposure_ - before;
    for (const Index resident : exposed_)
      change += exposing_[resident] == 0 ? footprints_.weight(resident) : 0;
    for (const Index name : evicted_) expose(sites_[name].residents, 1);
    if (static_cast<double>(change) + price_ * lost > temperature * random_.exponential()) return;
    for (const Index name : evicted_) take_out(name);
    put_in(place);
    remember();
  }

  const Ground& ground_;
  const Network& network_;
  const Footprints& footprints_;
  Spacing& spacing_;
  Index count_;
  Random random_;
  std::vector<Footprints::Step> steps_;  // the cheapest of each edge, cheapest first
  std::vector<Site> sites_;              // by name
  Indices names_;
  Indices exposing_;  // how many sites expose each resident
  Count exposure_ = 0;
  double price_ = 0;
  Choice best_;
  Indices evicted_, exposed_;
  Count work_ = 0;
};

}  // namespace dispergraph::sparing
