// How far some demand is from some sites, without a table of all pairs.
#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "../siting/service.hpp"
#include "../support/random.hpp"
#include "engine/instance.hpp"

namespace dispergraph::allocation {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

class Metric {
 public:
  struct Near {
    Index demand;
    double value;  // its distance, or with shares, the share of it that is in reach
  };
  // Appends each demand that is within its reach of the site, once. Only one thread may call it.
  using Finder = std::function<void(Index site, std::vector<Near>& found)>;

  virtual ~Metric() = default;

  virtual Index site_count() const = 0;
  // For each demand.
  virtual std::vector<Nearest> nearest(const Indices& /*sites*/, const Control& /*control*/) const {
    throw InternalError("this metric is only for covers");
  }
  // Up to `count` of them, for as long as `reaches` lasts. A negative reach leaves a demand out.
  virtual std::vector<Finder> finders(const std::vector<double>& reaches, int count) = 0;

  // A label for each demand, or none, which about `count` groups of neighbours share. Empty if the
  // demand is not to be grouped.
  virtual Indices neighbourhoods(Index /*count*/, Random& /*random*/,
                                 const Control& /*control*/) const {
    return {};
  }

  // About `count` clusters of sites that lie close together, or none if there is no such thing.
  // The finders then take cluster c as the site `site_count() + c`, which is as near to each demand
  // as the nearest of its members.
  virtual Lists make_clusters(Index /*count*/, Random& /*random*/, const Control& /*control*/) {
    return {};
  }

  // Whether finding a site's demand takes far less time than putting it in a table.
  virtual bool is_quick() const { return false; }

  virtual bool has_shares() const { return false; }

  // Whether there are more places for a site than have numbers. Then add_best_sites() numbers some
  // that earn more than `site_price`, and returns what others earn. No choice of places may earn
  // more than as many of those and of the numbered ones.
  virtual bool is_continuous() const { return false; }
  virtual Costs add_best_sites(const Costs& /*prices*/, Cost /*site_price*/, int /*threads*/,
                               Control& /*control*/) {
    return {};
  }

  // What each site earns in a cover, if that is quicker to find than with the finders.
  virtual Costs earnings(const Costs& /*prices*/, Control& /*control*/) { return {}; }
};

}  // namespace dispergraph::allocation
