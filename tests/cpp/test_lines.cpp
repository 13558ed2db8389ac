#include <doctest/doctest.h>

#include <array>
#include <dispergraph/lines/crossings.hpp>
#include <dispergraph/lines/gaps.hpp>
#include <dispergraph/lines/join.hpp>
#include <dispergraph/lines/shortcuts.hpp>
#include <dispergraph/support/disjoint_sets.hpp>
#include <map>
#include <set>

#include "brute_force.hpp"
#include "random_lines.hpp"

namespace lines_test {

using namespace dispergraph;
using namespace dispergraph::lines;
using testing::random_lines;
using Place = BasicPoint<double>;
using Cell = std::array<int, 2>;

using AllDistances = testing::BasicDistances<double>;

// Walks on a lattice, along its axes and one diagonal. Only their corners are coordinates.
struct Walks {
  struct Visit {
    Index line;
    Cell cell;
    double offset;
    bool is_corner, is_end;
  };
  std::vector<Visit> visits;

  Walks(Random& random, Index count, bool is_straight) {
    const std::array<Cell, 6> ways{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}}};
    for (Index line = 0; line < count; ++line) {
      const Cell start{random.below(is_straight ? 60 : 4), is_straight ? 0 : random.below(4)};
      visits.push_back({line, start, 0, true, true});
      for (Index leg = is_straight ? 0 : random.below(4); leg >= 0; --leg) {
        const Cell way = ways[random.below(is_straight ? 2 : 6)];
        for (Index step = random.below(is_straight ? 60 : 3); step >= 0; --step) {
          const Visit last = visits.back();
          visits.push_back({line,
                            {last.cell[0] + way[0], last.cell[1] + way[1]},
                            last.offset + std::hypot(way[0], way[1]),
                            step == 0,
                            step == 0 && leg == 0});
        }
      }
    }
  }

  template <class Draw>
  Lines drawn(Draw draw) const {
    Lines lines;
    for (const Visit& visit : visits) {
      if (visit.is_corner) lines.spots.push_back(draw(visit.cell));
      if (visit.is_end && visit.offset > 0) lines.close_line();
    }
    return lines;
  }

  // The rule, word for word, on unit steps. `vertex_of` gives the vertex of each visit.
  DrawnNetwork network(Indices& vertex_of) const {
    DisjointSets places(size_of(visits));
    std::map<std::pair<Cell, Cell>, std::pair<Index, Index>> steps;
    for (Index own = 0; own < size_of(visits); ++own) {
      for (Index other = 0; other < size_of(visits); ++other) {
        const bool joins = visits[own].is_end || (visits[own].is_corner && visits[other].is_corner);
        if (joins && visits[own].cell == visits[other].cell) places.unite(own, other);
      }
      if (visits[own].offset == 0) continue;
      const Index low = visits[own].cell < visits[own - 1].cell ? own : own - 1;
      const Index high = 2 * own - 1 - low;
      const auto first = steps.insert({{visits[low].cell, visits[high].cell}, {low, high}}).first;
      places.unite(low, first->second.first);
      places.unite(high, first->second.second);
    }
    const Partition partition = places.partition();
    vertex_of = partition.part_of;
    DrawnNetwork network{{partition.part_count, {}}, {}};
    for (const auto& [cells, ends] : steps) {
      network.add_edge(vertex_of[ends.first], vertex_of[ends.second],
                       std::abs(visits[ends.first].offset - visits[ends.second].offset));
    }
    return network;
  }
};

inline DrawnNetwork measured(const Joined& joined, Surface surface, double unit = 1) {
  DrawnNetwork network{joined.graph, {}};
  for (Index edge = 0; edge < joined.shapes.size(); ++edge) {
    network.lengths.push_back(surface.length(joined.shapes, edge) / unit);
  }
  return network;
}

inline double total(const DrawnNetwork& network) {
  return std::accumulate(network.lengths.begin(), network.lengths.end(), 0.0);
}

inline Place random_place(const DrawnNetwork& network, Random& random) {
  const Index edge = random.below(network.edge_count());
  return network.point_on_edge(edge, random.below(4) * network.length(edge) / 4);
}

