// Rounds of the linear bound and the continuous search on the tiles of a network.
//
// Each round cuts new tiles for either side, and each tile is a job. The jobs share nothing, so
// their results do not depend on how many threads or machines run them.
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <optional>
#include <vector>

#include "../best_known.hpp"
#include "../linear/linear_bound.hpp"
#include "batch.hpp"
#include "pacing.hpp"
#include "tiled_placement.hpp"

namespace dispergraph {

// One more job of a round, which is too long to wait for: the search goes on beside it.
struct SideJob {
  std::function<void()> run;
  Count work = 0;  // expected
};

class TileRounds {
 public:
  // `points` is a maximal placement.
  TileRounds(const Network& network, const Lists& arcs, const Placement& points, const Task& task)
      : network_(network),
        arcs_(arcs),
        task_(task),
        random_(Random::mix(task.options.search.seed)),
        patchwork_(network, arcs, points, task.control),
        pacing_(size_of(points), network.edge_count(), task.options.max_model_size,
                task.options.search.seeks_bound),
        bound_(network, task.delta) {}

  const std::vector<WeightedPoint>& hints() const { return hints_; }
  const Pacing& pacing() const { return pacing_; }

  // Returns the work done. Once time has run out, nothing more may be asked of this object.
  Count run(BestKnown& best, const SideJob& side = {}) {
    pacing_.fill(side.work);
    // A placement of the same size has moved on from the best one.
    if (best.points().size() > points_.size()) points_ = best.points();
    Round round(*this, best.enough(task_));
    if (task_.control.should_stop()) return 0;
    if (!round.run_on_workers()) {
      round.run_here(side);
    } else if (side.run) {
      side.run();
    }
    points_ = round.points();
    const double total = bound_.end_round();
    if (!task_.control.should_stop()) hints_ = bound_.hints();
    best.offer_points(points_, {Method::local_search});
    best.offer_bound(static_cast<Count>(total), {Method::witness_refinement, Method::linear_bound});
    pacing_.end_round(total, bound_.share_count(), round.bound_work, size_of(points_),
                      round.search_work);
    return pacing_.last_work();
  }

  // For the integer rounds. Their model has no place for holes, so the witnesses that holes have
  // displaced are found again first.
  std::vector<Witness> witnesses() {
    if (pacing_.is_sharp()) return bound_.witnesses();
    LinearBound plain = bound_;
    plain.drop_holes();
    for (int round = 0; round < 2; ++round) {
      const Tiling tiles = patchwork_.cut(pacing_.bound_tile_count(), random_, task_.control);
      if (task_.control.should_stop()) return {};
      plain.begin_round(tiles);
      const std::uint64_t seed = random_.next();
      run_jobs(tiles.size(), task_.options.search.threads, task_.control, [&](Index tile) {
        BoundEffort effort = pacing_.bound_effort(tiles.weights[tile], Random::mix(seed + tile));
        effort.cuts = 0;
        BoundJob job = plain.job(tiles, tile, effort);
        job.run(task_.control);
        plain.take(tile, std::move(job));
      });
      plain.end_round();
    }
    return plain.witnesses();
  }

 private:
  class Round {
   public:
    // Not to be used if time ran out meanwhile.
    Round(TileRounds& rounds, Index enough)
        : bound_(rounds.bound_),
          pacing_(rounds.pacing_),
          task_(rounds.task_),
          seed_(rounds.random_.next()),
          most_gain_(enough - size_of(rounds.points_)) {
      Control& control = task_.control;
      const auto cut = [&](Index count, std::uint64_t seed) {
        Random random(Random::mix(seed));
        return rounds.patchwork_.cut(count, random, control);
      };
      run_both(
          task_.options.search.threads, control,
          [&] {
            bound_tiles_ = cut(pacing_.bound_tile_count(), seed_ - 1);
            if (!control.should_stop()) bound_.begin_round(bound_tiles_);
          },
          [&] {
            search_tiles_ = cut(pacing_.search_tile_count(), seed_ - 2);
            if (control.should_stop()) return;
            placement_.emplace(rounds.network_, rounds.arcs_, task_.delta, search_tiles_,
                               rounds.points_, rounds.hints_, control);
          });
      add_tickets(bound_tiles_, true);
      add_tickets(search_tiles_, false);
      std::stable_sort(
          tickets_.begin(), tickets_.end(),
          [](const Ticket& one, const Ticket& other) { return one.turn < other.turn; });
      if (!pacing_.is_first_round()) return;
      for_each(bound_tiles_.size(), [&](Index tile) {
        if (!control.should_stop()) bound_.cover(bound_tiles_, tile);
      });
    }

