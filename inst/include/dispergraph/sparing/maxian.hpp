// The maxian: the site with the greatest weighted mean distance from the residents (Church and
// Garfinkel 1978).
//
// Each tree of shortest paths gives its root's total distance, and bounds that of every other place
// by the ways within the tree. Once edges are cut at the residents, the total is concave along
// each, so the few edges that no bound rules out have one peak each, at a weighted median.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../dispersion/open_sites.hpp"
#include "../siting/presence.hpp"
#include "../siting/start.hpp"
#include "../siting/task.hpp"
#include "../support/parallel.hpp"

namespace dispergraph {

struct Maxian {
  RealPoint point;
  double mean_distance = 0;  // infinite in a component that has no residents
  double mean_distance_upper_bound = 0;
  bool is_optimal = false;
};

// No way leads from the first resident with a weight to this one.
struct ResidentsApart : std::invalid_argument {
  explicit ResidentsApart(Index which)
      : std::invalid_argument("the residents are in several components"), resident(which) {}
  Index resident;
};

namespace sparing {

inline void check_point_residents(const Demand& residents) {
  if (residents.point_count() == 0 || residents.edges || residents.stretches)
    throw std::invalid_argument("the residents must be points");
}

class MaxianSearch {
 public:
  // `shares` has the weight at each vertex. They add up to 1, and lie in one component with all
  // sites.
  MaxianSearch(const RealNetwork& network, std::vector<double> shares, const Options& options)
      : network_(network),
        arcs_(outgoing_arcs(network)),
        shares_(std::move(shares)),
        options_(options),
        control_(options.callbacks),
        trees_{Tree(*this), Tree(*this)},
        vertex_bounds_(network.vertex_count, unreached),
        edge_bounds_(network.edge_count(), unreached),
        is_measured_(network.vertex_count, 0) {}

  // From a first site.
  Maxian run(const RealPoint& first) && {
    trees_[0].grow(first);
    offer(first, trees_[0].mean);
    Random random(options_.search.seed);
    do {
      // Far places settle the answer, and others rule out more around them.
      const std::vector<RealPoint> open = open_places();
      control_.report(best_.mean_distance, best_.mean_distance_upper_bound);
      if (open.empty()) break;
      const Index edge = open[0].edge;
      if (edge != none && is_measured(network_.from(edge)) && is_measured(network_.to(edge))) {
        settle(edge);
      } else {
        measure({end_of(open[0]), end_of(open[random.below(size_of(open))])});
      }
    } while (!control_.should_stop());
    best_.is_optimal = open_places().empty();
    return best_;
  }

 private:
  static constexpr double unreached = ShortestPaths<double>::unreached;
  static constexpr double precision = 1e-10;  // covers the rounding of long sums

  struct Tree {
    const MaxianSearch& owner;
    ShortestPaths<double> paths;
    Indices order;
    double mean = 0;
    std::vector<double> means;  // at each vertex, by the ways within the tree

    explicit Tree(const MaxianSearch& search)
        : owner(search), paths(search.network_, search.arcs_) {}

    void grow(const RealPoint& root) {
      paths.clear();
      order.clear();
      mean = 0;
      paths.add_source(root, 0);
      paths.spread(unreached, [&](Index vertex) {
        order.push_back(vertex);
        mean += owner.shares_[vertex] * paths[vertex].distance;
        return true;
      });
    }

    // A step down the tree leads towards the residents below, and away from the others.
    void spread_means() {
      const RealNetwork& network = owner.network_;
      std::vector<double> below = owner.shares_;
      for (auto vertex = order.rbegin(); vertex + 1 != order.rend(); ++vertex)
        below[network.tail(paths[*vertex].last_arc)] += below[*vertex];
      means.assign(network.vertex_count, unreached);
      means[order[0]] = mean;
      for (auto vertex = order.begin() + 1; vertex != order.end(); ++vertex) {
        const Index arc = paths[*vertex].last_arc;
        means[*vertex] =
            means[network.tail(arc)] + network.arc_length(arc) * (1 - 2 * below[*vertex]);
      }
    }
  };

  bool is_measured(Index vertex) const { return is_measured_[vertex] != 0; }

  Index end_of(const RealPoint& place) const {
    if (place.is_vertex()) return place.vertex;
    const Index from = network_.from(place.edge);
    const Index to = network_.to(place.edge);
    const bool takes_from =
        is_measured(to) || (!is_measured(from) && vertex_bounds_[from] >= vertex_bounds_[to]);
    return takes_from ? from : to;
  }

  void offer(const RealPoint& point, double mean) {
    if (has_site_ && mean <= best_.mean_distance) return;
    has_site_ = true;
    best_.point = point;
    best_.mean_distance = mean;
  }

  void measure(std::array<Index, 2> roots) {
    const int threads = network_.edge_count() > 2000 ? options_.search.threads : 1;
    run_jobs(2, threads, control_, [&](Index turn) {
      trees_[turn].grow(RealPoint::at_vertex(roots[turn]));
      trees_[turn].spread_means();
    });
    for (const Tree& tree : trees_) {
      is_measured_[tree.order[0]] = 1;
      if (network_.is_open_vertex(tree.order[0]))
        offer(RealPoint::at_vertex(tree.order[0]), tree.mean);
      for (const Index vertex : tree.order) {
        vertex_bounds_[vertex] = std::min(vertex_bounds_[vertex], tree.means[vertex]);
        const Index arc = tree.paths[vertex].last_arc;
        if (arc == none) continue;
        double& bound = edge_bounds_[edge_of(arc)];
        bound = std::min(bound, std::max(tree.means[vertex], tree.means[network_.tail(arc)]));
      }
    }
  }

