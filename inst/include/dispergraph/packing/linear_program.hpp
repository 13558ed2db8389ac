// The linear relaxation of a packing, by a first-order method: primal-dual hybrid gradient with
// diagonal step sizes, reflected Halpern steps and restarts. One step reads each row once.
//
// Single precision is enough, because the result is only a guess for PriceBuilder.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "prices.hpp"

namespace dispergraph::packing {

class LinearProgram {
 public:
  LinearProgram(Index vertex_count, Lists cliques, Weights weights = {})
      : weights_(std::move(weights)),
        gains_(weights_.begin(), weights_.end()),
        cliques_(std::move(cliques)),
        values_(vertex_count, 0),
        clique_duals_(cliques_.size(), 0),
        clique_idleness_(cliques_.size(), 0) {
    gains_.resize(vertex_count, 1);
  }

  const std::vector<float>& values() const { return values_; }
  const Lists& cliques() const { return cliques_; }

  const std::vector<float>& clique_prices() const { return clique_duals_; }

  void start_from(std::vector<float> values, std::vector<float> clique_prices) {
    values_ = std::move(values);
    clique_duals_ = std::move(clique_prices);
  }

  void add_clique(Span clique) {
    cliques_.add_list(clique);
    clique_duals_.push_back(0);
    clique_idleness_.push_back(0);
  }

  void add_cut(Cut cut) {
    // Scaled so that a cut weighs about as much in the step sizes as the cliques that it spans.
    const double largest = *std::max_element(cut.weights.begin(), cut.weights.end());
    const auto scale = static_cast<float>(1 / std::sqrt(largest * static_cast<double>(cut.limit)));
    CutRow row{std::move(cut), {}, scale};
    for (const Index weight : row.cut.weights) {
      row.step += row.coefficients.emplace_back(scale * static_cast<float>(weight));
    }
    row.magnitude = magnitude(row.cut.vertices);
    row.step = row.magnitude / row.step;
    cuts_.push_back(std::move(row));
  }

  // Forgets the rows that have had no price for a few calls.
  void drop_idle_rows() {
    constexpr float negligible = 1e-3F;
    Lists kept;
    for (Index row = 0; row < cliques_.size(); ++row) {
      const int idleness = clique_duals_[row] > negligible * magnitude(cliques_[row])
                               ? 0
                               : clique_idleness_[row] + 1;
      if (idleness >= 6) continue;
      clique_duals_[kept.size()] = clique_duals_[row];
      clique_idleness_[kept.size()] = idleness;
      kept.add_list(cliques_[row]);
    }
    cliques_ = std::move(kept);
    clique_duals_.resize(cliques_.size());
    clique_idleness_.resize(cliques_.size());
    for (CutRow& row : cuts_)
      row.idleness = row.dual > negligible * row.magnitude ? 0 : row.idleness + 1;
    const auto is_idle = [](const CutRow& row) { return row.idleness >= 3; };
    cuts_.erase(std::remove_if(cuts_.begin(), cuts_.end(), is_idle), cuts_.end());
  }

  // Restarts from the current point. Returns the work done.
  Count iterate(int steps, Control& control) {
    const Count step_work = restart();
    for (int step = 0; step < steps; ++step) {
      if ((step_work > budget::between_checks || step % 16 == 0) && control.should_stop()) break;
      const float anchor_share = 1 / static_cast<float>(step + 2);
      step_values(anchor_share);
      step_duals(anchor_share);
    }
    return steps * step_work;
  }

  Prices prices() const {
    PriceBuilder builder(size_of(values_), weights_);
    for (const CutRow& row : cuts_) builder.add_cut(row.cut, row.dual * row.scale);
    return std::move(builder).finish(cliques_, clique_duals_);
  }

 private:
  // Where a variable was at the restart, and where the Halpern iteration has it now.
  struct Track {
    float anchor = 0;
    float current = 0;

    float advance(float reflected, float anchor_share) {
      return current = reflected + anchor_share * (anchor - reflected);
    }
  };
  struct CutRow {
    Cut cut;
    std::vector<float> coefficients;
    float scale;
    float magnitude = 1;
    float step = 0;
    float dual = 0;
    Track track{};
    int idleness = 0;
  };

