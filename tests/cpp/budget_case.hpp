// Seeded problems with a budget of sites, and their best totals among all sites on whole ticks.
#pragma once

#include <cmath>
#include <dispergraph/allocation/on_network.hpp>
#include <functional>

#include "ruled_case.hpp"

namespace testing {

inline constexpr double endless = std::numeric_limits<double>::infinity();

// Calls visit(chosen) for each choice of `count` of the first `limit` numbers, or of all of them.
inline void for_each_choice(Index limit, Index count,
                            const std::function<void(const Indices&)>& visit, Indices chosen = {}) {
  if (size_of(chosen) == std::min(count, limit)) return visit(chosen);
  chosen.push_back(chosen.empty() ? 0 : chosen.back() + 1);
  for (; chosen.back() < limit; ++chosen.back()) for_each_choice(limit, count, visit, chosen);
}

struct BudgetCase : Case {
  static constexpr double unit = 0.35;

  RealNetwork whole;
  Demand demand;
  std::vector<Region::Stretch> stretches;  // all that are in demand
  std::vector<double> densities;

  BudgetCase(Random& random, bool has_stretches) : Case(random, 3), whole(real(unit)) {
    if (random.below(3) == 0) drop_rules();
    if (avoid_distance == none) avoid_distance = 2;
    const Index kind = has_stretches ? 1 + random.below(3) : 0;
    const auto weight = [&, is_whole = random.below(2) == 0] {
      return is_whole ? random.below(6) : 5 * random.uniform();
    };
    if (kind == 0 || (kind == 3 && random.below(2) == 0)) add_points(random, weight);
    if (kind == 2) demand.edges.emplace();
    if (kind == 3) demand.stretches.emplace();
    for (Index edge = 0; edge < network.edge_count() && kind != 0; ++edge) {
      const auto units = static_cast<Index>(network.length(edge) / 2);
      if (kind == 1 || (kind == 2 && random.below(2) == 0)) {
        stretches.push_back({edge, 0, whole.length(edge)});
        densities.push_back(1);
        if (kind == 2) demand.edges->push_back(edge);
      }
      for (Index turn = random.below(3); kind == 3 && units > 0 && turn > 0; --turn) {
        const Index first = random.below(units);
        const Index last = first + 1 + random.below(units - first);
        stretches.push_back({edge, unit * (2 * first), unit * (2 * last)});
        demand.stretches->push_back(stretches.back());
        demand.stretch_weights.push_back(weight());
        densities.push_back(demand.stretch_weights.back() / (unit * 2 * (last - first)));
      }
    }
  }

  // In a cover, `distance` is the radius. A median that leaves demand out of reach is endless.
  double total_of(std::vector<RealPoint> sites, bool is_cover, double distance) const {
    for (const RealPoint& site : in_unit(existing, unit)) sites.push_back(site);
    const auto nearest = [&](const RealPoint& place) {
      double least = endless;
      for (const RealPoint& site : sites) least = std::min(least, distances_(site, place));
      if (least > 1e9) least = endless;
      return least;
    };
    double total = 0;
    for (Index point = 0; point < demand.point_count(); ++point) {
      if (demand.weight(point) == 0) continue;
      const double way =
          nearest((*demand.points)[point]) + (demand.access.empty() ? 0 : demand.access[point]);
      total += demand.weight(point) *
               (is_cover ? (way <= distance * (1 + 1e-9) ? 1 : 0) : std::min(way, distance));
    }
    for (Index row = 0; row < size_of(stretches); ++row) {
      const auto [edge, start, end] = stretches[row];
      std::vector<double> stops{start, end};
      for (const RealPoint& site : sites) {
        if (site.edge == edge && site.offset > start && site.offset < end)
          stops.push_back(site.offset);
      }
      std::sort(stops.begin(), stops.end());
      for (std::size_t next = 1; next < stops.size() && densities[row] > 0; ++next) {
        total += densities[row] * along(stops[next] - stops[next - 1],
                                        nearest(whole.point_on_edge(edge, stops[next - 1])),
                                        nearest(whole.point_on_edge(edge, stops[next])), is_cover,
                                        distance);
      }
    }
    return total;
  }

  double best_total(Index count, bool is_cover, double distance) const {
    const std::vector<RealPoint> all = in_unit(sites(0), unit);
    double best = is_cover ? 0 : endless;
    for_each_choice(size_of(all), count, [&](const Indices& chosen) {
      const double total = total_of(selected(all, chosen), is_cover, distance);
      best = is_cover ? std::max(best, total) : std::min(best, total);
    });
    return best;
  }

  // So that brute force takes no long.
  Index some_count(Random& random) const { return 1 + random.below(sites(0).size() > 16 ? 2 : 4); }

 private:
  template <class Weight>
  void add_points(Random& random, Weight weight) {
    demand.points.emplace();
    const bool has_access = random.below(3) == 0;
    for (const Point& point : every_tick(network)) {
      for (Index turn = 0; point.offset % 2 == 0 && turn < 2 && random.below(3) == 0; ++turn) {
        demand.points->push_back(in_unit({point}, unit)[0]);
        demand.weights.push_back(weight());
        if (has_access) demand.access.push_back(unit * 2 * random.below(3));
      }
    }
  }

  // Of a stretch with no site inside, from the distances of its ends.
  static double along(double length, double first, double last, bool is_cover, double distance) {
    if (length == 0) return 0;
    if (is_cover)
      return std::min(length, std::max(distance - first, 0.0) + std::max(distance - last, 0.0));
    if (first == endless) return length * distance;
    const double peak = (first + last + length) / 2;
    const auto rise = [&](double from) {
      const double top = std::clamp(distance, from, std::max(peak, from));
      return (top * top - from * from) / 2 + (top < peak ? (peak - top) * distance : 0);
    };
    return rise(first) + rise(last);
  }

  BasicDistances<double> distances_{whole};
};

}  // namespace testing
