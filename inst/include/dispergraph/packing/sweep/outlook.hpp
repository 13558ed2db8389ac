// An upper bound on what a state of a sweep can still gain, from the prices of a relaxation.
//
// Every vertex pays its weight, so the gain is at most what the rows can still collect: a clique's
// price if it has a free vertex, and a cut's price for the heaviest packing of its free vertices.
#pragma once

#include <limits>
#include <list>
#include <utility>
#include <vector>

#include "../../support/index_table.hpp"
#include "../prices.hpp"
#include "../small_graph.hpp"
#include "frontier.hpp"

namespace dispergraph::packing {

template <int Words>
class Outlook {
 public:
  using Set = Bits<Words>;

  Outlook(const ConflictGraph& graph, const Prices& prices, const Frontier<Words>& frontier)
      : graph_(graph),
        prices_(prices),
        frontier_(frontier),
        cliques_of_(prices.cliques.transposed(graph.size())),
        cuts_of_(Lists::gather(graph.size(),
                               [&](auto emit) {
                                 for (Index cut = 0; cut < size_of(prices.cuts); ++cut) {
                                   for (const Index vertex : prices.cuts[cut].vertices) {
                                     emit(vertex, cut);
                                   }
                                 }
                               })),
        unseen_members_(prices.cliques.size(), 0),
        cut_is_reached_(prices.cuts.size(), 0),
        position_(graph.size(), none),
        ahead_(prices.total) {
    for (Index clique = 0; clique < prices.cliques.size(); ++clique) {
      for (const Index vertex : prices.cliques[clique]) {
        unseen_members_[clique] += frontier.slot(vertex) == Frontier<Words>::unseen ? 1 : 0;
      }
      if (unseen_members_[clique] == 0) ahead_ -= prices.clique_prices[clique];
    }
  }

  Count take_work() { return std::exchange(work_, 0); }

  void opened(Index vertex) {
    for (const Index clique : cliques_of_[vertex]) {
      if (--unseen_members_[clique] > 0) continue;
      ahead_ -= prices_.clique_prices[clique];
      cliques_.push_back({{}, prices_.clique_prices[clique], clique});
    }
    for (const Index cut : cuts_of_[vertex]) {
      if (std::exchange(cut_is_reached_[cut], 1) == 0) reach_cut(cut);
    }
  }

  // Call after the frontier has moved and before bound().
  void refresh() {
    for (OpenClique& clique : cliques_) {
      clique.slots = {};
      for (const Index vertex : prices_.cliques[clique.name]) {
        if (frontier_.slot(vertex) >= 0) clique.slots.add(frontier_.slot(vertex));
      }
    }
    const auto is_past = [](const OpenClique& clique) { return clique.slots.first() == none; };
    cliques_.erase(std::remove_if(cliques_.begin(), cliques_.end(), is_past), cliques_.end());
    for (OpenCut& cut : cuts_) refresh(cut);
    cuts_.remove_if([](const OpenCut& cut) { return cut.undecided.first() == none; });
  }

  // In the units of the prices, and counting the vertices chosen so far.
  Count bound(const SweepState<Words>& state) {
    Count total = ahead_ + state.value * prices_.unit;
    for (const OpenClique& clique : cliques_) {
      total += (clique.slots - state.blocked).is_empty() ? 0 : clique.price;
    }
    for (OpenCut& cut : cuts_) {
      total += cut.price * heaviest_packing(cut, state.blocked & cut.slots);
    }
    work_ += Words * Count{size_of(cliques_)} + 30 * Count{size_of(cuts_)};
    return total;
  }

 private:
  struct OpenClique {
    Set slots;
    Count price;
    Index name;
  };
  struct OpenCut {
    const Cut* cut = nullptr;
    Count price = 0;
    SmallGraph<2> members;
    Bits<2> undecided;
    Set slots;
    std::array<std::uint8_t, Set::capacity> member_in_slot{};
    std::vector<std::pair<Bits<2>, Count>> known;  // the heaviest packing of some free members
    IndexTable table{0};
    Set last_blocked;
    Count last_weight = none;
  };

  void reach_cut(Index name) {
    OpenCut& open = cuts_.emplace_back();
    open.cut = &prices_.cuts[name];
    open.price = prices_.cut_prices[name];
    ahead_ -= open.price * open.cut->limit;
    const Indices& vertices = open.cut->vertices;
    for (Index member = 0; member < size_of(vertices); ++member) {
      position_[vertices[member]] = member;
    }
    for (Index member = 0; member < size_of(vertices); ++member) {
      open.members.weights[member] = open.cut->weights[member];
      for (const Index neighbour : graph_[vertices[member]]) {
        if (position_[neighbour] != none) open.members.neighbours[member].add(position_[neighbour]);
      }
    }
    for (const Index vertex : vertices) position_[vertex] = none;
  }

  void refresh(OpenCut& open) const {
    open.slots = {};
    open.undecided = {};
    open.last_weight = none;
    for (Index member = 0; member < size_of(open.cut->vertices); ++member) {
      const Index slot = frontier_.slot(open.cut->vertices[member]);
      if (slot != Frontier<Words>::decided) open.undecided.add(member);
      if (slot < 0) continue;
      open.slots.add(slot);
      open.member_in_slot[slot] = static_cast<std::uint8_t>(member);
    }
  }

  Count heaviest_packing(OpenCut& open, const Set& blocked) {
    if (open.last_weight != none && blocked == open.last_blocked) return open.last_weight;
    Bits<2> free = open.undecided;
    blocked.for_each([&](int slot) { free.remove(open.member_in_slot[slot]); });
    const std::uint64_t hash = Bits<2>::Hash()(free);
    Index entry = open.table.find(hash, [&](Index each) { return open.known[each].first == free; });
    if (entry == none) {
      open.table.add(hash, entry = size_of(open.known));
      open.known.emplace_back(free, open.members.heaviest(free, 0, open.cut->limit).weight);
      work_ += 5 * std::exchange(open.members.work, 0);
    }
    open.last_blocked = blocked;
    return open.last_weight = open.known[entry].second;
  }

  const ConflictGraph& graph_;
  const Prices& prices_;
  const Frontier<Words>& frontier_;
  Lists cliques_of_, cuts_of_;
  Indices unseen_members_;
  Flags cut_is_reached_;
  Indices position_;
  Count ahead_;  // what the rows that the frontier cannot yet affect may collect
  std::vector<OpenClique> cliques_;
  std::list<OpenCut> cuts_;
  Count work_ = 0;
};

}  // namespace dispergraph::packing
