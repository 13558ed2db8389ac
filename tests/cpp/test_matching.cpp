#include <doctest/doctest.h>

#include <dispergraph/matching/edmonds_gallai.hpp>

#include "brute_force.hpp"

using namespace testing;

namespace {

// The size of a maximum matching within each subset of the vertices.
Indices matching_sizes(const Graph& graph) {
  Indices sizes(std::size_t{1} << graph.vertex_count, 0);
  for (Index subset = 0; subset < size_of(sizes); ++subset) {
    for (Index edge = 0; edge < graph.edge_count(); ++edge) {
      const Index pair = 1 << graph.from(edge) | 1 << graph.to(edge);
      if (graph.is_loop(edge) || (subset & pair) != pair) continue;
      sizes[subset] = std::max(sizes[subset], 1 + sizes[subset ^ pair]);
    }
  }
  return sizes;
}

Graph random_graph(Random& random, Index vertex_count, Index edge_count) {
  Graph graph{vertex_count, {}};
  for (Index end = 0; end < 2 * edge_count; ++end) graph.ends.push_back(random.below(vertex_count));
  return graph;
}

void check_mates(const Lists& neighbours, const Indices& mate) {
  for (Index vertex = 0; vertex < neighbours.size(); ++vertex) {
    if (mate[vertex] == none) continue;
    REQUIRE(mate[mate[vertex]] == vertex);
    REQUIRE(std::count(neighbours[vertex].begin(), neighbours[vertex].end(), mate[vertex]) > 0);
  }
}

void check_tutte_berge(const Graph& graph, const Lists& neighbours, const Decomposition& found) {
  check_mates(neighbours, found.mate);
  const Lists parts = components_outside_y(graph, found).members();
  Count surplus = -std::count(found.set_of.begin(), found.set_of.end(), GallaiSet::y);
  for (Index part = 0; part < parts.size(); ++part) surplus += parts[part].size() % 2;
  REQUIRE(graph.vertex_count - 2 * found.matching_size == surplus);
}

}  // namespace

TEST_CASE("the matching is maximum and X is what some maximum matching misses") {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const Index count = 1 + random.below(11);
    const Graph graph = random_graph(random, count, random.below(2 * count + 2));
    const Lists neighbours = neighbour_lists(graph);
    // An empty start leaves all the work to the blossoms.
    const Decomposition found = trial % 2 == 0
                                    ? edmonds_gallai(graph, Control())
                                    : edmonds_gallai(neighbours, Indices(count, none), Control());
    const Indices sizes = matching_sizes(graph);
    REQUIRE(found.matching_size == sizes.back());
    check_mates(neighbours, found.mate);
    const auto is_missable = [&](Index vertex) {
      return sizes[(size_of(sizes) - 1) ^ 1 << vertex] == sizes.back();
    };
    for (Index vertex = 0; vertex < count; ++vertex) {
      const bool is_beside_x =
          std::any_of(neighbours[vertex].begin(), neighbours[vertex].end(), is_missable);
      const GallaiSet other = is_beside_x ? GallaiSet::y : GallaiSet::z;
      REQUIRE(found.set_of[vertex] == (is_missable(vertex) ? GallaiSet::x : other));
    }
  }
}

TEST_CASE("on larger graphs the Tutte-Berge formula holds") {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Index count = 100 + random.below(2000);
    const Graph graph = random_graph(random, count, count / 2 + random.below(2 * count));
    const Lists neighbours = neighbour_lists(graph);
    const Decomposition found = edmonds_gallai(neighbours, Indices(count, none), Control());
    check_tutte_berge(graph, neighbours, found);
    REQUIRE(edmonds_gallai(graph, Control()).set_of == found.set_of);
  }
}

TEST_CASE("a path that augments is found through a blossom that holds much of the graph") {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    // Vertex 0 is free in a dense part. Other free vertices end long tails, so they arrive late.
    const Index count = 201 + 2 * random.below(3000);
    Graph graph = random_graph(random, count, count * (1 + random.below(4)));
    Indices mate{none};
    const auto add_pair = [&](Index first) {
      graph.add_edge(first, first + 1);
      mate.insert(mate.end(), {first + 1, first});
    };
    for (Index first = 1; first < count; first += 2) add_pair(first);
    for (Index tail = random.below(4); tail > 0; --tail) {
      Index last = random.below(count);
      for (Index pair = random.below(60); pair > 0; --pair) {
        graph.add_edge(last, graph.add_vertex());
        last = graph.add_vertex();
        add_pair(last - 1);
      }
      graph.add_edge(last, graph.add_vertex());
      mate.push_back(none);
    }
    const Lists neighbours = neighbour_lists(graph);
    const Decomposition found = edmonds_gallai(neighbours, mate, Control());
    check_tutte_berge(graph, neighbours, found);
    REQUIRE(edmonds_gallai(graph, Control()).set_of == found.set_of);
  }
}

TEST_CASE("lists too many for the cache keep their items in order") {
  constexpr Index count = 600'001;
  const Lists lists = Lists::gather(count, [](auto emit) {
    for (Index item = 0; item < 2 * count; ++item) emit(item % count, item);
  });
  Index right = 0;
  for (Index list = 0; list < count; ++list) {
    const Span items = lists[list];
    right += items.size() == 2 && items[0] == list && items[1] == list + count ? 1 : 0;
  }
  CHECK(right == count);
}
