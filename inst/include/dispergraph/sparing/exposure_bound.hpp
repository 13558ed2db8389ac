// A bound on the exposure of k sites, from cells that are split where the relaxation cheats.
//
// With a price for each site in place of their number, the cells are a weighted packing. Residents
// that several sites may share are columns of it too, and conflict with the cells that expose them.
// Whatever the price, k times it less the best packing is a bound. Where that leaves a gap, few
// sites are settled by enumeration.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "../packing/solve.hpp"
#include "../siting/task.hpp"
#include "../support/budgets.hpp"
#include "annealing.hpp"
#include "enumeration.hpp"

namespace dispergraph::sparing {

class ExposureBound {
 public:
  // If it `is_additive`, no resident is near two sites that keep delta.
  ExposureBound(const Ground& ground, const Footprints& footprints, Spacing& spacing, Index count,
                bool is_additive, const Options& options, bool enumerates)
      : ground_(ground),
        footprints_(footprints),
        spacing_(spacing),
        count_(count),
        is_additive_(is_additive),
        enumerates_(enumerates),
        options_(options.search),
        max_size_(options.max_model_size / 3) {
    options_.threads = 1;
    options_.max_work = budget::first_weighted_attempt;
    // The outside solver answers at no fixed round.
    if (!options_.prefer_integer_solver) options_.integer_solver = nullptr;
  }

  Count bound() const { return bound_; }
  const Methods& methods() const { return methods_; }
  // Sites from its relaxations. The `draft` may lack some.
  const Choice& best() const { return best_; }
  Placement take_draft() { return std::exchange(draft_, {}); }

  // `known` is the exposure of the best sites so far. Returns the work done.
  Count run(Count known, Count work, Control& control) {
    const Count first = this->work();
    known_ = std::min(known_, known);
    try {
      if (!std::exchange(has_begun_, true)) cut_cells(control);
      while (has_all_cells_ && bound_ < known_ && this->work() - first < work) {
        control.leave_if_stopped();
        const Count before = this->work();
        if (pricing_credit_ > 0) {
          solve_at_price(control);
          pricing_credit_ -= this->work() - before;
        } else if (!enumerate(control)) {
          enumeration_work_ = budget::grown(enumeration_work_, 2);
          pricing_credit_ = 4 * enumeration_work_;
        }
      }
    } catch (const Control::Stopped&) {
      // What it had before stands.
    }
    return this->work() - first;
  }

 private:
  struct Cell {
    Stretch place;
    Count cost;  // the least of its places, each by itself
    // It stands for these too, which cost no less and lie within this reach of its middle.
    std::vector<Cell> followers{};
    double reach = 0;
  };

  Count work() const { return work_ + spacing_.work(); }

  void add_cell(const Stretch& place) {
    const Count cost = footprints_.cheapest_step(place).cost;
    work_ += 100 + 10 * footprints_.size_at(place);
    if (cost < known_) cells_.push_back({place, cost});
  }

  // Each holds one site at most. It gives up if they would be too many.
  void cut_cells(Control& control) {
    for (const Stretch& stretch : ground_.stretches()) {
      control.leave_if_stopped();
      if (footprints_.cheapest_step(stretch).cost >= known_) continue;
      const Length longest = stretch.edge == none ? 0 : spacing_.short_way(stretch.edge);
      const Length parts = stretch.last / (longest + 1) + 1;
      if (size_of(cells_) + parts > max_size_ / 20) return;
      add_parts(stretch, parts);
    }
    if (is_additive_) add_bundled(std::exchange(cells_, {}), 0, control);
    has_all_cells_ = true;
  }

  // None of the cells has followers.
  void add_bundled(std::vector<Cell> cells, double reach, Control& control) {
    std::stable_sort(cells.begin(), cells.end(),
                     [](const Cell& one, const Cell& other) { return one.cost < other.cost; });
    std::vector<Stretch> places;
    places.reserve(cells.size());
    for (const Cell& cell : cells) places.push_back(cell.place);
    for (const Bundle& bundle : spacing_.bundles(places, reach, control)) {
      Cell& first = cells_.emplace_back(cells[bundle.cells[0]]);
      for (Index next = 1; next < size_of(bundle.cells); ++next)
        first.followers.push_back(cells[bundle.cells[next]]);
      first.reach = bundle.reach;
    }
  }

  void add_parts(const Stretch& place, Length parts) {
    const Length width = (place.last - place.first) / parts + 1;
    for (Length first = place.first; first <= place.last; first += width)
      add_cell({place.edge, place.vertex, first, std::min(first + width - 1, place.last)});
  }

