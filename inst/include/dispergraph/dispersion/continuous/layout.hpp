// Points that may be too close, indexed so that the overlaps of any new position are cheap to find.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "../../network/surroundings.hpp"

namespace dispergraph {

// A point of a fractional placement.
struct WeightedPoint {
  Point place;
  float weight;
};

class Layout {
 public:
  // A point that is less than delta from a place, and by how much.
  struct Pressure {
    Index point;
    Length depth;
  };

  // One point's pressure along one edge: through either end, and from within the edge.
  struct Profile {
    Index point;
    Length from_depth = 0;
    Length to_depth = 0;
    Length own_offset = none;
  };

  Layout(const Network& network, Surroundings& within_delta, Length delta)
      : network_(network),
        delta_(delta),
        within_delta_(within_delta),
        at_vertex_(network.vertex_count),
        on_edge_(network.edge_count()) {}

  Index size() const { return name_limit() - size_of(vacant_); }
  Index name_limit() const { return size_of(places_); }
  bool has(Index point) const {
    return places_[point].vertex != none || places_[point].edge != none;
  }
  const Point& operator[](Index point) const { return places_[point]; }
  const std::vector<Pressure>& at_vertex(Index vertex) const { return at_vertex_[vertex]; }
  Index reach(Index point) const { return size_of(reached_[point]); }  // in vertices
  Count pressure_count() const { return pressure_count_; }
  Count work() const { return work_; }

  Placement points() const {
    Placement points;
    for (Index point = 0; point < name_limit(); ++point) {
      if (has(point)) points.push_back(places_[point]);
    }
    return points;
  }

  // Returns the point's name, which is that of the last point removed if there is one.
  Index add(const Point& place) {
    if (vacant_.empty()) {
      vacant_.push_back(name_limit());
      places_.emplace_back();
      reached_.emplace_back();
      slot_.push_back(none);
    }
    const Index point = vacant_.back();
    vacant_.pop_back();
    places_[point] = place;
    if (!place.is_vertex()) on_edge_[place.edge].push_back(point);
    for (const auto& [vertex, distance] : within_delta_.of(place)) {
      at_vertex_[vertex].push_back({point, delta_ - distance});
      reached_[point].push_back(vertex);
    }
    pressure_count_ += size_of(reached_[point]);
    work_ += 15 * Count{size_of(reached_[point])};
    return point;
  }

  void remove(Index point) {
    for (const Index vertex : reached_[point]) {
      auto& pressures = at_vertex_[vertex];
      auto entry = pressures.begin();
      while (entry->point != point) ++entry;
      *entry = pressures.back();
      pressures.pop_back();
    }
    pressure_count_ -= size_of(reached_[point]);
    reached_[point].clear();
    if (!places_[point].is_vertex()) {
      Indices& residents = on_edge_[places_[point].edge];
      residents.erase(std::find(residents.begin(), residents.end(), point));
    }
    places_[point] = {};
    vacant_.push_back(point);
  }

  // Of all points but `ignored`. Valid until the next call.
  const std::vector<Profile>& profiles(Index edge, Index ignored) {
    profiles_.clear();
    const auto profile = [&](Index point) -> Profile& {
      if (slot_[point] == none) {
        slot_[point] = size_of(profiles_);
        profiles_.push_back({point});
      }
      return profiles_[slot_[point]];
    };
    for (const auto& [point, depth] : at_vertex_[network_.from(edge)]) {
      if (point != ignored) profile(point).from_depth = depth;
    }
    for (const auto& [point, depth] : at_vertex_[network_.to(edge)]) {
      if (point != ignored) profile(point).to_depth = depth;
    }
    for (const Index point : on_edge_[edge]) {
      if (point != ignored) profile(point).own_offset = places_[point].offset;
    }
    for (const Profile& each : profiles_) slot_[each.point] = none;
    work_ += 40 + 15 * Count{size_of(profiles_)};
    return profiles_;
  }

  // Positive if the position is too close to the profile's point.
  Length depth(const Profile& profile, Length offset, Length length) const {
    const Length through_ends =
        std::max(profile.from_depth - offset, profile.to_depth - (length - offset));
    if (profile.own_offset == none) return through_ends;
    return std::max(through_ends, delta_ - std::abs(offset - profile.own_offset));
  }

  // Calls `visit(pressure)` for each point but `ignored` that is too close to the place.
  template <class Visit>
  void for_each_overlap(const Point& place, Index ignored, Visit visit) {
    if (place.is_vertex()) {
      for (const Pressure& pressure : at_vertex_[place.vertex]) {
        if (pressure.point != ignored) visit(pressure);
      }
      return;
    }
    for (const Profile& profile : profiles(place.edge, ignored)) {
      const Length overlap = depth(profile, place.offset, network_.length(place.edge));
      if (overlap > 0) visit(Pressure{profile.point, overlap});
    }
  }

 private:
  const Network& network_;
  Length delta_;
  Surroundings& within_delta_;
  std::vector<std::vector<Pressure>> at_vertex_;
  std::vector<Indices> on_edge_;
  Placement places_;
  std::vector<Indices> reached_;  // the vertices that each point presses on
  Indices vacant_, slot_;
  std::vector<Profile> profiles_;
  Count pressure_count_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph
