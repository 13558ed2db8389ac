// Distances that the caller has listed, or straight ones between positions.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../straight/box_tree.hpp"
#include "../straight/separation.hpp"
#include "metric.hpp"

namespace dispergraph {

// A pair that is not listed is out of reach. Nothing is chained or mirrored.
struct DistanceTable {
  Index demand_count = 0;
  Index site_count = 0;
  // Of each pair, which must be listed once. Both may be empty if `distances` has the whole
  // matrix, site by site. An infinite distance is the same as none.
  Indices demands{}, sites{};
  std::vector<double> distances{};
};

// On a plane, or in longitude and latitude, where distances are metres on the sphere.
struct Coordinates {
  std::vector<lines::Spot> demand, sites;
  bool is_longlat = false;
};

// The demand and the sites of a problem that has no network, by their numbers.
struct Listed {
  std::vector<double> weights{};  // of each demand, or none for 1
  Indices existing{};             // these sites serve already, and are not chosen again
  bool skips_unreachable = false;
};

namespace allocation {

class ListedMetric : public Metric {
 public:
  virtual Index demand_count() const = 0;
  // How far past the radius a demand still counts as covered.
  virtual double slack(double radius) const { return 1e-12 * radius; }

  bool is_quick() const override { return true; }
  // If not null, the same distances with the roles of the sites and the demand swapped.
  virtual Metric* transposed() { return nullptr; }

  // How many of the sites are within the reach of each demand.
  Indices counts(const Indices& sites, double reach, const Control& control) {
    Indices counts(demand_count(), 0);
    for_each_list(sites, reach, control, [&](Index, const std::vector<Near>& found) {
      for (const Near& own : found) ++counts[own.demand];
    });
    return counts;
  }

  // Calls visit(site, the demand within its reach).
  template <class Visit>
  void for_each_list(const Indices& sites, double reach, const Control& control, Visit visit) {
    if (sites.empty()) return;
    const std::vector<double> reaches(demand_count(), reach);
    const Finder find = finders(reaches, 1)[0];
    std::vector<Near> found;
    for (Index turn = 0; turn < size_of(sites); ++turn) {
      if (turn % 64 == 63) control.check_interrupt();
      found.clear();
      find(sites[turn], found);
      visit(sites[turn], found);
    }
  }

  // By the nearest of some sites.
  Indices neighbourhoods(Index count, Random& random, const Control& control) const override {
    Indices sites = random.permutation(site_count());
    sites.resize(std::min(count, site_count()));
    Indices labels;
    for (const Nearest& own : nearest(sites, control)) labels.push_back(own.site);
    return labels;
  }

  void check_sites(const Indices& sites) const {
    for (const Index site : sites) {
      if (site < 0 || site >= site_count()) throw std::invalid_argument("no such site");
    }
  }

  // The given start, whose sites are vertices.
  Indices sites_of(const std::vector<RealPoint>& start) const {
    Indices sites;
    for (const RealPoint& point : start) sites.push_back(point.vertex);
    check_sites(sites);
    std::sort(sites.begin(), sites.end());
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
    return sites;
  }
};

inline std::vector<RealPoint> as_vertices(Indices sites) {
  std::sort(sites.begin(), sites.end());
  std::vector<RealPoint> points;
  for (const Index site : sites) points.push_back(RealPoint::at_vertex(site));
  return points;
}

class TableMetric final : public ListedMetric {
 public:
  explicit TableMetric(const DistanceTable& table) : table_(table) {
    check();
    if (is_dense()) return;
    pairs_of_ = Lists::gather(table.site_count, [&](auto emit) {
      for (Index pair = 0; pair < size_of(table.sites); ++pair) emit(table.sites[pair], pair);
    });
    Indices last_site(table.demand_count, none);
    for (Index site = 0; site < table.site_count; ++site) {
      for_each_demand(site, [&](Index demand, double) {
        if (std::exchange(last_site[demand], site) == site)
          throw std::invalid_argument("a pair is listed twice");
      });
    }
  }

  Index site_count() const override { return table_.site_count; }
  Index demand_count() const override { return table_.demand_count; }

  std::vector<Nearest> nearest(const Indices& sites, const Control& control) const override {
    std::vector<Nearest> nearest(table_.demand_count);
    for (Index turn = 0; turn < size_of(sites); ++turn) {
      if (turn % 256 == 255) control.check_interrupt();
      for_each_demand(sites[turn], [&](Index demand, double distance) {
        if (distance < nearest[demand].distance) nearest[demand] = {turn, distance};
      });
    }
    return nearest;
  }

  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    return {static_cast<std::size_t>(count),
            [this, &reaches](Index site, std::vector<Near>& found) {
              for_each_demand(site, [&](Index demand, double distance) {
                if (distance <= reaches[demand] && distance < infinity)
                  found.push_back({demand, distance});
              });
            }};
  }

 private:
  bool is_dense() const { return table_.sites.empty() && !table_.distances.empty(); }

