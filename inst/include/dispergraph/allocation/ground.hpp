// A network in ticks with the weights of its demand, on which only open places take sites.
//
// A tick is a power of two, and so small that the lengths lose less than their own last digits.
// Whole lengths stay whole.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "../covering/territory.hpp"
#include "result.hpp"

namespace dispergraph::allocation {

class FineTicks {
 public:
  explicit FineTicks(const RealNetwork& network)
      : tick_(std::ldexp(1.0, std::max(std::ilogb(endless_distance(network)) - 56, -1000))) {}

  double tick() const { return tick_; }
  // Multiples of 4 leave room for the middles of the middles.
  Length ticks(double length) const { return 4 * std::llround(length / tick_ / 4); }

  Network in_ticks(const RealNetwork& real) const {
    Network network{static_cast<const Graph&>(real), {}, real.closed_vertices, real.closed_edges};
    for (Index edge = 0; edge < real.edge_count(); ++edge)
      network.lengths.push_back(ticks(real.length(edge)));
    return network;
  }

  std::vector<Zone> avoided_zones(const RuledNetwork& ruled) const {
    std::vector<Zone> zones;
    ruled.for_each_keep_out(0, [&](Index vertex, double distance) {
      const double noise = point_noise(distance, ruled.longest_edge(), ruled.position_noise());
      if (distance > 0) zones.push_back({vertex, ticks(std::max(distance - noise, distance / 2))});
    });
    return zones;
  }

 private:
  double tick_;
};

struct Ground {
  Network network;
  std::vector<double> vertex_weights, edge_weights;

  bool has_stretches() const {
    return std::any_of(edge_weights.begin(), edge_weights.end(),
                       [](double weight) { return weight > 0; });
  }

  Ground split_by(const Split<Length>& split) const {
    Ground fine{split.network(), vertex_weights, {}};
    fine.vertex_weights.resize(fine.network.vertex_count, 0);
    for (Index piece = 0; piece < fine.network.edge_count(); ++piece) {
      const auto [edge, start, end] = split.piece(piece);
      const auto share = static_cast<double>(end - start) /
                         static_cast<double>(std::max<Length>(network.length(edge), 1));
      fine.edge_weights.push_back(edge_weights[edge] * share);
    }
    return fine;
  }
};

// The ground of a problem, and the way back. The problem's vertices keep their numbers.
class Survey : public FineTicks {
 public:
  Survey(const covering::Problem& problem, const Demand& demand, const Goal& goal)
      : FineTicks(problem.network()),
        problem_(problem),
        ground_{in_ticks(problem.network()), {}, {}} {
    weigh(ground_, demand);
    const std::vector<Zone> zones = avoided_zones(problem.ruled());
    if (!zones.empty()) split(close_zones(ground_.network, zones));
    if (!goal.is_cover) return;
    const double radius = std::min(goal.distance, endless_distance(problem.network()));
    ease_ = ticks(2 * noise_of(radius));
    radius_ = ticks(radius) + ease_;
    if (!problem.existing().empty()) drop_covered();
    if (!ground_.network.is_all_open()) drop_unreachable();
  }

  const Ground& ground() const { return ground_; }
  // A cover's, eased by the noise of the lengths and of the given points.
  Length radius() const { return radius_; }
  // Of the ground's weights, in the caller's.
  double weight_unit() const { return weight_unit_; }
  // What existing points cover, which the ground no longer has.
  double covered_weight() const { return covered_.value(); }

  // Both between the ground and the problem's network.
  Placement project(const std::vector<RealPoint>& points) const {
    Placement own;
    for (const RealPoint& point : points) {
      const Length length = point.is_vertex() ? 0 : ticks(problem_.network().length(point.edge));
      const Length offset = std::min(ticks(point.offset), length);
      if (point.is_vertex() || (offset > 0 && offset < length)) {
        own.push_back({point.vertex, point.edge, offset});
      } else {
        own.push_back(
            Point::at_vertex(problem_.network().tail(2 * point.edge + (offset > 0 ? 1 : 0))));
      }
    }
    for (const Split<Length>& each : splits_) own = each.project(std::move(own));
    return own;
  }
  RealPoint lift(Point point) const {
    for (auto each = splits_.rbegin(); each != splits_.rend(); ++each) point = each->lift(point);
    if (point.is_vertex()) return RealPoint::at_vertex(point.vertex);
    const RealNetwork& real = problem_.network();
    return real.point_on_edge(
        point.edge, std::min(static_cast<double>(point.offset) * tick(), real.length(point.edge)));
  }

