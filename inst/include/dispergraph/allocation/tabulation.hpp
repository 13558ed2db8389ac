// Turns a metric into an instance, and prices the sites that the instance leaves out.
//
// Costs are rounded down and shares up, and a demand whose list is cut short pays for the way to
// its end. So no choice costs more in the instance than in truth, and every bound carries over.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "../support/parallel.hpp"
#include "engine/prices.hpp"
#include "metric.hpp"

namespace dispergraph::allocation {

struct Question {
  bool is_cover = true;
  Index limit = 0;
  std::vector<double> weights;
  // Of each demand. In a cover, that within which a site serves it. In a median, that at which it
  // is served anyway, which may be infinite.
  std::vector<double> distances;
  Purse purse{};     // of a cover, with a budget or without fees
  Indices needs{};   // of a cover, as in an instance
  Flags is_taken{};  // none, or whether each site serves already, and so has nothing to add

  bool is_plain() const { return !purse.has_budget && needs.empty(); }
};

class Tabulation {
 public:
  // A cost that is scaled to less than this has fallen far since the scale was set.
  static constexpr double least_scaled = 0x1p49;

  // `most` is a cost that no choice of interest passes. `reaches` are at most the distances.
  Tabulation(Metric& metric, const Question& question, std::vector<double> reaches, double most,
             int threads)
      : metric_(metric),
        question_(question),
        kind_(!question.is_cover    ? Kind::median
              : metric.has_shares() ? Kind::shares
                                    : Kind::cover),
        reaches_(std::move(reaches)),
        scale_(std::ldexp(1.0, std::min(50 - std::ilogb(most), 1000))),
        threads_(std::min(threads, 16)) {
    for (Index demand = 0; demand < size_of(reaches_); ++demand) {
      if (question.weights[demand] == 0) reaches_[demand] = -1;
      caps_.push_back(cost_at(demand, question.is_cover ? 1 : std::max(reaches_[demand], 0.0)));
      if (question.is_cover)
        rounding_ += question.weights[demand] - static_cast<double>(caps_.back()) / scale_;
    }
  }

  Kind kind() const { return kind_; }
  // The costs in one unit of the question's. It is a power of two.
  double scale() const { return scale_; }
  const Costs& caps() const { return caps_; }
  const Purse& purse() const { return question_.purse; }
  // The instance without any site.
  Instance outline() const { return {kind_, 0, 0, {}, {}, caps_, 0, {}, question_.needs}; }
  const std::vector<double>& reaches() const { return reaches_; }
  // The most by which a choice costs more in a cover's question than in its instance.
  double rounding() const { return rounding_; }
  // And the most by which it does in a median's, unless some list is too short.
  double noise() const { return size_of(caps_) / scale_; }
  Count work() const { return work_; }

  // The mean length of a site's list, from a sample of them.
  double usual_length(Control& control) {
    const Index count = std::min(metric_.site_count(), 64);
    Indices sample;
    for (Count turn = 0; turn < count; ++turn)
      sample.push_back(static_cast<Index>((2 * turn + 1) * metric_.site_count() / (2 * count)));
    std::atomic<Count> entries{0};
    for_each_list(sample, reaches_, false, control,
                  [&](Index, const Found& found) { entries += size_of(found); });
    return static_cast<double>(entries) / std::max(count, 1);
  }

  // Its sites are the positions in `sites`. If it `may_stop`, it can throw Control::Stopped.
  Instance instance(const Indices& sites, bool may_stop, Control& control) {
    std::vector<Block> blocks((sites.size() + block_size - 1) / block_size);
    for_each_list(sites, reaches_, may_stop, control, [&](Index turn, const Found& found) {
      Block& block = blocks[turn / block_size];
      for (const auto& [demand, value] : found) {
        const Cost entry = entry_of(demand, value);
        if (kind_ == Kind::median ? entry >= caps_[demand] : caps_[demand] == 0) continue;
        block.demands.add_item(demand);
        if (kind_ != Kind::cover) block.entries.push_back(entry);
      }
      block.demands.close_list();
    });
    Instance instance = outline();
    instance.site_count = size_of(sites);
    instance.limit = std::min(question_.limit, size_of(sites));
    instance.purse = question_.purse.of(sites);
    instance.sites_of = Lists::gather(size_of(caps_), [&](auto emit) {
      for (Index site = 0; site < size_of(sites); ++site) {
        for (const Index demand : blocks[site / block_size].demands[site % block_size])
          emit(demand, site);
      }
    });
    if (kind_ != Kind::cover) add_entries(instance, std::move(blocks), control);
    return instance;
  }

