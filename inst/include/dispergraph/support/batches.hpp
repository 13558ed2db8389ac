// Sends the jobs of a round to workers. A batch has a `tag` that no other kind or layout of batch
// has, `run()`, `drop_input()`, `job_count()`, the flag `is_cut_short`, and a `transfer()`.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "archive.hpp"
#include "control.hpp"
#include "errors.hpp"

namespace dispergraph {

// It also tells the order of bytes.
inline std::uint64_t tag_of(const Bytes& bytes) {
  std::uint64_t tag = 0;
  Archive<true> archive(bytes);
  archive(tag);
  return tag;
}

template <class Batch>
Bytes packed(Batch& batch) {
  Bytes bytes;
  Archive<false> archive(bytes);
  std::uint64_t tag = Batch::tag;
  archive(tag, batch);
  return bytes;
}

template <class Batch>
Batch unpacked(const Bytes& bytes) {
  std::uint64_t tag = tag_of(bytes);
  if (tag != Batch::tag)
    throw std::invalid_argument("the batch is from another version or machine");
  Batch batch;
  Archive<true> archive(bytes);
  archive(tag, batch);
  return batch;
}

template <class Batch>
Bytes answer_to(const Bytes& bytes, int threads, const Callbacks& callbacks) {
  auto batch = unpacked<Batch>(bytes);
  Control control(callbacks);
  batch.run(threads, control);
  batch.drop_input();
  return packed(batch);
}

// The batch of a lost worker is run here. Those that are not back in time stay as they were.
// `meanwhile()` is this process's own share of the round.
template <class Batch, class Meanwhile>
void run_batches(std::vector<Batch>& batches, Workers& workers, int threads, Control& control,
                 Meanwhile meanwhile) {
  Indices waiting;
  for (Index slot = 0; slot < size_of(batches) && !control.should_stop(); ++slot) {
    workers.submit(slot, packed(batches[slot]));
    waiting.push_back(slot);
  }
  meanwhile();
  bool is_cut_short = false;
  const auto arrives = [&](Index slot) {
    const std::optional<Bytes> answer = workers.poll(slot);
    if (!answer) return false;
    if (answer->empty()) {
      batches[slot].run(threads, control);
      return true;
    }
    auto batch = unpacked<Batch>(*answer);
    if (batch.job_count() != batches[slot].job_count())
      throw InternalError("a worker answered other jobs");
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