  void check() const {
    const auto are_below = [](const Indices& items, Index limit) {
      return std::all_of(items.begin(), items.end(),
                         [&](Index item) { return item >= 0 && item < limit; });
    };
    const auto count = static_cast<Count>(table_.distances.size());
    if (table_.demand_count < 0 || table_.site_count < 0 ||
        table_.sites.size() != table_.demands.size() ||
        count !=
            (is_dense() ? Count{table_.demand_count} * table_.site_count : size_of(table_.sites)) ||
        !are_below(table_.sites, table_.site_count) ||
        !are_below(table_.demands, table_.demand_count)) {
      throw std::invalid_argument("each distance must belong to one demand and one site");
    }
    for (const double distance : table_.distances) {
      if (!(distance >= 0)) throw std::invalid_argument("a distance is negative or missing");
    }
  }

  template <class Visit>
  void for_each_demand(Index site, Visit visit) const {
    if (is_dense()) {
      const double* const column = &table_.distances[std::size_t{1} * site * table_.demand_count];
      for (Index demand = 0; demand < table_.demand_count; ++demand) visit(demand, column[demand]);
    } else {
      for (const Index pair : pairs_of_[site]) visit(table_.demands[pair], table_.distances[pair]);
    }
  }

  const DistanceTable& table_;
  Lists pairs_of_;  // each site
};

class StraightMetric final : public ListedMetric {
 public:
  explicit StraightMetric(const Coordinates& coordinates, const Control& control = Control())
      : surface_{coordinates.is_longlat},
        sites_(positions_of(coordinates.sites)),
        demand_(positions_of(coordinates.demand), control) {}

  Index site_count() const override { return size_of(sites_); }
  Index demand_count() const override { return demand_.size(); }

  // What rounding may have done to the coordinates, but no more than a hundred thousandth.
  double slack(double radius) const override {
    double magnitude = radius;
    for (const lines::Position& at : sites_)
      magnitude = std::max({magnitude, std::abs(at.x), std::abs(at.y), std::abs(at.z)});
    return std::min(1e-12 * radius + 0x1p-48 * magnitude, 1e-5 * radius);
  }

  std::vector<Nearest> nearest(const Indices& sites, const Control& control) const override {
    const straight::BoxTree tree(selected(sites_, sites), control);
    std::vector<Nearest> nearest(demand_.size());
    // The demand is in spatial order, so the last one's site rules out most of the tree.
    Index best = 0;
    for (Index point = 0; point < demand_.size() && !sites.empty(); ++point) {
      if (point % 4096 == 4095) control.check_interrupt();
      double least = straight::squared_distance(tree[best], demand_[point]);
      tree.walk([&](const Cell& cell, bool is_leaf) {
        if (straight::least_squared_distance(cell.box, demand_[point]) > least) return false;
        for (Index site = cell.begin; is_leaf && site < cell.end; ++site) {
          const double own = straight::squared_distance(tree[site], demand_[point]);
          if (own > least || (own == least && tree.origins()[site] > tree.origins()[best]))
            continue;
          least = own;
          best = site;
        }
        return true;
      });
      nearest[demand_.origins()[point]] = {tree.origins()[best], span_of(least)};
    }
    return nearest;
  }

  // A chord is never longer than its span.
  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    const std::vector<double> own = selected(reaches, demand_.origins());
    auto widest = std::make_shared<std::vector<double>>();  // of each cell
    const Cell* root = nullptr;
    demand_.walk([&](const Cell& cell, bool) {
      if (root == nullptr) root = &cell;
      const double reach = *std::max_element(own.begin() + cell.begin, own.begin() + cell.end);
      widest->push_back(reach * std::abs(reach) * (1 + 1e-12));
      return true;
    });
    return {static_cast<std::size_t>(count),
            [this, &reaches, widest, root](Index site, std::vector<Near>& found) {
              demand_.walk([&](const Cell& cell, bool is_leaf) {
                const double limit = (*widest)[&cell - root];
                if (straight::least_squared_distance(cell.box, sites_[site]) > limit) return false;
                for (Index point = cell.begin; is_leaf && point < cell.end; ++point) {
                  const double squared = straight::squared_distance(sites_[site], demand_[point]);
                  if (squared > limit) continue;
                  const Near own_near{demand_.origins()[point], span_of(squared)};
                  if (own_near.value <= reaches[own_near.demand]) found.push_back(own_near);
                }
                return true;
              });
            }};
  }

 private:
  using Cell = straight::BoxTree::Cell;

  straight::Positions positions_of(const std::vector<lines::Spot>& spots) const {
    straight::Positions positions;
    for (const lines::Spot& spot : spots) {
      if (!(std::abs(spot.x) < 1e150 && std::abs(spot.y) < 1e150))
        throw std::invalid_argument("a coordinate is not finite");
      positions.push_back(surface_.position(spot));
    }
    return positions;
  }
  double span_of(double squared) const {
    return straight::span_of_chord(surface_, std::sqrt(squared));
  }

  lines::Surface surface_;
  straight::Positions sites_;
  straight::BoxTree demand_;
};

inline TableMetric metric_of(const DistanceTable& table) { return TableMetric(table); }
inline StraightMetric metric_of(const Coordinates& coordinates) {
  return StraightMetric(coordinates);
}

// Leaves out the overloads for inputs that have no such metric.
template <class Input>
using IfListed = decltype(metric_of(std::declval<const Input&>()));

}  // namespace allocation
}  // namespace dispergraph
