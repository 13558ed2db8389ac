// The handle of options, and what it asks of the core. This header is not installed.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "convert.hpp"
#include "dispergraph.h"

namespace dispergraph::for_c {

using Ids = std::optional<std::vector<igraph_integer_t>>;
using Numbers = std::optional<std::vector<double>>;

inline Ids copy_of(const igraph_vector_int_t* ids) {
  if (ids == nullptr) return std::nullopt;
  return Ids(std::in_place, VECTOR(*ids), VECTOR(*ids) + igraph_vector_int_size(ids));
}

inline Numbers copy_of(const igraph_vector_t* numbers) {
  if (numbers == nullptr) return std::nullopt;
  return Numbers(std::in_place, VECTOR(*numbers), VECTOR(*numbers) + igraph_vector_size(numbers));
}

inline Indices checked_ids(const Ids& ids, igraph_integer_t limit) {
  Indices result;
  for (const igraph_integer_t id : ids.value_or(std::vector<igraph_integer_t>())) {
    if (id < 0 || id >= limit) throw std::invalid_argument("an id is not in the graph");
    result.push_back(static_cast<Index>(id));
  }
  return result;
}

inline std::vector<RealPoint> points_at(const Ids& vertices, igraph_integer_t limit) {
  std::vector<RealPoint> points;
  for (const Index vertex : checked_ids(vertices, limit))
    points.push_back(RealPoint::at_vertex(vertex));
  return points;
}

// As write_points() gives them, but an offset may start at either end.
struct GivenPoints {
  Ids edges, vertices;
  Numbers offsets;

  std::vector<RealPoint> on(const RealNetwork& network) const {
    std::vector<RealPoint> points = points_at(vertices, network.vertex_count);
    if (!edges || !vertices || !offsets || edges->size() != points.size() ||
        offsets->size() != points.size()) {
      throw std::invalid_argument("each point needs an edge, a vertex and an offset");
    }
    for (Index next = 0; next < size_of(points); ++next) {
      const igraph_integer_t edge = (*edges)[next];
      if (edge == none) continue;
      if (edge < 0 || edge >= network.edge_count()) throw std::invalid_argument("no such edge");
      Index arc = 2 * static_cast<Index>(edge);
      if (network.tail(arc) != points[next].vertex) arc = reverse_of(arc);
      if (network.tail(arc) != points[next].vertex)
        throw std::invalid_argument("a vertex is no end of its edge");
      points[next] = network.point_on_arc(arc, (*offsets)[next]);
    }
    return points;
  }
  bool are_vertices() const { return !edges && !offsets; }
};

}  // namespace dispergraph::for_c

struct dispergraph_settings_t {
  double time_limit = 60;
  igraph_integer_t threads = 2;
  igraph_integer_t seed = 1;
  double gap = 0;
  dispergraph::for_c::Ids candidates, forbidden_edges, within, existing, avoid, demand;
  double avoid_distance = -1;
  dispergraph::for_c::GivenPoints start;
  dispergraph::for_c::Numbers demand_weights;
  double max_distance = IGRAPH_INFINITY;
  bool skips_unreachable = false;
  dispergraph::Conditions conditions;  // without a direction, which needs the graph
  igraph_neimode_t mode = IGRAPH_ALL;

  void check() const {
    conditions.check_ranges();
    if (mode != IGRAPH_ALL && mode != IGRAPH_OUT && mode != IGRAPH_IN)
      throw std::invalid_argument("the mode must be IGRAPH_ALL, IGRAPH_OUT or IGRAPH_IN");
    if (!(time_limit > 0)) throw std::invalid_argument("time_limit must be positive");
    if (threads < 1 || threads > 1024)
      throw std::invalid_argument("threads must be from 1 to 1024");
    if (!(gap >= 0 && gap < 1)) throw std::invalid_argument("the gap must be from 0 to below 1");
    if (std::isnan(avoid_distance)) throw std::invalid_argument("avoid_distance is NaN");
    if (!(max_distance > 0)) throw std::invalid_argument("the greatest distance must be positive");
  }
};

