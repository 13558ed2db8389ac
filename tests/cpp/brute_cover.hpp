// Slow answers to covering problems, which share no algorithm with the solvers.
#pragma once

#include <dispergraph/covering/territory.hpp>
#include <optional>
#include <ostream>
#include <unordered_map>
#include <utility>

#include "brute_force.hpp"

namespace testing {

inline covering::Territory all_in_demand(Network network) {
  Flags vertices(network.vertex_count, 1);
  Flags edges(network.edge_count(), 1);
  return {std::move(network), std::move(vertices), std::move(edges)};
}

// Some column has the last bare row. Only those that no other outdoes on the bare rows are tried.
// The last rows run along the edges, so the same bare rows come up again and again.
inline Index fewest_sets(const std::vector<VertexSet>& sets, const VertexSet& bare,
                         std::unordered_map<VertexSet, Index>& known) {
  if (bare.none()) return 0;
  if (const auto found = known.find(bare); found != known.end()) return found->second;
  std::size_t row = bare.size() - 1;
  while (!bare[row]) --row;
  std::vector<VertexSet> rests;
  for (const VertexSet& set : sets) {
    if (!set[row]) continue;
    const VertexSet rest = bare & ~set;
    const auto is_no_worse = [&](const VertexSet& other) { return (other & ~rest).none(); };
    const auto is_worse = [&](const VertexSet& other) { return (rest & ~other).none(); };
    if (std::any_of(rests.begin(), rests.end(), is_no_worse)) continue;
    rests.erase(std::remove_if(rests.begin(), rests.end(), is_worse), rests.end());
    rests.push_back(rest);
  }
  Index fewest = 1000;
  for (const VertexSet& rest : rests) fewest = std::min(fewest, 1 + fewest_sets(sets, rest, known));
  return known[bare] = fewest;
}

inline Index fewest_sets(const std::vector<VertexSet>& sets, const VertexSet& bare) {
  std::unordered_map<VertexSet, Index> known;
  return fewest_sets(sets, bare, known);
}

// Demand is measured in half ticks, so that each stretch between two ticks has a place of its own.
class BruteCover {
 public:
  explicit BruteCover(Network network) : halved_(std::move(network)) {
    for (Length& length : halved_.lengths) length *= 2;
    distance_.emplace(halved_);
  }
  BruteCover(const BruteCover&) = delete;
  BruteCover& operator=(const BruteCover&) = delete;

  Placement demand;

  void need(const Point& point) { demand.push_back({point.vertex, point.edge, 2 * point.offset}); }
  void need_edge(Index edge) {
    for (Length offset = 1; offset < halved_.length(edge); offset += 2)
      demand.push_back({none, edge, offset});
  }
  void need_all() {
    for (Index vertex = 0; vertex < halved_.vertex_count; ++vertex) need(Point::at_vertex(vertex));
    for (Index edge = 0; edge < halved_.edge_count(); ++edge) need_edge(edge);
  }

  VertexSet all() const { return ~(VertexSet().set() << demand.size()); }
  VertexSet reached_by(const Placement& points, Length radius) const {
    VertexSet reached;
    for (const Point& point : points) {
      for (std::size_t row = 0; row < demand.size(); ++row) {
        if ((*distance_)({point.vertex, point.edge, 2 * point.offset}, demand[row]) <= 2 * radius)
          reached.set(row);
      }
    }
    return reached;
  }

  // Of the demand that the sites can reach and the `existing` points do not.
  Index optimum(const Placement& sites, Length radius, const Placement& existing = {}) const {
    std::vector<VertexSet> sets;
    for (const Point& site : sites) sets.push_back(reached_by({site}, radius));
    return fewest_sets(sets, reached_by(sites, radius) & ~reached_by(existing, radius));
  }

 private:
  Network halved_;
  std::optional<Distances> distance_;
};

inline void need_demand_of(const covering::Territory& territory, BruteCover& brute) {
  for (Index vertex = 0; vertex < territory.vertex_count; ++vertex) {
    if (territory.is_needed_vertex(vertex)) brute.need(Point::at_vertex(vertex));
  }
  for (Index edge = 0; edge < territory.edge_count(); ++edge) {
    if (territory.is_needed_edge(edge)) brute.need_edge(edge);
  }
}

inline Index covering_number(const covering::Territory& territory, Length radius) {
  BruteCover brute(territory);
  need_demand_of(territory, brute);
  return brute.optimum(every_site(territory), radius);
}

// With closed places and places without demand, but none that no site reaches.
inline covering::Territory random_territory(Random& random, Length radius, Index least_units = 1) {
  while (true) {
    covering::Territory territory = all_in_demand(with_closed_places(
        random_network(random, 2, 1 + random.below(7), least_units), random, random.below(4)));
    const Index thirds = random.below(4);
    for (std::uint8_t& is_needed : territory.needs_vertex)
      is_needed = random.below(4) < thirds ? 0 : 1;
    for (Index edge = 0; edge < territory.edge_count(); ++edge) {
      territory.needs_edge[edge] = random.below(3) < thirds ? 0 : 1;
      territory.needs_vertex[territory.from(edge)] |= territory.needs_edge[edge];
      territory.needs_vertex[territory.to(edge)] |= territory.needs_edge[edge];
    }
    BruteCover brute(territory);
    need_demand_of(territory, brute);
    if (brute.reached_by(every_site(territory), radius) == brute.all()) return territory;
  }
}

}  // namespace testing
