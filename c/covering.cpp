// Points that reach all demand, and whom given points serve.
#include "dispergraph.h"
#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

igraph_error_t dispergraph_cover(const igraph_t* graph, const igraph_vector_t* weights,
                                 igraph_real_t radius, const igraph_vector_int_t* demand,
                                 igraph_bool_t skip_unreachable, igraph_real_t gap,
                                 const igraph_vector_int_t* within,
                                 const dispergraph_options_t* options, igraph_integer_t* size,
                                 igraph_integer_t* lower_bound, igraph_vector_int_t* edges,
                                 igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    Request request(graph, weights, settings_of(options, within, gap, demand, skip_unreachable));
    request.options.list_points = edges != nullptr || vertices != nullptr || offsets != nullptr;
    const Covering result =
        cover(request.network, {radius}, request.options, request.rules, request.demand);
    write(size, result.size);
    write(lower_bound, result.lower_bound);
    write_points(*graph, result.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_min_radius(const igraph_t* graph, const igraph_vector_t* weights,
                                      igraph_integer_t count, const igraph_vector_int_t* demand,
                                      igraph_bool_t skip_unreachable, igraph_real_t gap,
                                      const igraph_vector_int_t* within,
                                      const dispergraph_options_t* options, igraph_real_t* radius,
                                      igraph_real_t* radius_lower_bound, igraph_vector_int_t* edges,
                                      igraph_vector_int_t* vertices, igraph_vector_t* offsets) {
  return guarded([&] {
    Request request(graph, weights, settings_of(options, within, gap, demand, skip_unreachable));
    const Centres result =
        min_radius(request.network, count, request.options, request.rules, request.demand);
    write(radius, result.radius);
    write(radius_lower_bound, result.radius_lower_bound);
    write_points(*graph, result.cover.points, edges, vertices, offsets);
  });
}

igraph_error_t dispergraph_covering_radius(const igraph_t* graph, const igraph_vector_t* weights,
                                           const igraph_vector_int_t* edges,
                                           const igraph_vector_int_t* vertices,
                                           const igraph_vector_t* offsets,
                                           const igraph_vector_int_t* demand,
                                           igraph_real_t* radius) {
  return guarded([&] {
    const Request request(graph, weights, settings_of(nullptr, nullptr, 0, demand));
    const GivenPoints points{copy_of(edges), copy_of(vertices), copy_of(offsets)};
    const WorstServed worst = covering_radius(request.network, points.on(request.network),
                                              request.demand, Control({{}, check_interrupt}));
    write(radius, worst.distance);
  });
}

igraph_error_t dispergraph_service_table(const igraph_t* graph, const igraph_vector_t* weights,
                                         const igraph_vector_int_t* edges,
                                         const igraph_vector_int_t* vertices,
                                         const igraph_vector_t* offsets,
                                         const igraph_vector_int_t* demand,
                                         igraph_vector_int_t* nearest, igraph_vector_t* distances) {
  return guarded([&] {
    Request request(graph, weights, settings_of(nullptr, nullptr, 0, demand));
    if (demand == nullptr)
      request.demand.points = allocation::as_vertices(first_indices(request.network.vertex_count));
    const GivenPoints points{copy_of(edges), copy_of(vertices), copy_of(offsets)};
    const Service service =
        service_table(request.network, points.on(request.network), request.demand, IGRAPH_INFINITY,
                      0, Control({{}, check_interrupt}));
    Indices sites;
    std::vector<double> ways;
    for (const Nearest& own : service.points) {
      sites.push_back(own.site);
      ways.push_back(own.distance);
    }
    write(nearest, sites);
    write(distances, ways);
  });
}
