// Bounds in continuous positions: solve the witness model, add the witnesses that its answer
// violates, and repeat. Linear rounds are quick and bring the bound close; integer rounds close it.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../../network/greedy_net.hpp"
#include "../../packing/solve.hpp"
#include "crowds.hpp"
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
             Count max_model_size, std::uint64_t seed, Control& control)
      : network_(network),
        delta_(delta),
        max_model_size_(max_model_size),
        control_(control),
        random_(seed),
        within_delta_(network, arcs, delta),
        builder_(network, within_delta_, delta) {
    for (const Point& place : cover) {
      if (control.should_stop()) return;
      add_witness({{place, WitnessBuilder::largest_radius(delta)}});
    }
    permanent_count_ = size_of(witnesses_);
  }

  // The model has outgrown its limit.
  bool is_full() const { return is_full_; }
  const std::vector<WeightedPoint>& fractional_points() const { return support_; }
  bool linear_rounds_are_spent() const { return dry_rounds_ >= 4; }

  Round linear_round() {
    const Count work_before = helper_work();
    std::optional<WitnessModel> model = build_model();
    if (!model || control_.should_stop()) return {};
    packing::LinearProgram program(model->rows_of.size(),
                                   model->rows_of.transposed(size_of(witnesses_)));
    program.start_from(carried_values(*model), prices_);
    Round round;
    round.work = 100 * model->rows_of.item_count() +
                 2 * program.iterate(100 + 2 * linear_rounds_++, control_);
    if (control_.should_stop()) return round;
    const packing::Prices proof = program.prices();
    round.bound.offer_bound(proof.bound(), {Method::linear_bound});
    const Count gain = best_total_ - proof.total;
    dry_rounds_ =
        gain < std::max(proof.total / 10'000, packing::Prices::one / 50) ? dry_rounds_ + 1 : 0;
    best_total_ = std::min(best_total_, proof.total);

    prices_ = program.clique_prices();
    drop_idle_witnesses();
    support_.clear();
    for (Index column = 0; column < model->rows_of.size(); ++column) {
      const float value = program.values()[column];
      if (value > least_support) {
        support_.push_back({model->stretches[column].middle(network_), value});
      }
    }
    Crowds crowds(network_, within_delta_, delta_, support_, max_model_size_ / 2, control_);
    crowds.for_each(random_, control_,
                    [&](const std::vector<Anchor>& anchors) { add_witness(anchors); });
    round.work += crowds.work() + helper_work() - work_before;
    return round;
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

 private:
  static constexpr float least_support = 0.003F;
  static constexpr float least_useful_price = 0.02F;
  static constexpr int most_idle_rounds = 4;  // with fewer, the same witnesses come and go

  Count helper_work() const { return within_delta_.work() + builder_.work(); }

  void add_witness(const std::vector<Anchor>& anchors) {
    witnesses_.push_back(builder_.grow(anchors));
    prices_.push_back(0);
    idleness_.push_back(0);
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

  void drop_idle_witnesses() {
    std::size_t kept = permanent_count_;
    for (std::size_t witness = kept; witness < witnesses_.size(); ++witness) {
      const int idleness = prices_[witness] > least_useful_price ? 0 : idleness_[witness] + 1;
      if (idleness >= most_idle_rounds) continue;
      std::swap(witnesses_[kept], witnesses_[witness]);
      prices_[kept] = prices_[witness];
      idleness_[kept++] = idleness;
    }
    witnesses_.resize(kept);
    prices_.resize(kept);
    idleness_.resize(kept);
  }

  // Hands each point of the last fractional placement to the nearest column on its edge.
  std::vector<float> carried_values(const WitnessModel& model) const {
    const auto home = [&](const Point& place) {
      return place.is_vertex() ? network_.edge_count() + place.vertex : place.edge;
    };
    const Lists columns_at =
        Lists::gather(network_.edge_count() + network_.vertex_count, [&](auto emit) {
          for (Index column = 0; column < size_of(model.stretches); ++column) {
            emit(home(model.stretches[column].middle(network_)), column);
          }
        });
    std::vector<float> values(model.stretches.size(), 0);
    for (const WeightedPoint& point : support_) {
      const Span columns = columns_at[home(point.place)];
      const auto distance = [&](Index column) {
        return std::abs(model.stretches[column].middle(network_).offset - point.place.offset);
      };
      const Index* nearest =
          std::min_element(columns.begin(), columns.end(),
                           [&](Index a, Index b) { return distance(a) < distance(b); });
      if (nearest != columns.end()) values[*nearest] += point.weight;
    }
    return values;
  }

  const Network& network_;
  Length delta_;
  Count max_model_size_;
  Control& control_;
  Random random_;
  Surroundings within_delta_;
  WitnessBuilder builder_;
  std::vector<Witness> witnesses_;
  Index permanent_count_ = 0;
  std::vector<Ring> rings_;
  std::vector<float> prices_;
  std::vector<int> idleness_;
  std::vector<WeightedPoint> support_;
  int linear_rounds_ = 0;
  int dry_rounds_ = 0;
  Count best_total_ = packing::unlimited_work;
  bool is_full_ = false;
};

}  // namespace dispergraph
