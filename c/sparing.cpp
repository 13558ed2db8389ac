// Sites that keep away from residents.
#include "dispergraph.h"
#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

igraph_error_t dispergraph_max_clearance(const igraph_t* graph, const igraph_vector_t* weights,
                                         igraph_integer_t count, igraph_real_t delta,
                                         const dispergraph_settings_t* settings,
                                         igraph_real_t* clearance, igraph_real_t* clearance_bound,
                                         igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                         igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(settings));
    const Clearance result = max_clearance(request.network, count, {delta}, request.residents(),
                                           request.options, request.rules);
    write(clearance, result.clearance);
    write(clearance_bound, result.clearance_upper_bound);
    write_flag(optimal, result.is_optimal);
    write_points(*graph, result.placement.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_min_exposure(const igraph_t* graph, const igraph_vector_t* weights,
                                        igraph_integer_t count, igraph_real_t delta,
                                        igraph_real_t radius,
                                        const dispergraph_settings_t* settings,
                                        igraph_real_t* total, igraph_real_t* total_bound,
                                        igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                        igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(settings));
    const Exposure result = min_exposure(request.network, count, {delta}, {radius},
                                         request.residents(), request.options, request.rules);
    write(total, result.total);
    write(total_bound, result.total_lower_bound);
    write_flag(optimal, result.is_optimal);
    write_points(*graph, result.placement.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_max_mean_distance(const igraph_t* graph, const igraph_vector_t* weights,
                                             const dispergraph_settings_t* settings,
                                             igraph_real_t* mean, igraph_real_t* mean_bound,
                                             igraph_bool_t* optimal, igraph_vector_int_t* edges,
                                             igraph_vector_int_t* vertices,
                                             igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(settings));
    const Maxian result =
        max_mean_distance(request.network, request.residents(), request.options, request.rules);
    write(mean, result.mean_distance);
    write(mean_bound, result.mean_distance_upper_bound);
    write_flag(optimal, result.is_optimal);
    write_points(*graph, {result.point}, edges, vertices, offsets);
  });
}
