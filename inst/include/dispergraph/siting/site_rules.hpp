// Site rules, and the network that they leave: split at every point they name, with the places
// that they rule out closed.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../network/region.hpp"
#include "../network/separation.hpp"
#include "../network/ticks.hpp"
#include "../network/zones.hpp"

namespace dispergraph {

struct SiteRules {
  std::optional<std::vector<RealPoint>> candidates;  // the only sites, if given
  Indices forbidden_edges;                           // take no point inside
  std::vector<RealPoint> existing;                   // new points keep delta from these
  std::vector<RealPoint> avoid;
  std::optional<double> avoid_distance;  // delta, if not given
  double position_noise = 0;     // in the offsets of these points and a start, if from coordinates
  Indices forbidden_vertices{};  // take no point; all their edges must be forbidden
  std::optional<Indices> within_edges{};  // if given, points lie only on these, ends included
  std::vector<Region> regions{};          // points lie in each of them

  struct Avoided {
    std::vector<RealPoint> points;
    std::optional<double> distance;  // delta, if not given
  };
  std::vector<Avoided> more_avoided{};  // sets with distances of their own

  bool is_empty() const {
    const auto has_points = [](const Avoided& set) { return !set.points.empty(); };
    return !candidates && forbidden_edges.empty() && forbidden_vertices.empty() &&
           existing.empty() && avoid.empty() && !within_edges && regions.empty() &&
           std::none_of(more_avoided.begin(), more_avoided.end(), has_points);
  }
};

// The split comes before the rounding, so that the distance between two named points on one edge is
// rounded as a length of its own.
class RuledNetwork {
 public:
  // The `named` points become vertices too. The first of them lie their `access` off the network,
  // at the tip of a closed spur.
  RuledNetwork(const RealNetwork& network, const SiteRules& rules,
               const std::vector<RealPoint>& named = {}, const std::vector<double>& access = {})
      : whole_(network), has_candidates_(rules.candidates), position_noise_(rules.position_noise) {
    check_network(network);
    if (rules.is_empty() && named.empty()) return;
    const RealNetwork forbidden = with_forbidden_places(network, rules);
    std::vector<SiteRules::Avoided> avoided = rules.more_avoided;
    avoided.push_back({rules.existing, std::nullopt});
    avoided.push_back({rules.avoid, rules.avoid_distance});
    std::vector<Region> regions = rules.regions;
    if (rules.within_edges) regions.push_back(Region::of_edges(network, *rules.within_edges));
    std::vector<RealPoint> cuts = rules.candidates.value_or(std::vector<RealPoint>());
    for (const auto& set : avoided) cuts.insert(cuts.end(), set.points.begin(), set.points.end());
    cuts.insert(cuts.end(), named.begin(), named.end());
    check_points(network, cuts);
    longest_host_ = longest_host(network, cuts);
    for (const Region& region : regions) region.list_borders(network, cuts);
    sort_points(cuts);
    split_.emplace(forbidden, cuts);
    for (Index piece = 0; piece < split_->network().edge_count(); ++piece) {
      magnitudes_.push_back(network.length(split_->piece(piece).edge));
    }
    for (const Region& region : regions) region.confine(*split_);
    const auto vertices_of = [&](const std::vector<RealPoint>& points) {
      Indices vertices;
      for (const RealPoint& point : points) {
        const auto cut = std::lower_bound(cuts.begin(), cuts.end(), point);
        vertices.push_back(split_->vertex_of_cut(static_cast<Index>(cut - cuts.begin())));
      }
      return vertices;
    };
    for (const auto& set : avoided) keep_out(vertices_of(set.points), set.distance);
    if (rules.candidates) close_all_but(vertices_of(*rules.candidates));
    named_ = vertices_of(named);
    for (Index point = 0; point < size_of(access); ++point) {
      if (access[point] == 0) continue;
      named_[point] = split_->add_spur(named_[point], access[point]);
      magnitudes_.push_back(access[point]);
    }
    if (!access.empty()) check_network(split_->network());
  }

  // Points on this network go back to the caller's by lift().
  const RealNetwork& network() const { return split_ ? split_->network() : whole_; }

