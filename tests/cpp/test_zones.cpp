#include <doctest/doctest.h>

#include <dispergraph.hpp>
#include <dispergraph/dispersion/open_sites.hpp>
#include <dispergraph/lines/polygons.hpp>
#include <dispergraph/straight/along_lines.hpp>

#include "random_lines.hpp"
#include "ruled_case.hpp"

namespace zones_test {

using namespace dispergraph;
using lines::Lines;
using lines::Position;
using lines::Segment;
using lines::Surface;

// A case with further rules, and the ticks that they leave.
struct Zoned {
  testing::Case plain;
  SiteRules rules;
  Placement sites;

  Zoned(Random& random, Length delta, double unit)
      : plain(random, 4), rules(plain.rules(unit)), sites(plain.sites(delta)) {
    const Network& network = plain.network;
    const auto keep = [&](auto is_allowed) {
      sites.erase(std::stable_partition(sites.begin(), sites.end(), is_allowed), sites.end());
    };
    const auto even_tick = [&](Index edge) {
      return 2 * Length{random.below(static_cast<Index>(network.length(edge)) / 2 + 1)};
    };
    for (Index rule = 0; rule < 3 && network.edge_count() > 0; ++rule) {
      if (random.below(2) == 0) continue;
      Placement inside;
      Region region;
      Indices edges;
      for (Index count = random.below(2 * network.edge_count() + 1); count > 0; --count) {
        const Index edge = edges.emplace_back(random.below(network.edge_count()));
        Length start = rule == 0 ? 0 : even_tick(edge);
        Length end = rule == 0 ? network.length(edge) : even_tick(edge);
        if (start > end) std::swap(start, end);
        region.stretches.push_back(
            {edge, unit * static_cast<double>(start), unit * static_cast<double>(end)});
        for (Length at = start; at <= end; ++at) inside.push_back(network.point_on_edge(edge, at));
        if (network.length(edge) == 0) inside.push_back(Point::at_vertex(network.to(edge)));
      }
      if (rule == 0) rules.within_edges = edges;
      if (rule > 0) rules.regions.push_back(region);
      keep([&](const Point& site) { return std::count(inside.begin(), inside.end(), site) > 0; });
    }
    const testing::Distances distance(network);
    for (Index set = random.below(3); set > 0 && network.edge_count() > 0; --set) {
      const Index edge = random.below(network.edge_count());
      const Point point = network.point_on_edge(edge, even_tick(edge));
      const Length radius = 2 * Length{random.below(4)};
      rules.more_avoided.push_back(
          {testing::Case::in_unit({point}, unit), unit * static_cast<double>(radius)});
      keep([&](const Point& site) { return distance(site, point) >= radius; });
    }
  }
};

TEST_CASE("zones agree with brute force, alone and combined, wherever the search is stopped") {
  Random random(1);
  for (int trial = 0; trial < 1500; ++trial) {
    const Length delta = testing::random_delta(random);
    const double unit = trial % 2 == 0 ? 1 : 0.3048;
    const Zoned given(random, delta, unit);
    const Index optimum = testing::independence_number(
        testing::conflicts_among(given.plain.network, given.sites, delta),
        testing::VertexSet().set());
    const RealNetwork network = given.plain.real(unit);
    const Delta spacing{unit * static_cast<double>(delta)};
    const Dispersion result = disperse(network, spacing, {}, given.rules);
    REQUIRE(result.size == optimum);
    REQUIRE(result.upper_bound == optimum);
    Options hurried;
    hurried.callbacks = testing::stop_after(random.below(6));
    REQUIRE(disperse(network, spacing, hurried, given.rules).upper_bound >= optimum);

    const OpenSites open = open_sites({network, given.rules}, spacing);
    const auto is_open = [&](const RealPoint& point) {
      const auto is_at = [&](const RealPoint& other) {
        return other.vertex == point.vertex && other.edge == point.edge &&
               std::abs(other.offset - point.offset) < 1e-9;
      };
      const auto holds = [&](const Region::Stretch& own) {
        return (own.edge == point.edge && own.start < point.offset && point.offset < own.end) ||
               is_at(network.point_on_edge(own.edge, own.start)) ||
               is_at(network.point_on_edge(own.edge, own.end));
      };
      return std::any_of(open.places.begin(), open.places.end(), is_at) ||
             std::any_of(open.stretches.begin(), open.stretches.end(), holds);
    };
    for (const Point& tick : testing::every_tick(given.plain.network)) {
      REQUIRE(is_open(testing::Case::in_unit({tick}, unit)[0]) ==
              (std::count(given.sites.begin(), given.sites.end(), tick) > 0));
    }
  }
}

TEST_CASE("a forbidden vertex takes no point, and needs its edges forbidden") {
  const RealNetwork path{{3, {0, 1, 1, 2}}, {5, 5}};
  SiteRules rules;
  rules.forbidden_vertices = {1};
  CHECK_THROWS_AS(disperse(path, {2}, {}, rules), std::invalid_argument);
  rules.forbidden_edges = {0, 1};
  CHECK(disperse(path, {2}, {}, rules).size == 2);
}

inline std::vector<straight::LineSite> samples_of(const Lines& drawn, Surface surface, int parts) {
  std::vector<straight::LineSite> samples;
  for (Index line = 0; line < drawn.size(); ++line) {
    double passed = 0;
    for (Index step = drawn.first(line); step < drawn.last(line); ++step) {
      const Segment segment{surface, surface.position(drawn.spots[step]),
                            surface.position(drawn.spots[step + 1])};
      const double span = surface.span(drawn.spots[step], drawn.spots[step + 1]);
      for (int part = 0; part <= parts; ++part) {
        samples.push_back({line, passed + span * part / parts, segment.at(1.0 * part / parts)});
      }
      passed += span;
    }
  }
  return samples;
}

TEST_CASE("the stretches near other lines hold exactly the places that are") {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Surface surface{trial % 2 == 1};
    const Lines drawn = testing::random_lines(random, 4, 20);
    const Lines others = testing::random_lines(random, 2, 20);
    const double radius = (surface.is_sphere ? 4e5 : 4) * random.uniform();
    std::vector<Region::Stretch> found;
    lines::for_each_stretch_within(drawn, others, surface, radius, Control(),
                                   [&](Index line, double start, double end) {
                                     found.push_back({line, start, end});
                                   });
    const auto targets = samples_of(others, surface, 300);
    for (const straight::LineSite& place : samples_of(drawn, surface, 8)) {
      double least = lines::Box::endless;
      for (const auto& target : targets)
        least = std::min(least, norm(target.position - place.position));
      const double slack = surface.is_sphere ? 1e4 : 0.1;
      const bool is_listed = std::any_of(found.begin(), found.end(), [&](const auto& own) {
        return own.edge == place.line && own.start <= place.offset + 1e-8 &&
               place.offset <= own.end + 1e-8;
      });
      REQUIRE((is_listed ? least <= radius + slack : least > surface.chord(radius)));
    }
  }
}

