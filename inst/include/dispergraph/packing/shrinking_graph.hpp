// A conflict graph under reduction: what is left of it, which vertices each rule has yet to look
// at, and the log from which a packing of the original is rebuilt.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "packing.hpp"

namespace dispergraph::packing {

class ShrinkingGraph {
 public:
  static constexpr int rule_count = 3;

  Count work = 0;
  Count credit = 0;  // grows with each removal, so the rules run for as long as they pay
  Marks marks;

  // Counts the dead vertices too.
  Index size() const { return size_of(alive_); }
  bool is_alive(Index vertex) const { return alive_[vertex] != 0; }
  Index degree(Index vertex) const { return degree_[vertex]; }
  Count weight(Index vertex) const { return weights_[vertex]; }
  const Weights& weights() const { return weights_; }
  Count weight_ever_added() const { return weight_ever_added_; }
  Count gain() const { return gain_; }

  Indices take_worklist(int rule) { return std::exchange(worklists_[rule], {}); }
  void mark_seen(Index vertex, int rule) { waiting_[vertex] &= ~(1 << rule); }

  void add_vertex(Indices neighbours, Count weight) {
    const Index vertex = size();
    degree_.push_back(size_of(neighbours));
    neighbours_.push_back(std::move(neighbours));
    weights_.push_back(weight);
    weight_ever_added_ += weight;
    alive_.push_back(1);
    waiting_.push_back(0);
    marks.resize(vertex + 1);
    touch(vertex);
  }

  // Dead entries are dropped when a list is next read.
  const Indices& neighbours(Index vertex) {
    Indices& list = neighbours_[vertex];
    if (size_of(list) != degree_[vertex]) {
      work += size_of(list);
      const auto is_dead = [&](Index other) { return alive_[other] == 0; };
      list.erase(std::remove_if(list.begin(), list.end(), is_dead), list.end());
    }
    return list;
  }

  void mark_around(Index vertex) {
    marks.assign(neighbours(vertex));
    marks.add(vertex);
    work += 10 + degree_[vertex];
  }

  void remove(Index vertex) {
    alive_[vertex] = 0;
    credit += 1000 * Count{degree_[vertex]};
    for (const Index neighbour : std::exchange(neighbours_[vertex], {})) {
      if (alive_[neighbour] == 0) continue;
      --degree_[neighbour];
      touch(neighbour);
    }
  }

  // A vertex that stands for taking some neighbours of a centre instead of it.
  struct StandIn {
    Indices members;
    Count weight;
    Indices rivals;  // among the stand-ins, numbered from size()
  };

  // Counts the centre as taken, and replaces it and its neighbours by the stand-ins.
  void fold(Index centre, std::vector<StandIn> stand_ins) {
    const Indices around = neighbours(centre);
    const Index first_new = size();
    for (StandIn& stand_in : stand_ins) {
      marks.assign(around);
      marks.add(centre);
      for (const Index member : stand_in.members) {
        for (const Index other : neighbours(member)) {
          if (marks.insert(other)) stand_in.rivals.push_back(other);
        }
      }
    }
    folds_.push_back({centre, first_new});
    gain_ += weights_[centre];
    remove(centre);
    for (const Index vertex : around) remove(vertex);
    for (StandIn& stand_in : stand_ins) {
      for (const Index other : stand_in.rivals) {
        if (other >= first_new) continue;
        neighbours_[other].push_back(size());
        ++degree_[other];
      }
      members_.add_list(stand_in.members);
      add_vertex(std::move(stand_in.rivals), stand_in.weight);
    }
  }

  // Afterwards only unfolded() and gain() may be called.
  void release_lists() { neighbours_ = {}; }

  // The packing of the original graph that one of the living vertices stands for.
  Indices unfolded(const Indices& packing) const {
    Flags chosen(size(), 0);
    for (const Index vertex : packing) chosen[vertex] = 1;
    const Index original_size = size() - members_.size();
    Index end = size();
    for (auto step = folds_.rbegin(); step != folds_.rend(); ++step) {
      chosen[step->centre] = 1;
      for (Index vertex = step->first_new; vertex < end; ++vertex) {
        if (chosen[vertex] == 0) continue;
        for (const Index member : members_[vertex - original_size]) chosen[member] = 1;
        chosen[step->centre] = 0;
      }
      end = step->first_new;
    }
    Indices result;
    for (Index vertex = 0; vertex < original_size; ++vertex) {
      if (chosen[vertex] != 0) result.push_back(vertex);
    }
    return result;
  }

 private:
  struct Fold {
    Index centre;
    Index first_new;
  };

  void touch(Index vertex) {
    if (waiting_[vertex] == (1 << rule_count) - 1) return;
    for (int rule = 0; rule < rule_count; ++rule) {
      if ((waiting_[vertex] >> rule & 1) == 0) worklists_[rule].push_back(vertex);
    }
    waiting_[vertex] = (1 << rule_count) - 1;
  }

  std::vector<Indices> neighbours_;
  Indices degree_;
  Weights weights_;
  Flags alive_, waiting_;
  std::array<Indices, rule_count> worklists_;
  std::vector<Fold> folds_;
  Lists members_;  // of each stand-in
  Count gain_ = 0;
  Count weight_ever_added_ = 0;
};

}  // namespace dispergraph::packing
