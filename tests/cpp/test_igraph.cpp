#include <doctest/doctest.h>

#include <dispergraph/igraph.hpp>

using namespace dispergraph;

TEST_CASE("the karate club of the igraph C library, in all three regimes") {
  igraph_t karate;
  igraph_famous(&karate, "Zachary");
  CHECK(disperse(karate, nullptr, {1, 2}).size == 156);
  CHECK(disperse(karate, nullptr, {2}).size == 20);
  CHECK(disperse(karate, nullptr, {2, 3}).size == 98);
  CHECK(disperse(karate, nullptr, {3}).size == 5);
  CHECK(disperse(karate, nullptr, {3, 2}).points.size() == 30);
  CHECK(edmonds_gallai(karate).matching_size == 13);
  igraph_destroy(&karate);
}

TEST_CASE("edges keep the ends that igraph reports") {
  for (const bool directed : {false, true}) {
    igraph_t graph;
    igraph_small(&graph, 4, directed, 2, 0, 1, 3, 3, 3, -1);
    const Graph converted = to_graph(graph);
    for (Index edge = 0; edge < 3; ++edge) {
      igraph_integer_t from = 0;
      igraph_integer_t to = 0;
      igraph_edge(&graph, edge, &from, &to);
      CHECK(converted.from(edge) == from);
      CHECK(converted.to(edge) == to);
    }
    igraph_destroy(&graph);
  }
}

TEST_CASE("lengths are used, and checked") {
  igraph_t path;
  igraph_small(&path, 3, false, 0, 1, 1, 2, -1);
  igraph_vector_t lengths;
  igraph_vector_init_real(&lengths, 2, 0.1, 0.7);
  CHECK(disperse(path, &lengths, {0.8}).size == 2);
  CHECK_THROWS_AS(disperse(path, &lengths, {0}), std::invalid_argument);
  VECTOR(lengths)[0] = -1;
  CHECK_THROWS_AS(disperse(path, &lengths, {1}), std::invalid_argument);
  igraph_vector_resize(&lengths, 1);
  CHECK_THROWS_AS(disperse(path, &lengths, {1}), std::invalid_argument);
  igraph_vector_destroy(&lengths);
  igraph_destroy(&path);
}

TEST_CASE("the matching is as large as igraph's on bipartite graphs") {
  igraph_rng_seed(igraph_rng_default(), 1);
  for (int edge_count = 50; edge_count < 1000; edge_count += 50) {
    igraph_t graph;
    igraph_vector_bool_t sides;
    igraph_vector_bool_init(&sides, 320);
    for (int vertex = 150; vertex < 320; ++vertex) VECTOR(sides)[vertex] = true;
    // By hand, since igraph 1.0 changed the arguments of its generator.
    igraph_empty(&graph, 320, false);
    for (int edge = 0; edge < edge_count; ++edge) {
      const igraph_integer_t left = igraph_rng_get_integer(igraph_rng_default(), 0, 149);
      igraph_add_edge(&graph, left, igraph_rng_get_integer(igraph_rng_default(), 150, 319));
    }
    igraph_integer_t size = 0;
    igraph_maximum_bipartite_matching(&graph, &sides, &size, nullptr, nullptr, nullptr, 0);
    CHECK(edmonds_gallai(graph).matching_size == size);
    igraph_vector_bool_destroy(&sides);
    igraph_destroy(&graph);
  }
}