namespace dispergraph::for_c {

using Settings = dispergraph_settings_t;

inline Settings settings_of(const Settings* chosen) {
  return chosen != nullptr ? *chosen : Settings();
}

// From the arguments of the functions that take no handle.
inline Settings settings_of(const dispergraph_options_t* chosen, const igraph_vector_int_t* within,
                            double gap = 0, const igraph_vector_int_t* demand = nullptr,
                            bool skips_unreachable = false) {
  Settings settings;
  settings.gap = gap;
  settings.within = copy_of(within);
  settings.demand = copy_of(demand);
  settings.skips_unreachable = skips_unreachable;
  if (chosen == nullptr) return settings;
  settings.time_limit = chosen->time_limit;
  settings.threads = chosen->threads;
  settings.seed = chosen->seed;
  settings.candidates = copy_of(chosen->candidates);
  settings.forbidden_edges = copy_of(chosen->forbidden_edges);
  settings.existing = copy_of(chosen->existing);
  settings.avoid = copy_of(chosen->avoid);
  settings.avoid_distance = chosen->avoid_distance;
  return settings;
}

inline Options options_of(const Settings& settings) {
  settings.check();
  Options options;
  options.callbacks = {deadline_after(settings.time_limit), check_interrupt};
  options.search.threads = static_cast<int>(settings.threads);
  options.search.seed = settings.seed;
  options.gap = settings.gap;
  return options;
}

struct Request {
  Options options;
  RealNetwork network;
  SiteRules rules;
  Demand demand;
  Conditions conditions;

  Request(const igraph_t* graph, const igraph_vector_t* weights, const Settings& settings)
      : options(options_of(settings)),
        network(to_network(given(graph), weights)),
        conditions(settings.conditions) {
    const auto points = [&](const Ids& vertices) {
      return points_at(vertices, network.vertex_count);
    };
    options.start = settings.start.are_vertices() ? points(settings.start.vertices)
                                                  : settings.start.on(network);
    if (settings.candidates) rules.candidates = points(settings.candidates);
    rules.forbidden_edges = checked_ids(settings.forbidden_edges, network.edge_count());
    if (settings.within) rules.within_edges = checked_ids(settings.within, network.edge_count());
    rules.existing = points(settings.existing);
    rules.avoid = points(settings.avoid);
    if (settings.avoid_distance >= 0) rules.avoid_distance = settings.avoid_distance;
    if (settings.demand) demand.points = points(settings.demand);
    demand.weights = settings.demand_weights.value_or(std::vector<double>());
    demand.skips_unreachable = settings.skips_unreachable;
    conditions.arc_lengths = arc_lengths(*graph, weights, settings.mode);
    if (conditions.needs_candidates()) use_vertices_by_default();
  }

  // The demand, by default every vertex.
  Demand residents() const {
    conditions.check_only_direction();
    if (!conditions.arc_lengths.empty()) throw std::invalid_argument("residents take no mode");
    Demand people = demand;
    if (!people.points)
      people.points = allocation::as_vertices(first_indices(network.vertex_count));
    return people;
  }

  void use_vertices_by_default() {
    if (!rules.candidates)
      rules.candidates = allocation::as_vertices(first_indices(network.vertex_count));
  }
};

struct TableRequest {
  Options options;
  DistanceTable table;
  Listed listed;
  Conditions conditions;

  TableRequest(const igraph_matrix_t* distances, const Settings& settings)
      : options(options_of(settings)), conditions(settings.conditions) {
    const igraph_matrix_t& matrix = given(distances);
    if (settings.candidates || settings.forbidden_edges || settings.within || settings.avoid ||
        settings.demand || settings.mode != IGRAPH_ALL)
      throw std::invalid_argument(
          "a table takes no demand vertices or mode, and of the site rules only existing sites");
    if (std::max(matrix.nrow, matrix.ncol) > most_indices)
      throw LimitError("the table has 2^31 rows or columns");
    table = {static_cast<Index>(matrix.nrow),
             static_cast<Index>(matrix.ncol),
             {},
             {},
             *copy_of(&matrix.data)};
    options.start = points_at(settings.start.vertices, table.site_count);
    listed = {settings.demand_weights.value_or(std::vector<double>()),
              checked_ids(settings.existing, table.site_count), settings.skips_unreachable};
  }
};

}  // namespace dispergraph::for_c