  const RealNetwork& whole() const { return whole_; }
  const Indices& named_vertices() const { return named_; }
  // The existing points, and those avoided at no distance of their own.
  const Indices& kept_delta_from() const { return kept_delta_from_; }
  // The largest that does not follow delta.
  double avoid_distance() const {
    return avoid_distances_.empty()
               ? 0
               : *std::max_element(avoid_distances_.begin(), avoid_distances_.end());
  }
  double position_noise() const { return position_noise_; }
  double longest_edge() const {
    return whole_.edge_count() == 0
               ? 0
               : *std::max_element(whole_.lengths.begin(), whole_.lengths.end());
  }

  // With one more rule: points keep a positive distance from these vertices, and off these edges.
  RuledNetwork avoiding(const Indices& vertices, const Flags& edges, double distance) const {
    RuledNetwork copy = *this;
    if (!split_) copy.split_.emplace(whole_, std::vector<RealPoint>());
    for (Index edge = 0; edge < size_of(edges); ++edge) {
      if (edges[edge] != 0) copy.split_->network().close_edge(edge);
    }
    copy.keep_out(vertices, distance);
    return copy;
  }

  // Calls visit(vertex, distance) for each vertex from which the points keep a distance.
  template <class Visit>
  void for_each_keep_out(double delta, Visit visit) const {
    for (const Index vertex : kept_delta_from_) visit(vertex, delta);
    for (Index set = 0; set < avoided_.size(); ++set) {
      for (const Index vertex : avoided_[set]) visit(vertex, avoid_distances_[set]);
    }
  }

  std::vector<RealPoint> project(const std::vector<RealPoint>& points) const {
    check_points(whole_, points);
    return split_ ? split_->project(points) : points;
  }

  RealPoint lift(const RealPoint& point) const {
    const RealPoint lifted = split_ ? split_->lift(point) : point;
    return lifted.is_vertex() ? lifted : whole_.point_on_edge(lifted.edge, lifted.offset);
  }

  Region::Stretch lift_stretch(const Region::Stretch& stretch) const {
    if (!split_) return stretch;
    const auto& host = split_->piece(stretch.edge);
    const auto lifted = [&](double offset) {
      return offset == network().length(stretch.edge) ? host.end
                                                      : std::min(host.start + offset, host.end);
    };
    return {host.edge, lifted(stretch.start), lifted(stretch.end)};
  }

  // Calls visit(edge) for each of network() that lies in the stretch, whose ends must be vertices.
  template <class Visit>
  void for_each_piece(const Region::Stretch& stretch, Visit visit) const {
    if (!split_) return visit(stretch.edge);
    for (Index piece = split_->piece_at(stretch.edge, stretch.start);
         piece < network().edge_count(); ++piece) {
      const auto& own = split_->piece(piece);
      if (own.edge != stretch.edge || own.end > stretch.end) break;
      if (own.start >= stretch.start) visit(piece);
    }
  }

  // It also suits the `other_lengths`.
  TickScale scale(Delta delta, std::vector<double> other_lengths = {}) const {
    other_lengths.insert(other_lengths.end(), avoid_distances_.begin(), avoid_distances_.end());
    return scale_of(network(), delta, magnitudes_, other_lengths);
  }
  Network in_ticks(const TickScale& scale, Rounding rounding = Rounding::up) const {
    return dispergraph::in_ticks(network(), scale, magnitudes_, rounding);
  }

  // How far one given end of a distance may be from where it was meant.
  Length leeway(const TickScale& scale, Delta delta) const {
    const double span = std::min(delta.value(), longest_edge());
    return scale.leeway(point_noise(span, longest_host_, position_noise_));
  }
  static Length eased(Length distance, Length leeway) {
    return distance - std::min(leeway, distance / 4 * 2);
  }

  // Those of the avoided points that have a distance of their own. Lengths that were rounded down
  // bring a site nearer by up to twice their noise.
  std::vector<Zone> avoided_zones(const TickScale& scale, Length leeway, Rounding lengths) const {
    std::vector<Zone> zones;
    for (Index set = 0; set < avoided_.size(); ++set) {
      const double distance = avoid_distances_[set];
      const Length lost =
          lengths == Rounding::up ? 0 : scale.leeway(3 * noise(distance, distance, distance));
      const Length radius = eased(scale.ticks_rounded_down({distance, distance}), leeway + lost);
      for (const Index vertex : avoided_[set]) zones.push_back({vertex, radius});
    }
    return zones;
  }

