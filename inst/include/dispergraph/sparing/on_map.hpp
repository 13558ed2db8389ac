// Exposure where sites keep their distance from each other, or from residents, as the crow flies.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "../lines/vicinity.hpp"
#include "exposure.hpp"

namespace dispergraph::sparing {

struct Drawing {
  lines::Lines edges;
  std::vector<lines::Spot> vertices;
  lines::Surface surface;
  double noise;  // of a straight distance, which is forgiven
};

// Where the places of a ground lie on the drawing.
class Atlas {
 public:
  Atlas(const Ground& ground, const Drawing& drawing) : ground_(ground), drawing_(drawing) {
    const lines::Lines& edges = drawing.edges;
    for (Index line = 0; line < edges.size(); ++line) {
      passed_.push_back(0);
      for (Index step = edges.first(line); step < edges.last(line); ++step)
        passed_.push_back(passed_.back() +
                          drawing.surface.span(edges.spots[step], edges.spots[step + 1]));
    }
    for (const lines::Spot& spot : edges.spots)
      positions_.push_back(drawing.surface.position(spot));
    parts_.resize(ground.network().edge_count());
    for (const Stretch& stretch : ground.stretches()) {
      if (stretch.edge == none) continue;
      const auto [line, start, end] = ground.whole_stretch(stretch.edge);
      const double pace = passed_[edges.last(line)] / ground.ruled().whole().length(line);
      parts_[stretch.edge] = {line, start * pace,
                              (end - start) * pace / static_cast<double>(stretch.last)};
    }
  }

  // How far along its line the ticks of an edge begin, and how far each goes.
  struct Part {
    Index line = none;
    double start = 0, tick = 0;
  };
  const Part& part(Index edge) const { return parts_[edge]; }
  double passed(Index step) const { return passed_[step]; }
  lines::Segment segment(Index step) const {
    return {drawing_.surface, positions_[step], positions_[step + 1]};
  }

  Index step_at(Index line, double way) const {
    const auto first = passed_.begin() + drawing_.edges.first(line);
    const auto last = passed_.begin() + drawing_.edges.last(line);
    return static_cast<Index>(std::upper_bound(first + 1, last, way) - 1 - passed_.begin());
  }

  lines::Position position(const Point& site) const {
    const Stretch place = ground_.as_stretch(site);
    if (place.edge != none) {
      const Part& own = parts_[place.edge];
      return along(own.line, own.start + own.tick * static_cast<double>(place.first));
    }
    const RealPoint whole = ground_.ruled().lift(ground_.lift(site));
    if (whole.is_vertex()) return drawing_.surface.position(drawing_.vertices[whole.vertex]);
    const double share = whole.offset / ground_.ruled().whole().length(whole.edge);
    return along(whole.edge, share * passed_[drawing_.edges.last(whole.edge)]);
  }

 private:
  lines::Position along(Index line, double way) const {
    const Index step = step_at(line, way);
    const double span = passed_[step + 1] - passed_[step];
    return segment(step).at(span > 0 ? std::clamp((way - passed_[step]) / span, 0.0, 1.0) : 0);
  }

  const Ground& ground_;
  const Drawing& drawing_;
  std::vector<double> passed_;  // from the start of its line, for each spot
  std::vector<lines::Position> positions_;
  std::vector<Part> parts_;
};

class StraightSpacing final : public Spacing {
 public:
  StraightSpacing(const Ground& ground, const Drawing& drawing, double span)
      : network_(ground.network()),
        atlas_(ground, drawing),
        chord_(drawing.surface.chord(std::max(span - 2 * drawing.noise, span / 2))) {}

  Index add(const Point& site) override {
    if (vacant_.empty()) {
      vacant_.push_back(size_of(sites_));
      sites_.emplace_back();
    }
    const Index name = vacant_.back();
    vacant_.pop_back();
    sites_[name] = atlas_.position(site);
    return name;
  }
  void remove(Index name) override {
    sites_[name].reset();
    vacant_.push_back(name);
  }
  void list_blockers(const Point& place, Indices& names) override {
    const lines::Position at = atlas_.position(place);
    names.clear();
    for (Index name = 0; name < size_of(sites_); ++name) {
      if (const auto& site = sites_[name]; site && depth(at, *site) > 0) names.push_back(name);
    }
    work_ += 150 + 2 * Count{size_of(sites_)};
  }
  Count work() const override { return work_; }

