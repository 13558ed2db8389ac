// Sites with costs or a budget, on a graph or a table of distances.
#include "dispergraph.h"
#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

namespace {

void write_totals(const Allocation& result, igraph_real_t* total, igraph_real_t* total_bound,
                  igraph_bool_t* optimal) {
  write(total, result.total);
  write(total_bound, result.total_bound);
  write_flag(optimal, result.is_optimal);
}

void write_totals(const CheapestCover& result, igraph_real_t* total, igraph_real_t* total_bound,
                  igraph_bool_t* optimal) {
  write(total, result.total);
  write(total_bound, result.total_lower_bound);
  write_flag(optimal, result.is_optimal);
}

}  // namespace

igraph_error_t dispergraph_cheapest_cover(const igraph_t* graph, const igraph_vector_t* weights,
                                          igraph_real_t radius,
                                          const dispergraph_settings_t* settings,
                                          igraph_real_t* total, igraph_real_t* total_bound,
                                          igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                          igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(settings));
    const CheapestCover result = cheapest_cover(request.network, {radius}, request.options,
                                                request.rules, request.demand, request.conditions);
    write_totals(result, total, total_bound, optimal);
    write_points(*graph, result.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_max_coverage(const igraph_t* graph, const igraph_vector_t* weights,
                                        igraph_integer_t count, igraph_real_t radius,
                                        const dispergraph_settings_t* settings,
                                        igraph_real_t* total, igraph_real_t* total_bound,
                                        igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                        igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(settings));
    const Allocation result = max_coverage(request.network, count, {radius}, request.options,
                                           request.rules, request.demand, request.conditions);
    write_totals(result, total, total_bound, optimal);
    write_points(*graph, result.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_min_mean_distance(const igraph_t* graph, const igraph_vector_t* weights,
                                             igraph_integer_t count,
                                             const dispergraph_settings_t* settings,
                                             igraph_real_t* total, igraph_real_t* total_bound,
                                             igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                             igraph_vector_int_t* vertices,
                                             igraph_vector_t* offsets) {
  return guarded([&] {
    const Settings own = settings_of(settings);
    const Request request(graph, weights, own);
    const Allocation result =
        min_mean_distance(request.network, count, request.options, request.rules, request.demand,
                          own.max_distance, request.conditions);
    write_totals(result, total, total_bound, optimal);
    write_points(*graph, result.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_cheapest_cover_table(const igraph_matrix_t* distances,
                                                igraph_real_t radius,
                                                const dispergraph_settings_t* settings,
                                                igraph_real_t* total, igraph_real_t* total_bound,
                                                igraph_bool_t* optimal,
                                                igraph_vector_int_t* sites) {
  return guarded([&] {
    const TableRequest request(distances, settings_of(settings));
    const CheapestCover result = cheapest_cover(request.table, {radius}, request.options,
                                                request.listed, request.conditions);
    write_totals(result, total, total_bound, optimal);
    write(sites, result.candidates);
  });
}

igraph_error_t dispergraph_max_coverage_table(const igraph_matrix_t* distances,
                                              igraph_integer_t count, igraph_real_t radius,
                                              const dispergraph_settings_t* settings,
                                              igraph_real_t* total, igraph_real_t* total_bound,
                                              igraph_bool_t* optimal, igraph_vector_int_t* sites) {
  return guarded([&] {
    const TableRequest request(distances, settings_of(settings));
    const Allocation result = max_coverage(request.table, count, {radius}, request.options,
                                           request.listed, request.conditions);
    write_totals(result, total, total_bound, optimal);
    write(sites, result.candidates);
  });
}

igraph_error_t dispergraph_min_mean_distance_table(const igraph_matrix_t* distances,
                                                   igraph_integer_t count,
                                                   const dispergraph_settings_t* settings,
                                                   igraph_real_t* total, igraph_real_t* total_bound,
                                                   igraph_bool_t* optimal,
                                                   igraph_vector_int_t* sites) {
  return guarded([&] {
    const Settings own = settings_of(settings);
    const TableRequest request(distances, own);
    request.conditions.check_only_direction();
    const Allocation result =
        min_mean_distance(request.table, count, request.options, request.listed, own.max_distance);
    write_totals(result, total, total_bound, optimal);
    write(sites, result.candidates);
  });
}
