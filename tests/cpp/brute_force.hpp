// Seeded random cases, and slow answers to them that share no algorithm with the solvers.
#pragma once

#include <algorithm>
#include <bitset>
#include <dispergraph/network/network.hpp>
#include <dispergraph/packing/packing.hpp>
#include <dispergraph/support/random.hpp>
#include <vector>

namespace testing {

using namespace dispergraph;

using VertexSet = std::bitset<128>;
using Adjacency = std::vector<VertexSet>;

// Some optimum holds a vertex of least degree or one of its neighbours.
inline Index independence_number(const Adjacency& adjacent, VertexSet open) {
  Index scarcest = none;
  std::size_t least = open.size() + 1;
  for (Index vertex = 0; vertex < size_of(adjacent); ++vertex) {
    if (!open[vertex] || (adjacent[vertex] & open).count() >= least) continue;
    least = (adjacent[vertex] & open).count();
    scarcest = vertex;
  }
  if (scarcest == none) return 0;
  const VertexSet around = (adjacent[scarcest] & open).set(scarcest);
  const auto with = [&](Index vertex) {
    return 1 + independence_number(adjacent, (open & ~adjacent[vertex]).reset(vertex));
  };
  Index best = with(scarcest);
  open.reset(scarcest);
  for (Index vertex = 0; vertex < size_of(adjacent); ++vertex) {
    // One that blocks all that the scarcest does is no better than it.
    const bool blocks_as_much = (around & ~adjacent[vertex]).reset(vertex).none();
    if (!around[vertex] || vertex == scarcest || blocks_as_much) continue;
    best = std::max(best, with(vertex));
    open.reset(vertex);
  }
  return best;
}

// Takes or leaves a vertex of greatest degree.
inline Count heaviest_set(const Adjacency& adjacent, const std::vector<Count>& weights,
                          VertexSet open = VertexSet().set()) {
  Index busiest = none;
  std::size_t most = 0;
  Count sum = 0;
  for (Index vertex = 0; vertex < size_of(adjacent); ++vertex) {
    if (!open[vertex]) continue;
    sum += weights[vertex];
    const std::size_t degree = (adjacent[vertex] & open).count();
    if (degree <= most) continue;
    most = degree;
    busiest = vertex;
  }
  if (busiest == none) return sum;
  open.reset(busiest);
  return std::max(heaviest_set(adjacent, weights, open),
                  weights[busiest] + heaviest_set(adjacent, weights, open & ~adjacent[busiest]));
}

inline Adjacency adjacency_of(const packing::ConflictGraph& graph) {
  Adjacency adjacent(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Index neighbour : graph[vertex]) adjacent[vertex].set(neighbour);
  }
  return adjacent;
}

inline Index independence_number(const packing::ConflictGraph& graph) {
  return independence_number(adjacency_of(graph), VertexSet().set());
}

inline packing::ConflictGraph random_conflicts(Random& random, Index most_vertices = 36) {
  const Index count = 1 + random.below(most_vertices);
  const double chance = (2 + 8 * random.uniform()) / count;
  Graph graph{count, {}};
  for (Index first = 0; first < count; ++first) {
    for (Index second = 0; second < first; ++second) {
      if (random.uniform() < chance) graph.add_edge(first, second);
    }
  }
  return neighbour_lists(graph);
}

inline packing::Matrix random_matrix(Random& random) {
  const Index column_count = 1 + random.below(30);
  Lists rows;
  for (Index row = random.below(40); row > 0; --row) {
    for (Index column = 0; column < column_count; ++column) {
      if (random.below(column_count) < 3) rows.add_item(column);
    }
    rows.close_list();
  }
  return packing::Matrix::from_sorted_rows(rows, column_count);
}

// With loops, parallel edges and several components. Lengths are multiples of `unit`.
inline Network random_network(Random& random, Length unit, Index most_units,
                              Index least_units = 1) {
  constexpr Length most_ticks = 100;
  Network network{{1 + random.below(7), {}}, {}};
  Length total = 0;
  for (Index edge = random.below(network.vertex_count + 4); edge > 0; --edge) {
    const Length length = unit * (least_units + random.below(most_units - least_units + 1));
    if ((total += length) > most_ticks) break;
    const Index from = random.below(network.vertex_count);
    network.add_edge(from, random.below(network.vertex_count), length);
  }
  return network;
}