  Length short_way(Index edge) const override {
    const auto length = static_cast<double>(network_.length(edge));
    const double tick = atlas_.part(edge).tick;
    return static_cast<Length>(chord_ / 8 < length * tick ? chord_ / 8 / tick : length);
  }

  std::vector<Bundle> bundles(const std::vector<Stretch>& cells, double reach,
                              Control& control) override {
    const double limit = reach > 0 ? reach / 2 : chord_ / 10;
    const std::vector<lines::Position> middles = middles_of(cells);
    const lines::PointTree tree(middles, control);
    Flags is_taken(cells.size(), 0);
    std::vector<Bundle> found;
    for (Index first = 0; first < size_of(cells); ++first) {
      if (std::exchange(is_taken[first], 1) != 0) continue;
      Bundle& bundle = found.emplace_back(Bundle{{first}});
      tree.search_around(middles[first], limit, [&](Index other, double) {
        work_ += 15;
        const double way = norm(middles[other] - middles[first]) + half_length(cells[other]);
        if (way == 0 || way > limit || std::exchange(is_taken[other], 1) != 0) return;
        bundle.cells.push_back(other);
        bundle.reach = std::max(bundle.reach, way);
      });
    }
    return found;
  }

  std::optional<packing::ConflictGraph> conflicts(const std::vector<Stretch>& cells, bool surely,
                                                  Count max_size, Control& control,
                                                  const std::vector<double>& reaches) override {
    const std::vector<lines::Position> middles = middles_of(cells);
    std::vector<double> slacks;
    for (Index cell = 0; cell < size_of(cells); ++cell) {
      const double slack = std::max(half_length(cells[cell]), reaches.empty() ? 0 : reaches[cell]);
      slacks.push_back(surely ? slack : -slack);
    }
    const lines::PointTree tree(middles, control);
    packing::ConflictGraph graph;
    for (Index own = 0; own < size_of(cells); ++own) {
      if (graph.item_count() > max_size) return std::nullopt;
      if (own % 64 == 0) control.leave_if_stopped();
      tree.search_around(middles[own], 1.2 * chord_, [&](Index other, double) {
        work_ += 15;
        if (other != own && depth(middles[own], middles[other]) > slacks[own] + slacks[other])
          graph.add_item(other);
      });
      graph.close_list();
    }
    return graph;
  }

  // Each site in turn takes the place of its cell that is least deep in the others' way.
  Placement realize(const std::vector<Stretch>& cells, Control& control) override {
    constexpr int sweeps = 6;
    constexpr Length samples = 8;
    const std::optional<packing::ConflictGraph> rivals =
        conflicts(cells, /*surely=*/false, most_indices, control, {});
    if (!rivals) return {};
    Placement sites;
    std::vector<lines::Position> spots;
    spots.reserve(cells.size());
    for (const Stretch& cell : cells)
      spots.push_back(atlas_.position(sites.emplace_back(cell.middle(network_))));
    const auto deepest = [&](Index own, const lines::Position& at, Index below) {
      double most = 0;
      for (const Index other : (*rivals)[own]) {
        if (other < below) most = std::max(most, depth(at, spots[other]));
      }
      return most;
    };
    const Index count = size_of(cells);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (Index own = 0; own < count; ++own) {
        const Stretch& cell = cells[own];
        double least = deepest(own, spots[own], count);
        for (Length sample = 0; sample <= samples && least > 0; ++sample) {
          const Point place =
              cell.at(network_, cell.last - (cell.last - cell.first) * sample / samples);
          const lines::Position at = atlas_.position(place);
          if (const double depth = deepest(own, at, count); depth < least)
            std::tie(least, sites[own], spots[own]) = std::tie(depth, place, at);
        }
      }
    }
    Placement kept;
    for (Index own = 0; own < count; ++own) {
      if (deepest(own, spots[own], own) == 0) kept.push_back(sites[own]);
    }
    return kept;
  }

