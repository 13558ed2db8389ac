// Conversions between R's vectors, which count from 1, and the core's types.
#pragma once

#include <Rcpp/Light>
#include <chrono>
#include <dispergraph/network/region.hpp>
#include <dispergraph/network/ticks.hpp>
#include <dispergraph/support/control.hpp>
#include <vector>

namespace bindings {

using dispergraph::Index;
using dispergraph::none;

inline Index from_r(int position) { return position == NA_INTEGER ? none : position - 1; }
inline int to_r(Index index) { return index == none ? NA_INTEGER : index + 1; }

inline dispergraph::Indices from_r(const Rcpp::IntegerVector& positions) {
  dispergraph::Indices indices;
  for (const int position : positions) indices.push_back(from_r(position));
  return indices;
}

inline Rcpp::IntegerVector to_r(const dispergraph::Indices& indices) {
  return {indices.begin(), indices.end(), [](Index index) { return to_r(index); }};
}

// `network` is the list that as_network() builds.
inline dispergraph::Graph as_graph(const Rcpp::List& network) {
  const Rcpp::NumericMatrix ends = network["ends"];
  const std::size_t edge_count = ends.nrow();
  const double* const from = ends.begin();
  dispergraph::Graph graph{Rcpp::as<int>(network["vertex_count"]), {}};
  graph.ends.reserve(2 * edge_count);
  for (std::size_t edge = 0; edge < edge_count; ++edge) {
    graph.add_edge(static_cast<Index>(from[edge]) - 1,
                   static_cast<Index>(from[edge_count + edge]) - 1);
  }
  return graph;
}

inline dispergraph::RealNetwork as_network(const Rcpp::List& network) {
  return {as_graph(network), Rcpp::as<std::vector<double>>(network["lengths"])};
}

inline dispergraph::Delta as_delta(const Rcpp::List& delta) {
  return {Rcpp::as<double>(delta["numerator"]), Rcpp::as<double>(delta["denominator"])};
}

// `places` has `vertex`, `edge` and `offset`; the vertex counts only where the edge is NA.
inline std::vector<dispergraph::RealPoint> as_points(const Rcpp::List& places,
                                                     const dispergraph::RealNetwork& network) {
  const Rcpp::IntegerVector vertex = places["vertex"];
  const Rcpp::IntegerVector edge = places["edge"];
  const Rcpp::NumericVector offset = places["offset"];
  std::vector<dispergraph::RealPoint> points;
  for (R_xlen_t row = 0; row < edge.size(); ++row) {
    points.push_back(edge[row] == NA_INTEGER
                         ? dispergraph::RealPoint::at_vertex(from_r(vertex[row]))
                         : network.point_on_edge(from_r(edge[row]), offset[row]));
  }
  return points;
}

// A point at a vertex is given on the first edge that ends there, if there is one.
inline Rcpp::List wrap_points(const std::vector<dispergraph::RealPoint>& points,
                              const dispergraph::RealNetwork& network) {
  dispergraph::Indices first_arc(points.empty() ? 0 : network.vertex_count, none);
  for (Index arc = 2 * network.edge_count() - 1; !points.empty() && arc >= 0; --arc) {
    first_arc[network.tail(arc)] = arc;
  }
  const auto count = static_cast<R_xlen_t>(points.size());
  Rcpp::IntegerVector vertex(count);
  Rcpp::IntegerVector edge(count);
  Rcpp::NumericVector offset(count);
  for (R_xlen_t row = 0; row < count; ++row) {
    dispergraph::RealPoint point = points[row];
    if (const Index arc = point.is_vertex() ? first_arc[point.vertex] : none; arc != none) {
      point.edge = dispergraph::edge_of(arc);
      point.offset = dispergraph::is_forward(arc) ? 0 : network.arc_length(arc);
    }
    vertex[row] = to_r(point.vertex);
    edge[row] = to_r(point.edge);
    offset[row] = point.offset;
  }
  return Rcpp::List::create(Rcpp::Named("vertex") = vertex, Rcpp::Named("edge") = edge,
                            Rcpp::Named("offset") = offset);
}

inline Rcpp::List wrap_stretches(const std::vector<dispergraph::Region::Stretch>& stretches) {
  const auto column = [&](auto get) {
    return Rcpp::NumericVector(stretches.begin(), stretches.end(), get);
  };
  return Rcpp::List::create(
      Rcpp::Named("edge") = Rcpp::IntegerVector(column([](auto own) { return to_r(own.edge); })),
      Rcpp::Named("start") = column([](auto own) { return own.start; }),
      Rcpp::Named("end") = column([](auto own) { return own.end; }));
}

// The core asks far more often than a call into R could be afforded.
class Pace {
 public:
  bool is_due() {
    if (Clock::now() - last_ < std::chrono::milliseconds(50)) return false;
    last_ = Clock::now();
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

inline dispergraph::Control interruptible() {
  return dispergraph::Control({{}, [pace = Pace()]() mutable {
                                 if (pace.is_due()) Rcpp::checkUserInterrupt();
                               }});
}

}  // namespace bindings
