// Centres with a small radius, at once: farthest-first, and then each moves to the middle of the
// demand that is nearest to it. The caller measures what they reach.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../siting/farthest_first.hpp"
#include "problem.hpp"

namespace dispergraph::covering {

class FirstCentres {
 public:
  FirstCentres(const Problem& problem, Count count)
      : problem_(problem), count_(count), ground_(problem.ruled(), count, [&](Index edge) {
          return problem.needs_edge()[edge] != 0;
        }) {
    const RealNetwork& network = ground_.network();
    ShortestPaths<double> sites(network, ground_.arcs());
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      const RealPoint place = ground_.split().lift(RealPoint::at_vertex(vertex));
      demand_.push_back(place.is_vertex() ? problem.needs_vertex()[vertex] : 1);
      if (ground_.sites()[vertex] != 0) sites.offer(vertex, {0, vertex, none});
    }
    sites.spread(Traversal::unreached);
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex)
      nearest_sites_.push_back(sites[vertex].source);
  }

  Count pass_work() const { return ground_.pass_work(); }

  // No centre reaches two places that are more than twice its radius apart, and there is one more
  // of those than of centres.
  double least_radius(const Control& control) const {
    Traversal traversal(ground_, demand_, problem_.existing());
    Indices chosen;
    traversal.extend(chosen, count_, control);
    const Index last = traversal.farthest();
    return last == none ? 0 : traversal.distance(last) / 2;
  }

  // Adds the site nearest to the worst-served demand, for as long as the count allows and it helps.
  std::vector<RealPoint> completed(std::vector<RealPoint> centres, const Control& control) const {
    Traversal traversal = traversal_from(centres, control);
    while (size_of(centres) < count_) {
      if (centres.size() < 64 || centres.size() % 64 == 0) control.check_interrupt();
      const Index worst = traversal.farthest();
      if (worst == none || nearest_sites_[worst] == none) break;
      const double before = traversal.distance(worst);
      const RealPoint site = RealPoint::at_vertex(nearest_sites_[worst]);
      traversal.place(site, size_of(centres));
      if (traversal.distance(worst) == before) break;
      centres.push_back(ground_.split().lift(site));
    }
    return centres;
  }

  // In each cell, a few far places stand for all its demand. The site that is nearest to all of
  // them is tried, and the demand that is farthest from that site joins them.
  std::vector<RealPoint> recentred(std::vector<RealPoint> centres, const Control& control) const {
    constexpr int tries = 3;
    Traversal traversal = traversal_from(centres, control);
    const ShortestPaths<double>& home = traversal.nearest();
    const RealNetwork& network = ground_.network();
    const Lists inner_arcs = Lists::gather(network.vertex_count, [&](auto emit) {
      for (Index arc = 0; arc < size_of(network.ends); ++arc) {
        if (home[network.tail(arc)].source == home[network.head(arc)].source)
          emit(network.tail(arc), arc);
      }
    });
    // For each cell, the flagged vertex with the greatest score.
    const auto best_of = [&](const Flags& flags, auto score) {
      Indices best(centres.size(), none);
      for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
        if (flags[vertex] == 0 || home[vertex].source == none) continue;
        Index& own = best[home[vertex].source];
        if (own == none || score(vertex) > score(own)) own = vertex;
      }
      return best;
    };
    ShortestPaths<double> paths(network, inner_arcs);
    const auto distance = [&](Index vertex) { return paths[vertex].distance; };
    const auto measure_from = [&](const Indices& vertices) {
      control.check_interrupt();
      paths.clear();
      for (const Index vertex : vertices) {
        if (vertex != none) paths.offer(vertex, {0, vertex, none});
      }
      paths.spread(Traversal::unreached);
    };
    Indices remote = best_of(demand_, [&](Index vertex) { return home[vertex].distance; });
    std::vector<double> radii;
    for (const Index vertex : remote) radii.push_back(vertex == none ? 0 : home[vertex].distance);
    std::vector<double> worst(network.vertex_count, 0);
    for (int turn = 0; turn <= tries; ++turn) {
      measure_from(remote);
      for (Index vertex = 0; vertex < network.vertex_count; ++vertex)
        worst[vertex] = std::max(worst[vertex], distance(vertex));
      const Indices sites = best_of(ground_.sites(), [&](Index vertex) { return -worst[vertex]; });
      if (turn > 0) measure_from(sites);
      remote = best_of(demand_, distance);
      for (Index cell = 0; turn > 0 && cell < size_of(centres); ++cell) {
        if (remote[cell] == none || sites[cell] == none || distance(remote[cell]) >= radii[cell])
          continue;
        radii[cell] = distance(remote[cell]);
        centres[cell] = ground_.split().lift(RealPoint::at_vertex(sites[cell]));
      }
    }
    return centres;
  }

 private:
  Traversal traversal_from(const std::vector<RealPoint>& centres, const Control& control) const {
    Traversal traversal(ground_, demand_, problem_.existing());
    traversal.nearest().spread_from(ground_.split().project(centres), Traversal::unreached,
                                    control);
    return traversal;
  }

  const Problem& problem_;
  Count count_;
  Waypoints ground_;
  Flags demand_;
  Indices nearest_sites_;
};

}  // namespace dispergraph::covering