TEST_CASE("joined lines have the distances of the rule, on the plane and across the date line") {
  Random random(1);
  for (int trial = 0; trial < 900; ++trial) {
    const bool is_straight = trial % 30 == 29;
    const Walks walks(random, is_straight ? 40 : 1 + random.below(6), is_straight);
    const Surface surface{trial % 3 == 1};
    const double unit = 37.3;
    const auto jitter = [&] { return trial % 2 * 2e-4 * random.uniform(); };
    const Lines lines = walks.drawn([&](const Cell& cell) {
      const Spot flat{unit * (cell[0] - 2) + jitter(), unit * cell[1] + jitter()};
      const double in_degrees = 1 / (earth_radius * degree);
      return surface.is_sphere
                 ? Spot{std::remainder(180 + flat.x * in_degrees, 360), flat.y * in_degrees}
                 : Spot{5e5 + 0.6 * flat.x - 0.8 * flat.y, 5e6 + 0.8 * flat.x + 0.6 * flat.y};
    });
    const Joined joined = join_lines(lines, surface, 0.01);
    const DrawnNetwork network = measured(joined, surface, unit);
    Indices vertex_of;
    const DrawnNetwork expected = walks.network(vertex_of);
    REQUIRE(std::abs(total(network) - total(expected)) < 1e-3);

    const MeasuredRoutes routes(joined.routes, network.lengths);
    const AllDistances own_distance(network);
    const AllDistances true_distance(expected);
    const auto place_of = [&](Index visit) {
      const auto [edge, offset] =
          routes.locate(walks.visits[visit].line, walks.visits[visit].offset);
      return network.point_on_edge(edge, std::clamp(offset, 0.0, network.length(edge)));
    };
    for (int pair = 0; pair < 50; ++pair) {
      const Index a = random.below(size_of(vertex_of));
      const Index b = random.below(size_of(vertex_of));
      const double wanted =
          true_distance(Place::at_vertex(vertex_of[a]), Place::at_vertex(vertex_of[b]));
      REQUIRE(std::abs(own_distance(place_of(a), place_of(b)) - wanted) < 1e-3);
    }
  }
}

TEST_CASE("any tolerance leaves whole routes, whose first visits lead back to their edges") {
  Random random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    const Lines lines = random_lines(random, 1 + random.below(12), 10);
    const Joined joined = join_lines(lines, {}, 3 * random.uniform());
    const Routes& routes = joined.routes;
    REQUIRE(joined.shapes.size() == joined.graph.edge_count());
    for (Index arc = 2 * routes.edge_count; arc < 2 * routes.size(); ++arc) {
      REQUIRE(joined.graph.tail(routes.first_arc(reverse_of(routes.first_half(arc)))) ==
              joined.graph.tail(routes.first_arc(routes.second_half(arc))));
    }
    const MeasuredRoutes unit_routes(routes, std::vector<double>(routes.edge_count, 1));
    const auto visits = unit_routes.visit(first_indices(lines.size()));
    for (Index edge = 0; edge < routes.edge_count; ++edge) {
      REQUIRE(joined.shapes.last(edge) > joined.shapes.first(edge));
      const auto place = unit_routes.locate(visits.line[edge], visits.start[edge] + 0.25);
      REQUIRE(place.edge == edge);
      REQUIRE(place.offset == 0.25);
    }
  }
}

TEST_CASE("each arc of an edge gets the least value of the lines that run over it that way") {
  Random random(21);
  for (int trial = 0; trial < 500; ++trial) {
    const Lines lines = random_lines(random, 1 + random.below(12), 10);
    const Routes routes = join_lines(lines, {}, 3 * random.uniform()).routes;
    std::vector<double> values;
    std::vector<double> least(2 * static_cast<std::size_t>(routes.edge_count), HUGE_VAL);
    for (Index way = 0; way < 2 * lines.size(); ++way) {
      values.push_back(random.below(3) == 0 ? HUGE_VAL : random.uniform());
      for (Indices open{routes.of_lines[way / 2] ^ (way % 2)}; !open.empty();) {
        const Index arc = open.back();
        open.pop_back();
        if (routes.is_edge(arc)) {
          least[arc] = std::min(least[arc], values.back());
        } else {
          open.insert(open.end(), {routes.first_half(arc), routes.second_half(arc)});
        }
      }
    }
    REQUIRE(routes.least_on_arcs(values) == least);
  }
}

TEST_CASE("lines that overlap in every way share their routes") {
  constexpr Index count = 4000;
  Lines lines;
  for (Index line = 0; line < count; ++line) {
    lines.spots.insert(lines.spots.end(), {{1.0 * line, 0}, {1.0 * line + count, 0}});
    lines.close_line();
  }
  const Joined joined = join_lines(lines, {}, 0.01);
  CHECK(joined.graph.edge_count() == 2 * count - 1);
  CHECK(joined.routes.size() < 30 * count);
}