TEST_CASE("the nearest line is the first of those that a look at every step finds") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Surface surface{seed % 2 == 0};
    Lines lines = testing::random_lines(random, 1 + random.below(200), seed % 3 == 0 ? 85 : 0.1);
    // On a grid, lines share their ends, overlap and shrink to points.
    for (lines::Spot& spot : lines.spots) {
      if (seed % 5 == 0) spot = {std::round(50 * spot.x) / 50, std::round(50 * spot.y) / 50};
    }
    std::vector<lines::Spot> spots = testing::random_lines(random, 20, seed % 4 * 20 + 0.1).spots;
    spots.push_back(lines.spots.back());
    Indices expected;
    std::vector<double> distances;
    for (const lines::Spot& spot : spots) {
      std::pair best(lines::Box::endless, none);
      for (Index line = 0; line < lines.size(); ++line) {
        for (Index step = lines.first(line); step < lines.last(line); ++step) {
          const Segment segment{surface, surface.position(lines.spots[step]),
                                surface.position(lines.spots[step + 1])};
          best = std::min(best, {segment.foot(surface.position(spot)).distance, line});
        }
      }
      expected.push_back(best.second);
      distances.push_back(best.first);
    }
    const lines::Feet feet = lines::nearest_feet(spots, lines, surface, Control());
    CHECK(feet.lines == expected);
    for (Index spot = 0; spot < size_of(spots); ++spot) {
      // Walking that far along the line leads to a place at the least distance.
      Index step = lines.first(feet.lines[spot]);
      double left = feet.reached[spot];
      const auto length = [&] { return surface.span(lines.spots[step], lines.spots[step + 1]); };
      for (; left > length() && step + 1 < lines.last(feet.lines[spot]); ++step) left -= length();
      const Segment segment{surface, surface.position(lines.spots[step]),
                            surface.position(lines.spots[step + 1])};
      const lines::Position foot = segment.at(length() > 0 ? left / length() : 0);
      CHECK(norm(foot - surface.position(spots[spot])) == doctest::Approx(distances[spot]));
      CHECK(surface.chord(surface.span(spots[spot], feet.spots[spot])) ==
            doctest::Approx(distances[spot]));
    }
  }
}

