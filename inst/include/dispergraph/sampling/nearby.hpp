// Proposes a place close to a site. Going from one place to another is as likely as going back, so
// a chain that accepts every proposal that keeps delta leaves the uniform distribution as it is.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "../network/shortest_paths.hpp"
#include "ground.hpp"

namespace dispergraph::sampling {

class Nearby {
 public:
  // `stride` is about delta, in the unit of the lengths.
  Nearby(const Ground& ground, double stride)
      : ground_(ground), stride_(stride), neighbours_(link_places(ground)) {}

  std::optional<Site> propose(const Site& site, Random& random) const {
    if (ground_.is_weightless(site)) return std::nullopt;
    const Index stratum = ground_.stratum_of(site);
    const auto found = ground_.is_counted(stratum) ? hop(site, random) : walk(site, random);
    return found && ground_.stratum_of(*found) == stratum ? found : std::nullopt;
  }

 private:
  static constexpr Index most_turns = 64;  // a cycle may have length 0
  static constexpr Index stride_scales = 5;
  static constexpr Index most_hops = 3;

  // At a vertex of degree d the walk takes each other edge with chance 1 / (d - 1), as the walk
  // back does. It turns round at a dead end.
  std::optional<Site> walk(const Site& site, Random& random) const {
    const RealNetwork& network = ground_.network();
    const Index edge = ground_.plots()[site.plot].edge;
    Index arc = 2 * edge + random.below(2);
    double ahead = std::ldexp(2 * stride_, -2 * random.below(stride_scales));
    ahead *= random.uniform();
    ahead += is_forward(arc) ? site.offset : network.length(edge) - site.offset;
    for (Index turn = 0; ahead > network.arc_length(arc); ++turn) {
      if (turn == most_turns) return std::nullopt;
      ahead -= network.arc_length(arc);
      const Span ways = ground_.arcs()[network.head(arc)];
      const Index way = ways[random.below(ways.size() - 1)];
      arc = way == reverse_of(arc) ? ways[ways.size() - 1] : way;
    }
    const double offset = is_forward(arc) ? ahead : network.arc_length(arc) - ahead;
    const Site found{ground_.plot_at(edge_of(arc), offset), offset};
    if (found.plot == none || ground_.is_weightless(found)) return std::nullopt;
    return found;
  }

  // A random walk favours places by their degrees, which Hastings' ratio undoes.
  std::optional<Site> hop(const Site& site, Random& random) const {
    const Index degree = neighbours_[site.plot].size();
    if (degree == 0) return std::nullopt;
    Index plot = site.plot;
    for (Index left = random.below(most_hops); left >= 0; --left) {
      plot = neighbours_[plot][random.below(neighbours_[plot].size())];
    }
    if (random.below(neighbours_[plot].size()) >= degree) return std::nullopt;
    return ground_.start_of(plot);
  }

  // Two counted places are neighbours if the parts of the network nearest to each touch.
  static Lists link_places(const Ground& ground) {
    const RealNetwork& network = ground.network();
    const auto is_counted = [&](Index plot) {
      return ground.is_counted(ground.plots()[plot].stratum);
    };
    ShortestPaths<double> nearest(network, ground.arcs());
    for (Index plot = 0; plot < size_of(ground.plots()); ++plot) {
      if (is_counted(plot)) nearest.add_source(ground.point(ground.start_of(plot)), plot);
    }
    nearest.spread(ShortestPaths<double>::unreached);
    return Lists::gather(size_of(ground.plots()), [&](auto emit) {
      for (Index edge = 0; edge < network.edge_count(); ++edge) {
        Index last = nearest[network.from(edge)].source;
        if (last == none) continue;
        const auto link = [&](Index plot) {
          if (plot == last) return;
          emit(last, plot);
          emit(plot, last);
          last = plot;
        };
        for (const Index plot : ground.plots_on(edge)) {
          if (is_counted(plot)) link(plot);
        }
        link(nearest[network.to(edge)].source);
      }
    });
  }

  const Ground& ground_;
  double stride_;
  Lists neighbours_;
};

}  // namespace dispergraph::sampling
