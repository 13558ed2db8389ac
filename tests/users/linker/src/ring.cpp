#include <dispergraph.hpp>

// For .C(): the points that fit on a ring of unit edges, and the size of its largest matching.
extern "C" void measure_ring(const int* vertex_count, const double* delta, int* answers) {
  dispergraph::RealNetwork ring{{*vertex_count, {}}, {}};
  for (int vertex = 0; vertex < *vertex_count; ++vertex)
    ring.add_edge(vertex, (vertex + 1) % *vertex_count, 1.0);
  answers[0] = static_cast<int>(dispergraph::disperse(ring, {*delta}).size);
  answers[1] = dispergraph::edmonds_gallai(ring).matching_size;
}