TEST_CASE("a point is in a polygon if its rings wind round it an odd number of times") {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Surface surface{trial % 2 == 1};
    const auto random_spot = [&] {
      return lines::Spot{160 + 40 * random.uniform(), 50 + 35 * random.uniform()};
    };
    Lines rings;
    for (int ring = 0; ring < 3; ++ring) {
      for (int corner = 0; corner < 5; ++corner) rings.spots.push_back(random_spot());
      rings.spots.push_back(rings.spots[rings.starts.back()]);
      rings.close_line();
    }
    std::vector<lines::Spot> spots(50);
    for (lines::Spot& spot : spots) spot = random_spot();
    const Flags is_inside = lines::in_polygons(spots, rings, {0, 0, 1}, surface);
    for (Index point = 0; point < size_of(spots); ++point) {
      const Position at = surface.position(spots[point]);
      const Position up = surface.is_sphere ? at * (1 / norm(at)) : Position{0, 0, 1};
      const auto is_wound = [&](Index first, Index last) {
        double angle = 0;
        for (Index ring = first; ring <= last; ++ring) {
          for (Index step = rings.first(ring); step < rings.last(ring); ++step) {
            const Position from = cross(up, surface.position(rings.spots[step]) - at);
            const Position to = cross(up, surface.position(rings.spots[step + 1]) - at);
            angle += std::atan2(dot(cross(from, to), up), dot(from, to));
          }
        }
        return std::lround(angle / (360 * lines::degree)) % 2 != 0;
      };
      REQUIRE((is_inside[point] != 0) == (is_wound(0, 1) || is_wound(2, 2)));
    }
  }
}

TEST_CASE("straight spacing along lines is bounded truly, wherever the search is stopped") {
  Random random(4);
  int proven = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Surface surface{trial % 2 == 1};
    Lines drawn = testing::random_lines(random, 1 + random.below(3), 1);
    // A second cluster.
    for (Index spot = 0; trial % 3 == 0 && spot <= drawn.last(0); ++spot) drawn.spots[spot].x += 9;
    const auto samples = samples_of(drawn, surface, 12);
    const double chord = (0.2 + 0.4 * random.uniform()) * (surface.is_sphere ? 1e5 : 1);
    const double delta = straight::span_of_chord(surface, chord);
    testing::Adjacency conflicts(samples.size());
    for (std::size_t a = 0; a < samples.size(); ++a) {
      for (std::size_t b = 0; b < samples.size(); ++b) {
        conflicts[a][b] = a != b && norm(samples[a].position - samples[b].position) < chord;
      }
    }
    const Index reached = testing::independence_number(conflicts, testing::VertexSet().set());
    Options options;
    options.search.threads = 1;
    options.search.max_work = 200'000'000;
    Control control;
    const auto result = straight::LineSearch(drawn, surface, delta, 0, options, control).solve({});
    REQUIRE(result.upper_bound >= reached);
    proven += size_of(result.sites) == result.upper_bound ? 1 : 0;

    Control hurried(testing::stop_after(random.below(300)));
    const auto early = straight::LineSearch(drawn, surface, delta, 0, options, hurried).solve({});
    REQUIRE(early.upper_bound >= std::max(reached, size_of(result.sites)));
    for (const auto* sites : {&result.sites, &early.sites}) {
      for (const auto& site : *sites) {
        REQUIRE(std::count_if(sites->begin(), sites->end(), [&](const auto& other) {
                  return norm(other.position - site.position) < chord * (1 - 1e-12);
                }) == 1);
      }
    }
  }
  CHECK(proven > 100);
}

TEST_CASE("a set to avoid that has no points costs no copy of the network") {
  const RealNetwork network{{2, {0, 1}}, {1}};
  SiteRules rules;
  rules.more_avoided.emplace_back();
  const RuledNetwork ruled(network, rules);
  CHECK(&ruled.network() == &network);
}

}  // namespace zones_test
