// The two set covers that stand on either side of a covering problem.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../network/separation.hpp"
#include "../set_cover/swap_search.hpp"
#include "rings.hpp"

namespace dispergraph::covering {

// What the reductions leave of either.
struct Model {
  set_cover::Reduction reduction;
  std::vector<set_cover::Part> parts;
  Placement sites;  // of the columns, but for those of the rings
  Count work;
  Index spare_count = 0;  // of columns that every cover takes, and that are no centres

  Model(set_cover::Matrix matrix, const Indices& start, Placement places, Count work_before,
        Control& control)
      : reduction(std::move(matrix), start, control),
        parts(reduction.parts()),
        sites(std::move(places)),
        work(work_before + reduction.work()) {
    control.leave_if_stopped();
  }

  // The centres that the reductions have settled.
  Count settled_count() const { return size_of(reduction.taken()) - spare_count; }

  // From a cover of each part.
  Placement centres(const std::vector<Indices>& covers) const {
    Placement points;
    const auto take = [&](Index column) {
      if (column < size_of(sites)) points.push_back(sites[column]);
    };
    for (const Index column : reduction.taken()) take(column);
    for (std::size_t part = 0; part < parts.size(); ++part) {
      for (const Index column : covers[part]) take(parts[part].columns[column]);
    }
    return points;
  }
};

// A local search on each part of a model, which must outlive it.
class PartSearches {
 public:
  PartSearches(const Model& model, Random& random) : model_(model) {
    for (const set_cover::Part& part : model.parts) {
      covers_.push_back(searches_.emplace_back(part.matrix, part.start, random.next()).best());
      entries_ += part.matrix.rows_of.item_count();
      size_ += size_of(covers_.back());
    }
  }

  const std::vector<Indices>& covers() const { return covers_; }

  // Shares the work by the parts' sizes, and returns how much was done.
  Count run(Count work, Count enough, Control& control) {
    Count done = 0;
    for (std::size_t part = 0; part < searches_.size() && size_ > enough; ++part) {
      const Count entries = model_.parts[part].matrix.rows_of.item_count();
      // A small part has only so many covers.
      const double share = std::min(static_cast<double>(work) / static_cast<double>(entries_),
                                    10.0 * static_cast<double>(entries));
      const Count others = size_ - size_of(covers_[part]);
      done -= searches_[part].work();
      searches_[part].run(static_cast<Count>(share * static_cast<double>(entries)), enough - others,
                          control);
      done += searches_[part].work();
      covers_[part] = searches_[part].best();
      size_ = others + size_of(covers_[part]);
    }
    return done;
  }

 private:
  const Model& model_;
  std::vector<set_cover::SwapSearch> searches_;
  std::vector<Indices> covers_;
  Count entries_ = 0;
  Count size_ = model_.settled_count();  // of the whole cover
};

// Only the witnesses must be reached, from any site. No cover is smaller than its optimum.
inline Model relaxed_model(Field& field, const Placement& witnesses, Placement start,
                           Control& control, const std::vector<Ring>& rings = {}) {
  Balls balls(field, witnesses, control);
  Lists rows_of;
  const Indices first = first_indices(size_of(start));
  Placement sites = std::move(start);
  for (const Ring& ring : rings) {
    for (const Spot& shortcut : ring.shortcuts)
      balls.for_each_peak_in(shortcut, [&](const Point& site) { sites.push_back(site); });
  }
  for (const Point& site : sites) {
    balls.for_each_holding(site, [&](Index witness) { rows_of.add_item(witness); });
    rows_of.close_list();
    field.check_size(rows_of.item_count());
  }
  Holders holders(balls.size());
  balls.for_each_peak(holders, control, [&](const Spot& spot) {
    if (holders.balls().empty()) return;
    sites.push_back(site_at(field.territory, spot.middle()));
    rows_of.add_list(holders.balls());
    field.check_size(rows_of.item_count());
  });
  const Count work = balls.work() + 10 * rows_of.item_count();
  if (rings.empty()) {
    return {set_cover::matrix_of_columns(rows_of, balls.size()), first, std::move(sites), work,
            control};
  }
  const RingRows rows(rows_of, sites, witnesses, rings);
  Model model(set_cover::matrix_of_columns(rows.rows_of(), rows.row_count()), first,
              std::move(sites), work, control);
  model.spare_count = rows.spare_count();
  return model;
}

// All demand must be reached, from the `cover` and the other `sites`. Each of its covers is real.
inline Model restricted_model(Field& field, Placement sites, const Placement& cover,
                              Control& control) {
  sites.insert(sites.end(), cover.begin(), cover.end());
  sort_without_repeats(sites);
  Indices start;
  for (const Point& centre : cover) {
    start.push_back(
        static_cast<Index>(std::lower_bound(sites.begin(), sites.end(), centre) - sites.begin()));
  }
  Balls balls(field, sites, control);
  Lists columns_of;
  Holders holders(balls.size());
  balls.for_each_trough(holders, control, [&](const Spot&) {
    if (holders.balls().empty()) throw InternalError("a cover leaves a hole");
    columns_of.add_list(holders.balls());
    field.check_size(columns_of.item_count());
  });
  const Count work = balls.work() + 10 * columns_of.item_count();
  return {set_cover::matrix_of_rows(columns_of, balls.size()), start, std::move(sites), work,
          control};
}

}  // namespace dispergraph::covering
