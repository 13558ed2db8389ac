// Finds where a network nearly meets itself: places that are close on the map, and far along it.
//
// A short stub ends near other lines too, but is already joined to them. So a gap is judged by the
// detour that it causes.
#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "../network/shortest_paths.hpp"
#include "point_tree.hpp"

namespace dispergraph::lines {

using DrawnNetwork = BasicNetwork<double>;

// A place from which to look around.
struct Probe {
  BasicPoint<double> place;
  Spot spot;
  double reach;
};

struct Gap {
  Index probe, edge;
  double offset, width;
};

struct GapOptions {
  double least_detour = 0;
  double detour_factor = 0;  // times the width
};

class GapFinder {
 public:
  // The network's lengths must be those of the `shapes`.
  GapFinder(const DrawnNetwork& network, const Lines& shapes, Surface surface, GapOptions options)
      : network_(network),
        shapes_(shapes),
        surface_(surface),
        options_(options),
        arcs_(outgoing_arcs(network)),
        paths_(network, arcs_) {}

  // By probe, the narrowest first, and at most one for each edge.
  std::vector<Gap> find(const std::vector<Probe>& probes, const Control& control = Control()) {
    std::vector<Gap> gaps;
    for (std::vector<Gap>& nearby : edges_around(probes, control)) {
      if (nearby.empty()) continue;
      control.check_interrupt();
      std::sort(nearby.begin(), nearby.end(), is_narrower);
      spread_from(probes[nearby[0].probe].place, needed_detour(nearby.back()));
      for (const Gap& gap : nearby) {
        const double detour = std::min(
            paths_[network_.from(gap.edge)].distance + gap.offset,
            paths_[network_.to(gap.edge)].distance + network_.length(gap.edge) - gap.offset);
        if (detour >= needed_detour(gap)) gaps.push_back(gap);
      }
    }
    return gaps;
  }

 private:
  // These keep the work near-linear where thousands of lines meet. The first can only hide the
  // wider gaps of a probe that has others, and the second can only report one too many.
  static constexpr std::size_t most_edges = 16;
  static constexpr Index most_arcs = 2000;

  static bool is_narrower(const Gap& a, const Gap& b) {
    return std::tie(a.width, a.edge) < std::tie(b.width, b.edge);
  }

  double needed_detour(const Gap& gap) const {
    return std::max(options_.least_detour, options_.detour_factor * gap.width);
  }

  // The way from the place to the gap's other side that stays on that edge, if there is one.
  double way_on_edge(const BasicPoint<double>& place, const Gap& gap) const {
    if (place.edge == gap.edge) return std::abs(place.offset - gap.offset);
    double way = Box::endless;
    if (place.vertex == network_.from(gap.edge)) way = gap.offset;
    if (place.vertex != network_.to(gap.edge)) return way;
    return std::min(way, network_.length(gap.edge) - gap.offset);
  }

  std::vector<std::vector<Gap>> edges_around(const std::vector<Probe>& probes,
                                             const Control& control) const {
    std::vector<Position> positions;
    double widest = 0;
    for (const Probe& probe : probes) {
      positions.push_back(surface_.position(probe.spot));
      widest = std::max(widest, probe.reach);
    }
    const PointTree tree(positions, control);
    std::vector<std::vector<Gap>> found(probes.size());
    for (Index edge = 0; edge < shapes_.size(); ++edge) {
      if (edge % 1024 == 0) control.check_interrupt();
      double passed = 0;
      Position from = surface_.position(shapes_.spots[shapes_.first(edge)]);
      for (Index step = shapes_.first(edge); step < shapes_.last(edge); ++step) {
        const Segment segment{surface_, from, surface_.position(shapes_.spots[step + 1])};
        const double span = surface_.span(shapes_.spots[step], shapes_.spots[step + 1]);
        tree.search(Corridor(segment, widest), [&](Index probe) {
          const Segment::Foot foot = segment.foot(positions[probe]);
          const double offset = std::min(passed + foot.share * span, network_.length(edge));
          const Gap gap{probe, edge, offset, foot.distance};
          if (gap.width <= probes[probe].reach &&
              way_on_edge(probes[probe].place, gap) >= needed_detour(gap)) {
            keep(gap, found[probe]);
          }
        });
        passed += span;
        from = segment.to;
      }
    }
    return found;
  }

  static void keep(const Gap& gap, std::vector<Gap>& kept) {
    auto rival = std::find_if(kept.begin(), kept.end(),
                              [&](const Gap& other) { return other.edge == gap.edge; });
    if (rival == kept.end() && kept.size() < most_edges) return kept.push_back(gap);
    if (rival == kept.end()) rival = std::max_element(kept.begin(), kept.end(), is_narrower);
    if (gap.width < rival->width) *rival = gap;
  }

  void spread_from(const BasicPoint<double>& place, double radius) {
    paths_.clear();
    paths_.add_source(place, 0);
    Count arc_count = 0;
    paths_.spread(radius,
                  [&](Index vertex) { return (arc_count += arcs_[vertex].size()) <= most_arcs; });
  }

  const DrawnNetwork& network_;
  const Lines& shapes_;
  Surface surface_;
  GapOptions options_;
  Lists arcs_;
  ShortestPaths<double> paths_;
};

}  // namespace dispergraph::lines
