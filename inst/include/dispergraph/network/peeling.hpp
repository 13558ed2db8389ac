// Removes leaves until none is left, in linear time and with no lists of neighbours.
#pragma once

#include <vector>

#include "graph.hpp"

namespace dispergraph {

// What is left of a vertex's edges. The last vertex of a whole tree keeps a degree of 0.
struct Stem {
  static constexpr Index peeled = -1;
  Index degree = 0;
  Index arcs_xor = 0;  // names the last arc of a leaf, also once it is peeled
};

// Each node has a fresh `stem` beside the caller's data, so that one load from memory brings both.
// Calls absorb(parent, leaf, arc) with two nodes, once the leaf has absorbed all below it.
template <class Node, class Absorb>
void peel_leaves(const Graph& graph, std::vector<Node>& nodes, Absorb absorb) {
  for (Index arc = 0; arc < 2 * graph.edge_count(); ++arc) {
    ++nodes[graph.tail(arc)].stem.degree;
    nodes[graph.tail(arc)].stem.arcs_xor ^= arc;
  }
  for (Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
    for (Node* leaf = &nodes[vertex]; leaf->stem.degree == 1;) {
      const Index arc = leaf->stem.arcs_xor;
      Node& parent = nodes[graph.head(arc)];
      absorb(parent, *leaf, arc);
      leaf->stem.degree = Stem::peeled;
      --parent.stem.degree;
      parent.stem.arcs_xor ^= reverse_of(arc);
      leaf = &parent;
    }
  }
}

}  // namespace dispergraph
