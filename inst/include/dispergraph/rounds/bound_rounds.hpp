// The rounds of the tiled bound: how many tiles each has, and what their jobs do. A tile's weight
// is its share of a greedy answer, in points.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "../bound/tiled_bound.hpp"
#include "round.hpp"

namespace dispergraph {

// At least `enough_tiles` if each then has the least weight, and none has more than the most.
inline Index tile_count(Index weight, Index least_weight, Index enough_tiles, Index most_weight) {
  return std::max({std::min(weight / least_weight, enough_tiles), weight / most_weight, 1});
}

class BoundRounds {
 public:
  // These double in work, and their gains say little of later ones.
  static constexpr int early_rounds = 4;
  static constexpr int warm_rounds = 6;  // after these, the easy gains are taken

  bound::TiledBound tiles;

  BoundRounds(bound::TiledBound given, Index weight, Count max_model_size)
      : tiles(std::move(given)),
        is_cover_(tiles.coarse().instance().is_cover()),
        weight_(std::max(weight, 1)),
        max_model_size_(max_model_size),
        next_work_(static_cast<double>(budget::first_tiles_per_point * weight +
                                       budget::first_tiles_per_edge *
                                           tiles.coarse().network().edge_count())) {}

  int round() const { return round_; }
  int passes_done() const { return passes_done_; }
  double value() const { return value_; }  // the best bound in points, times the side
  double last_gain() const { return last_gain_; }
  Count last_work() const { return last_work_; }
  double next_work() const { return next_work_; }  // expected
  bool is_spent() const { return dry_rounds_ >= 4; }

  // The primal values of a dispersion have few shares to a point. Then the packing solver's
  // reductions settle most of the network, and integer rounds gain more than odd holes.
  bool is_sharp() const { return is_sharp_; }
  // There will be no integer rounds.
  void keep_cutting() { is_sharp_ = may_be_sharp_ = false; }

  // Of a cover's first round. Each later one has one more.
  int first_passes() const { return first_passes_; }
  void start_with_one_pass() { first_passes_ = 1; }

  // On a huge network, even the first round would take longer than a user waits for a bound.
  bool is_hurried() const { return round_ == 0 && weight_ > 50'000; }

  // Small tiles lose more at their borders, and large ones leave the cache and the threads idle.
  // Borders cost most while the model is still small.
  Index tile_count() const {
    using dispergraph::tile_count;
    if (is_cover_)
      return round_ < early_rounds ? tile_count(weight_, 1000, 4, 3000)
                                   : tile_count(weight_, 150, 12, 700);
    if (round_ >= 2 * early_rounds) return tile_count(weight_, 160, 12, 700);
    return std::max(tile_count(weight_, 160, 4, 1500),
                    tile_count(weight_, 400, 12, round_ < 3 ? 1500 : 700));
  }

  // At first the borders move often, rows are soon outdone, and prices move far enough to make
  // slack columns tight. Cuts pay only once witnesses have done most of their work.
  bound::Effort effort(Count weight, std::uint64_t seed) const {
    const double room =
        static_cast<double>(max_model_size_) / 3 * static_cast<double>(weight) / weight_;
    const bound::Price most_slack = std::max(
        bound::full_price / 5 >> std::min(round_, early_rounds), bound::Program::usual_slack);
    bound::Effort effort{static_cast<Count>(room) + 1,
                         seed,
                         passes(),
                         ramp(30, 10, 100),
                         round_ < early_rounds || is_sharp_ ? 0 : 1,
                         ramp(2, 2, 6),
                         most_slack};
    if (!is_cover_) return effort;
    // A cover's cuts are cheap, and after the early rounds so are sums of cuts.
    effort.cut_passes = round_ < early_rounds - 1 ? 0 : 3;
    effort.most_idle_passes = round_ < late_rounds ? 2 : 3;
    effort.tolerance = 0.01F * static_cast<float>(std::max(10 - round_, 1));
    effort.cuts = {false, 7, round_ <= early_rounds ? 1 : 4};
    return effort;
  }

  // Its `tiling` has tile_count() tiles or fewer.
  template <class... Jobs>
  void plan(Round<Jobs...>& round, std::uint64_t seed) {
    work_ = 0;
    round.add_tiles(
        tiles.tiling().weights, next_work_,
        [this, seed](Index tile) {
          return tiles.job(tile, effort(tiles.tiling().weights[tile], Random::mix(seed + tile)));
        },
        [this](Index tile, bound::TileJob job) {
          work_ += job.work;
          tiles.take(tile, std::move(job));
        });
  }

  void end_round() {
    const double value = tiles.end_round();
    last_gain_ = std::max(value_ - value, 0.0);
    const double least_gain = is_cover_ ? 0.005 : std::max(value / 50'000, 0.02);
    dry_rounds_ = round_ >= warm_rounds && last_gain_ < least_gain ? dry_rounds_ + 1 : 0;
    passes_done_ += passes();
    if (round_ + 1 == early_rounds && !is_cover_ && may_be_sharp_)
      is_sharp_ = size_of(tiles.whole.shares) < sharp_shares * value;
    value_ = std::min(value_, value);
    last_work_ = work_;
    next_work_ = static_cast<double>(last_work_) * (round_ < early_rounds ? 2 : 1);
    ++round_;
  }

  int ramp(int first, int rise, int most) const {
    return std::min(first + rise * std::min(round_, most), most);
  }

 private:
  static constexpr int late_rounds = 12;
  static constexpr double sharp_shares = 7.2;  // after the early rounds; street grids have 9 to 14

  int passes() const {
    constexpr int most = 18;
    if (is_cover_) return ramp(first_passes_, 1, 12);
    return is_hurried() ? 2 : is_sharp_ && round_ >= 2 * early_rounds ? most : ramp(4, 1, most);
  }

  bool is_cover_;
  Index weight_;
  Count max_model_size_;
  double next_work_;
  std::atomic<Count> work_{0};  // of the round under way
  Count last_work_ = 0;
  double value_ = 0x1p62;
  double last_gain_ = 0;
  int round_ = 0;
  int first_passes_ = 3;
  int passes_done_ = 0;
  int dry_rounds_ = 0;
  bool may_be_sharp_ = true;
  bool is_sharp_ = false;
};

}  // namespace dispergraph
