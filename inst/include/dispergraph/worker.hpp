// What a worker does with the bytes from Workers::submit().
#pragma once

#include "allocation/engine/batch.hpp"
#include "dispersion/continuous/batch.hpp"

namespace dispergraph {

inline Bytes run_packed_batch(const Bytes& bytes, int threads, const Callbacks& callbacks = {}) {
  return tag_of(bytes) == allocation::SearchBatch::tag
             ? answer_to<allocation::SearchBatch>(bytes, threads, callbacks)
             : answer_to<Batch>(bytes, threads, callbacks);
}

}  // namespace dispergraph
