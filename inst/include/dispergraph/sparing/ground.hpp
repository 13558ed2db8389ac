// The sites that the rules leave at one delta, in ticks, and the residents that each would expose.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../dispersion/continuous/witness_model.hpp"
#include "../siting/start.hpp"

namespace dispergraph::sparing {

class Ground {
 public:
  // Borders on a map lie anywhere, so a length that has no common unit with delta keeps the ticks
  // fine.
  Ground(const RuledNetwork& ruled, Delta delta, double radius, bool is_on_map)
      : ruled_(ruled),
        scale_(ruled.scale(delta, {radius, is_on_map ? 0.6180339887498949 * delta.value() : 0})),
        clearance_(ruled.clearance(scale_, delta, /*is_lenient=*/true)),
        leeway_(ruled.leeway(scale_, delta)),
        ticks_(ruled.in_ticks(scale_)),
        open_(close_zones(ticks_, clearance_.zones)),
        arcs_(outgoing_arcs(network())) {
    Flags is_on_edge(network().vertex_count, 0);
    for (Index edge = 0; edge < network().edge_count(); ++edge) {
      if (!network().is_open_edge(edge) || network().length(edge) == 0) continue;
      stretches_.push_back({edge, none, 0, network().length(edge)});
      is_on_edge[network().from(edge)] = is_on_edge[network().to(edge)] = 1;
    }
    for (Index vertex = 0; vertex < network().vertex_count; ++vertex) {
      if (network().is_open_vertex(vertex) && is_on_edge[vertex] == 0)
        stretches_.push_back({none, vertex, 0, 0});
    }
  }

  const RuledNetwork& ruled() const { return ruled_; }
  // The vertices of the ruled network keep their numbers.
  const Network& network() const { return open_.network(); }
  const Lists& arcs() const { return arcs_; }
  Length delta() const { return clearance_.delta; }
  // Whole edges, and the vertices that are on none of them. Together they hold all sites.
  const std::vector<Stretch>& stretches() const { return stretches_; }

  // Places nearer than this are surely nearer than the radius, whatever the noise.
  Length within(double radius) const {
    return RuledNetwork::eased(scale_.ticks_rounded_down({radius, radius}), 2 * leeway_);
  }

  // The vertex as the end of its stretch, so that the same place may come in several ways.
  Stretch as_stretch(const Point& site) const {
    if (!site.is_vertex()) return {site.edge, none, site.offset, site.offset};
    for (const Index arc : arcs_[site.vertex]) {
      if (!network().is_open_edge(edge_of(arc)) || network().arc_length(arc) == 0) continue;
      const Length offset = is_forward(arc) ? 0 : network().arc_length(arc);
      return {edge_of(arc), none, offset, offset};
    }
    return {none, site.vertex, 0, 0};
  }

  // Both of these take or give points on the ruled network.
  Placement project(const std::vector<RealPoint>& points) const {
    return open_.project(on_ticks(ticks_, scale_, points));
  }
  RealPoint lift(const Point& point) const {
    return in_units(ruled_.network(), open_.lift(point), scale_);
  }

  // On the caller's network.
  Region::Stretch whole_stretch(Index edge) const {
    const auto [host, start, end] = open_.piece(edge);
    const double length = ruled_.network().length(host);
    const auto offset = [&, host = host](Length at) {
      return at == ticks_.length(host) ? length : std::min(scale_.in_units(at), length);
    };
    return ruled_.lift_stretch({host, offset(start), offset(end)});
  }

  void check_rules(Placement points) const {
    check_sites(network(), points);
    for (Point& point : points) point = open_.lift(point);
    check_zones(ticks_, points, clearance_.zones);
  }

 private:
  const RuledNetwork& ruled_;
  TickScale scale_;
  RuledNetwork::Clearance clearance_;
  Length leeway_;
  Network ticks_;
  Split<Length> open_;
  Lists arcs_;
  std::vector<Stretch> stretches_;
};

// For each resident, the ticks from which a site exposes her.
class Footprints {
 public:
  // A stretch on which a site exposes the same weight everywhere.
  struct Step {
    Stretch place;
    Count cost;
  };

  Footprints(const Network& network, std::vector<Count> weights, Count max_size)
      : edge_count_(network.edge_count()),
        weights_(std::move(weights)),
        room_(max_size / 3),
        spans_(static_cast<std::size_t>(network.edge_count()) + network.vertex_count) {}

