// Points that keep a distance from each other.
#include "dispergraph.h"
#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

igraph_error_t dispergraph_disperse(const igraph_t* graph, const igraph_vector_t* weights,
                                    igraph_real_t delta, const dispergraph_options_t* options,
                                    igraph_integer_t* size, igraph_integer_t* upper_bound,
                                    igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
                                    igraph_vector_t* offsets) {
  return dispergraph_disperse_within(graph, weights, delta, nullptr, options, size, upper_bound,
                                     edges, vertices, offsets);
}

igraph_error_t dispergraph_disperse_within(const igraph_t* graph, const igraph_vector_t* weights,
                                           igraph_real_t delta, const igraph_vector_int_t* within,
                                           const dispergraph_options_t* options,
                                           igraph_integer_t* size, igraph_integer_t* upper_bound,
                                           igraph_vector_int_t* edges,
                                           igraph_vector_int_t* vertices,
                                           igraph_vector_t* offsets) {
  return dispergraph_disperse_to_gap(graph, weights, delta, 0, within, options, size, upper_bound,
                                     edges, vertices, offsets);
}

igraph_error_t dispergraph_disperse_to_gap(
    const igraph_t* graph, const igraph_vector_t* weights, igraph_real_t delta, igraph_real_t gap,
    const igraph_vector_int_t* within, const dispergraph_options_t* options, igraph_integer_t* size,
    igraph_integer_t* upper_bound, igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
    igraph_vector_t* offsets) {
  return guarded([&] {
    Request request(graph, weights, settings_of(options, within, gap));
    request.options.list_points = edges != nullptr || vertices != nullptr || offsets != nullptr;
    const Dispersion result = disperse(request.network, {delta}, request.options, request.rules);
    write(size, result.size);
    write(upper_bound, result.upper_bound);
    write_points(*graph, result.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_max_separation(const igraph_t* graph, const igraph_vector_t* weights,
                                          igraph_integer_t count,
                                          const dispergraph_options_t* options,
                                          igraph_real_t* delta, igraph_real_t* delta_upper_bound,
                                          igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
                                          igraph_vector_t* offsets) {
  return dispergraph_max_separation_within(graph, weights, count, nullptr, options, delta,
                                           delta_upper_bound, edges, vertices, offsets);
}

igraph_error_t dispergraph_max_separation_within(
    const igraph_t* graph, const igraph_vector_t* weights, igraph_integer_t count,
    const igraph_vector_int_t* within, const dispergraph_options_t* options, igraph_real_t* delta,
    igraph_real_t* delta_upper_bound, igraph_vector_int_t* edges, igraph_vector_int_t* vertices,
    igraph_vector_t* offsets) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(options, within));
    const Separation result =
        max_separation(request.network, count, request.options, request.rules);
    if (result.placement.size < count) throw std::invalid_argument("there are too few sites");
    write(delta, result.delta);
    write(delta_upper_bound, result.delta_upper_bound);
    write_points(*graph, result.placement.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_prioritise(const igraph_t* graph, const igraph_vector_t* weights,
                                      igraph_real_t delta, const igraph_vector_t* priorities,
                                      const igraph_vector_int_t* within,
                                      const dispergraph_options_t* options, igraph_real_t* total,
                                      igraph_real_t* total_upper_bound, igraph_bool_t* optimal,
                                      igraph_vector_int_t* vertices) {
  return guarded([&] {
    if (priorities == nullptr) throw std::invalid_argument("the priorities are NULL");
    Request request(graph, weights, settings_of(options, within));
    request.use_vertices_by_default();
    const igraph_real_t* first = VECTOR(*priorities);
    const PriorityDispersion result =
        prioritise(request.network, {delta}, {first, first + igraph_vector_size(priorities)},
                   request.options, request.rules);
    write(total, result.total);
    write(total_upper_bound, result.total_upper_bound);
    write_flag(optimal, result.is_optimal);
    write_points(*graph, result.points, nullptr, vertices, nullptr);
  });
}
