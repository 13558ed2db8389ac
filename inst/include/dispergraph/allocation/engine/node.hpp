// One case of branch and bound: some sites are fixed, and some groups must have a chosen site.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "../../packing/packing.hpp"
#include "bounding.hpp"
#include "splitting.hpp"

namespace dispergraph::allocation {

// Which costs count as better.
struct Precision {
  Cost grain = 1;      // the costs of any two choices differ by a multiple of it
  Cost tolerance = 0;  // a choice that gains no more than this is not sought

  Cost cutoff(Cost best) const { return best - std::max(grain, tolerance + 1); }
};

inline Cost grain_of(const Instance& instance) {
  const Costs unpaid;
  Cost grain = 0;
  for (const Costs* costs : {&instance.caps, &instance.entries,
                             instance.purse.pays_fees() ? &instance.purse.fees : &unpaid}) {
    for (auto cost = costs->begin(); cost != costs->end() && grain != 1; ++cost) {
      if (grain == 0 || *cost % grain != 0) grain = std::gcd(grain, *cost);
    }
  }
  return instance.kind == Kind::shares || grain == 0 ? 1 : grain;
}

struct Node {
  Cost bound = -endless_cost;
  States states;
  Lists groups;
  // The parent's, in single precision to save memory. The groups' prices follow the demands'.
  struct Start {
    std::vector<float> prices, shares;
    double site_price, balance, rate;
  };
  std::shared_ptr<const Start> start;

  static std::shared_ptr<const Start> start_at(const Guess& guess) {
    return std::make_shared<Start>(Start{{guess.prices.begin(), guess.prices.end()},
                                         {guess.shares.begin(), guess.shares.end()},
                                         guess.site_price,
                                         guess.balance,
                                         guess.rate});
  }
};

// Bounds nodes and splits them, on one thread.
class NodeSolver {
 public:
  // Only choices that cost at most the cutoff of `known` are sought.
  NodeSolver(const Instance& root, const std::vector<double>& scales, Precision precision,
             Cost known, Control& control)
      : root_(root), scales_(scales), precision_(precision), control_(control) {
    best_.cost = known;
  }

  // It has no sites unless one was found that costs less than was known.
  const Choice& best() const { return best_; }
  Cost cutoff() const { return precision_.cutoff(best_.cost); }
  Count work() const { return work_; }

  // Its children, the better one last. If time runs out, the node itself.
  std::vector<Node> visit(Node node) {
    Guess guess = guess_of(node);
    for (int epochs = 0; node.bound <= cutoff();) {
      const Part part = part_of(node);
      if (is_settled(part)) return {};
      Bounding bounding(part.instance, guess.on(part));
      bool is_shrunk = false;
      bool is_stuck = false;
      while (!is_shrunk && !is_stuck) {
        bounding.run_epoch(30 + 10 * epochs, cutoff(), control_);
        work_ += bounding.take_work();
        node.bound = std::max(node.bound, bounding.bound());
        if (node.bound <= cutoff()) try_rounding(part, bounding.guess().shares);
        if (node.bound > cutoff()) return {};
        if (control_.should_stop()) return {std::move(node)};
        is_shrunk = 3 * bounding.fixed_count() > part.instance.site_count;
        // Splitting gains more than further steps, unless those may well close the node.
        const auto room = static_cast<double>(cutoff() - node.bound);
        is_stuck =
            ++epochs >= 4 || bounding.ceiling() - static_cast<double>(node.bound) < 1.5 * room;
      }
      guess.take(bounding.guess(), part);
      put_back(bounding.states(), part.sites, node.states);
      if (!is_shrunk) return children_of(std::move(node), guess);
    }
    return {};
  }

 private:
  Guess guess_of(const Node& node) const {
    const Node::Start& start = *node.start;
    Guess guess{{start.prices.begin(), start.prices.end()},
                scales_,
                {start.shares.begin(), start.shares.end()},
                start.site_price,
                start.balance,
                start.rate};
    const Index count = root_.demand_count() + node.groups.size();
    guess.prices.resize(count, 0);
    const auto room = static_cast<double>(cutoff() - node.bound + 1);
    guess.scales.resize(count, 2 * std::max(start.site_price, 2 * room));
    return guess;
  }

