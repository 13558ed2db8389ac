// Branch and bound. Each job takes some of the nodes with the lowest bounds, and works on them and
// their children for a fixed effort, so that the result does not depend on the threads.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "node.hpp"
#include "simplification.hpp"

namespace dispergraph::allocation {

class Tree {
 public:
  // `bound` and `states` must hold for the choices that are sought.
  Tree(const Instance& whole, const States& states, const Guess& guess, Cost bound,
       Precision precision, Control& control)
      : root_(whole, states, control), precision_(precision), guess_(root_.projected(guess)) {
    nodes_.push_back(
        {bound, States(guess_.shares.size(), State::free), {}, Node::start_at(guess_)});
  }

  const Instance& instance() const { return root_.instance(); }
  const Guess& first_guess() const { return guess_; }
  Indices lifted(const Indices& sites) const { return root_.lifted(sites); }

  // On all choices that are still sought.
  Cost bound() const { return nodes_.empty() ? endless_cost : nodes_.front().bound; }

  struct Job {
    std::vector<Node> nodes;
    Choice best;  // on the whole, if it has found one
    Count work = 0;
  };

  // At most `count`.
  std::vector<Job> jobs(Index count) {
    std::vector<Job> dealt(std::min(count, size_of(nodes_)));
    for (Index turn = 0; turn < 16 * count && !nodes_.empty(); ++turn) {
      dealt[turn % count].nodes.push_back(take_best(nodes_));
    }
    return dealt;
  }

  void run(Job& job, Cost known, Count effort, Control& control) const {
    NodeSolver solver(instance(), guess_.scales, precision_, known, control);
    std::vector<Node>& nodes = job.nodes;
    std::make_heap(nodes.begin(), nodes.end(), is_later);
    const bool is_crowded = size_of(nodes_) * (2 * Count{instance().demand_count()} +
                                               3 * Count{instance().site_count}) >
                            most_bytes;
    // Depth first, the nodes that wait are few.
    if (is_crowded) std::sort_heap(nodes.begin(), nodes.end(), is_later);
    while (!nodes.empty() && solver.work() < effort && !control.should_stop()) {
      if (!is_crowded) std::pop_heap(nodes.begin(), nodes.end(), is_later);
      Node node = std::move(nodes.back());
      nodes.pop_back();
      for (Node& child : solver.visit(std::move(node))) {
        nodes.push_back(std::move(child));
        if (!is_crowded) std::push_heap(nodes.begin(), nodes.end(), is_later);
      }
    }
    if (solver.best().cost < known)
      job.best = {root_.lifted(solver.best().sites), solver.best().cost};
    job.work = solver.work();
  }

  void take_back(Job& job, Cost known) {
    for (Node& node : job.nodes) {
      if (node.bound > precision_.cutoff(known)) continue;
      nodes_.push_back(std::move(node));
      std::push_heap(nodes_.begin(), nodes_.end(), is_later);
    }
  }

 private:
  static constexpr Count most_bytes = 400'000'000;

  static bool is_later(const Node& a, const Node& b) { return a.bound > b.bound; }
  static Node take_best(std::vector<Node>& nodes) {
    std::pop_heap(nodes.begin(), nodes.end(), is_later);
    Node best = std::move(nodes.back());
    nodes.pop_back();
    return best;
  }

  Simplification root_;
  Precision precision_;
  Guess guess_;
  std::vector<Node> nodes_;  // a heap
};

}  // namespace dispergraph::allocation