TEST_CASE("every end on a spoke of a hub is joined to it, and no other") {
  Random random(6);
  for (int trial = 0; trial < 60; ++trial) {
    const Surface surface{trial % 3 != 0};
    const Spot hub{179.99, 60};
    const double size = surface.is_sphere ? 0.2 : 1e4;
    constexpr Index spoke_count = 200;
    Lines lines;
    for (Index spoke = 0; spoke < spoke_count; ++spoke) {
      const double bearing = 360 * degree * spoke / spoke_count;
      const double length = size * (0.5 + random.uniform());
      const Spot end{hub.x + length * std::cos(bearing), hub.y + length * std::sin(bearing)};
      const Position way = surface.position(end) - surface.position(hub);
      const double share = 0.2 + 0.7 * random.uniform();
      Spot on{hub.x + share * (end.x - hub.x), hub.y + share * (end.y - hub.y)};
      if (trial % 3 == 2) on = surface.spot(surface.position(hub) + way * share);
      const Spot across{-std::sin(bearing) * size, std::cos(bearing) * size};
      const double off = spoke % 2 == 0 ? 4e-7 : 1e-5;
      lines.spots.insert(lines.spots.end(), {hub, end});
      lines.close_line();
      for (const double by : {off, 1e-4}) {
        lines.spots.push_back({on.x + by * across.x, on.y + by * across.y});
      }
      lines.close_line();
    }
    Index loose = 0;
    for (Index spot = 0; spot < size_of(lines.spots); spot += 4) {
      const auto at = [&](Index later) { return surface.position(lines.spots[spot + later]); };
      const Segment spoke{surface, at(0), at(1)};
      loose += spoke.passes(at(2), 0.01) || spoke.passes(at(3), 0.01) ? 0 : 1;
    }
    REQUIRE(std::abs(loose - spoke_count / 2) < 5);
    REQUIRE(connected_components(join_lines(lines, surface, 0.01).graph).part_count == 1 + loose);
  }
}

TEST_CASE("a gap is found exactly where the way round is long") {
  Random random(3);
  Count found_count = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Joined joined = join_lines(random_lines(random, 1 + random.below(6), 10), {}, 0.3);
    const DrawnNetwork network = measured(joined, {});
    const AllDistances distance(network);
    const GapOptions options{3, 4};
    std::vector<lines::Probe> probes;
    std::set<std::pair<Index, Index>> certain;
    std::set<std::pair<Index, Index>> possible;
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      probes.push_back({Place::at_vertex(vertex), joined.layout[vertex], 1.5});
      for (Index edge = 0; edge < network.edge_count(); ++edge) {
        std::set<bool> verdicts;
        double passed = 0;
        for (Index step = joined.shapes.first(edge); step < joined.shapes.last(edge); ++step) {
          const Spot from = joined.shapes.spots[step];
          const Spot to = joined.shapes.spots[step + 1];
          const auto foot = Segment{{}, {from.x, from.y, 0}, {to.x, to.y, 0}}.foot(
              Surface{}.position(joined.layout[vertex]));
          const Place other{none, edge, passed + foot.share * Surface{}.span(from, to)};
          passed += Surface{}.span(from, to);
          if (foot.distance > 1.5) continue;
          verdicts.insert(distance(probes.back().place, other) >= std::max(3.0, 4 * foot.distance));
        }
        if (verdicts.count(true) > 0) possible.insert({vertex, edge});
        if (verdicts == std::set<bool>{true}) certain.insert({vertex, edge});
      }
    }
    for (const Gap& gap : GapFinder(network, joined.shapes, {}, options).find(probes)) {
      REQUIRE(possible.count({gap.probe, gap.edge}) == 1);
      certain.erase({gap.probe, gap.edge});
      ++found_count;
    }
    REQUIRE(certain.empty());
  }
  CHECK(found_count > 500);
}

