// Vertices of a network that may take a point, each with a weight, and what can be said of them
// without their conflict graph.
#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "../network/greedy_net.hpp"
#include "../packing/options.hpp"
#include "../packing/packing.hpp"
#include "../support/parallel.hpp"

namespace dispergraph {

// Sites are numbered as in `vertices`, which are all different.
struct WeightedSites {
  const Network& network;
  const Lists& arcs;
  Indices vertices;
  packing::Weights weights;

  Index size() const { return size_of(vertices); }
  Indices ranking() const { return packing::heaviest_first(weights, first_indices(size())); }
  Point point(Index site) const { return Point::at_vertex(vertices[site]); }

  WeightedSites subset(const Indices& sites) const {
    WeightedSites part{network, arcs, {}, {}};
    for (const Index site : sites) {
      part.vertices.push_back(vertices[site]);
      part.weights.push_back(weights[site]);
    }
    return part;
  }

  // Adds to `chosen` each site of `order` that keeps the spacing.
  Indices filled(Indices chosen, const Indices& order, Length spacing) const {
    Scattering net(network, arcs, spacing);
    for (const Index site : chosen) net.place(point(site));
    for (const Index site : order) {
      if (net.margin(vertices[site]) > 0) continue;
      net.place(point(site));
      chosen.push_back(site);
    }
    return chosen;
  }

  // The heaviest site in each cell of a partition. A cell's sites are less than delta / 2 from its
  // centre, so a placement has at most one of them. The `centres` are tried first.
  Indices heaviest_of_cells(Indices centres, Length delta) const {
    const Indices order = ranking();
    for (const Index site : order) centres.push_back(vertices[site]);
    ShortestPaths<Length> nearest(network, arcs);
    for (const Index centre : centres) {
      if (nearest[centre].source != none) continue;
      nearest.add_source(Point::at_vertex(centre), centre);
      nearest.spread(delta / 2);
    }
    Flags is_used(network.vertex_count, 0);
    Indices heaviest;
    for (const Index site : order) {
      if (std::exchange(is_used[nearest[vertices[site]].source], 1) == 0) heaviest.push_back(site);
    }
    return heaviest;
  }

  // The entries of conflicts(), estimated from a sample.
  Count expected_conflicts(Length delta) const {
    const Indices site_at = packing::positions_of(vertices, network.vertex_count);
    const Index stride = size() / 32 + 1;
    ShortestPaths<Length> paths(network, arcs);
    Count entries = 0;
    for (Index site = 0; site < size(); site += stride) {
      paths.clear();
      paths.add_source(point(site), site);
      paths.spread(delta, [&](Index vertex) {
        entries += site_at[vertex] != none && site_at[vertex] != site ? stride : 0;
        return true;
      });
    }
    return entries;
  }

  // Nothing if it would have more than about `max_size` entries, or time runs out.
  std::optional<packing::ConflictGraph> conflicts(Length delta, Count max_size, int threads,
                                                  Control& control) const {
    const Indices site_at = packing::positions_of(vertices, network.vertex_count);
    std::vector<Lists> shares(std::clamp(threads, 1, size() / 256 + 1));
    std::atomic<Count> entries{0};
    run_jobs(size_of(shares), threads, control, [&](Index share) {
      ShortestPaths<Length> paths(network, arcs);
      for (Index site = share; site < size(); site += size_of(shares)) {
        if (entries > max_size || control.should_stop()) return;
        paths.clear();
        paths.add_source(point(site), site);
        paths.spread(delta, [&](Index vertex) {
          if (site_at[vertex] != none && site_at[vertex] != site)
            shares[share].add_item(site_at[vertex]);
          return true;
        });
        shares[share].close_list();
        entries += shares[share][shares[share].size() - 1].size();
      }
    });
    if (entries > max_size || control.should_stop()) return std::nullopt;
    packing::ConflictGraph graph;
    graph.reserve(size(), entries);
    for (Index site = 0; site < size(); ++site) {
      graph.add_list(shares[site % size_of(shares)][site / size_of(shares)]);
    }
    return graph;
  }
};

// Frank's algorithm for chordal graphs. On a forest, a deepest site and those that conflict with it
// form a clique. Each such clique gets the price that its site still lacks, and going back, the
// priced sites that fit collect every price. Nothing if there is a cycle, or time runs out.
inline std::optional<packing::Outcome> solve_on_forest(const WeightedSites& sites, Length delta,
                                                       Control& control) {
  const Network& network = sites.network;
  ShortestPaths<Length> paths(network, sites.arcs);
  Index tree_count = 0;
  for (Index root = 0; root < network.vertex_count; ++root) {
    if (paths[root].source != none) continue;
    ++tree_count;
    paths.add_source(Point::at_vertex(root), root);
    paths.spread(ShortestPaths<Length>::unreached);
  }
  if (network.edge_count() > network.vertex_count - tree_count) return std::nullopt;
  Indices order = sites.ranking();
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) {
    return paths[sites.vertices[a]].distance > paths[sites.vertices[b]].distance;
  });
  std::vector<Count> paid(network.vertex_count, 0);
  Indices priced;
  Count total = 0;
  for (const Index site : order) {
    const Count price = sites.weights[site] - paid[sites.vertices[site]];
    if (price <= 0) continue;
    if (control.should_stop()) return std::nullopt;
    priced.push_back(site);
    total += price;
    paths.clear();
    paths.add_source(sites.point(site), site);
    paths.spread(delta, [&](Index vertex) {
      paid[vertex] += price;
      return true;
    });
  }
  std::reverse(priced.begin(), priced.end());
  packing::Outcome outcome;
  outcome.offer_packing(sites.filled({}, priced, delta), {Method::tree_greedy}, sites.weights);
  outcome.offer_bound(total, {Method::tree_greedy});
  return outcome;
}

}  // namespace dispergraph
