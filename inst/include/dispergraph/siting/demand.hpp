// What sites are to serve: points, stretches, or every place on the network.
#pragma once

#include <cmath>
#include <optional>
#include <stdexcept>
#include <vector>

#include "../network/region.hpp"
#include "../network/separation.hpp"
#include "../network/ticks.hpp"
#include "../support/priorities.hpp"

namespace dispergraph {

// With no points, edges or stretches, it is every place on the network.
struct Demand {
  std::optional<std::vector<RealPoint>> points{};
  bool skips_unreachable = false;
  std::optional<Indices> edges{};  // every place on these
  std::optional<std::vector<Region::Stretch>> stretches{};
  std::vector<double> access{};  // none, or how far each point lies off the network
  // These count only where sites serve the most or the nearest. Without them a point weighs 1, and
  // a stretch its length, as edges always do.
  std::vector<double> weights{}, stretch_weights{};
  // None, or what each edge weighs for a unit of its length, as where the lengths are times.
  std::vector<double> densities{};

  bool is_everywhere() const { return !points && !edges && !stretches; }
  Index point_count() const { return points ? size_of(*points) : 0; }
  double weight(Index point) const { return weights.empty() ? 1 : weights[point]; }
  // By its position in stretches_of().
  double stretch_weight(Index row, const Region::Stretch& stretch) const {
    if (row < size_of(stretch_weights)) return stretch_weights[row];
    return (stretch.end - stretch.start) * (densities.empty() ? 1 : densities[stretch.edge]);
  }
};

inline void check_demand(const RealNetwork& network, const Demand& demand) {
  const auto check = [](const std::vector<double>& numbers, Index count) {
    if (!numbers.empty() && size_of(numbers) != count)
      throw std::invalid_argument("the demand needs one weight or access for each of its members");
    check_priorities(numbers);
  };
  check(demand.access, demand.point_count());
  check(demand.densities, network.edge_count());
  check(demand.weights, demand.point_count());
  check(demand.stretch_weights, demand.stretches ? size_of(*demand.stretches) : 0);
  for (Index point = 0; point < demand.point_count(); ++point) {
    if (!lies_on(network, (*demand.points)[point]))
      throw std::invalid_argument("a point is off the network");
  }
  std::vector<RealPoint> borders;
  if (demand.stretches) Region{*demand.stretches}.list_borders(network, borders);
}

// The demand's own, and then its whole edges, each once.
inline std::vector<Region::Stretch> stretches_of(const RealNetwork& network, const Demand& demand) {
  Indices edges = demand.is_everywhere() ? first_indices(network.edge_count())
                                         : demand.edges.value_or(Indices());
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::vector<Region::Stretch> all = demand.stretches.value_or(std::vector<Region::Stretch>());
  for (const Region::Stretch& stretch : Region::of_edges(network, edges).stretches)
    all.push_back(stretch);
  return all;
}

}  // namespace dispergraph
