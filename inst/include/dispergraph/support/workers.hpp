// Other processes or machines, which the caller may lend to the solver.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "budgets.hpp"
#include "lists.hpp"

namespace dispergraph {

using Bytes = std::vector<std::uint8_t>;

// All calls come on the thread that entered the solver.
class Workers {
 public:
  virtual ~Workers() = default;

  virtual Index free_count() = 0;
  // A round with less work than this, in about nanoseconds, is not sent.
  virtual Count least_work() const { return budget::round_worth_sending; }
  // Has a worker call run_packed_batch() on the bytes. Slots count from 0.
  virtual void submit(Index slot, const Bytes& batch) = 0;
  // Its answer, no bytes if the worker is lost, or nothing while it is busy.
  virtual std::optional<Bytes> poll(Index slot) = 0;
};

}  // namespace dispergraph