  // What the points keep from each other, and from the named ones.
  struct Clearance {
    Length delta;
    std::vector<Zone> zones;
  };

  // If `is_lenient`, each given end of a distance is forgiven its noise. Otherwise the solver's own
  // points, which are often exactly delta apart, could conflict once they come back in a rule.
  Clearance clearance(const TickScale& scale, Delta delta, bool is_lenient) const {
    const Length each = is_lenient ? leeway(scale, delta) : 0;
    const Length from_zone = has_candidates_ ? 2 * each : each;
    Clearance result{eased(scale.delta(), has_candidates_ ? 2 * each : 0),
                     avoided_zones(scale, from_zone, Rounding::up)};
    for (const Index vertex : kept_delta_from_) {
      result.zones.push_back({vertex, eased(scale.delta(), from_zone)});
    }
    return result;
  }

  // The largest delta at which the points are a placement.
  double separation(std::vector<RealPoint> points, const Control& control) const {
    constexpr double unreached = ShortestPaths<double>::unreached;
    sort_points(points);
    return distance_kept(points, min_separation(network(), points, unreached, control), control);
  }

  // From the points to those that they keep delta from, if that is less than `least`.
  double distance_kept(const std::vector<RealPoint>& points, double least,
                       const Control& control) const {
    if (kept_delta_from_.empty()) return least;
    const Lists arcs = outgoing_arcs(network());
    ShortestPaths<double> paths(network(), arcs);
    paths.spread_from(points, least, control);
    for (const Index vertex : kept_delta_from_) least = std::min(least, paths[vertex].distance);
    return least;
  }

 private:
  static RealNetwork with_forbidden_places(RealNetwork network, const SiteRules& rules) {
    for (const Index edge : rules.forbidden_edges) {
      if (edge < 0 || edge >= network.edge_count()) throw std::invalid_argument("no such edge");
      network.close_edge(edge);
    }
    for (const Index vertex : rules.forbidden_vertices) {
      if (!lies_on(network, RealPoint::at_vertex(vertex))) {
        throw std::invalid_argument("no such vertex");
      }
      network.close_vertex(vertex);
    }
    for (Index arc = 0; !rules.forbidden_vertices.empty() && arc < size_of(network.ends); ++arc) {
      if (network.is_open_edge(edge_of(arc)) && !network.is_open_vertex(network.tail(arc))) {
        throw std::invalid_argument("a forbidden vertex has an edge that is not forbidden");
      }
    }
    return network;
  }

  static void check_points(const RealNetwork& network, const std::vector<RealPoint>& points) {
    for (const RealPoint& point : points) {
      if (!lies_on(network, point)) throw std::invalid_argument("a point is off the network");
    }
  }

  void keep_out(const Indices& vertices, std::optional<double> distance) {
    if (distance && !(*distance >= 0)) throw std::invalid_argument("a distance is negative");
    if (!distance) {
      kept_delta_from_.insert(kept_delta_from_.end(), vertices.begin(), vertices.end());
    } else if (!vertices.empty()) {
      // Any distance past the total length rules out the same places.
      avoid_distances_.push_back(std::min(*distance, endless_distance(whole_)));
      avoided_.add_list(vertices);
    }
  }

  void close_all_but(const Indices& candidates) {
    RealNetwork& fine = split_->network();
    Flags closed(fine.vertex_count, 1);
    for (const Index vertex : candidates) closed[vertex] = fine.is_open_vertex(vertex) ? 0 : 1;
    fine.closed_vertices = std::move(closed);
    fine.closed_edges.assign(fine.edge_count(), 1);
  }

  const RealNetwork& whole_;
  bool has_candidates_;
  double position_noise_;
  double longest_host_ = 0;
  std::optional<Split<double>> split_;
  std::vector<double> magnitudes_;
  Indices kept_delta_from_, named_;
  Lists avoided_;
  std::vector<double> avoid_distances_;  // one for each list
};

}  // namespace dispergraph
