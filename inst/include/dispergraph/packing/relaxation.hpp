// Tightens the linear relaxation of a conflict graph round by round: with violated cliques until
// those stop paying, then also with local cuts on regions that grow as the small ones run dry.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <unordered_set>
#include <vector>

#include "cliques.hpp"
#include "linear_program.hpp"
#include "local_cuts.hpp"

namespace dispergraph::packing {

class Relaxation {
 public:
  Relaxation(const ConflictGraph& graph, std::uint64_t seed, const Weights& weights = {})
      : graph_(graph),
        mean_weight_(mean_weight(weights)),
        random_(seed),
        program_(graph.size(), covering_cliques(graph), weights) {}

  // The best proof so far; null before the first round.
  const std::shared_ptr<const Prices>& prices() const { return best_; }
  const LinearProgram& program() const { return program_; }
  bool cliques_are_spent() const { return cliques_are_spent_; }
  bool cuts_are_spent() const { return dry_rounds_ >= 4; }

  // Both return the work done.
  Count add_cliques(Control& control) {
    Count work = rounds_ == 0 ? 0 : separate_cliques(control);
    const Count before = best_ ? best_->total : 0;
    work += solve(30 + 2 * ++rounds_, control);
    const Count gain = before - best_->total;
    cliques_are_spent_ = rounds_ >= 30 || (rounds_ >= 4 && gain < best_->total / 2000);
    return work;
  }

  // Stops looking after about `budget` work, and goes on from there in the next call.
  Count add_cuts(Count budget, Control& control) {
    if (seeds_.empty()) start_cut_round();
    LocalCuts cuts(graph_, program_.values());
    while (!seeds_.empty() && cuts.work() < budget && !control.should_stop()) {
      const Index seed = seeds_.back();
      seeds_.pop_back();
      if (!LocalCuts::is_fractional(program_.values()[seed]) || tried_[seed] != 0) continue;
      ++tries_;
      if (std::optional<Cut> cut = cuts.separate(seed, region_size_, random_)) {
        program_.add_cut(std::move(*cut));
        ++finds_;
      }
      for (Index inner = 0; inner <= size_of(cuts.region()) / 2; ++inner) {
        tried_[cuts.region()[inner]] = 1;
      }
    }
    if (!seeds_.empty()) return cuts.work();
    const Count before = best_->total;
    const Count work = cuts.work() + separate_cliques(control) + solve(200, control);
    if (region_size_ == FractionalCover::max_size) {
      dry_rounds_ = before - best_->total < mean_weight_ * best_->unit / 500 ? dry_rounds_ + 1 : 0;
    }
    if (finds_ <= tries_ * 0.15) {
      region_size_ = std::min(region_size_ + 4, FractionalCover::max_size);
    }
    return work;
  }

 private:
  Count solve(int steps, Control& control) {
    const Count work = program_.iterate(steps, control);
    auto prices = std::make_shared<const Prices>(program_.prices());
    if (!best_ || prices->total < best_->total) best_ = std::move(prices);
    return work;
  }

  void start_cut_round() {
    seeds_ = random_.permutation(graph_.size());
    tried_.assign(graph_.size(), 0);
    tries_ = finds_ = 0;
  }

  static std::uint64_t fingerprint(Span clique) {
    std::uint64_t sum = 0;
    for (const Index vertex : clique) sum += Random::mix(vertex + 1);
    return sum;
  }

  Count separate_cliques(Control& control) {
    program_.drop_idle_rows();
    const std::vector<float>& values = program_.values();
    std::unordered_set<std::uint64_t> known(2 *
                                            static_cast<std::size_t>(program_.cliques().size()));
    for (Index row = 0; row < program_.cliques().size(); ++row) {
      known.insert(fingerprint(program_.cliques()[row]));
    }
    std::vector<float> rank(values.size());
    for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
      rank[vertex] = values[vertex] * static_cast<float>(0.3 + random_.uniform());
    }
    CliqueGrower grower(graph_);
    Indices candidates;
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      if (vertex % 64 == 0 && control.should_stop()) break;
      if (values[vertex] < 0.01F) continue;
      // Only a violated clique is worth extending by the many vertices of value 0.
      candidates.clear();
      for (const Index neighbour : graph_[vertex]) {
        if (values[neighbour] > 0) candidates.push_back(neighbour);
      }
      std::sort(candidates.begin(), candidates.end(), [&](Index first, Index second) {
        return std::make_pair(rank[first], first) > std::make_pair(rank[second], second);
      });
      float sum = 0;
      for (const Index member : grower.grow(vertex, candidates)) sum += values[member];
      if (sum < 1.01F) continue;
      for (const Index neighbour : graph_[vertex]) {
        if (values[neighbour] <= 0) candidates.push_back(neighbour);
      }
      const Indices& clique = grower.grow(vertex, candidates);
      if (known.insert(fingerprint(clique)).second) program_.add_clique(clique);
    }
    return 3 * grower.work();
  }

  const ConflictGraph& graph_;
  Count mean_weight_;
  Random random_;
  LinearProgram program_;
  std::shared_ptr<const Prices> best_;
  int rounds_ = 0;
  bool cliques_are_spent_ = false;
  int region_size_ = 16;
  int dry_rounds_ = 0;
  Indices seeds_;
  Flags tried_;
  Index tries_ = 0;
  Index finds_ = 0;
};

}  // namespace dispergraph::packing
