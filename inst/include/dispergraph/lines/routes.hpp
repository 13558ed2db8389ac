// The way of each of the caller's lines through the edges of a network.
//
// A route is an edge, or two earlier routes end to end. Lines that overlap share routes, so the
// size stays near-linear however many edges each line runs along.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "../network/graph.hpp"

namespace dispergraph::lines {

// Routes have arcs as edges do (graph.hpp), and the edges are the first routes.
struct Routes {
  Index edge_count = 0;
  Indices halves;    // two arcs for each later route, in its own direction
  Indices of_lines;  // an arc for each

  Index size() const { return edge_count + size_of(halves) / 2; }
  bool is_edge(Index arc) const { return edge_of(arc) < edge_count; }
  Index first_half(Index arc) const { return halves[arc - 2 * edge_count] ^ (arc % 2); }
  Index second_half(Index arc) const { return reverse_of(first_half(reverse_of(arc))); }

  Index first_arc(Index arc) const {
    while (!is_edge(arc)) arc = first_half(arc);
    return arc;
  }

  // `values` has two for each line: along it, and against it. Each arc of an edge gets the least
  // of those that run over it.
  std::vector<double> least_on_arcs(const std::vector<double>& values) const {
    std::vector<double> least(2 * static_cast<std::size_t>(size()), HUGE_VAL);
    const auto offer = [&](Index arc, double value) { least[arc] = std::min(least[arc], value); };
    for (Index way = 0; way < 2 * size_of(of_lines); ++way)
      offer(of_lines[way / 2] ^ (way % 2), values[way]);
    for (Index arc = 2 * size() - 1; !is_edge(arc); --arc) {
      offer(first_half(arc), least[arc]);
      offer(second_half(arc), least[arc]);
    }
    least.resize(2 * static_cast<std::size_t>(edge_count));
    return least;
  }
};

class MeasuredRoutes {
 public:
  MeasuredRoutes(const Routes& routes, std::vector<double> edge_lengths)
      : routes_(routes), lengths_(std::move(edge_lengths)) {
    for (Index arc = 2 * routes.edge_count; arc < 2 * routes.size(); arc += 2) {
      lengths_.push_back(length(routes.first_half(arc)) + length(routes.second_half(arc)));
    }
  }

  double length(Index arc) const { return lengths_[edge_of(arc)]; }

  struct Place {
    Index edge;
    double offset;
  };

  // The sums along a line are rounded, so a place that close to a vertex is the vertex.
  Place locate(Index line, double offset) const {
    Index arc = routes_.of_lines[line];
    const double noise = 0x1p-49 * length(arc);
    while (!routes_.is_edge(arc)) {
      const double first = length(routes_.first_half(arc));
      arc = offset <= first ? routes_.first_half(arc) : routes_.second_half(arc);
      if (offset > first) offset -= first;
    }
    if (std::min(offset, length(arc) - offset) <= noise) {
      offset = 2 * offset <= length(arc) ? 0 : length(arc);
    }
    return {edge_of(arc), is_forward(arc) ? offset : length(arc) - offset};
  }

  struct Visits {
    Indices line;               // for each edge, the first that runs along it, or `none`
    std::vector<double> start;  // how far along that line it does so
    Indices joints;             // arcs whose tails lie between the ends of one of the lines
  };

  Visits visit(const Indices& lines) const {
    Visits visits{Indices(routes_.edge_count, none), std::vector<double>(routes_.edge_count), {}};
    Flags is_seen(routes_.size(), 0);
    std::vector<std::pair<Index, double>> pending;
    for (const Index line : lines) {
      for (pending.assign(1, {routes_.of_lines[line], 0}); !pending.empty();) {
        const auto [arc, start] = pending.back();
        pending.pop_back();
        if (std::exchange(is_seen[edge_of(arc)], 1) != 0) continue;
        if (routes_.is_edge(arc)) {
          visits.line[edge_of(arc)] = line;
          visits.start[edge_of(arc)] = start;
          continue;
        }
        visits.joints.push_back(routes_.first_arc(routes_.second_half(arc)));
        pending.emplace_back(routes_.second_half(arc), start + length(routes_.first_half(arc)));
        pending.emplace_back(routes_.first_half(arc), start);
      }
    }
    return visits;
  }

 private:
  const Routes& routes_;
  std::vector<double> lengths_;
};

}  // namespace dispergraph::lines
