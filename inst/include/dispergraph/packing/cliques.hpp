// Cliques of a conflict graph, which serve as rows: a packing has at most one vertex in each.
#pragma once

#include <algorithm>
#include <vector>

#include "packing.hpp"

namespace dispergraph::packing {

class CliqueGrower {
 public:
  explicit CliqueGrower(const ConflictGraph& graph) : graph_(graph), adjacent_(graph.size()) {}

  Count work() const { return work_; }

  // Greedily extends `vertex` to a maximal clique, taking `candidates` (its neighbours) in order.
  const Indices& grow(Index vertex, Span candidates) {
    clique_.assign(1, vertex);
    open_.assign(candidates.begin(), candidates.end());
    while (!open_.empty()) {
      clique_.push_back(open_.front());
      adjacent_.assign(graph_[open_.front()]);
      work_ += graph_[open_.front()].size();
      std::size_t kept = 0;
      for (const Index other : open_) {
        open_[kept] = other;
        kept += adjacent_.has(other) ? 1 : 0;
      }
      open_.resize(kept);
    }
    return clique_;
  }

 private:
  const ConflictGraph& graph_;
  Marks adjacent_;
  Indices clique_, open_;
  Count work_ = 0;
};

// One clique for each vertex that is in none yet.
inline Lists covering_cliques(const ConflictGraph& graph) {
  CliqueGrower grower(graph);
  Lists cliques;
  Flags covered(graph.size(), 0);
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (covered[vertex] != 0) continue;
    const Indices& clique = grower.grow(vertex, graph[vertex]);
    for (const Index member : clique) covered[member] = 1;
    cliques.add_list(clique);
  }
  return cliques;
}

// Adds cliques until every conflict is in one, so that the rows alone define the problem.
// The result is incomplete if time runs out.
inline Lists completed_cliques(const ConflictGraph& graph, Lists cliques, Control& control) {
  std::vector<Indices> cliques_of(graph.size());
  const auto file = [&](Index clique) {
    for (const Index member : cliques[clique]) cliques_of[member].push_back(clique);
  };
  for (Index clique = 0; clique < cliques.size(); ++clique) file(clique);
  CliqueGrower grower(graph);
  Marks covered(graph.size());
  for (Index vertex = 0; vertex < graph.size() && !control.should_stop(); ++vertex) {
    covered.clear();
    Indices candidates(graph[vertex].begin(), graph[vertex].end());
    for (std::size_t next = 0;;) {
      for (; next < cliques_of[vertex].size(); ++next) {
        for (const Index member : cliques[cliques_of[vertex][next]]) covered.add(member);
      }
      const auto is_open = [&](Index neighbour) { return !covered.has(neighbour); };
      if (std::stable_partition(candidates.begin(), candidates.end(), is_open) ==
          candidates.begin()) {
        break;
      }
      cliques.add_list(grower.grow(vertex, candidates));
      file(cliques.size() - 1);
    }
  }
  return cliques;
}

}  // namespace dispergraph::packing
