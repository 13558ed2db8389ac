// A problem on a network whose sites come from a list, as a listed one, and the way back.
//
// Its sites are the candidates that the rules allow, and then the existing points. Its demand is
// the points, and then the middles of the pieces into which those sites cut the stretches.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "../../allocation/route_metric.hpp"
#include "../../siting/reach_cuts.hpp"
#include "../../siting/start.hpp"
#include "../at_radius.hpp"

namespace dispergraph::covering {

// With direction, sites and demand are the vertices unless others are given.
inline void fill_in_vertices(const RealNetwork& network, const Conditions& conditions,
                             std::optional<std::vector<RealPoint>>& candidates, Demand& demand) {
  if (!conditions.is_directed()) return;
  if (demand.edges || demand.stretches)
    throw std::invalid_argument("with direction, the demand must be points");
  const auto vertices = [&] {
    return allocation::as_vertices(first_indices(network.vertex_count));
  };
  if (!candidates) candidates = vertices();
  if (!demand.points) demand.points = vertices();
}

// Whole edges have one number for all.
inline Index listed_demand_count(const Demand& demand) {
  return demand.is_everywhere() || demand.edges
             ? 1
             : demand.point_count() + (demand.stretches ? size_of(*demand.stretches) : 0);
}

class OnCandidates {
 public:
  // If `needs_all`, weights only say what is in demand, and pieces that others imply are left out.
  OnCandidates(const RealNetwork& network, double radius, bool needs_all, Options given_options,
               SiteRules rules, Demand demand, const Conditions& given)
      : options(std::move(given_options)),
        network_(network),
        radius_(radius),
        rules_(std::move(rules)),
        demand_(std::move(demand)) {
    check_network(network);
    fill_in_vertices(network, given, rules_.candidates, demand_);
    check_demand(network, demand_);
    if (!rules_.candidates) throw std::invalid_argument("costs and times need candidates");
    given.check(size_of(*rules_.candidates), listed_demand_count(demand_));
    conditions = {{}, given.budget, given.share};
    ruled_.emplace(network, rules_);
    if (ruled_->kept_delta_from().size() != rules_.existing.size())
      throw std::invalid_argument("points to avoid need a distance");
    list_sites(given.costs);
    std::vector<RealPoint> points = list_demand(given, needs_all);
    std::vector<double> access = demand_.access;
    if (!access.empty()) access.resize(points.size(), 0);
    metric_.emplace(network, sites_, points, access, given.arc_lengths, rules_.position_noise);
    listed.skips_unreachable = demand_.skips_unreachable;
  }

  Options options;
  Listed listed;
  Conditions conditions;

  allocation::RouteMetric& metric() { return *metric_; }
  bool has_pieces() const { return !pieces_.empty(); }

  // Calls `solve()`, and puts what it could not reach on the network.
  template <class Solve>
  auto run(Solve solve) {
    try {
      return solve();
    } catch (Uncoverable& fault) {
      lift(fault.demand);
      throw;
    }
  }

  // Returns their positions among the candidates. Throws unless they keep the rules.
  Indices lift(std::vector<RealPoint>& points) const {
    Indices own;
    for (RealPoint& point : points) {
      own.push_back(candidates_.at(point.vertex));
      point = sites_[point.vertex];
    }
    try {
      checked_sites(*ruled_, points, 0, ruled_->longest_edge());
    } catch (const BadStart&) {
      throw InternalError("a site breaks the rules");
    }
    return own;
  }

  void lift(Unreachable& left) const {
    if (left.is_empty()) return;
    Unreachable own{{}, {}, place_of(left.farthest.vertex), left.least_radius};
    for (const Index demand : left.points) {
      const Index piece = demand - demand_.point_count();
      if (piece < 0) own.points.push_back(demand);
      if (piece < 0 || piece >= size_of(pieces_) || pieces_[piece].start == pieces_[piece].end) {
        own.places.push_back(place_of(demand));
      } else if (!own.stretches.empty() && own.stretches.back().edge == pieces_[piece].edge &&
                 own.stretches.back().end == pieces_[piece].start) {
        own.stretches.back().end = pieces_[piece].end;
      } else {
        own.stretches.push_back(pieces_[piece]);
      }
    }
    // The middle of a piece is not its farthest place.
    if (has_pieces() && !conditions.has_times()) {
      const Problem problem(network_, rules_, demand_);
      const Unreachable exact = AtRadius(problem, {radius_}, true).unreachable();
      if (!exact.is_empty()) {
        own.farthest = exact.farthest;
        own.least_radius = exact.least_radius;
      }
    }
    left = std::move(own);
  }

 private:
  RealPoint place_of(Index demand) const {
    const Index piece = demand - demand_.point_count();
    if (piece < 0) return (*demand_.points)[demand];
    if (piece >= size_of(pieces_))
      return RealPoint::at_vertex(lone_vertices_[piece - size_of(pieces_)]);
    const auto [edge, start, end] = pieces_[piece];
    return network_.point_on_edge(edge, (start + end) / 2);
  }

