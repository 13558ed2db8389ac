// How sites keep delta from each other: along the network here, and straight in on_map.hpp.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../dispersion/continuous/layout.hpp"
#include "../dispersion/continuous/realization.hpp"
#include "../packing/packing.hpp"
#include "../support/marks.hpp"
#include "ground.hpp"

namespace dispergraph::sparing {

// Cells that lie so close together that the first can stand for them all.
struct Bundle {
  Indices cells;
  double reach = 0;  // from the middle of the first to any place of the others, if there are some
};

// Only one thread may use it at a time.
class Spacing {
 public:
  virtual ~Spacing() = default;

  // It holds some sites, by names that it gives out.
  virtual Index add(const Point& site) = 0;
  virtual void remove(Index name) = 0;
  // Those that are closer than delta to the place.
  virtual void list_blockers(const Point& place, Indices& names) = 0;
  virtual Count work() const = 0;

  // Two places on the edge that are this many ticks apart are closer than delta, with room to
  // spare.
  virtual Length short_way(Index edge) const = 0;
  // If `surely`, pairs whose places are all closer than delta, and else at least all those that
  // have some such places. Nothing if they are more than `max_size`. If there are `reaches`, each
  // cell stands for a bundle.
  virtual std::optional<packing::ConflictGraph> conflicts(const std::vector<Stretch>& cells,
                                                          bool surely, Count max_size,
                                                          Control& control,
                                                          const std::vector<double>& reaches) = 0;
  // Each begins with its earliest cell, and is narrower than the bundle of that `reach` which they
  // come from, if that is not 0. Along a network, bundles would not pay.
  virtual std::vector<Bundle> bundles(const std::vector<Stretch>& cells, double /*reach*/,
                                      Control& /*control*/) {
    std::vector<Bundle> own;
    own.reserve(cells.size());
    for (Index cell = 0; cell < size_of(cells); ++cell) own.push_back({{cell}});
    return own;
  }
  // A site in each of the disjoint cells, or in as many as it finds room in.
  virtual Placement realize(const std::vector<Stretch>& cells, Control& control) = 0;
  // The checker.
  virtual bool holds_for(Placement sites, const Control& control) const = 0;
};

class NetworkSpacing final : public Spacing {
 public:
  explicit NetworkSpacing(const Ground& ground)
      : network_(ground.network()),
        delta_(ground.delta()),
        within_delta_(network_, ground.arcs(), delta_, 10'000'000, /*lists_closed=*/false),
        layout_(network_, within_delta_, delta_) {}

  Index add(const Point& site) override { return layout_.add(site); }
  void remove(Index name) override { layout_.remove(name); }
  void list_blockers(const Point& place, Indices& names) override {
    names.clear();
    layout_.for_each_overlap(place, none,
                             [&](const Layout::Pressure& other) { names.push_back(other.point); });
  }
  Count work() const override { return layout_.work() + within_delta_.work() + work_; }

  Length short_way(Index /*edge*/) const override { return delta_ / 8; }

  // A route between two cells leaves each by one end of its edge, or stays inside their edge.
  std::optional<packing::ConflictGraph> conflicts(const std::vector<Stretch>& cells, bool surely,
                                                  Count max_size, Control& control,
                                                  const std::vector<double>& /*reaches*/) override {
    const auto way_out = [&](Index side) {
      const Stretch& cell = cells[side / 2];
      if (cell.edge == none) return Length{0};
      if (side % 2 == 0) return surely ? cell.last : cell.first;
      return network_.length(cell.edge) - (surely ? cell.first : cell.last);
    };
    const Lists sides_at = Lists::gather(network_.vertex_count, [&](auto emit) {
      for (Index side = 0; side < 2 * size_of(cells); ++side) {
        const Stretch& cell = cells[side / 2];
        if (cell.edge != none) emit(network_.tail(2 * cell.edge + side % 2), side);
        if (cell.edge == none && side % 2 == 0) emit(cell.vertex, side);
      }
    });
    std::vector<Length> ways(2 * cells.size());
    for (Index side = 0; side < size_of(ways); ++side) ways[side] = way_out(side);
    packing::ConflictGraph graph;
    Marks is_listed(size_of(cells));
    for (Index own = 0; own < size_of(cells); ++own) {
      if (graph.item_count() > max_size) return std::nullopt;
      if (own % 64 == 0) control.leave_if_stopped();
      const Stretch& cell = cells[own];
      is_listed.clear();
      is_listed.insert(own);
      const auto add = [&](Index other) {
        if (is_listed.insert(other)) graph.add_item(other);
      };
      for (const auto& [vertex, distance] :
           cell.edge == none ? within_delta_.of(Point::at_vertex(cell.vertex))
                             : within_delta_.beyond(cell.edge, ways[2 * own], ways[2 * own + 1])) {
        work_ += 2 + 2 * Count{sides_at[vertex].size()};
        for (const Index side : sides_at[vertex]) {
          if (distance + ways[side] < delta_) add(side / 2);
        }
      }
      if (cell.edge != none) {
        for (const Index side : sides_at[network_.from(cell.edge)]) {
          if (cells[side / 2].edge == cell.edge && apart(cell, cells[side / 2], surely) < delta_)
            add(side / 2);
        }
      }
      graph.close_list();
    }
    return graph;
  }

  Placement realize(const std::vector<Stretch>& cells, Control& control) override {
    return Realization(network_, within_delta_, delta_, cells, 0, control).points();
  }

  bool holds_for(Placement sites, const Control& control) const override {
    sort_points(sites);
    return min_separation(network_, sites, delta_, control) >= delta_;
  }

 private:
  static Length apart(const Stretch& one, const Stretch& other, bool at_most) {
    return at_most ? std::max(one.last - other.first, other.last - one.first)
                   : std::max(one.first - other.last, other.first - one.last);
  }

  const Network& network_;
  Length delta_;
  Surroundings within_delta_;
  Layout layout_;
  Count work_ = 0;
};

}  // namespace dispergraph::sparing