  // Of the cells that cost less than the limit, whose positions it notes.
  std::optional<CellModel> model_below(Count limit, Index most_cells, Control& control) {
    CellModel model;
    std::vector<double> reaches;
    positions_.clear();
    for (Index cell = 0; cell < size_of(cells_); ++cell) {
      if (cells_[cell].cost >= limit) continue;
      positions_.push_back(cell);
      model.cells.push_back(cells_[cell].place);
      reaches.push_back(cells_[cell].reach);
      if (is_additive_) model.costs.push_back(cells_[cell].cost);
    }
    work_ += 1000 + 10 * Count{size_of(cells_)};
    if (size_of(positions_) > most_cells) return std::nullopt;
    std::optional<packing::ConflictGraph> conflicts =
        spacing_.conflicts(model.cells, /*surely=*/true, max_size_, control, reaches);
    if (!conflicts) return std::nullopt;
    model.conflicts = std::move(*conflicts);
    for (Index cell = 0; !is_additive_ && cell < size_of(model.cells); ++cell) {
      footprints_.for_each_exposed(model.cells[cell],
                                   [&](Index resident) { model.residents_of.add_item(resident); });
      model.residents_of.close_list();
    }
    return model;
  }

  void raise_bound(Count bound, Method method) {
    if (bound <= bound_) return;
    bound_ = std::min(bound, known_);
    methods_.insert(method);
  }

  // True if the work was enough.
  bool enumerate(Control& control) {
    if (!enumerates_) return false;
    const std::optional<CellModel> model = model_below(known_, Enumeration::most_cells, control);
    if (!model) return false;
    Enumeration enumeration(*model, footprints_, count_, known_);
    const bool is_done = enumeration.run(enumeration_work_, control);
    work_ += enumeration.work();
    if (is_done) raise_bound(enumeration.least(), Method::branching);
    return refine(enumeration.best(), control) && is_done;
  }

  void solve_at_price(Control& control) {
    if (price_ == 0) price_ = 1.5 * static_cast<double>(known_) / count_;
    // Weights are multiplied by a power of two and rounded down, so that their sum fits.
    const double columns =
        static_cast<double>(cells_.size()) + footprints_.resident_count() + count_;
    const int shift = std::min(std::ilogb(0x1p52 / columns / static_cast<double>(known_)), 6);
    const auto scaled = [&](Count weight) {
      return shift >= 0 ? std::min(weight, known_) << shift : std::min(weight, known_) >> -shift;
    };
    price_ = std::clamp(price_, std::ldexp(1, -shift), static_cast<double>(known_));
    const auto price = static_cast<Count>(std::ldexp(price_, shift));
    // Dearer cells have no weight left.
    const Count limit = is_additive_ ? static_cast<Count>(std::ceil(price_)) : known_;
    std::optional<CellModel> model = model_below(limit, most_indices, control);
    if (!model) {
      price_ /= 1.2;
      work_ += 10 * max_size_;
      return;
    }
    packing::Weights weights;
    for (Index cell = 0; cell < size_of(model->cells); ++cell)
      weights.push_back(is_additive_ ? std::max<Count>(price - scaled(model->costs[cell]), 0)
                                     : price);
    Count all_spared = 0;
    for (Index resident = 0; !is_additive_ && resident < footprints_.resident_count(); ++resident)
      all_spared += weights.emplace_back(scaled(footprints_.weight(resident)));
    if (!is_additive_) add_resident_columns(*model);
    ++options_.seed;
    packing::Outcome outcome = packing::solve(model->conflicts, weights, options_, control);
    work_ += outcome.work + 120 * model->conflicts.item_count();
    if (const Count rest = price * count_ + all_spared - outcome.upper_bound; rest > 0)
      raise_bound(shift >= 0 ? ((rest - 1) >> shift) + 1 : rest << -shift, Method::linear_bound);
    control.leave_if_stopped();
    Indices& chosen = outcome.chosen;
    chosen.erase(std::remove_if(chosen.begin(), chosen.end(),
                                [&](Index column) { return column >= size_of(model->cells); }),
                 chosen.end());
    adjust_price(size_of(chosen));
    const bool is_refined = refine(chosen, control);
    // More work pays once the packing's own gap is much of the whole.
    const double own_gap = std::ldexp(outcome.upper_bound - outcome.value, -shift);
    const double bearable =
        std::min(0.4 * static_cast<double>(known_ - bound_), 0.02 * static_cast<double>(bound_));
    if (own_gap > (is_refined ? bearable : 0))
      options_.max_work = budget::grown(options_.max_work, 1.5);
  }

