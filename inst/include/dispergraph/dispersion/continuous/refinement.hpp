// Closes the gap in continuous positions: solve the witness model in integers, add the witnesses
// that its answer violates, and repeat.
#pragma once

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "../../network/greedy_net.hpp"
#include "../../packing/solve.hpp"
#include "../site_conflicts.hpp"
#include "realization.hpp"

namespace dispergraph {

class Refinement {
 public:
  struct Round {
    packing::Outcome bound;  // its packing is not used
    Placement points;
    Count work = 0;
    bool is_solved = false;
  };

  // `cover` must have a point closer than delta/2 to every site.
  Refinement(const Network& network, const Lists& arcs, Length delta, const Placement& cover,
             Count max_model_size, Control& control)
      : network_(network),
        delta_(delta),
        max_model_size_(max_model_size),
        control_(control),
        within_delta_(network, arcs, delta),
        builder_(network, within_delta_, delta) {
    for (const Point& place : cover) {
      if (control.should_stop()) return;
      add_witness({{place, WitnessBuilder::largest_radius(delta)}});
    }
    cover_size_ = size_of(witnesses_);
  }

  // The model has outgrown its limit.
  bool is_full() const { return is_full_; }

  // In place of those that it took before.
  void take_witnesses(std::vector<Witness> witnesses) {
    const auto first = witnesses_.begin() + cover_size_;
    witnesses_.insert(witnesses_.erase(first, first + taken_),
                      std::make_move_iterator(witnesses.begin()),
                      std::make_move_iterator(witnesses.end()));
    taken_ = size_of(witnesses);
  }

  Round integer_round(const packing::Options& options) {
    const Count work_before = helper_work();
    const Index first_ring_row = size_of(witnesses_);
    for (const Ring& ring : rings_) {
      for (const Anchor& interval : ring) witnesses_.push_back({interval});
    }
    std::optional<WitnessModel> model = build_model();
    witnesses_.resize(first_ring_row);
    if (!model) return {};
    Round round;
    round.bound = packing::solve(with_rings(model->rows_of, first_ring_row), options, control_);
    round.is_solved = round.bound.is_optimal();
    round.bound.upper_bound -= size_of(rings_);
    if (control_.should_stop()) return round;
    std::vector<Stretch> stretches;
    for (const Index column : round.bound.chosen) {
      if (column < size_of(model->stretches)) stretches.push_back(model->stretches[column]);
    }
    // With leeway only the deep conflicts show, whose witnesses rule out more, and the pushes can
    // go round a short cycle, at which witnesses alone would only chip.
    for (const Length leeway : {delta_ / 8, delta_ / 256, Length{0}}) {
      const Realization realization(network_, within_delta_, delta_, stretches, leeway, control_);
      for (const std::vector<Anchor>& anchors : realization.conflicts()) {
        if (!control_.should_stop()) add_witness(anchors);
      }
      if (leeway > 0) {
        rings_.insert(rings_.end(), realization.rings().begin(), realization.rings().end());
      }
      if (realization.points().size() > round.points.size()) round.points = realization.points();
    }
    round.work =
        300 * model->rows_of.item_count() + 2 * round.bound.work + helper_work() - work_before;
    return round;
  }

  // Region by region, the better of two placements.
  Placement crossed(const Placement& preferred, const Placement& other) {
    return recombined(network_, within_delta_, delta_, preferred, other, max_model_size_ / 4,
                      control_)
        .value_or(Placement());
  }

 private:
  Count helper_work() const { return within_delta_.work() + builder_.work(); }

  void add_witness(const std::vector<Anchor>& anchors) {
    witnesses_.push_back(builder_.grow(anchors));
  }

  std::optional<WitnessModel> build_model() {
    Count size = 0;
    for (const Witness& witness : witnesses_) size += size_of(witness);
    // An anchor takes several times the room of an entry.
    is_full_ = size > max_model_size_ / 3;
    if (is_full_ || control_.should_stop()) return std::nullopt;
    std::optional<WitnessModel> model =
        WitnessModelBuilder(network_, witnesses_).build(max_model_size_, control_);
    is_full_ = !model;
    return model;
  }

  // Each interval of a ring gets a spare column, and a row lets only one of those be chosen. Every
  // placement leaves some interval empty, so it gains exactly one column from each ring.
  packing::Matrix with_rings(Lists rows_of, Index row) const {
    Index ring_row = row;
    for (const Ring& ring : rings_) ring_row += size_of(ring);
    for (const Ring& ring : rings_) {
      for (std::size_t interval = 0; interval < ring.size(); ++interval) {
        rows_of.add_list(Indices{row++, ring_row});
      }
      ++ring_row;
    }
    return packing::Matrix::from_sorted_rows(rows_of.transposed(ring_row), rows_of.size());
  }

  const Network& network_;
  Length delta_;
  Count max_model_size_;
  Control& control_;
  Surroundings within_delta_;
  WitnessBuilder builder_;
  std::vector<Witness> witnesses_;
  Index cover_size_ = 0;  // these come first, and keep every site in a witness
  Index taken_ = 0;       // these come next
  std::vector<Ring> rings_;
  bool is_full_ = false;
};

}  // namespace dispergraph