  // Of these sites of the metric. It can throw Control::Stopped.
  Costs earnings(const Indices& sites, const Costs& prices, Control& control) {
    std::vector<double> reaches = reaches_;
    for (Index demand = 0; demand < size_of(reaches); ++demand) {
      if (prices[demand] == 0) {
        reaches[demand] = -1;
      } else if (kind_ == Kind::median) {
        const auto price = static_cast<double>(prices[demand] + 1);
        reaches[demand] = price / scale_ / question_.weights[demand] * (1 + 1e-12);
      }
    }
    Costs earnings(sites.size());
    with_kind(kind_, [&](auto kind) {
      for_each_list(sites, reaches, true, control, [&](Index turn, const Found& found) {
        Cost sum = 0;
        for (const auto& [demand, value] : found)
          sum += earned<decltype(kind)::value>(prices[demand], entry_of(demand, value));
        earnings[turn] = sum;
      });
    });
    return earnings;
  }

 private:
  static constexpr Index block_size = 32;

  using Found = std::vector<Metric::Near>;
  struct Block {
    Lists demands;
    Costs entries;
  };

  Cost cost_at(Index demand, double distance) const {
    const double cost = question_.weights[demand] * distance * scale_;
    return cost < static_cast<double>(cost_room) ? static_cast<Cost>(cost) : cost_room;
  }

  Cost entry_of(Index demand, double value) const {
    if (kind_ == Kind::cover) return 0;
    if (kind_ == Kind::median) return cost_at(demand, value);
    return std::min(static_cast<Cost>(std::ceil(value * whole_share)), whole_share);
  }

  // Calls visit(position, found) on several threads, and for the sites of one block on the same.
  template <class Visit>
  void for_each_list(const Indices& sites, const std::vector<double>& reaches, bool may_stop,
                     Control& control, Visit visit) {
    const Index block_count = (size_of(sites) + block_size - 1) / block_size;
    const std::vector<Metric::Finder> finders =
        metric_.finders(reaches, std::clamp(block_count / 4, 1, threads_));
    std::atomic<Index> next{0};
    std::atomic<Count> entries{0};
    std::atomic<bool> is_abandoned{false};
    run_jobs(size_of(finders), threads_, control, [&](Index job) {
      Found found;
      for (Index block = next++; block < block_count; block = next++) {
        if (control.should_stop() && may_stop) {
          is_abandoned = true;
          return;
        }
        for (Index turn = block * block_size;
             turn < std::min((block + 1) * block_size, size_of(sites)); ++turn) {
          found.clear();
          if (sites[turn] >= size_of(question_.is_taken) || question_.is_taken[sites[turn]] == 0)
            finders[job](sites[turn], found);
          entries += size_of(found) + 5;
          visit(turn, found);
        }
      }
    });
    if (is_abandoned) throw Control::Stopped();
    work_ += 50 * entries + 100 * Count{size_of(reaches)};
  }

  // And puts each list in order.
  void add_entries(Instance& instance, std::vector<Block> blocks, Control& control) const {
    Lists& lists = instance.sites_of;
    instance.entries.resize(lists.item_count());
    Indices filled(lists.size(), 0);
    for (Block& block : blocks) {
      auto entry = block.entries.begin();
      for (Index site = 0; site < block.demands.size(); ++site) {
        for (const Index demand : block.demands[site])
          instance.entries[lists.start(demand) + filled[demand]++] = *entry++;
      }
      block = {};
    }
    const Cost sign = kind_ == Kind::shares ? -1 : 1;
    constexpr Index batch = 256;
    run_jobs((lists.size() + batch - 1) / batch, lists.item_count() > 100'000 ? threads_ : 1,
             control, [&](Index job) {
               std::vector<std::pair<Cost, Index>> pairs;
               control.check_interrupt();
               for (Index demand = job * batch; demand < std::min((job + 1) * batch, lists.size());
                    ++demand) {
                 Cost* const entries = instance.entries.data() + lists.start(demand);
                 pairs.clear();
                 for (const Index site : lists[demand])
                   pairs.emplace_back(sign * entries[pairs.size()], site);
                 std::sort(pairs.begin(), pairs.end());
                 for (Index rank = 0; rank < size_of(pairs); ++rank) {
                   entries[rank] = sign * pairs[rank].first;
                   lists.set_item(demand, rank, pairs[rank].second);
                 }
               }
             });
  }

  Metric& metric_;
  const Question& question_;
  Kind kind_;
  std::vector<double> reaches_;
  double scale_;
  int threads_;
  Costs caps_;
  double rounding_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