  // Of the price that a row can expect. Steps in proportion to it suit weights of any mix of sizes.
  float magnitude(Span vertices) const {
    if (weights_.empty()) return 1;
    float largest = 1;
    for (const Index vertex : vertices) largest = std::max(largest, gains_[vertex]);
    return largest / 1.5F;
  }

  Count restart() {
    clique_inertia_.clear();
    value_tracks_.clear();
    clique_tracks_.clear();
    for (const float value : values_) value_tracks_.push_back({value, value});
    for (const float dual : clique_duals_) clique_tracks_.push_back({dual, dual});
    paid_.assign(values_.size(), 0);
    value_steps_.assign(values_.size(), 0);
    reflected_.resize(values_.size());
    Count entries = cliques_.item_count();
    for (Index row = 0; row < cliques_.size(); ++row) {
      const float size = magnitude(cliques_[row]);
      clique_inertia_.push_back(static_cast<float>(std::max(cliques_[row].size(), 1)) / size);
      for (const Index vertex : cliques_[row]) {
        paid_[vertex] += clique_duals_[row];
        value_steps_[vertex] += size;
      }
    }
    for (CutRow& row : cuts_) {
      row.track = {row.dual, row.dual};
      entries += size_of(row.coefficients);
      spread(row, row.dual, paid_);
      spread(row, row.magnitude, value_steps_);
    }
    for (float& step : value_steps_) step = 1 / std::max(step, 1.0F);
    return entries + 3 * Count{size_of(values_)} + 6 * Count{cliques_.size()};
  }

  static void spread(const CutRow& row, float amount, std::vector<float>& sums) {
    for (std::size_t member = 0; member < row.coefficients.size(); ++member) {
      sums[row.cut.vertices[member]] += amount * row.coefficients[member];
    }
  }

  void step_values(float anchor_share) {
    for (std::size_t vertex = 0; vertex < values_.size(); ++vertex) {
      Track& track = value_tracks_[vertex];
      const float moved = track.current + (gains_[vertex] - paid_[vertex]) * value_steps_[vertex];
      values_[vertex] = std::min(positive_part(moved), 1.0F);
      reflected_[vertex] = 2 * values_[vertex] - track.current;
      track.advance(reflected_[vertex], anchor_share);
      paid_[vertex] = 0;
    }
  }

  // max(value, 0) without a branch, which would be mispredicted half the time.
  static float positive_part(float value) { return (value + std::abs(value)) / 2; }

  // Four sums under way hide the adder's delay.
  template <class Term>
  static float sum_of(Index count, Term term) {
    std::array<float, 4> sums{};
    Index next = 0;
    for (; next + 4 <= count; next += 4) {
      sums = {sums[0] + term(next), sums[1] + term(next + 1), sums[2] + term(next + 2),
              sums[3] + term(next + 3)};
    }
    for (; next < count; ++next) sums[0] += term(next);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  void step_duals(float anchor_share) {
    for (Index row = 0; row < cliques_.size(); ++row) {
      const Span clique = cliques_[row];
      const float excess =
          sum_of(clique.size(), [&](Index member) { return reflected_[clique[member]]; }) - 1;
      Track& track = clique_tracks_[row];
      clique_duals_[row] = positive_part(track.current + excess / clique_inertia_[row]);
      const float price = track.advance(2 * clique_duals_[row] - track.current, anchor_share);
      if (price == 0) continue;
      for (const Index vertex : clique) paid_[vertex] += price;
    }
    for (CutRow& row : cuts_) {
      const auto term = [&](Index member) {
        return reflected_[row.cut.vertices[member]] * row.coefficients[member];
      };
      const float excess =
          sum_of(size_of(row.coefficients), term) - row.scale * static_cast<float>(row.cut.limit);
      row.dual = positive_part(row.track.current + excess * row.step);
      const float price = row.track.advance(2 * row.dual - row.track.current, anchor_share);
      if (price != 0) spread(row, price, paid_);
    }
  }

  Weights weights_;
  std::vector<float> gains_;
  Lists cliques_;
  std::vector<CutRow> cuts_;
  std::vector<float> values_, clique_duals_;
  std::vector<int> clique_idleness_;
  std::vector<Track> value_tracks_, clique_tracks_;
  std::vector<float> paid_, value_steps_, clique_inertia_, reflected_;
};

}  // namespace dispergraph::packing
