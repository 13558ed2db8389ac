// Local search for a smaller cover. With one column too few, each step covers a bare row by the
// best swap of two columns. Rows that stay bare gain weight, which drives the search on. The swap
// and the weights follow Zhang et al., "Vertex weighting-based tabu search for p-center problem".
#pragma once

#include <algorithm>
#include <vector>

#include "../support/budgets.hpp"
#include "../support/index_set.hpp"
#include "../support/random.hpp"
#include "reduction.hpp"

namespace dispergraph::set_cover {

class SwapSearch {
 public:
  // `start` has no column twice, and need not be a cover.
  SwapSearch(const Matrix& matrix, const Indices& start, std::uint64_t seed)
      : matrix_(matrix),
        random_(seed),
        rows_(matrix.row_count()),
        tallies_(matrix.row_count()),
        bare_(IndexSet::full(matrix.row_count())),
        moved_at_(matrix.column_count(), -tenure) {
    keys_[nobody] += Count{matrix.row_count()} << slot_bits;
    for (const Index column : start) add(column);
    while (!bare_.empty()) add(best_swap(bare_.items().back(), /*is_free=*/true).column);
    shrink();
  }

  const Indices& best() const { return best_; }
  Count work() const { return work_; }

  // Until the work is done, or the best cover has `enough` columns.
  void run(Count work, Count enough, Control& control) {
    const Count end = work_ + work;
    for (Count next_check = work_; work_ < end && size_of(best_) > std::max<Count>(enough, 1);) {
      if (work_ >= next_check) {
        if (control.should_stop()) return;
        next_check = work_ + budget::between_checks;
      }
      step();
      if (is_short_ && steps_ > covered_at_ + longest_walk && !bare_.empty()) {
        add(best_swap(random_bare_row(), /*is_free=*/true).column);
        is_short_ = false;
      }
      if (bare_.empty()) shrink();
    }
  }

 private:
  // Each chosen column has a slot. Two more stand for the rows that have no column, or several.
  static constexpr Index nobody = 0;
  static constexpr Index several = 1;
  // A key is the weight that a column alone covers, above the number of its slot.
  static constexpr int slot_bits = 24;
  static constexpr Count slot_mask = (Count{1} << slot_bits) - 1;
  static constexpr Count barred = Count{1} << 61;
  static constexpr Count tenure = 3;  // steps before a column may come back
  // Then the search gets its column back and starts elsewhere, so the best cover drifts.
  static constexpr Count longest_walk = 500;
  static constexpr Index heaviest = 1 << 20;

  struct Row {
    Index owner = nobody;
    Index weight = 1;
  };
  struct Tally {
    Index count = 0;
    Index slots_xor = 0;
  };
  struct Swap {
    Index column = none;
    Index slot = none;
    Count change = barred;
  };

  static Count as_key(const Row& row) { return Count{row.weight} << slot_bits; }

  Index random_bare_row() { return bare_.items()[random_.below(size_of(bare_.items()))]; }

  void hand_over(Index row, Index owner) {
    keys_[rows_[row].owner] -= as_key(rows_[row]);
    keys_[owner] += as_key(rows_[row]);
    rows_[row].owner = owner;
  }

  Index add(Index column) {
    if (free_slots_.empty()) {
      free_slots_.push_back(size_of(keys_));
      keys_.push_back(barred + size_of(keys_));
      columns_.push_back(none);
    }
    const Index slot = free_slots_.back();
    free_slots_.pop_back();
    columns_[slot] = column;
    keys_[slot] -= barred;
    for (const Index row : matrix_.rows_of[column]) {
      Tally& tally = tallies_[row];
      tally.slots_xor ^= slot;
      hand_over(row, ++tally.count == 1 ? slot : several);
      if (tally.count == 1) bare_.remove(row);
    }
    return slot;
  }

  void remove(Index slot) {
    for (const Index row : matrix_.rows_of[columns_[slot]]) {
      Tally& tally = tallies_[row];
      tally.slots_xor ^= slot;
      hand_over(row, --tally.count > 1 ? several : tally.slots_xor);
      if (tally.count == 0) bare_.add(row);
    }
    moved_at_[std::exchange(columns_[slot], none)] = steps_;
    keys_[slot] += barred;
    free_slots_.push_back(slot);
  }

  // Of at most `count` slots, from a random one on.
  Count least_key(Index count) {
    count = std::min(count, size_of(keys_));
    const auto first = keys_.begin() + random_.below(size_of(keys_) - count + 1);
    work_ += count / 2;
    return *std::min_element(first, first + count);
  }

  void shrink() {
    for (Index slot = several + 1; slot < size_of(keys_); ++slot) {
      if (keys_[slot] == slot) remove(slot);
    }
    best_.clear();
    for (const Index column : columns_) {
      if (column != none) best_.push_back(column);
    }
    covered_at_ = steps_;
    is_short_ = true;
    work_ += 3 * Count{size_of(keys_)};
    if (size_of(best_) <= 1) return;
    Count key = barred;
    while (key >= barred) key = least_key(8);
    remove(static_cast<Index>(key & slot_mask));
  }

  // If `is_free`, no column has to make room.
  Swap best_swap(Index bare_row, bool is_free) {
    const Count cheapest = least_key(64);
    Count* const keys = keys_.data();
    const Row* const rows = rows_.data();
    Swap best;
    for (const Index column : matrix_.columns_of[bare_row]) {
      if (steps_ - moved_at_[column] < tenure && !is_free) continue;
      const Span own = matrix_.rows_of[column];
      const Count bare_before = keys[nobody];
      Count least = cheapest;
      for (const Index row : own)
        least = std::min(least, keys[rows[row].owner] -= as_key(rows[row]));
      const Count gain = (bare_before - keys[nobody]) >> slot_bits;
      for (const Index row : own) keys[rows[row].owner] += as_key(rows[row]);
      work_ += 6 + 2 * Count{own.size()};
      const Count change = (is_free ? 0 : least >> slot_bits) - gain;
      if (least >= barred / 2 && !is_free) continue;
      if (change < best.change ||
          (change == best.change && moved_at_[column] < moved_at_[best.column])) {
        best = {column, static_cast<Index>(least & slot_mask), change};
      }
    }
    return best;
  }

  void step() {
    ++steps_;
    work_ += 100;
    const Index newest = std::exchange(newest_slot_, none);
    if (newest != none) keys_[newest] += barred;
    const Swap swap = best_swap(random_bare_row(), false);
    if (newest != none) keys_[newest] -= barred;
    if (swap.column != none) {
      remove(swap.slot);
      newest_slot_ = add(swap.column);
    }
    if (swap.change >= 0 && !bare_.empty()) weigh_up(random_bare_row());
  }

  void weigh_up(Index row) {
    if (rows_[row].weight == heaviest) return;
    ++rows_[row].weight;
    keys_[nobody] += Count{1} << slot_bits;
  }

  const Matrix& matrix_;
  Random random_;
  std::vector<Row> rows_;
  std::vector<Tally> tallies_;
  IndexSet bare_;
  std::vector<Count> moved_at_;
  std::vector<Count> keys_{barred + nobody, barred + several};
  Indices columns_{none, none};  // in each slot
  Indices free_slots_;
  Index newest_slot_ = none;
  Indices best_;
  bool is_short_ = false;
  Count covered_at_ = 0;
  Count steps_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::set_cover
