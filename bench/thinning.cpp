// What thinning tools do: visit candidate points in random order, and keep each that still fits.
// [[Rcpp::plugins(cpp17)]]
#include <dispergraph/dispersion/site_conflicts.hpp>
#include <dispergraph/network/greedy_net.hpp>
#include <dispergraph/support/random.hpp>

#include "../src/convert.h"

// The most points kept in any pass. The candidates are delta/20 apart.
// [[Rcpp::export(rng = false)]]
int best_thinning(const Rcpp::List& network, double delta, int passes) {
  using namespace dispergraph;
  const RealNetwork real = bindings::as_network(network);
  const TickScale scale = scale_of(real, {delta / 20});
  const Network ticks = in_ticks(real, scale);
  const Lists arcs = outgoing_arcs(ticks);
  const Placement sites = greedy_net(ticks, arcs, scale.delta(), leaves_of(arcs));
  Surroundings within_delta(ticks, arcs, 20 * scale.delta());
  Control control;
  const packing::ConflictGraph conflicts =
      site_conflicts(ticks, within_delta, sites, 20 * scale.delta(), Count{1} << 30, control)
          .value();
  Random random(1);
  Index best = 0;
  for (int pass = 0; pass < passes; ++pass) {
    const Indices order = random.permutation(size_of(sites));
    best =
        std::max(best, size_of(packing::greedy_packing(packing::induced_graph(conflicts, order))));
  }
  return best;
}
