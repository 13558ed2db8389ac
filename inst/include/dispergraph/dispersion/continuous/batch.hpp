// The jobs of a round that go to one worker.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "../../support/archive.hpp"
#include "../../support/parallel.hpp"
#include "../linear/tile_bound.hpp"
#include "tile_search.hpp"

namespace dispergraph {

struct Batch {
  std::vector<BoundJob> bounds;
  std::vector<SearchJob> searches;
  std::uint8_t is_cut_short = 0;

  void run(int threads, Control& control) {
    run_jobs(size_of(bounds) + size_of(searches), threads, control, [&](Index job) {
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

// The tag also tells the order of bytes. Change it with any field of a job.
template <bool IsReading>
void transfer(Archive<IsReading>& archive, Batch& batch) {
  constexpr std::uint64_t own_tag = 0x6469737067720002;
  std::uint64_t tag = own_tag;
  archive(tag);
  if (tag != own_tag) throw std::invalid_argument("the batch is from another version or machine");
  archive(batch.bounds, batch.searches, batch.is_cut_short);
}

inline Bytes packed(Batch& batch) {
  Bytes bytes;
  Archive<false> archive(bytes);
  archive(batch);
  return bytes;
}

inline Batch unpacked(const Bytes& bytes) {
  Batch batch;
  Archive<true> archive(bytes);
  archive(batch);
  return batch;
}

// What a worker does with the bytes from Workers::submit().
inline Bytes run_packed_batch(const Bytes& bytes, int threads, const Callbacks& callbacks = {}) {
  Batch batch = unpacked(bytes);
  Control control(callbacks);
  batch.run(threads, control);
  for (BoundJob& job : batch.bounds) job.network = {};
  for (SearchJob& job : batch.searches) {
    job.network = {};
    job.hints = {};
  }
  return packed(batch);
}

// The batch of a lost worker is run here. Those that are not back in time stay as they were.
inline void run_batches(std::vector<Batch>& batches, Workers& workers, int threads,
                        Control& control) {
  Indices waiting;
  for (Index slot = 0; slot < size_of(batches) && !control.should_stop(); ++slot) {
    workers.submit(slot, packed(batches[slot]));
    waiting.push_back(slot);
  }
  bool is_cut_short = false;
  const auto arrives = [&](Index slot) {
    const std::optional<Bytes> answer = workers.poll(slot);
    if (!answer) return false;
    if (answer->empty()) {
      batches[slot].run(threads, control);
      return true;
    }
    Batch batch = unpacked(*answer);
    if (batch.bounds.size() != batches[slot].bounds.size() ||
        batch.searches.size() != batches[slot].searches.size()) {
      throw InternalError("a worker answered other jobs");
    }
    is_cut_short |= batch.is_cut_short != 0;
    batches[slot] = std::move(batch);
    return true;
  };
  while (!waiting.empty() && !control.should_stop()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
    waiting.erase(std::remove_if(waiting.begin(), waiting.end(), arrives), waiting.end());
  }
  // Workers stop a little before the deadline, and the clock must steer no later round.
  if (is_cut_short) control.cancel();
}

}  // namespace dispergraph
