// The solvers on a graph of the igraph C library (0.10 or later). Vertices and edges keep igraph's
// numbers, and direction counts only by way of arc_lengths(). Errors are C++ exceptions.
#pragma once

// <windows.h> may have made macros of these.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include <igraph.h>

#include <limits>
#include <stdexcept>

#include "../dispergraph.hpp"

namespace dispergraph {

inline Graph to_graph(const igraph_t& graph) {
  constexpr Index most = std::numeric_limits<Index>::max() / 4;
  if (igraph_vcount(&graph) > most || igraph_ecount(&graph) > most) {
    throw LimitError("the graph has more than 2^29 vertices or edges");
  }
  Graph result{static_cast<Index>(igraph_vcount(&graph)), {}};
  for (Index edge = 0; edge < igraph_ecount(&graph); ++edge) {
    // igraph_edge() and igraph_get_edgelist() list an undirected edge in this order too.
    const auto from = static_cast<Index>(IGRAPH_FROM(&graph, edge));
    const auto to = static_cast<Index>(IGRAPH_TO(&graph, edge));
    igraph_is_directed(&graph) ? result.add_edge(from, to) : result.add_edge(to, from);
  }
  return result;
}

inline Decomposition edmonds_gallai(const igraph_t& graph) {
  return edmonds_gallai(to_graph(graph));
}

// Null `lengths` means that all are 1.
inline RealNetwork to_network(const igraph_t& graph, const igraph_vector_t* lengths) {
  if (lengths == nullptr) return {to_graph(graph), {1.0}};
  if (igraph_vector_size(lengths) != igraph_ecount(&graph)) {
    throw std::invalid_argument("there must be one length for each edge");
  }
  return {to_graph(graph), {VECTOR(*lengths), VECTOR(*lengths) + igraph_ecount(&graph)}};
}

// For Conditions. IGRAPH_OUT measures from a site to the demand, and IGRAPH_IN the other way.
inline std::vector<double> arc_lengths(const igraph_t& graph, const igraph_vector_t* lengths,
                                       igraph_neimode_t mode) {
  std::vector<double> arcs;
  if (mode == IGRAPH_ALL) return arcs;
  if ((mode != IGRAPH_OUT && mode != IGRAPH_IN) || !igraph_is_directed(&graph))
    throw std::invalid_argument(
        "the mode must be IGRAPH_ALL, or IGRAPH_OUT or IGRAPH_IN on a directed graph");
  const RealNetwork network = to_network(graph, lengths);
  arcs.assign(network.ends.size(), std::numeric_limits<double>::infinity());
  for (Index edge = 0; edge < network.edge_count(); ++edge)
    arcs[2 * edge + (mode == IGRAPH_IN ? 1 : 0)] = network.length(edge);
  return arcs;
}

inline Dispersion disperse(const igraph_t& graph, const igraph_vector_t* lengths, Delta delta,
                           const Options& options = {}, const SiteRules& rules = {}) {
  return disperse(to_network(graph, lengths), delta, options, rules);
}

inline PriorityDispersion prioritise(const igraph_t& graph, const igraph_vector_t* lengths,
                                     Delta delta, const std::vector<double>& priorities,
                                     const Options& options, const SiteRules& rules) {
  return prioritise(to_network(graph, lengths), delta, priorities, options, rules);
}

inline Separation max_separation(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                                 const Options& options = {}, const SiteRules& rules = {}) {
  return max_separation(to_network(graph, lengths), count, options, rules);
}

inline Clearance max_clearance(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                               Delta delta, const Demand& residents, const Options& options = {},
                               const SiteRules& rules = {}) {
  return max_clearance(to_network(graph, lengths), count, delta, residents, options, rules);
}

inline Exposure min_exposure(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                             Delta delta, Delta radius, const Demand& residents,
                             const Options& options = {}, const SiteRules& rules = {}) {
  return min_exposure(to_network(graph, lengths), count, delta, radius, residents, options, rules);
}

inline Maxian max_mean_distance(const igraph_t& graph, const igraph_vector_t* lengths,
                                const Demand& residents, const Options& options = {},
                                const SiteRules& rules = {}) {
  return max_mean_distance(to_network(graph, lengths), residents, options, rules);
}

inline Covering cover(const igraph_t& graph, const igraph_vector_t* lengths, Delta radius,
                      const Options& options = {}, const SiteRules& rules = {},
                      const Demand& demand = {}) {
  return cover(to_network(graph, lengths), radius, options, rules, demand);
}

inline CheapestCover cheapest_cover(const igraph_t& graph, const igraph_vector_t* lengths,
                                    Delta radius, const Options& options, const SiteRules& rules,
                                    const Demand& demand, const Conditions& conditions) {
  return cheapest_cover(to_network(graph, lengths), radius, options, rules, demand, conditions);
}

inline Centres min_radius(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                          const Options& options = {}, const SiteRules& rules = {},
                          const Demand& demand = {}) {
  return min_radius(to_network(graph, lengths), count, options, rules, demand);
}

inline Centres min_radius(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                          const Options& options, const SiteRules& rules, const Demand& demand,
                          const Conditions& conditions) {
  return min_radius(to_network(graph, lengths), count, options, rules, demand, conditions);
}

inline WorstServed covering_radius(const igraph_t& graph, const igraph_vector_t* lengths,
                                   const std::vector<RealPoint>& points,
                                   const Demand& demand = {}) {
  return covering_radius(to_network(graph, lengths), points, demand);
}

inline Allocation max_coverage(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                               Delta radius, const Options& options = {},
                               const SiteRules& rules = {}, const Demand& demand = {}) {
  return max_coverage(to_network(graph, lengths), count, radius, options, rules, demand);
}

inline Allocation max_coverage(const igraph_t& graph, const igraph_vector_t* lengths, Count count,
                               Delta radius, const Options& options, const SiteRules& rules,
                               const Demand& demand, const Conditions& conditions) {
  return max_coverage(to_network(graph, lengths), count, radius, options, rules, demand,
                      conditions);
}

inline Allocation min_mean_distance(const igraph_t& graph, const igraph_vector_t* lengths,
                                    Count count, const Options& options = {},
                                    const SiteRules& rules = {}, const Demand& demand = {},
                                    double max_distance = std::numeric_limits<double>::infinity()) {
  return min_mean_distance(to_network(graph, lengths), count, options, rules, demand, max_distance);
}

inline Allocation min_mean_distance(const igraph_t& graph, const igraph_vector_t* lengths,
                                    Count count, const Options& options, const SiteRules& rules,
                                    const Demand& demand, double max_distance,
                                    const Conditions& conditions) {
  return min_mean_distance(to_network(graph, lengths), count, options, rules, demand, max_distance,
                           conditions);
}

inline Service service_table(const igraph_t& graph, const igraph_vector_t* lengths,
                             const std::vector<RealPoint>& sites, const Demand& demand = {},
                             double radius = std::numeric_limits<double>::infinity()) {
  return service_table(to_network(graph, lengths), sites, demand, radius);
}

inline Service service_table(const igraph_t& graph, const igraph_vector_t* lengths,
                             const std::vector<RealPoint>& sites, const Demand& demand,
                             double radius, const Conditions& conditions) {
  return service_table(to_network(graph, lengths), sites, demand, radius, conditions);
}

}  // namespace dispergraph

#pragma pop_macro("min")
#pragma pop_macro("max")
