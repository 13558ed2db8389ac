// The NP-hard regime. A greedy placement and a covering bound come first, so that any time limit
// has an answer. Then the ball model is solved, or if it is too large, ever finer coarse models.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "../network/greedy_net.hpp"
#include "../network/separation.hpp"
#include "../packing/solve.hpp"
#include "ball_model.hpp"
#include "reductions/chains.hpp"
#include "reductions/hanging_trees.hpp"
#include "reductions/long_edges.hpp"
#include "site_conflicts.hpp"
#include "task.hpp"
#include "witness_model.hpp"

namespace dispergraph {

// For a network in which every component has a cycle.
class CoreSolver {
 public:
  CoreSolver(const Network& network, const Task& task)
      : network_(network),
        task_(task),
        control_(task.control),
        arcs_(outgoing_arcs(network)),
        hubs_(hubs_of(arcs_)) {}

  Solution solve() && {
    // Every ball holds a point of a net at spacing delta/2, and no two balls hold the same one.
    run_both(
        task_.options.search.threads, control_,
        [&] { points_ = greedy_net(network_, arcs_, task_.delta, leaves_of(arcs_)); },
        [&] { upper_bound_ = size_of(greedy_net(network_, arcs_, task_.delta / 2, hubs_)); });
    if (!is_done()) solve_ball_model();
    if (!is_done()) solve_coarse_models();
    check_placement(network_, points_, task_.delta);
    if (size_of(points_) > upper_bound_) throw InternalError("the bound is below a placement");
    add_methods(found_by_, bounded_by_);
    return {size_of(points_), upper_bound_, std::move(points_), found_by_};
  }

 private:
  bool is_done() { return size_of(points_) >= upper_bound_ || control_.should_stop(); }

  template <class PointOf>
  void offer_points(const packing::Outcome& outcome, PointOf point_of) {
    if (outcome.size() <= size_of(points_)) return;
    points_.clear();
    for (const Index column : outcome.chosen) points_.push_back(point_of(column));
    found_by_ = outcome.found_by;
  }

  void offer_bound(const packing::Outcome& outcome) {
    if (outcome.upper_bound >= upper_bound_) return;
    upper_bound_ = outcome.upper_bound;
    bounded_by_ = outcome.bounded_by;
  }

  void solve_ball_model() {
    const Count max_size = task_.options.max_model_size;
    if (!BallModel::grid_fits(network_, task_.delta, max_size)) return;
    const BallModel model(network_, task_.delta);
    std::optional<packing::Matrix> matrix = model.matrix(max_size, control_);
    if (!matrix) return;
    const packing::Outcome outcome =
        packing::solve(std::move(*matrix), task_.options.search, control_);
    offer_points(outcome, [&](Index column) { return model.point(column); });
    offer_bound(outcome);
    if (outcome.is_optimal()) bounded_by_.insert(Method::reductions);
  }

  Placement sorted_net(Length spacing, const Indices& preferred) const {
    Placement net = greedy_net(network_, arcs_, spacing, preferred);
    sort_points(net);
    return net;
  }

  // Each side refines until its model no longer fits. The effort grows with the model.
  void solve_coarse_models() {
    bool bound_fits = true;
    bool sites_fit = true;
    for (Length spacing = task_.delta / 2; spacing > 0 && (bound_fits || sites_fit) && !is_done();
         spacing = spacing * 2 / 3) {
      run_both(
          task_.options.search.threads, control_,
          [&] { bound_fits = bound_fits && bound_by_witnesses(spacing); },
          [&] { sites_fit = sites_fit && place_on_sites(spacing); });
    }
    bounded_by_.insert(Method::coarse_model);
  }

  packing::Options coarse_options(Count model_size) const {
    packing::Options options;
    options.threads = 1;
    options.seed = task_.options.search.seed;
    options.max_conflicts = task_.options.search.max_conflicts / 4;
    options.max_work = 50'000'000 + 300 * model_size;
    return options;
  }

  bool bound_by_witnesses(Length spacing) {
    std::optional<packing::Matrix> matrix =
        WitnessModel::build(network_, arcs_, sorted_net(spacing, hubs_), task_.delta,
                            task_.options.max_model_size, control_);
    if (!matrix) return false;
    const packing::Options options = coarse_options(matrix->rows_of.item_count());
    offer_bound(packing::solve(std::move(*matrix), options, control_));
    return true;
  }

  // The best placement so far is among the sites, so that the search can build on it.
  bool place_on_sites(Length spacing) {
    Placement sites = greedy_net(network_, arcs_, spacing, leaves_of(arcs_));
    sites.insert(sites.end(), points_.begin(), points_.end());
    sort_points(sites);
    const std::optional<packing::ConflictGraph> graph =
        site_conflicts(network_, arcs_, sites, task_.delta, task_.options.max_model_size, control_);
    if (!graph) return false;
    offer_points(packing::solve(*graph, coarse_options(graph->item_count()), control_),
                 [&](Index site) { return sites[site]; });
    return true;
  }

  const Network& network_;
  const Task& task_;
  Control& control_;
  Lists arcs_;
  Indices hubs_;
  Placement points_;
  Index upper_bound_ = 0;
  Methods found_by_{Method::greedy};
  Methods bounded_by_{Method::cover_bound};
};

inline Solution solve_by_packing(const Network& network, const Task& task) {
  return solve_reduced<HangingTrees>(network, task, [&](const Network& core) {
    if (core.vertex_count == 0) return Solution{0, 0, {}, {Method::tree_greedy}};
    return solve_reduced<Chains>(core, task, [&](const Network& merged) {
      return solve_reduced<LongEdges>(merged, task, [&](const Network& shortened) {
        return CoreSolver(shortened, task).solve();
      });
    });
  });
}

}  // namespace dispergraph