  bool holds_for(Placement sites, const Control& control) const override {
    std::vector<lines::Position> spots;
    for (const Point& site : sites) spots.push_back(atlas_.position(site));
    const lines::PointTree tree(spots, control);
    bool holds = true;
    for (Index own = 0; own < size_of(spots); ++own) {
      tree.search_around(spots[own], chord_, [&](Index other, double) {
        holds = holds && (other == own || depth(spots[own], spots[other]) <= 0);
      });
    }
    return holds;
  }

 private:
  std::vector<lines::Position> middles_of(const std::vector<Stretch>& cells) const {
    std::vector<lines::Position> middles;
    middles.reserve(cells.size());
    for (const Stretch& cell : cells) middles.push_back(atlas_.position(cell.middle(network_)));
    return middles;
  }

  // No place of a cell is farther from its middle.
  double half_length(const Stretch& cell) const {
    const Length half = (cell.last - cell.first + 1) / 2;
    return half == 0 ? 0 : atlas_.part(cell.edge).tick * static_cast<double>(half);
  }

  // Positive if they are too close.
  double depth(const lines::Position& one, const lines::Position& other) const {
    const double square = dot(one - other, one - other);
    return square > 2 * chord_ * chord_ ? -chord_ : chord_ - std::sqrt(square);
  }

  const Network& network_;
  Atlas atlas_;
  double chord_;
  std::vector<std::optional<lines::Position>> sites_;
  Indices vacant_;
  Count work_ = 0;
};

inline void add_straight_footprints(Footprints& footprints, const Ground& ground,
                                    const Drawing& drawing, const std::vector<lines::Spot>& homes,
                                    double span, const Control& control) {
  const Atlas atlas(ground, drawing);
  const double chord = drawing.surface.chord(std::max(span - 1.5 * drawing.noise, span / 2));
  std::vector<lines::Position> spots;
  spots.reserve(homes.size());
  for (const lines::Spot& home : homes) spots.push_back(drawing.surface.position(home));
  const lines::PointTree tree(spots, control);
  std::vector<std::tuple<Index, Length, Length>> found;
  for (const Stretch& stretch : ground.stretches()) {
    control.check_interrupt();
    if (stretch.edge == none || atlas.part(stretch.edge).tick == 0) {
      const lines::Position at = atlas.position(stretch.middle(ground.network()));
      tree.search_around(at, chord, [&](Index home, double) { footprints.add(home, stretch); });
      continue;
    }
    const Atlas::Part& part = atlas.part(stretch.edge);
    const auto length = static_cast<double>(stretch.last);
    const Index last_step = atlas.step_at(part.line, part.start + length * part.tick);
    found.clear();
    for (Index step = atlas.step_at(part.line, part.start); step <= last_step; ++step) {
      const lines::Segment own = atlas.segment(step);
      // Ticks are finer than the digits of a long line, so the ends of a step get some room.
      const auto ticks_at = [&](double share, double room) {
        const double way = atlas.passed(step) * (1 - share) + atlas.passed(step + 1) * share;
        return std::clamp((way + room * drawing.noise / 4 - part.start) / part.tick, -1.0,
                          length + 1);
      };
      tree.search(lines::Corridor(own, chord), [&](Index home) {
        const auto shares = shares_within(own, {drawing.surface, spots[home], spots[home]}, chord);
        if (!shares) return;
        const auto first = static_cast<Length>(std::ceil(ticks_at(shares->first, -1)));
        const auto last = static_cast<Length>(std::floor(ticks_at(shares->second, 1)));
        found.emplace_back(home, std::max<Length>(first, 0), std::min(last, stretch.last));
      });
    }
    std::sort(found.begin(), found.end());
    for (const auto& [home, first, last] : found)
      footprints.add(home, {stretch.edge, none, first, last});
  }
}

}  // namespace dispergraph::sparing