  // Each group becomes a demand that no choice of interest can afford to miss.
  Part part_of(const Node& node) {
    Part part = restricted(root_, node.states);
    work_ += 3 * root_.entry_count() + 20 * Count{root_.demand_count()};
    const Indices numbers = packing::positions_of(part.sites, root_.site_count);
    for (Index group = 0; group < node.groups.size(); ++group) {
      const Span sites = node.groups[group];
      const auto is_open = [&](Index site) { return node.states[site] == State::open; };
      if (std::any_of(sites.begin(), sites.end(), is_open)) continue;
      for (const Index site : sites) {
        if (numbers[site] != none) part.instance.add_entry(numbers[site], root_.best_entry());
      }
      part.instance.close_demand(cost_room);
      if (!root_.needs.empty()) part.instance.needs.push_back(1);
      part.demands.push_back(root_.demand_count() + group);
    }
    return part;
  }

  void offer(const Part& part, const Indices& sites) {
    best_.offer(choice_of(root_, part.lifted(sites)));
    work_ += root_.entry_count() / 2;
  }

  bool is_settled(const Part& part) {
    const Instance& rest = part.instance;
    if (rest.limit < 0 || rest.purse.budget < 0) return true;
    for (Index demand = rest.demand_count() - 1;
         demand >= 0 && part.demands[demand] >= root_.demand_count(); --demand) {
      if (rest.sites_of[demand].empty()) return true;
    }
    const bool takes_all = rest.site_count <= rest.limit && !rest.purse.pays_fees() &&
                           rest.affords(first_indices(rest.site_count));
    if (rest.limit > 0 && rest.demand_count() > 0 && !takes_all) return false;
    offer(part, first_indices(takes_all ? rest.site_count : 0));
    return true;
  }

  // Only where few shares are in doubt.
  void try_rounding(const Part& part, const std::vector<double>& shares) {
    Indices sites;
    double doubt = 0;
    for (Index site = 0; site < size_of(shares); ++site) {
      if (shares[site] > (root_.purse.pays_fees() ? 0.45 : 0.2)) sites.push_back(site);
      doubt += std::min(shares[site], 1 - shares[site]);
    }
    if (doubt > 1.5) return;
    std::stable_sort(sites.begin(), sites.end(),
                     [&](Index a, Index b) { return shares[a] > shares[b]; });
    sites.resize(std::min(size_of(sites), part.instance.limit));
    while (!part.instance.affords(sites)) sites.pop_back();
    offer(part, sites);
  }

  // The child that must have one of the sites, and the one that must have none.
  static Node child(Node node, const Indices& sites, bool has_one) {
    if (has_one && sites.size() > 1) {
      node.groups.add_list(sites);
    } else {
      for (const Index site : sites) node.states[site] = has_one ? State::open : State::closed;
    }
    return node;
  }

  std::vector<Node> children_of(Node node, const Guess& guess) {
    const Part part = part_of(node);
    if (is_settled(part)) return {};
    const Guess own = guess.on(part);
    node.start = Node::start_at(guess);
    GroupFinder finder(part.instance, own);
    Group group = finder.best_group();
    work_ += finder.work();
    // Groups could be asked for without end, but each single site is fixed for good.
    if (group.sites.empty() || node.groups.size() > 4 * Count{root_.limit} + 20) {
      const auto largest = std::max_element(own.shares.begin(), own.shares.end());
      group = {{static_cast<Index>(largest - own.shares.begin())}, *largest, 0};
    }
    const Indices sites = selected(part.sites, group.sites);
    return {child(node, sites, group.share < 0.5), child(node, sites, group.share >= 0.5)};
  }

  const Instance& root_;
  const std::vector<double>& scales_;
  Precision precision_;
  Control& control_;
  Choice best_;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
