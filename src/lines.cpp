#include <dispergraph/lines/crossings.hpp>
#include <dispergraph/lines/gaps.hpp>
#include <dispergraph/lines/join.hpp>
#include <dispergraph/lines/polygons.hpp>
#include <dispergraph/lines/shortcuts.hpp>
#include <dispergraph/lines/vicinity.hpp>

#include "shapes.h"

namespace {

namespace lines = dispergraph::lines;
using bindings::as_lines;
using bindings::as_spots;
using bindings::Index;
using bindings::wrap_lines;
using bindings::wrap_spots;
using dispergraph::Indices;
using Rcpp::Named;

lines::Routes as_routes(const Rcpp::List& network) {
  const Rcpp::List routes = network["routes"];
  const auto arcs = [&](const char* name) {
    return bindings::from_r(Rcpp::as<Rcpp::IntegerVector>(routes[name]));
  };
  return {Rf_nrows(network["ends"]), arcs("halves"), arcs("of_parts")};
}

std::vector<double> edge_lengths(const Rcpp::List& network) {
  auto lengths = Rcpp::as<std::vector<double>>(network["lengths"]);
  lengths.resize(Rf_nrows(network["ends"]), lengths.empty() ? 0 : lengths[0]);
  return lengths;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_line_lengths(const Rcpp::List& shapes, bool is_longlat) {
  const lines::Lines drawn = as_lines(shapes);
  Rcpp::NumericVector lengths(drawn.size());
  for (Index line = 0; line < drawn.size(); ++line) {
    lengths[line] = lines::Surface{is_longlat}.length(drawn, line);
  }
  return lengths;
}

// `stated_nodes` is empty, or has a number or NA for each spot.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_join_lines(const Rcpp::List& shapes, bool is_longlat, double tolerance,
                           const Rcpp::IntegerVector& stated_nodes) {
  lines::Lines drawn = as_lines(shapes);
  drawn.stated_nodes = bindings::from_r(stated_nodes);
  const lines::Joined joined =
      lines::join_lines(drawn, {is_longlat}, tolerance, bindings::interruptible());
  return Rcpp::List::create(
      Named("ends") = bindings::to_r(joined.graph.ends),
      Named("layout") = wrap_spots(joined.layout), Named("shapes") = wrap_lines(joined.shapes),
      Named("routes") =
          Rcpp::List::create(Named("halves") = bindings::to_r(joined.routes.halves),
                             Named("of_parts") = bindings::to_r(joined.routes.of_lines)));
}

// The `first` and `last` vertex and the `length` of each part.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_measure_routes(const Rcpp::List& network) {
  const dispergraph::Graph graph = bindings::as_graph(network);
  const lines::Routes routes = as_routes(network);
  const lines::MeasuredRoutes measured(routes, edge_lengths(network));
  Indices first;
  Indices last;
  std::vector<double> lengths;
  for (const Index arc : routes.of_lines) {
    first.push_back(graph.tail(routes.first_arc(arc)));
    last.push_back(graph.tail(routes.first_arc(dispergraph::reverse_of(arc))));
    lengths.push_back(measured.length(arc));
  }
  return Rcpp::List::create(Named("first") = bindings::to_r(first),
                            Named("last") = bindings::to_r(last), Named("length") = lengths);
}

// For each row, the first of the parts that runs along it and the `start` of the row on that
// `part`; and the vertices `inside` any of them.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_visit_routes(const Rcpp::List& network, const Rcpp::IntegerVector& parts) {
  const dispergraph::Graph graph = bindings::as_graph(network);
  const lines::Routes routes = as_routes(network);
  auto visits = lines::MeasuredRoutes(routes, edge_lengths(network)).visit(bindings::from_r(parts));
  for (Index& joint : visits.joints) joint = graph.tail(joint);
  return Rcpp::List::create(Named("part") = bindings::to_r(visits.line),
                            Named("start") = visits.start,
                            Named("inside") = bindings::to_r(visits.joints));
}

// As Routes::least_on_arcs().
// [[Rcpp::export(rng = false)]]
std::vector<double> core_least_on_arcs(const Rcpp::List& network,
                                       const std::vector<double>& values) {
  return as_routes(network).least_on_arcs(values);
}

// The `edge` and `offset` in the network of places along the parts, which may be NA.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_locate_on_routes(const Rcpp::List& network, const Rcpp::IntegerVector& parts,
                                 const Rcpp::NumericVector& offsets) {
  const lines::Routes routes = as_routes(network);
  const lines::MeasuredRoutes measured(routes, edge_lengths(network));
  Rcpp::IntegerVector edge(parts.size(), NA_INTEGER);
  Rcpp::NumericVector offset(parts.size());
  for (R_xlen_t row = 0; row < parts.size(); ++row) {
    if (parts[row] == NA_INTEGER) continue;
    const auto place = measured.locate(bindings::from_r(parts[row]), offsets[row]);
    edge[row] = bindings::to_r(place.edge);
    offset[row] = place.offset;
  }
  return Rcpp::List::create(Named("edge") = edge, Named("offset") = offset);
}

