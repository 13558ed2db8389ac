// The interface to an outside integer-program solver, which works while the caller goes on.
#pragma once

#include <optional>

#include "../support/lists.hpp"

namespace dispergraph::packing {

// Maximise the number of chosen columns, with at most one in each clique.
struct IntegerProgram {
  Index column_count = 0;
  Lists cliques;
};

struct IntegerAnswer {
  Indices chosen;
  Index upper_bound = 0;
};

// Called only on the thread that entered the solver.
class IntegerSolver {
 public:
  virtual ~IntegerSolver() = default;
  // Only after the previous program was answered or cancelled.
  virtual void submit(const IntegerProgram& program) = 0;
  // Does not wait.
  virtual std::optional<IntegerAnswer> poll() = 0;
  virtual void cancel() = 0;
};

}  // namespace dispergraph::packing
