// How much work each round on tiles gets, and how it is spent. Work is in about nanoseconds, and a
// tile's weight is its share of a greedy placement, in points.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "../../support/budgets.hpp"
#include "../linear/tile_bound.hpp"
#include "tile_search.hpp"

namespace dispergraph {

class Pacing {
 public:
  Pacing(Index weight, Index edge_count, Count max_model_size, bool seeks_bound = false)
      : weight_(weight),
        seeks_bound_(seeks_bound),
        max_model_size_(max_model_size),
        bound_work_(static_cast<double>(budget::first_tiles_per_point * weight +
                                        budget::first_tiles_per_edge * edge_count)) {}

  bool is_first_round() const { return round_ == 0; }
  bool bound_is_spent() const { return dry_rounds_ >= 4; }
  Count last_work() const { return last_work_; }

  // The fractional placement has few shares to a point. Then the packing solver's reductions settle
  // most of the network, and integer rounds gain more than holes.
  bool is_sharp() const { return is_sharp_; }
  bool suits_integer_round() const { return is_sharp_ && round_ >= 2 * early_rounds; }
  Count integer_work() const { return static_cast<Count>(1.5 * bound_work_); }

  // The next round's search grows until the round has this much work.
  void fill(Count work) { least_search_work_ = static_cast<double>(work) - bound_work_; }

  // Small tiles lose more at their borders, and large ones leave the cache and the threads idle.
  // Borders cost most while the model is still small.
  Index bound_tile_count() const {
    if (round_ >= 2 * early_rounds) return tile_count(160, 12, 700);
    return std::max(tile_count(160, 4, 1500), tile_count(400, 12, round_ < 3 ? 1500 : 700));
  }
  Index search_tile_count() const { return tile_count(300, 4, 1000); }

  Count bound_work(Count weight) const {
    return static_cast<Count>(bound_work_ * share_of(weight));
  }
  Count search_work(Count weight) const {
    const double share = seeks_bound_ ? 0.02 : is_hurried() ? search_share_ / 3 : search_share_;
    return static_cast<Count>(std::max(share * bound_work_, least_search_work_) * share_of(weight));
  }

  // At first the borders move often, rows are soon outdone, and prices move far enough to make
  // slack columns tight. Holes pay only once witnesses have done most of their work.
  BoundEffort bound_effort(Count weight, std::uint64_t seed) const {
    const double room = static_cast<double>(max_model_size_) / 3 * share_of(weight);
    return {static_cast<Count>(std::min(room, 2e6)),
            seed,
            passes(),
            ramp(30, 10, 100),
            round_ < early_rounds || is_sharp_ ? 0 : 1,
            ramp(2, 2, 6),
            std::max(full_price / 5 >> std::min(round_, early_rounds), TileProgram::usual_slack)};
  }

  SearchEffort search_effort(Count work, std::uint64_t seed, Index most_gain) const {
    return {work, seed, round_ < warm_rounds ? 0 : ContinuousSearch::full_heat / 2,
            ramp(40, 15, ContinuousSearch::full_patience), most_gain};
  }

  void end_round(double bound, Index share_count, Count bound_work, Index size, Count search_work) {
    const double fall = std::max(bound_ - bound, 0.0);
    const bool is_dry = round_ >= warm_rounds && fall < std::max(bound / 50'000, 0.02);
    dry_rounds_ = is_dry ? dry_rounds_ + 1 : 0;
    if (round_ + 1 == early_rounds) is_sharp_ = share_count < sharp_shares * bound;
    // The side that gains more for its work gets more of it.
    if (round_ >= early_rounds) {
      bound_yield_.note(fall, bound_work);
      search_yield_.note(size - size_, search_work);
      search_share_ *= std::clamp(std::sqrt(search_yield_.rate() / bound_yield_.rate()), 0.7, 1.4);
      // A lone tile has a thread to itself, and so has the search.
      search_share_ = std::clamp(search_share_, bound_tile_count() == 1 ? 1 : 0.25, 2.0);
    }
    bound_ = std::min(bound_, bound);
    size_ = size;
    bound_work_ = static_cast<double>(bound_work) * (round_ < early_rounds ? 2 : 1);
    last_work_ = bound_work + search_work + 1;
    ++round_;
  }

 private:
  // These double in work, and their gains say little of later ones.
  static constexpr int early_rounds = 4;
  static constexpr int warm_rounds = 6;  // after these, the easy gains are taken

  static constexpr double sharp_shares = 7.2;  // after the early rounds; street grids have 9 to 14

  // Of the last few rounds.
  struct Yield {
    double gain = 0;
    double work = 0;

    void note(double more_gain, Count more_work) {
      gain = gain / 2 + more_gain + 0.01;
      work = work / 2 + static_cast<double>(more_work + 1);
    }
    double rate() const { return gain / work; }
  };

  Index tile_count(Index least_weight, Index enough_tiles, Index most_weight) const {
    return std::max({std::min(weight_ / least_weight, enough_tiles), weight_ / most_weight, 1});
  }
  // On a huge network, even the first round would take longer than a user waits for a bound.
  bool is_hurried() const { return round_ == 0 && weight_ > 50'000; }
  int passes() const {
    constexpr int most = 18;
    return is_hurried() ? 2 : suits_integer_round() ? most : ramp(4, 1, most);
  }
  double share_of(Count weight) const { return static_cast<double>(weight) / weight_; }
  int ramp(int first, int rise, int most) const {
    return std::min(first + rise * std::min(round_, most), most);
  }

  Index weight_;
  bool seeks_bound_;  // so the search gets next to no work
  Count max_model_size_;
  double bound_work_;          // expected of the next round
  double search_share_ = 0.5;  // of that
  double least_search_work_ = 0;
  bool is_sharp_ = false;
  Count last_work_ = 0;
  int round_ = 0;
  int dry_rounds_ = 0;
  double bound_ = 0x1p62;
  Index size_ = 0;
  Yield bound_yield_, search_yield_;
};

}  // namespace dispergraph
