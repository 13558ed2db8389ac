// A maximum matching, and the Edmonds-Gallai decomposition.
#include "dispergraph.h"
#include "request.hpp"

using namespace dispergraph;
using namespace dispergraph::for_c;

igraph_error_t dispergraph_maximum_matching(const igraph_t* graph, igraph_integer_t* matching_size,
                                            igraph_vector_int_t* matching) {
  return dispergraph_edmonds_gallai(graph, matching_size, matching, nullptr, nullptr, nullptr,
                                    nullptr);
}

igraph_error_t dispergraph_edmonds_gallai(const igraph_t* graph, igraph_integer_t* matching_size,
                                          igraph_vector_int_t* matching, igraph_vector_int_t* x,
                                          igraph_vector_int_t* y, igraph_vector_int_t* z,
                                          igraph_vector_int_t* component) {
  return guarded([&] {
    const Graph converted = to_graph(given(graph));
    const Decomposition sets = edmonds_gallai(converted, Control({{}, check_interrupt}));
    const auto write_set = [&](igraph_vector_int_t* result, GallaiSet set) {
      Indices members;
      for (Index vertex = 0; result != nullptr && vertex < converted.vertex_count; ++vertex) {
        if (sets.set_of[vertex] == set) members.push_back(vertex);
      }
      write(result, members);
    };
    write(matching_size, sets.matching_size);
    write(matching, sets.mate);
    write_set(x, GallaiSet::x);
    write_set(y, GallaiSet::y);
    write_set(z, GallaiSet::z);
    if (component != nullptr) write(component, components_outside_y(converted, sets).part_of);
  });
}
