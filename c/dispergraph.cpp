// The functions of the C library. No exception leaves this file.
#include "dispergraph.h"

#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

namespace {

// A value that is refused leaves the handle as it was.
template <class Change>
igraph_error_t changed(Settings* settings, Change change) {
  return guarded([&] {
    Settings own = given(settings);
    change(own);
    own.check();
    *settings = std::move(own);
  });
}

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

dispergraph_options_t dispergraph_default_options() {
  const Settings own;
  return {own.time_limit, own.threads, own.seed, nullptr,
          nullptr,        nullptr,     nullptr,  own.avoid_distance};
}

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

igraph_error_t dispergraph_settings_create(dispergraph_settings_t** settings) {
  return guarded([&] {
    dispergraph_settings_t*& handle = given(settings);
    handle = new Settings();
  });
}

void dispergraph_settings_destroy(dispergraph_settings_t* settings) { delete settings; }

igraph_error_t dispergraph_set_time_limit(dispergraph_settings_t* settings, igraph_real_t seconds) {
  return changed(settings, [&](Settings& own) { own.time_limit = seconds; });
}

igraph_error_t dispergraph_set_threads(dispergraph_settings_t* settings, igraph_integer_t threads) {
  return changed(settings, [&](Settings& own) { own.threads = threads; });
}

igraph_error_t dispergraph_set_seed(dispergraph_settings_t* settings, igraph_integer_t seed) {
  return changed(settings, [&](Settings& own) { own.seed = seed; });
}

igraph_error_t dispergraph_set_gap(dispergraph_settings_t* settings, igraph_real_t gap) {
  return changed(settings, [&](Settings& own) { own.gap = gap; });
}

igraph_error_t dispergraph_set_candidates(dispergraph_settings_t* settings,
                                          const igraph_vector_int_t* vertices) {
  return changed(settings, [&](Settings& own) { own.candidates = copy_of(vertices); });
}

igraph_error_t dispergraph_set_forbidden_edges(dispergraph_settings_t* settings,
                                               const igraph_vector_int_t* edges) {
  return changed(settings, [&](Settings& own) { own.forbidden_edges = copy_of(edges); });
}

igraph_error_t dispergraph_set_within(dispergraph_settings_t* settings,
                                      const igraph_vector_int_t* edges) {
  return changed(settings, [&](Settings& own) { own.within = copy_of(edges); });
}

igraph_error_t dispergraph_set_existing(dispergraph_settings_t* settings,
                                        const igraph_vector_int_t* vertices) {
  return changed(settings, [&](Settings& own) { own.existing = copy_of(vertices); });
}

igraph_error_t dispergraph_set_avoid(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* vertices, igraph_real_t distance) {
  return changed(settings, [&](Settings& own) {
    own.avoid = copy_of(vertices);
    own.avoid_distance = distance;
  });
}

igraph_error_t dispergraph_set_start(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* edges,
                                     const igraph_vector_int_t* vertices,
                                     const igraph_vector_t* offsets) {
  return changed(settings, [&](Settings& own) {
    own.start = {copy_of(edges), copy_of(vertices), copy_of(offsets)};
  });
}

igraph_error_t dispergraph_set_demand(dispergraph_settings_t* settings,
                                      const igraph_vector_int_t* vertices) {
  return changed(settings, [&](Settings& own) { own.demand = copy_of(vertices); });
}

igraph_error_t dispergraph_set_demand_weights(dispergraph_settings_t* settings,
                                              const igraph_vector_t* weights) {
  return changed(settings, [&](Settings& own) { own.demand_weights = copy_of(weights); });
}

igraph_error_t dispergraph_set_max_distance(dispergraph_settings_t* settings,
                                            igraph_real_t distance) {
  return changed(settings, [&](Settings& own) { own.max_distance = distance; });
}

igraph_error_t dispergraph_set_skip_unreachable(dispergraph_settings_t* settings,
                                                igraph_bool_t skips) {
  return changed(settings, [&](Settings& own) { own.skips_unreachable = skips; });
}

igraph_error_t dispergraph_set_costs(dispergraph_settings_t* settings,
                                     const igraph_vector_t* costs) {
  return changed(settings, [&](Settings& own) {
    own.conditions.costs = copy_of(costs).value_or(std::vector<double>());
  });
}

igraph_error_t dispergraph_set_budget(dispergraph_settings_t* settings, igraph_real_t budget) {
  return changed(settings, [&](Settings& own) { own.conditions.budget = budget; });
}

igraph_error_t dispergraph_set_share(dispergraph_settings_t* settings, igraph_real_t share) {
  return changed(settings, [&](Settings& own) { own.conditions.share = share; });
}

igraph_error_t dispergraph_set_times(dispergraph_settings_t* settings,
                                     const igraph_vector_int_t* times) {
  return changed(settings, [&](Settings& own) {
    own.conditions.times.clear();
    for (const igraph_integer_t count : copy_of(times).value_or(std::vector<igraph_integer_t>()))
      own.conditions.times.push_back(
          static_cast<Index>(std::clamp<igraph_integer_t>(count, 0, most_indices)));
  });
}

igraph_error_t dispergraph_set_mode(dispergraph_settings_t* settings, igraph_neimode_t mode) {
  return changed(settings, [&](Settings& own) { own.mode = mode; });
}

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

igraph_error_t dispergraph_maximum_matching(const igraph_t* graph, igraph_integer_t* matching_size,
                                            igraph_vector_int_t* matching) {
  return dispergraph_edmonds_gallai(graph, matching_size, matching, nullptr, nullptr, nullptr,
                                    nullptr);
}

igraph_error_t dispergraph_edmonds_gallai(const igraph_t* graph, igraph_integer_t* matching_size,
                                          igraph_vector_int_t* matching, igraph_vector_int_t* x,
                                          igraph_vector_int_t* y, igraph_vector_int_t* z,
                                          igraph_vector_int_t* component) {
  return guarded([&] {
    const Graph converted = to_graph(given(graph));
    const Decomposition sets = edmonds_gallai(converted, Control({{}, check_interrupt}));
    const auto write_set = [&](igraph_vector_int_t* result, GallaiSet set) {
      Indices members;
      for (Index vertex = 0; result != nullptr && vertex < converted.vertex_count; ++vertex) {
        if (sets.set_of[vertex] == set) members.push_back(vertex);
      }
      write(result, members);
    };
    write(matching_size, sets.matching_size);
    write(matching, sets.mate);
    write_set(x, GallaiSet::x);
    write_set(y, GallaiSet::y);
    write_set(z, GallaiSet::z);
    if (component != nullptr) write(component, components_outside_y(converted, sets).part_of);
  });
}
