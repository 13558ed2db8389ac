// The searches of a round that go to one worker.
#pragma once

#include <cstdint>
#include <vector>

#include "../../support/batches.hpp"
#include "../../support/parallel.hpp"
#include "annealing.hpp"

namespace dispergraph::allocation {

struct SearchBatch {
  // Change it with any field of a job.
  static constexpr std::uint64_t tag = 0x616c6c6f63610002;

  std::vector<SearchJob> jobs;
  std::uint8_t is_cut_short = 0;

  Index job_count() const { return size_of(jobs); }
  void run(int threads, Control& control) {
    run_jobs(job_count(), threads, control, [&](Index job) { jobs[job].run(control); });
    is_cut_short = control.should_stop() ? 1 : 0;
  }
  void drop_input() {
    for (SearchJob& job : jobs) job.instance = {};
  }
};

template <bool IsReading>
void transfer(Archive<IsReading>& archive, SearchJob& job) {
  Instance& instance = job.instance;
  archive(instance.kind, instance.site_count, instance.limit, instance.sites_of, instance.entries,
          instance.caps, instance.offset, instance.purse.fees, instance.purse.has_budget,
          instance.purse.budget, instance.needs, instance.is_graded, job.sites, job.seed,
          job.effort, job.sweeps);
}

template <bool IsReading>
void transfer(Archive<IsReading>& archive, SearchBatch& batch) {
  archive(batch.jobs, batch.is_cut_short);
}

}  // namespace dispergraph::allocation