    std::atomic<Count> bound_work{0}, search_work{0};

    Placement points() const { return placement_->points(); }

    void run_here(const SideJob& side) {
      const Index first = side.run ? 1 : 0;
      for_each(first + size_of(tickets_), [&](Index next) {
        if (next < first) return side.run();
        const Ticket& ticket = tickets_[next - first];
        const auto finish = [&](auto job) {
          job.run(task_.control);
          take(ticket, std::move(job));
        };
        if (task_.control.should_stop()) return;
        ticket.is_bound ? finish(bound_job(ticket)) : finish(search_job(ticket));
      });
    }

    // False if there are none, or the round is too short to be worth sending.
    bool run_on_workers() {
      Workers* workers = task_.options.workers;
      if (workers == nullptr || pacing_.last_work() < workers->least_work()) return false;
      std::vector<Batch> batches(std::min(workers->free_count(), size_of(tickets_)));
      if (batches.size() < 2) return false;
      std::vector<Count> loads(batches.size(), 0);
      for (Ticket& ticket : tickets_) {
        ticket.batch =
            static_cast<Index>(std::min_element(loads.begin(), loads.end()) - loads.begin());
        loads[ticket.batch] += ticket.work + 1;
        Batch& batch = batches[ticket.batch];
        ticket.slot = ticket.is_bound ? size_of(batch.bounds) : size_of(batch.searches);
        ticket.is_bound ? batch.bounds.push_back(bound_job(ticket))
                        : batch.searches.push_back(search_job(ticket));
      }
      run_batches(batches, *workers, task_.options.search.threads, task_.control, [] {});
      for_each(size_of(tickets_), [&](Index next) {
        const Ticket& ticket = tickets_[next];
        Batch& batch = batches[ticket.batch];
        ticket.is_bound ? take(ticket, std::move(batch.bounds[ticket.slot]))
                        : take(ticket, std::move(batch.searches[ticket.slot]));
      });
      return true;
    }

   private:
    struct Ticket {
      double turn;
      Count work;  // expected
      Index tile;
      bool is_bound;
      Index batch = none;
      Index slot = none;
    };

    // Long jobs first, so that threads end together. The two sides keep pace with each other, since
    // a round may be cut short.
    void add_tickets(const Tiling& tiling, bool is_bound) {
      Indices tiles = first_indices(tiling.size());
      std::stable_sort(tiles.begin(), tiles.end(), [&](Index one, Index other) {
        return tiling.weights[one] > tiling.weights[other];
      });
      for (Index rank = 0; rank < tiling.size(); ++rank) {
        const Count weight = tiling.weights[tiles[rank]];
        tickets_.push_back({static_cast<double>(rank) / tiling.size(),
                            is_bound ? pacing_.bound_work(weight) : pacing_.search_work(weight),
                            tiles[rank], is_bound});
      }
    }

    template <class Job>
    void for_each(Index count, Job job) {
      run_jobs(count, task_.options.search.threads, task_.control, job);
    }

    BoundJob bound_job(const Ticket& ticket) {
      return bound_.job(bound_tiles_, ticket.tile,
                        pacing_.bound_effort(bound_tiles_.weights[ticket.tile],
                                             Random::mix(seed_ + ticket.tile)));
    }
    SearchJob search_job(const Ticket& ticket) {
      return placement_->job(
          ticket.tile,
          pacing_.search_effort(ticket.work, Random::mix(~seed_ + ticket.tile), most_gain_));
    }

    void take(const Ticket& ticket, BoundJob job) {
      bound_work += job.work;
      bound_.take(ticket.tile, std::move(job));
    }
    void take(const Ticket& ticket, SearchJob job) {
      search_work += job.work;
      placement_->take(ticket.tile, std::move(job));
    }

    LinearBound& bound_;
    const Pacing& pacing_;
    const Task& task_;
    std::uint64_t seed_;
    Index most_gain_;
    Tiling bound_tiles_, search_tiles_;
    std::optional<TiledPlacement> placement_;
    std::vector<Ticket> tickets_;
  };

  const Network& network_;
  const Lists& arcs_;
  const Task& task_;
  Random random_;
  Patchwork patchwork_;
  Pacing pacing_;
  LinearBound bound_;
  Placement points_;
  std::vector<WeightedPoint> hints_;
};

}  // namespace dispergraph