// `network` has the lengths of its `shapes`. `probes` are places with a `spot` and a `reach`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_find_gaps(const Rcpp::List& network, bool is_longlat, const Rcpp::List& probes,
                          double least_detour, double detour_factor) {
  const dispergraph::RealNetwork drawn = bindings::as_network(network);
  const lines::Lines shapes = as_lines(network["shapes"]);
  const std::vector<lines::Spot> spots = as_spots(probes["spot"]);
  const Rcpp::NumericVector reach = probes["reach"];
  std::vector<lines::Probe> own;
  for (const dispergraph::RealPoint& place : bindings::as_points(probes, drawn)) {
    own.push_back({place, spots[own.size()], reach[dispergraph::size_of(own)]});
  }
  lines::GapFinder finder(drawn, shapes, {is_longlat}, {least_detour, detour_factor});
  Indices probe;
  Indices edge;
  std::vector<double> offset;
  std::vector<double> width;
  for (const lines::Gap& gap : finder.find(own, bindings::interruptible())) {
    probe.push_back(gap.probe);
    edge.push_back(gap.edge);
    offset.push_back(gap.offset);
    width.push_back(gap.width);
  }
  return Rcpp::List::create(Named("probe") = bindings::to_r(probe),
                            Named("edge") = bindings::to_r(edge), Named("offset") = offset,
                            Named("width") = width);
}

// For each gap, a way across it from one of the points that is shorter than allowed, or Inf. Each
// of the `others` is a list of places with the `distance` that the points keep from them.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_shortcuts(const Rcpp::List& network, const Rcpp::List& gaps,
                                   const Rcpp::List& places, double delta,
                                   const Rcpp::List& others) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  const auto from = bindings::as_points(gaps["from"], real);
  const auto to = bindings::as_points(gaps["to"], real);
  std::vector<lines::Shortcuts::Bridge> bridges;
  for (const double length : Rcpp::NumericVector(gaps["length"])) {
    bridges.push_back({from[bridges.size()], to[bridges.size()], length});
  }
  const auto points = bindings::as_points(places, real);
  auto all = points;
  for (const Rcpp::List other : others) {
    for (const auto& point : bindings::as_points(other, real)) all.push_back(point);
  }
  lines::Shortcuts shortcuts(real, bridges, std::move(all));
  shortcuts.check_among(points, delta);
  for (const Rcpp::List other : others) {
    shortcuts.check_between(points, bindings::as_points(other, real), other["distance"]);
  }
  return {shortcuts.least().begin(), shortcuts.least().end(),
          [](double way) { return way == lines::Shortcuts::unreached ? R_PosInf : way; }};
}

// The pairs of steps that may come within `margin` of each other, one after the other.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_close_steps(const Rcpp::List& shapes, bool is_longlat, double margin) {
  Indices pairs;
  lines::for_each_close_pair(as_lines(shapes), {is_longlat}, margin, bindings::interruptible(),
                             [&](Index step, Index other) {
                               pairs.insert(pairs.end(), {step, other});
                             });
  return bindings::to_r(pairs);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_crossings(const Rcpp::List& shapes, bool is_longlat, double margin) {
  Indices step;
  Indices other_step;
  std::vector<lines::Spot> spots;
  for (const lines::Crossing& crossing :
       lines::find_crossings(as_lines(shapes), {is_longlat}, margin, bindings::interruptible())) {
    step.push_back(crossing.step);
    other_step.push_back(crossing.other_step);
    spots.push_back(crossing.spot);
  }
  return Rcpp::List::create(Named("step") = bindings::to_r(step),
                            Named("other_step") = bindings::to_r(other_step),
                            Named("spot") = wrap_spots(spots));
}

// The stretches of the `shapes` that are at most `radius` from the `others`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_stretches_within(const Rcpp::List& shapes, const Rcpp::List& others,
                                 bool is_longlat, double radius) {
  std::vector<dispergraph::Region::Stretch> stretches;
  lines::for_each_stretch_within(as_lines(shapes), as_lines(others), {is_longlat}, radius,
                                 bindings::interruptible(),
                                 [&](Index line, double start, double end) {
                                   stretches.push_back({line, start, end});
                                 });
  return bindings::wrap_stretches(stretches);
}

// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector core_in_polygons(const Rcpp::ComplexVector& spots, const Rcpp::List& rings,
                                     const Rcpp::IntegerVector& feature, bool is_longlat) {
  const dispergraph::Flags is_inside =
      lines::in_polygons(as_spots(spots), as_lines(rings), bindings::from_r(feature), {is_longlat},
                         bindings::interruptible());
  return {is_inside.begin(), is_inside.end()};
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_nearest_feet(const Rcpp::ComplexVector& spots, const Rcpp::List& shapes,
                             bool is_longlat) {
  const lines::Feet feet = lines::nearest_feet(as_spots(spots), as_lines(shapes), {is_longlat},
                                               bindings::interruptible());
  return Rcpp::List::create(Rcpp::Named("line") = bindings::to_r(feet.lines),
                            Rcpp::Named("reached") = feet.reached,
                            Rcpp::Named("spots") = bindings::wrap_spots(feet.spots));
}