  Index resident_count() const { return size_of(weights_); }
  Count weight(Index resident) const { return weights_[resident]; }
  Count size_at(const Stretch& place) const { return size_of(spans_[slot(place)]); }

  // On each edge, one resident's stretches must come together and in order. They may overlap.
  void add(Index resident, const Stretch& place) {
    if (place.first > place.last || weights_[resident] == 0) return;
    std::vector<Span>& spans = spans_[slot(place)];
    if (!spans.empty() && spans.back().resident == resident &&
        spans.back().last + 1 >= place.first) {
      spans.back().last = std::max(spans.back().last, place.last);
      return;
    }
    if (--room_ < 0) throw LimitError("too many residents are within the radius of each place");
    spans.push_back({resident, place.first, place.last});
  }

  // Calls visit(resident) for those that are exposed from all of the place.
  template <class Visit>
  void for_each_exposed(const Stretch& place, Visit visit) const {
    for (const Span& span : spans_[slot(place)]) {
      if (span.first <= place.first && place.last <= span.last) visit(span.resident);
    }
  }

  // In order. Neighbours differ in their residents.
  std::vector<Step> steps(const Stretch& place) const {
    std::vector<std::pair<Length, Count>> changes{{place.last + 1, 0}};
    Count cost = 0;
    for (const auto& [resident, first, last] : spans_[slot(place)]) {
      if (last < place.first || first > place.last) continue;
      if (first <= place.first) cost += weights_[resident];
      if (first > place.first) changes.emplace_back(first, weights_[resident]);
      if (last < place.last) changes.emplace_back(last + 1, -weights_[resident]);
    }
    std::sort(changes.begin(), changes.end());
    std::vector<Step> found;
    Length start = place.first;
    for (const auto& [offset, change] : changes) {
      if (offset > start) found.push_back({{place.edge, place.vertex, start, offset - 1}, cost});
      start = offset;
      cost += change;
    }
    return found;
  }

  Step cheapest_step(const Stretch& place) const {
    const std::vector<Step> all = steps(place);
    return *std::min_element(all.begin(), all.end(), [](const Step& one, const Step& other) {
      return one.cost < other.cost;
    });
  }

  // Each resident counts once.
  Count exposure(const std::vector<Stretch>& places) const {
    Indices exposed;
    for (const Stretch& place : places)
      for_each_exposed(place, [&](Index resident) { exposed.push_back(resident); });
    std::sort(exposed.begin(), exposed.end());
    exposed.erase(std::unique(exposed.begin(), exposed.end()), exposed.end());
    Count total = 0;
    for (const Index resident : exposed) total += weights_[resident];
    return total;
  }

 private:
  struct Span {
    Index resident;
    Length first, last;
  };

  std::size_t slot(const Stretch& place) const {
    return place.edge == none ? static_cast<std::size_t>(edge_count_) + place.vertex : place.edge;
  }

  Index edge_count_;
  std::vector<Count> weights_;
  Count room_;
  std::vector<std::vector<Span>> spans_;
};

// The residents are the named vertices of the ruled network.
inline void add_footprints(Footprints& footprints, const Ground& ground, double radius,
                           const Control& control) {
  const Network& network = ground.network();
  const Length reach = ground.within(radius);
  ShortestPaths<Length> paths(network, ground.arcs());
  Indices nearby;
  for (Index resident = 0; resident < footprints.resident_count(); ++resident) {
    if (resident % 64 == 0) control.check_interrupt();
    if (footprints.weight(resident) == 0) continue;
    paths.clear();
    nearby.clear();
    paths.offer(ground.ruled().named_vertices()[resident], {0, resident, none});
    paths.spread(reach, [&](Index vertex) {
      nearby.push_back(vertex);
      return true;
    });
    // From the edges' first ends, and then from their second.
    for (const bool is_first : {true, false}) {
      for (const Index vertex : nearby) {
        if (is_first && network.is_open_vertex(vertex)) footprints.add(resident, {none, vertex});
        for (const Index arc : ground.arcs()[vertex]) {
          if (is_forward(arc) != is_first || !network.is_open_edge(edge_of(arc))) continue;
          const Length length = network.arc_length(arc);
          const Length depth = std::min(reach - paths[vertex].distance - 1, length);
          footprints.add(resident, {edge_of(arc), none, is_first ? 0 : length - depth,
                                    is_first ? depth : length});
        }
      }
    }
  }
}

}  // namespace dispergraph::sparing
