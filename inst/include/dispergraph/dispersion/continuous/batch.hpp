// The jobs of a round that go to one worker.
#pragma once

#include <cstdint>
#include <vector>

#include "../../support/batches.hpp"
#include "../../support/parallel.hpp"
#include "../linear/tile_bound.hpp"
#include "tile_search.hpp"

namespace dispergraph {

struct Batch {
  // Change it with any field of a job.
  static constexpr std::uint64_t tag = 0x6469737067720002;

  std::vector<BoundJob> bounds;
  std::vector<SearchJob> searches;
  std::uint8_t is_cut_short = 0;

  Index job_count() const { return size_of(bounds) + size_of(searches); }
  void drop_input() {
    for (BoundJob& job : bounds) job.network = {};
    for (SearchJob& job : searches) {
      job.network = {};
      job.hints = {};
    }
  }
  void run(int threads, Control& control) {
    run_jobs(job_count(), threads, control, [&](Index job) {
      job < size_of(bounds) ? bounds[job].run(control)
                            : searches[job - size_of(bounds)].run(control);
    });
    is_cut_short = control.should_stop() ? 1 : 0;
  }
};

template <bool IsReading>
void transfer(Archive<IsReading>& archive, Network& network) {
  archive(network.vertex_count, network.ends, network.lengths, network.closed_vertices,
          network.closed_edges);
}

template <bool IsReading>
void transfer(Archive<IsReading>& archive, PricedRow& row) {
  archive(row.limit, row.price, row.idleness, row.pieces);
}

template <bool IsReading>
void transfer(Archive<IsReading>& archive, BoundJob& job) {
  archive(job.network, job.delta, job.effort, job.proof.rows, job.proof.fixed, job.proof.shares,
          job.work, job.is_done);
}

template <bool IsReading>
void transfer(Archive<IsReading>& archive, SearchJob& job) {
  archive(job.network, job.delta, job.effort, job.gates, job.hints, job.points, job.work);
}

template <bool IsReading>
void transfer(Archive<IsReading>& archive, Batch& batch) {
  archive(batch.bounds, batch.searches, batch.is_cut_short);
}

}  // namespace dispergraph