TEST_CASE("a shortcut is reported exactly when closing the gaps brings points too close") {
  Random random(4);
  int reported = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    const DrawnNetwork network =
        measured(join_lines(random_lines(random, 2 + random.below(5), 10), {}, 1), {});
    std::vector<Shortcuts::Bridge> bridges(1 + random.below(3));
    std::vector<Place> cuts;
    for (auto& bridge : bridges) {
      bridge = {random_place(network, random), random_place(network, random), random.uniform()};
      cuts.insert(cuts.end(), {bridge.from, bridge.to});
    }
    sort_points(cuts);
    Split<double> split(network, cuts);
    DrawnNetwork closed = split.network();
    for (const auto& bridge : bridges) {
      const std::vector<Place> ends = split.project({bridge.from, bridge.to});
      closed.add_edge(ends[0].vertex, ends[1].vertex, bridge.length);
    }
    std::vector<Place> points(3);
    for (Place& point : points) point = random_place(network, random);
    const bool is_among = trial % 2 == 0;
    const auto least = [is_among](const DrawnNetwork& on, const std::vector<Place>& at) {
      const AllDistances distance(on);
      return std::min({distance(at[0], at[1]), distance(at[0], at[2]),
                       is_among ? distance(at[1], at[2]) : AllDistances::unreached});
    };
    const double limit = 0.999 * std::min(least(network, points), 30.0);
    Shortcuts shortcuts(network, bridges, points);
    if (is_among) shortcuts.check_among(points, limit);
    if (!is_among) shortcuts.check_between({points[0]}, {points[1], points[2]}, limit);
    const double found = *std::min_element(shortcuts.least().begin(), shortcuts.least().end());
    const double wanted = least(closed, split.project(points));
    REQUIRE(std::min(found, limit) == doctest::Approx(std::min(wanted, limit)));
    reported += found < limit ? 1 : 0;
  }
  CHECK(reported > 300);
}

TEST_CASE("the crossings are those of every pair of steps") {
  Random random(5);
  for (int trial = 0; trial < 200; ++trial) {
    Lines lines = random_lines(random, 30, 1);
    // Steps of very different lengths.
    for (Spot& spot : lines.spots) spot = {std::pow(spot.x, 4), std::pow(spot.y, 4)};
    std::set<std::pair<Index, Index>> expected;
    const auto is_step = [&](Index spot) {
      return !std::binary_search(lines.starts.begin(), lines.starts.end(), spot + 1);
    };
    const auto parts = [&](Index step, Index other) {
      const auto turn = [&](const Spot& at) {
        const Spot from = lines.spots[step];
        const Spot to = lines.spots[step + 1];
        return (to.x - from.x) * (at.y - from.y) > (to.y - from.y) * (at.x - from.x);
      };
      return turn(lines.spots[other]) != turn(lines.spots[other + 1]);
    };
    for (Index a = 0; a < size_of(lines.spots); ++a) {
      for (Index b = 0; b + 1 < a; ++b) {
        if (is_step(a) && is_step(b) && parts(a, b) && parts(b, a)) expected.insert({b, a});
      }
    }
    std::set<std::pair<Index, Index>> found;
    for (const Crossing& crossing : find_crossings(lines, {}, 0)) {
      REQUIRE(found.insert(std::minmax(crossing.step, crossing.other_step)).second);
    }
    REQUIRE(found == expected);
  }
}

TEST_CASE("lines with stated nodes join there and nowhere else") {
  Random random(11);
  for (int trial = 0; trial < 300; ++trial) {
    // On so small a lattice, nodes coincide, and lie on other lines and along them.
    std::vector<Spot> nodes(14);
    for (Spot& node : nodes) node = {1.0 * random.below(3), 1.0 * random.below(3)};
    Lines lines;
    DisjointSets expected(size_of(nodes));
    for (int line = 0; line < 5; ++line) {
      const Index first = random.below(size_of(nodes));
      for (Index step = 0; step < 3; ++step) {
        const Index node = step == 0 ? first : random.below(size_of(nodes));
        lines.spots.push_back(nodes[node]);
        lines.stated_nodes.push_back(node);
        expected.unite(first, node);
      }
      lines.close_line();
    }
    const Joined joined = join_lines(lines, {}, 0.01);
    DisjointSets found(joined.graph.vertex_count);
    for (Index arc = 0; arc < 2 * joined.graph.edge_count(); arc += 2) {
      found.unite(joined.graph.tail(arc), joined.graph.head(arc));
    }
    const auto by_lines = [&](Index line) {
      return found.find(joined.graph.tail(joined.routes.first_arc(joined.routes.of_lines[line])));
    };
    const auto by_nodes = [&](Index line) {
      return expected.find(lines.stated_nodes[lines.first(line)]);
    };
    for (Index line = 0; line < lines.size(); ++line) {
      for (Index other = 0; other < line; ++other) {
        REQUIRE((by_lines(line) == by_lines(other)) == (by_nodes(line) == by_nodes(other)));
      }
    }
  }
}

}  // namespace lines_test