  void add_resident_columns(CellModel& model) const {
    const Index cell_count = size_of(model.cells);
    const Lists cells_of = model.residents_of.transposed(footprints_.resident_count());
    packing::ConflictGraph graph;
    for (Index cell = 0; cell < cell_count; ++cell) {
      for (const Index resident : model.residents_of[cell]) graph.add_item(cell_count + resident);
      graph.add_list(model.conflicts[cell]);
    }
    for (Index resident = 0; resident < cells_of.size(); ++resident)
      graph.add_list(cells_of[resident]);
    model.conflicts = std::move(graph);
  }

  void adjust_price(Index size) {
    if (size == count_) return;
    const bool rises = size < count_;
    price_step_ = std::clamp(price_step_ * (rises == price_rose_ ? 1.3 : 0.5), 0.002, 0.5);
    price_rose_ = rises;
    price_ = rises ? price_ * (1 + price_step_) : price_ / (1 + price_step_);
  }

  // Tries to put real sites in the chosen cells of the last model, and splits those that are to
  // blame if they cost more or do not fit. False if there are none.
  bool refine(const Indices& chosen, Control& control) {
    constexpr Length parts = 4;
    std::vector<Stretch> cheapest;
    for (const Index column : chosen)
      cheapest.push_back(footprints_.cheapest_step(cells_[positions_[column]].place).place);
    Placement sites = spacing_.realize(cheapest, control);
    control.leave_if_stopped();
    const bool fits = sites.size() == chosen.size();
    const Count before = known_;
    offer(std::move(sites));
    if (fits && is_additive_) return known_ < before;
    const std::optional<packing::ConflictGraph> tight =
        spacing_.conflicts(cheapest, /*surely=*/false, max_size_, control, {});
    Flags is_split(cells_.size(), 0);
    for (Index own = 0; own < size_of(chosen); ++own) {
      const Stretch place = cells_[positions_[chosen[own]]].place;
      const std::vector<Footprints::Step> steps = footprints_.steps(place);
      const bool is_tight = !fits && (!tight || !(*tight)[own].empty());
      if (Cell& cell = cells_[positions_[chosen[own]]]; !cell.followers.empty()) {
        if (!is_tight) continue;
        std::vector<Cell> members = std::exchange(cell.followers, {});
        members.insert(members.begin(), {place, cell.cost});
        add_bundled(std::move(members), cell.reach, control);
      } else if (steps.size() > 1 && (is_tight || !is_additive_)) {
        const std::size_t group = (steps.size() - 1) / (2 * parts) + 1;
        for (std::size_t first = 0; first < steps.size(); first += group) {
          add_cell({place.edge, none, steps[first].place.first,
                    steps[std::min(first + group, steps.size()) - 1].place.last});
        }
      } else if (is_tight && place.first < place.last) {
        add_parts(place, parts);
      } else {
        continue;
      }
      is_split[positions_[chosen[own]]] = 1;
    }
    const auto was_split = [&](const Cell& cell) {
      const auto position = static_cast<std::size_t>(&cell - cells_.data());
      return position < is_split.size() && is_split[position] != 0;
    };
    const auto end = std::remove_if(cells_.begin(), cells_.end(), was_split);
    const bool has_split = end != cells_.end();
    cells_.erase(end, cells_.end());
    return has_split || known_ < before;
  }

  void offer(Placement sites) {
    const auto cost_of = [&](const Point& site) {
      return footprints_.exposure({ground_.as_stretch(site)});
    };
    std::vector<std::pair<Count, Point>> ranked;
    for (const Point& site : sites) ranked.emplace_back(cost_of(site), site);
    std::sort(ranked.begin(), ranked.end());
    sites.clear();
    std::vector<Stretch> places;
    for (Index rank = 0; rank < std::min(size_of(ranked), count_); ++rank)
      places.push_back(ground_.as_stretch(sites.emplace_back(ranked[rank].second)));
    if (size_of(sites) == count_) best_.offer({sites, footprints_.exposure(places)});
    known_ = std::min(known_, best_.exposure);
    if (!sites.empty()) draft_ = std::move(sites);
  }

  const Ground& ground_;
  const Footprints& footprints_;
  Spacing& spacing_;
  Index count_;
  bool is_additive_, enumerates_;
  packing::Options options_;
  Count max_size_;
  bool has_begun_ = false;
  bool has_all_cells_ = false;
  std::vector<Cell> cells_;
  Indices positions_;
  Choice best_;
  Placement draft_;
  Count known_ = best_.exposure;
  Count bound_ = 0;
  Methods methods_;
  double price_ = 0;
  double price_step_ = 0.3;
  bool price_rose_ = true;
  Count enumeration_work_ = budget::first_probe;
  Count pricing_credit_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::sparing