  // A candidate on an existing point is that point.
  void list_sites(const std::vector<double>& costs) {
    const allocation::FineTicks scale(ruled_->network());
    const std::vector<Zone> zones = scale.avoided_zones(*ruled_);
    std::vector<Length> depths(ruled_->network().vertex_count, 0);
    if (!zones.empty()) depths = zone_depths(scale.in_ticks(ruled_->network()), zones);
    for (const Index vertex : ruled_->kept_delta_from()) depths[vertex] = 1;
    const std::vector<RealPoint> own = ruled_->project(*rules_.candidates);
    Indices vertices;
    for (Index candidate = 0; candidate < size_of(own); ++candidate) {
      const Index vertex = own[candidate].vertex;
      if (!ruled_->network().is_open_vertex(vertex) || depths[vertex] > 0) continue;
      candidates_.push_back(candidate);
      vertices.push_back(vertex);
    }
    sites_ = selected(*rules_.candidates, candidates_);
    if (!costs.empty()) conditions.costs = selected(costs, candidates_);
    number_start(vertices);
    for (const RealPoint& point : rules_.existing) {
      listed.existing.push_back(size_of(sites_));
      sites_.push_back(point);
      if (!costs.empty()) conditions.costs.push_back(0);
    }
  }

  // Each point takes the cheapest candidate at its place that is still free.
  void number_start(const Indices& vertices) {
    if (options.start.empty()) return;
    Indices order = first_indices(size_of(vertices));
    const auto cost = [&](Index site) {
      return conditions.costs.empty() ? 1 : conditions.costs[site];
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return cost(a) < cost(b); });
    const Lists sites_at = Lists::gather(ruled_->network().vertex_count, [&](auto emit) {
      for (const Index site : order) emit(vertices[site], site);
    });
    Indices used(sites_at.size(), 0);
    Indices start;
    for (const RealPoint& point :
         checked_sites(*ruled_, options.start, 0, ruled_->longest_edge())) {
      const Span own = sites_at[point.vertex];
      if (used[point.vertex] < own.size()) start.push_back(own[used[point.vertex]++]);
    }
    options.start = allocation::as_vertices(start);
  }

  std::vector<RealPoint> list_demand(const Conditions& given, bool needs_all) {
    const auto add = [&](double weight, Index row) {
      listed.weights.push_back(weight);
      if (given.has_times()) conditions.times.push_back(given.times_of(row));
    };
    const Index point_count = demand_.point_count();
    for (Index point = 0; point < point_count; ++point) add(demand_.weight(point), point);
    const std::vector<Region::Stretch> stretches = stretches_of(network_, demand_);
    const double slack = radius_slack(network_, radius_, rules_.position_noise);
    const ReachCuts cuts(network_, sites_, radius_ + slack, stretches, Control(options.callbacks));
    std::vector<ReachCuts::Piece> pieces;
    for (Index row = 0; row < size_of(stretches); ++row) {
      const double weight = demand_.stretch_weight(row, stretches[row]);
      if (weight == 0 && (!needs_all || row < size_of(demand_.stretch_weights))) continue;
      pieces.clear();
      // Where two reaches just touch, the place between them weighs nothing.
      cuts.cut(stretches[row], row, needs_all ? slack / 2 : 4 * slack, pieces);
      const double length = stretches[row].end - stretches[row].start;
      for (const ReachCuts::Piece& piece : pieces) {
        if (needs_all && piece.lesser_count >= given.times_of(point_count + row)) continue;
        pieces_.push_back(piece.stretch);
        const double part = length > 0 ? (piece.stretch.end - piece.stretch.start) / length : 1;
        add(needs_all ? 1 : weight * part, point_count + row);
      }
    }
    if (needs_all && demand_.is_everywhere()) {
      const Lists arcs = outgoing_arcs(network_);
      for (Index vertex = 0; vertex < network_.vertex_count; ++vertex) {
        if (!arcs[vertex].empty()) continue;
        lone_vertices_.push_back(vertex);
        add(1, 0);
      }
    }
    std::vector<RealPoint> points;
    points.reserve(listed.weights.size());
    for (Index demand = 0; demand < size_of(listed.weights); ++demand)
      points.push_back(place_of(demand));
    return points;
  }

  const RealNetwork& network_;
  double radius_;
  SiteRules rules_;
  Demand demand_;
  std::optional<RuledNetwork> ruled_;
  Indices candidates_;  // the position of each new site among the given ones
  std::vector<RealPoint> sites_;
  std::vector<Region::Stretch> pieces_;
  Indices lone_vertices_;
  std::optional<allocation::RouteMetric> metric_;
};

}  // namespace dispergraph::covering
