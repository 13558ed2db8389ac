// The NP-hard regime, once the reductions are done. Each component gets a greedy cover and a bound
// at once, so that any time limit has an answer, and then rounds of work until the two meet.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "../network/tile.hpp"
#include "../support/parallel.hpp"
#include "component.hpp"

namespace dispergraph::covering {

class Core {
 public:
  Core(const Territory& territory, const Task& task)
      : task_(task), edge_positions_(territory.edge_count(), none) {
    Territory fine = territory;
    for (Length& length : fine.lengths) length *= 2;
    const Length radius = 2 * task.delta;
    const Lists arcs = outgoing_arcs(fine);
    tiling_ = Tiling(components_in_order(fine, arcs, radius, task.control));
    std::vector<Hints> hints(tiling_.size());
    const auto hints_at = [&](Point& point) -> Hints& {
      point.offset *= 2;
      return hints[tiling_.tile_of[home_of(fine, point)]];
    };
    for (Point point : task.start) {
      if (fine.is_site(point)) hints_at(point).start.push_back(point);
    }
    for (Point point : task.witnesses) {
      if (fine.is_needed(point)) hints_at(point).witnesses.push_back(point);
    }
    Random random(task.options.search.seed);
    for (Index part = 0; part < tiling_.size(); ++part) {
      task.control.check_interrupt();
      const auto is_needed = [&](Index vertex) { return fine.is_needed_vertex(vertex); };
      if (std::none_of(tiling_.vertices[part].begin(), tiling_.vertices[part].end(), is_needed))
        continue;
      const Tile& tile = tiles_.emplace_back(fine, arcs, tiling_, part, edge_positions_);
      for (Placement* points : {&hints[part].start, &hints[part].witnesses}) {
        for (Point& point : *points) point = tile.project(point);
      }
      components_.emplace_back(territory_of(tile, tile.network(), fine), radius,
                               std::move(hints[part]), task, random.next());
    }
  }

  Solution solve() && {
    Solution solution = totals();
    for (Count work = 0; !is_settled(solution) && work < task_.options.search.max_work;) {
      if (task_.control.should_stop()) break;
      work += run_round(solution);
      task_.spend(last_work_);
      solution = totals();
    }
    if (solution.lower_bound > solution.size) throw InternalError("the bound is above a cover");
    for (std::size_t part = 0; part < components_.size(); ++part) {
      add_methods(solution.methods, components_[part].methods());
      for (Point centre : components_[part].cover()) {
        centre.offset /= 2;
        solution.points.push_back(tiles_[part].lift(centre));
      }
      for (Point witness : task_.wanted ? components_[part].witnesses() : Placement()) {
        if (witness.offset == 1) continue;
        witness.offset /= 2;
        solution.witnesses.push_back(tiles_[part].lift(witness));
      }
    }
    return solution;
  }

 private:
  // Each with neighbours near each other, which the linear program's kernel needs.
  static Lists components_in_order(const Territory& territory, const Lists& arcs, Length radius,
                                   const Control& control) {
    Random random(1);
    Control unhurried;
    const Patchwork patchwork(territory, arcs, dispersed_demand(territory, arcs, radius), control);
    const Tiling order = patchwork.cut(1, random, unhurried);
    const Partition components = connected_components(territory);
    return Lists::gather(components.part_count, [&](auto emit) {
      for (const Index vertex : order.vertices[0]) emit(components.part_of[vertex], vertex);
    });
  }

  Solution totals() const {
    Solution solution;
    for (const Component& component : components_) {
      solution.size += size_of(component.cover());
      solution.lower_bound += component.bound();
    }
    task_.reporter.note(solution.lower_bound, solution.size);
    return solution;
  }

  bool is_settled(const Solution& solution) const {
    // `wanted` centres are too few exactly if the bound reaches one more.
    const auto too_many = task_.wanted ? std::optional(*task_.wanted + 1) : std::nullopt;
    return packing::is_settled(solution.lower_bound, solution.size, too_many);
  }

  Count run_round(const Solution& whole) {
    CoverRound round(task_.control);
    std::vector<Component*> open;
    const bool is_alone = std::count_if(components_.begin(), components_.end(),
                                        std::mem_fn(&Component::is_open)) == 1;
    // Short rounds are not worth a thread, and an outside solver needs the caller's.
    const bool is_short = last_work_ < budget::least_step && whole.size < 100;
    const int threads = is_short || outside_solver(task_.options.search) != nullptr
                            ? 1
                            : task_.options.search.threads;
    for (Component& component : components_) {
      const Count size = size_of(component.cover());
      if (!component.is_open()) continue;
      Goal goal{0, size};
      if (task_.wanted) {
        goal = {*task_.wanted - (whole.size - size),
                *task_.wanted + 1 - (whole.lower_bound - component.bound())};
      }
      try {
        task_.control.leave_if_stopped();
        component.plan_round(goal, is_alone ? threads : 1, round, task_.control);
        open.push_back(&component);
      } catch (const Control::Stopped&) {
        break;
      }
    }
    round.run(threads, task_.options.workers);
    last_work_ = 1;
    for (Component* component : open) last_work_ += component->finish_round();
    return last_work_;
  }

  const Task& task_;
  Tiling tiling_;
  Indices edge_positions_;
  std::deque<Tile> tiles_;
  std::deque<Component> components_;  // those that have demand
  Count last_work_ = 0;
};

inline Solution solve_core(const Territory& territory, const Task& task) {
  if (!territory.has_demand()) return {};
  Solution solution = Core(territory, task).solve();
  // Points that are listed are checked once they are back on the caller's network.
  if (!task.options.list_points) check_cover(territory, solution.points, task.delta);
  return solution;
}

}  // namespace dispergraph::covering
