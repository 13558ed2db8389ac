// The pairs of a site and a demand that are within one reach, searched from the side that has
// fewer.
#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <utility>
#include <vector>

#include "../packing/packing.hpp"
#include "../support/parallel.hpp"
#include "listed_metric.hpp"

namespace dispergraph::allocation {

class PairSearch {
 public:
  // Demand goes by its position in `demand`.
  PairSearch(ListedMetric& metric, const Indices& demand, double reach, int threads)
      : site_count_(metric.site_count()),
        demand_count_(size_of(demand)),
        is_from_demand_(metric.transposed() != nullptr && demand_count_ < site_count_),
        sources_(is_from_demand_ ? demand : first_indices(site_count_)),
        positions_(is_from_demand_ ? first_indices(site_count_)
                                   : packing::positions_of(demand, metric.demand_count())) {
    for (const Index position : positions_) reaches_.push_back(position == none ? -1 : reach);
    finders_ =
        (is_from_demand_ ? *metric.transposed() : metric)
            .finders(reaches_, std::clamp(size_of(sources_) / 128, 1, std::min(threads, 16)));
  }
  PairSearch(const PairSearch&) = delete;
  PairSearch& operator=(const PairSearch&) = delete;

  // From a sample.
  double estimated_count() const {
    const Count count = std::min(size_of(sources_), 48);
    Found found;
    double sum = 0;
    for (Count turn = 0; turn < count; ++turn) {
      found.clear();
      finders_[0](sources_[(2 * turn + 1) * size_of(sources_) / (2 * count)], found);
      sum += size_of(found);
    }
    return sum * size_of(sources_) / static_cast<double>(std::max<Count>(count, 1));
  }

  // Its rows are the demand, and its columns the sites. Throws LimitError past `most` pairs.
  packing::Matrix matrix(Count most, Control& control) const {
    constexpr Index block_size = 16;
    std::vector<Lists> blocks((sources_.size() + block_size - 1) / block_size);
    std::atomic<Index> next{0};
    std::atomic<Count> count{0};
    run_jobs(size_of(finders_), size_of(finders_), control, [&](Index job) {
      Found found;
      try {
        for (Index block = next++; block < size_of(blocks) && count <= most; block = next++) {
          control.check_interrupt();
          for (Index turn = block * block_size;
               turn < std::min((block + 1) * block_size, size_of(sources_)); ++turn) {
            found.clear();
            finders_[job](sources_[turn], found);
            for (const Metric::Near& own : found) blocks[block].add_item(positions_[own.demand]);
            blocks[block].close_list();
          }
          count += blocks[block].item_count();
        }
      } catch (...) {
        next = size_of(blocks);
        throw;
      }
    });
    if (count > most) throw LimitError("too many pairs of sites and demand are within the radius");
    Lists other = Lists::gather(is_from_demand_ ? site_count_ : demand_count_, [&](auto emit) {
      for (Index source = 0; source < size_of(sources_); ++source) {
        for (const Index item : blocks[source / block_size][source % block_size])
          emit(item, source);
      }
    });
    blocks.clear();
    Lists own = other.transposed(size_of(sources_));
    if (is_from_demand_) std::swap(own, other);
    return {std::move(own), std::move(other)};
  }

  // The least distance of a pair that is above `floor`.
  double least_above(double floor, const Control& control) const {
    double least = infinity;
    Found found;
    for (Index turn = 0; turn < size_of(sources_); ++turn) {
      if (turn % 64 == 63) control.check_interrupt();
      found.clear();
      finders_[0](sources_[turn], found);
      for (const Metric::Near& own : found) {
        if (own.value > floor) least = std::min(least, own.value);
      }
    }
    return least;
  }

 private:
  using Found = std::vector<Metric::Near>;

  Index site_count_, demand_count_;
  bool is_from_demand_;
  Indices sources_, positions_;
  std::vector<double> reaches_;
  std::vector<Metric::Finder> finders_;
};

// Only who reaches whom, which is all that a cover asks. Those pairs are at a distance of 0.
class ReachMetric final : public ListedMetric {
 public:
  ReachMetric(Lists demands_of, Index demand_count)
      : demands_of_(std::move(demands_of)), demand_count_(demand_count) {}

  // Null if there are probably more than `most` pairs.
  static std::unique_ptr<ReachMetric> of(ListedMetric& metric, double reach, Count most,
                                         int threads, Control& control) {
    const PairSearch pairs(metric, first_indices(metric.demand_count()), reach, threads);
    if (pairs.estimated_count() > static_cast<double>(most)) return nullptr;
    return std::make_unique<ReachMetric>(pairs.matrix(most_pairs, control).rows_of,
                                         metric.demand_count());
  }
  static constexpr Count most_pairs = 200'000'000;

  const Lists& demands_of() const { return demands_of_; }
  Index site_count() const override { return demands_of_.size(); }
  Index demand_count() const override { return demand_count_; }

  std::vector<Nearest> nearest(const Indices& sites, const Control& /*control*/) const override {
    std::vector<Nearest> nearest(demand_count_);
    for (Index turn = size_of(sites) - 1; turn >= 0; --turn) {
      for (const Index demand : demands_of_[sites[turn]]) nearest[demand] = {turn, 0};
    }
    return nearest;
  }

  Indices neighbourhoods(Index /*count*/, Random& /*random*/,
                         const Control& /*control*/) const override {
    return {};
  }

  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    return {static_cast<std::size_t>(count),
            [this, &reaches](Index site, std::vector<Near>& found) {
              for (const Index demand : demands_of_[site]) {
                if (reaches[demand] >= 0) found.push_back({demand, 0});
              }
            }};
  }

 private:
  Lists demands_of_;
  Index demand_count_;
};

}  // namespace dispergraph::allocation
