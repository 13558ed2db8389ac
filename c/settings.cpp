// The options, and the handle of settings.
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

}  // namespace

dispergraph_options_t dispergraph_default_options() {
  const Settings own;
  return {own.time_limit, own.threads, own.seed, nullptr,
          nullptr,        nullptr,     nullptr,  own.avoid_distance};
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