  // Leaves out the demand of the components that fail the test.
  template <class Keeps>
  void keep_components(const Partition& components, Keeps keeps) {
    for (Index vertex = 0; vertex < ground_.network.vertex_count; ++vertex) {
      if (!keeps(components.part_of[vertex])) ground_.vertex_weights[vertex] = 0;
    }
    for (Index edge = 0; edge < ground_.network.edge_count(); ++edge) {
      if (!keeps(components.part_of[ground_.network.from(edge)])) ground_.edge_weights[edge] = 0;
    }
  }

 private:
  double noise_of(double distance) const {
    return point_noise(distance, problem_.ruled().longest_edge(),
                       problem_.ruled().position_noise());
  }

  void split(Split<Length> split) {
    ground_ = ground_.split_by(splits_.emplace_back(std::move(split)));
  }

  void weigh(Ground& ground, const Demand& demand) {
    const RuledNetwork& ruled = problem_.ruled();
    ground.vertex_weights.assign(ground.network.vertex_count, 0);
    ground.edge_weights.assign(ground.network.edge_count(), 0);
    const std::vector<Region::Stretch> stretches = stretches_of(ruled.whole(), demand);
    Weights weights(demand.weights);
    if (stretches.empty()) weight_unit_ = weights.unit;
    for (Index point = 0; point < demand.point_count(); ++point) {
      ground.vertex_weights[problem_.point_vertices()[point]] +=
          stretches.empty() && !demand.weights.empty() ? weights.values[point]
                                                       : demand.weight(point);
    }
    for (Index row = 0; row < size_of(stretches); ++row) {
      const auto [edge, start, end] = stretches[row];
      const double weight = demand.stretch_weight(row, stretches[row]);
      if (start == end) {
        const RealPoint place = ruled.project({ruled.whole().point_on_edge(edge, start)})[0];
        ground.vertex_weights[place.vertex] += weight;
        continue;
      }
      ruled.for_each_piece(stretches[row], [&, length = end - start](Index piece) {
        const double own = weight * (ruled.network().length(piece) / length);
        (ground.network.length(piece) > 0 ? ground.edge_weights[piece]
                                          : ground.vertex_weights[ground.network.from(piece)]) +=
            own;
      });
    }
  }

  void drop_covered() {
    std::vector<Zone> balls;
    for (const Index vertex : problem_.existing()) balls.push_back({vertex, radius_});
    covering::Territory territory{ground_.network};
    for (const double weight : ground_.edge_weights)
      territory.needs_edge.push_back(weight > 0 ? 1 : 0);
    split({territory, covering::Coverage(territory, balls).borders(territory)});
    const covering::Coverage coverage(ground_.network, balls);
    for (Index vertex = 0; vertex < ground_.network.vertex_count; ++vertex) {
      if (coverage.spare(vertex) >= 0) covered_ += std::exchange(ground_.vertex_weights[vertex], 0);
    }
    for (Index edge = 0; edge < ground_.network.edge_count(); ++edge) {
      if (coverage.has(edge, 0, ground_.network.length(edge)))
        covered_ += std::exchange(ground_.edge_weights[edge], 0);
    }
  }

  void drop_unreachable() {
    const Network& network = ground_.network;
    std::vector<Zone> balls;
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      if (network.is_open_vertex(vertex)) balls.push_back({vertex, radius_});
    }
    const covering::Coverage reach(network, balls);
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      if (reach.spare(vertex) < 0) ground_.vertex_weights[vertex] = 0;
    }
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      // What is left of the radius may be only its noise.
      if (std::max(reach.spare(network.from(edge)), reach.spare(network.to(edge))) <= 2 * ease_)
        ground_.edge_weights[edge] = 0;
    }
  }

  const covering::Problem& problem_;
  Ground ground_;
  std::vector<Split<Length>> splits_;
  Length radius_ = 0;
  Length ease_ = 0;
  double weight_unit_ = 1;
  Sum covered_;
};

}  // namespace dispergraph::allocation