  // The distance from a resident rises up to one offset, and then falls.
  void settle(Index edge) {
    measure({network_.from(edge), network_.to(edge)});
    const double length = network_.length(edge);
    const auto distance = [&](Index end, Index vertex) {
      return trees_[end].paths[vertex].distance;
    };
    std::vector<std::pair<double, double>> turns;
    for (const Index vertex : trees_[0].order) {
      if (shares_[vertex] == 0) continue;
      turns.emplace_back((length + distance(1, vertex) - distance(0, vertex)) / 2, shares_[vertex]);
    }
    std::sort(turns.begin(), turns.end());
    auto turn = turns.begin();
    for (double passed = turn->second; passed < 0.5 && turn + 1 != turns.end();)
      passed += (++turn)->second;
    const RealPoint peak = network_.point_on_edge(edge, std::clamp(turn->first, 0.0, length));
    trees_[0].grow(peak);
    offer(peak, trees_[0].mean);
    edge_bounds_[edge] = 0;
  }

  // The vertices and edges that may hold a better site, the likeliest first. Also notes the bound.
  std::vector<RealPoint> open_places() {
    std::vector<RealPoint> open;
    double& highest = best_.mean_distance_upper_bound = best_.mean_distance;
    const auto consider = [&](const RealPoint& place, double bound) {
      if (bound <= best_.mean_distance * (1 + precision)) return;
      open.push_back(place);
      if (bound > highest) std::swap(open.front(), open.back());
      highest = std::max(highest, bound);
    };
    for (Index vertex = 0; vertex < network_.vertex_count; ++vertex) {
      if (network_.is_open_vertex(vertex))
        consider(RealPoint::at_vertex(vertex), vertex_bounds_[vertex]);
    }
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      if (!network_.is_open_edge(edge)) continue;
      // The mean changes no faster than the place.
      const double by_ends = vertex_bounds_[network_.from(edge)] / 2 +
                             vertex_bounds_[network_.to(edge)] / 2 + network_.length(edge) / 2;
      consider({none, edge, 0}, std::min(edge_bounds_[edge], by_ends));
    }
    return open;
  }

  const RealNetwork& network_;
  Lists arcs_;
  std::vector<double> shares_;
  const Options& options_;
  Control control_;
  std::array<Tree, 2> trees_;
  std::vector<double> vertex_bounds_, edge_bounds_;
  Flags is_measured_;
  Maxian best_;
  bool has_site_ = false;
};

// The same sites, with no distance left to keep.
inline SiteRules without_zones(const RealNetwork& network, const SiteRules& rules) {
  const RuledNetwork ruled(network, rules);
  if (!ruled.kept_delta_from().empty())
    throw std::invalid_argument("points to keep away from need a distance");
  if (ruled.avoid_distance() == 0) return rules;
  const OpenSites sites = open_sites(ruled, {ruled.avoid_distance()});
  Region region{sites.stretches};
  for (const RealPoint& place : sites.places) {
    place.is_vertex() ? region.vertices.push_back(place.vertex)
                      : region.stretches.push_back({place.edge, place.offset, place.offset});
  }
  SiteRules open;
  open.regions = {std::move(region)};
  open.position_noise = rules.position_noise;
  return open;
}

}  // namespace sparing

// The residents are the points of a demand. Throws TooLittleRoom if the rules leave no site.
inline Maxian max_mean_distance(const RealNetwork& network, const Demand& residents,
                                const Options& options = {}, const SiteRules& rules = {}) {
  sparing::check_point_residents(residents);
  const RuledNetwork ruled(network, sparing::without_zones(network, rules),
                           named_places(network, residents), residents.access);
  if (options.start.size() > 1) throw BadStart("are too many", none);
  std::vector<RealPoint> sites = checked_sites(ruled, options.start, 0, ruled.longest_edge());
  const RealNetwork& fine = ruled.network();
  const Partition components = connected_components(fine);
  std::vector<double> shares(fine.vertex_count, 0);
  double total = 0;
  Index home = none;
  for (Index resident = 0; resident < residents.point_count(); ++resident) {
    if (residents.weight(resident) == 0) continue;
    const Index vertex = ruled.named_vertices()[resident];
    if (home == none) home = components.part_of[vertex];
    if (home != components.part_of[vertex]) throw ResidentsApart(resident);
    shares[vertex] += residents.weight(resident);
    total += residents.weight(resident);
  }
  if (total == 0) throw std::invalid_argument("the residents have no weight");
  for (double& share : shares) share /= total;
  for (Index vertex = 0; vertex < fine.vertex_count; ++vertex) {
    if (!fine.is_open_vertex(vertex)) continue;
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const RealPoint site = RealPoint::at_vertex(vertex);
    if (components.part_of[vertex] != home) return {ruled.lift(site), infinity, infinity, true};
    if (sites.empty()) sites.push_back(site);
  }
  if (sites.empty()) throw TooLittleRoom(0, 0);
  const Options own = stopping_at_gap(options);
  Maxian result = sparing::MaxianSearch(fine, std::move(shares), own).run(sites[0]);
  if (!fine.is_site(result.point)) throw InternalError("a point is on a closed place");
  result.point = ruled.lift(result.point);
  return result;
}

}  // namespace dispergraph
