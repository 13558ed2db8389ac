// Finds where a fractional placement is crowded: points that all overlap each other and weigh more
// than 1 together. Each crowd gives the anchors of a witness that forbids it.
#pragma once

#include <algorithm>
#include <vector>

#include "../../packing/cliques.hpp"
#include "../../support/random.hpp"
#include "layout.hpp"
#include "witness.hpp"

namespace dispergraph {

class Crowds {
 public:
  Crowds(const Network& network, Surroundings& within_delta, Length delta,
         const std::vector<WeightedPoint>& points, Count max_size, Control& control)
      : delta_(delta), points_(points), slot_(points.size(), none) {
    Layout layout(network, within_delta, delta);
    for (const WeightedPoint& point : points) {
      if (layout.pressure_count() > max_size || control.should_stop()) return;
      layout.add(point.place);
    }
    for (Index point = 0; point < size_of(points); ++point) {
      // Too many overlaps to hold leave no crowds.
      if (overlaps_.item_count() > max_size || control.should_stop()) {
        overlaps_ = {};
        return;
      }
      starts_.push_back(size_of(depths_));
      layout.for_each_overlap(points[point].place, point, [&](const Layout::Pressure& pressure) {
        overlaps_.add_item(pressure.point);
        depths_.push_back(pressure.depth);
      });
      overlaps_.close_list();
    }
    work_ = layout.work() + 20 * overlaps_.item_count();
  }

  Count work() const { return work_; }

  // Starts a greedy clique from each point that is not yet in a crowd.
  template <class Found>
  void for_each(Random& random, Control& control, Found found) {
    std::vector<float> rank;
    for (const WeightedPoint& point : points_) {
      rank.push_back(point.weight * static_cast<float>(0.3 + random.uniform()));
    }
    packing::CliqueGrower grower(overlaps_);
    Flags is_in_crowd(points_.size(), 0);
    for (Index seed = 0; seed < overlaps_.size() && !control.should_stop(); ++seed) {
      if (is_in_crowd[seed] != 0) continue;
      // Deep overlaps first, since a point that barely overlaps the seed shuts out many others.
      std::vector<std::pair<double, Index>> ranked;
      for (Index next = 0; next < overlaps_[seed].size(); ++next) {
        const Index other = overlaps_[seed][next];
        ranked.emplace_back(-rank[other] * static_cast<double>(depths_[starts_[seed] + next]),
                            other);
      }
      std::sort(ranked.begin(), ranked.end());
      Indices candidates;
      for (const auto& entry : ranked) candidates.push_back(entry.second);
      const Indices& crowd = grower.grow(seed, candidates);
      work_ += 60 * Count{size_of(candidates)};
      float weight = 0;
      for (const Index member : crowd) weight += points_[member].weight;
      if (weight < 1.05F) continue;
      for (const Index member : crowd) is_in_crowd[member] = 1;
      found(anchors_of(crowd));
    }
    work_ += 3 * grower.work();
  }

 private:
  // Each pair first shares its overlap evenly. Then each anchor takes what its partners left.
  std::vector<Anchor> anchors_of(const Indices& crowd) {
    std::vector<Anchor> anchors;
    for (const Index member : crowd) {
      slot_[member] = size_of(anchors);
      anchors.push_back({points_[member].place, 0});
    }
    for (const bool is_sharing : {true, false}) {
      for (const Index member : crowd) {
        Length radius = WitnessBuilder::largest_radius(delta_);
        for (Index next = 0; next < overlaps_[member].size(); ++next) {
          const Index partner = slot_[overlaps_[member][next]];
          if (partner == none) continue;
          const Length room = depths_[starts_[member] + next] - 1;
          radius = std::min(radius, is_sharing ? room / 2 : room - anchors[partner].radius);
        }
        anchors[slot_[member]].radius = radius;
        work_ += 2 * Count{overlaps_[member].size()};
      }
    }
    for (const Index member : crowd) slot_[member] = none;
    return anchors;
  }

  Length delta_;
  const std::vector<WeightedPoint>& points_;
  packing::ConflictGraph overlaps_;
  Indices starts_;              // into `depths_`
  std::vector<Length> depths_;  // of each overlap
  Indices slot_;
  Count work_ = 0;
};

}  // namespace dispergraph