// Floyd-Warshall on the vertices; a pair of points then has at most five routes.
template <class Number>
class BasicDistances {
 public:
  static constexpr Number unreached = static_cast<Number>(Length{1} << 61);

  explicit BasicDistances(const BasicNetwork<Number>& network)
      : network_(network),
        between_(network.vertex_count, std::vector<Number>(network.vertex_count, unreached)) {
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) between_[vertex][vertex] = 0;
    for (Index arc = 0; arc < 2 * network.edge_count(); ++arc) {
      Number& direct = between_[network.tail(arc)][network.head(arc)];
      direct = std::min(direct, network.arc_length(arc));
    }
    for (Index via = 0; via < network.vertex_count; ++via) {
      for (auto& from : between_) {
        for (Index to = 0; to < network.vertex_count; ++to) {
          from[to] = std::min(from[to], from[via] + between_[via][to]);
        }
      }
    }
  }

  Number operator()(const BasicPoint<Number>& first, const BasicPoint<Number>& second) const {
    const bool share_edge = !first.is_vertex() && first.edge == second.edge;
    Number least = share_edge ? std::abs(first.offset - second.offset) : unreached;
    for (const auto& [start, out] : exits(first)) {
      for (const auto& [end, in] : exits(second)) {
        least = std::min(least, out + between_[start][end] + in);
      }
    }
    return least;
  }

  Number least(const std::vector<BasicPoint<Number>>& points) const {
    Number least = unreached;
    for (std::size_t first = 0; first < points.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        least = std::min(least, (*this)(points[first], points[second]));
      }
    }
    return least;
  }

 private:
  std::vector<std::pair<Index, Number>> exits(const BasicPoint<Number>& point) const {
    if (point.is_vertex()) return {{point.vertex, 0}};
    return {{network_.from(point.edge), point.offset},
            {network_.to(point.edge), network_.length(point.edge) - point.offset}};
  }

  const BasicNetwork<Number>& network_;
  std::vector<std::vector<Number>> between_;
};

using Distances = BasicDistances<Length>;

inline Placement every_tick(const Network& network) {
  Placement points;
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    points.push_back(Point::at_vertex(vertex));
  }
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    for (Length offset = 1; offset < network.length(edge); ++offset) {
      points.push_back({none, edge, offset});
    }
  }
  return points;
}

inline Placement every_site(const Network& network) {
  Placement sites;
  for (const Point& tick : every_tick(network)) {
    if (network.is_site(tick)) sites.push_back(tick);
  }
  return sites;
}

inline Length random_delta(Random& random) { return 4 + 2 * Length{random.below(7)}; }

// Closes about `thirds` thirds of the edges, and some of the vertices that no open edge needs.
inline Network with_closed_places(Network network, Random& random, Index thirds) {
  Flags is_needed(network.vertex_count, 0);
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    if (random.below(3) < thirds) {
      network.close_edge(edge);
    } else {
      is_needed[network.from(edge)] = is_needed[network.to(edge)] = 1;
    }
  }
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    if (thirds > 0 && is_needed[vertex] == 0 && random.below(3) == 0) network.close_vertex(vertex);
  }
  return network;
}

inline Adjacency conflicts_among(const Network& network, const Placement& sites, Length delta) {
  const Distances distance(network);
  Adjacency adjacent(sites.size());
  for (std::size_t first = 0; first < sites.size(); ++first) {
    for (std::size_t second = 0; second < sites.size(); ++second) {
      adjacent[first].set(second, first != second && distance(sites[first], sites[second]) < delta);
    }
  }
  return adjacent;
}

inline Index dispersion_number(const Network& network, Length delta) {
  return independence_number(conflicts_among(network, every_site(network), delta),
                             VertexSet().set());
}

// A deadline that passes at the given check, so that no test depends on the clock.
inline Callbacks stop_after(Index checks) {
  return {[checks]() mutable { return --checks < 0; }, {}};
}

}  // namespace testing
