// k sites, delta apart, that expose the least weight of residents: a search and a bound, which work
// side by side and exchange results between rounds.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "clearance.hpp"
#include "exposure_bound.hpp"
#include "maxian.hpp"

namespace dispergraph {

struct Exposure {
  Dispersion placement;  // its `upper_bound` is a loose one on the number of sites that fit
  double total = 0;      // the weight of the residents that are closer than the radius to a site
  double total_lower_bound = 0;
  bool is_optimal = false;
  Indices exposed{};  // those residents, but for any of weight 0
};

namespace sparing {

using SpacingFactory = std::function<std::unique_ptr<Spacing>()>;

class ExposureSearch {
 public:
  ExposureSearch(const Ground& ground, const Footprints& footprints, const Priorities& weights,
                 const SpacingFactory& spacing, Index count, bool is_additive,
                 const Options& options, Control& control)
      : ground_(ground),
        footprints_(footprints),
        weights_(weights),
        count_(count),
        options_(options),
        control_(control),
        search_spacing_(spacing()),
        bound_spacing_(spacing()),
        annealing_(ground, footprints, *search_spacing_, count, Random::mix(options.search.seed)),
        relaxation_(ground, footprints, *bound_spacing_, count, is_additive, options,
                    /*enumerates=*/count <= 200),
        bound_(annealing_.least_cost()) {
    if (is_additive && bound_ <= packing::most_weight / count) bound_ *= count;
  }

  // The points lie on the ruled network. `find_room(found)` gives a checked placement, and is asked
  // only if there is no `start`, and the cheapest places leave room for no more than were found.
  template <class FindRoom>
  Exposure run(std::vector<RealPoint> start, FindRoom find_room) && {
    annealing_.start_from({}, control_);
    best_ = annealing_.best();
    if (start.empty() && best_.sites.empty()) start = find_room(annealing_.size());
    if (!start.empty()) go_on_from(std::move(start));
    Count work =
        budget::least_step + budget::first_exposure_round_per_edge * size_of(ground_.stretches());
    for (Count stale_work = 0, round = 0; !is_proven() && stale_work < budget::stale_search;) {
      control_.report(weights_.upper_bound(best_.exposure), lower_bound());
      if (control_.should_stop()) break;
      const Count gap = best_.exposure - bound_;
      run_round(work, round++);
      stale_work = best_.exposure - bound_ < gap ? 0 : stale_work + work;
      work = std::min(budget::grown(work, 1.6), budget::longest_exposure_round);
    }
    return result();
  }

 private:
  // Rounded weights are each up to 1 too heavy.
  Count noise() const { return weights_.is_exact() ? 0 : footprints_.resident_count(); }
  double lower_bound() const { return weights_.upper_bound(std::max<Count>(bound_ - noise(), 0)); }
  bool is_proven() const {
    const double share = weights_.is_exact() ? 0 : Priorities::precision / 2;
    return static_cast<double>(best_.exposure - bound_) <= share * static_cast<double>(bound_);
  }

  std::vector<Stretch> places_of(const Placement& sites) const {
    std::vector<Stretch> places;
    for (const Point& site : sites) places.push_back(ground_.as_stretch(site));
    return places;
  }

  // On ticks, points that are exactly delta apart may miss it by their noise. They still count.
  void go_on_from(std::vector<RealPoint> start) {
    start.resize(count_);
    Placement sites = ground_.project(start);
    const Network& network = ground_.network();
    for (Point& site : sites) {
      if (network.is_site(site) || site.is_vertex()) continue;
      const bool is_first = site.offset < network.length(site.edge) / 2;
      site = Point::at_vertex(is_first ? network.from(site.edge) : network.to(site.edge));
    }
    const Count exposure = footprints_.exposure(places_of(sites));
    if (exposure < best_.exposure) {
      best_ = {sites, exposure};
      start_ = std::move(start);
    }
    annealing_.start_from(sites, control_);
    take(annealing_.best());
  }

  void take(const Choice& choice) {
    if (choice.exposure < best_.exposure) start_.clear();
    best_.offer(choice);
  }

  // The search goes on in turn from the best sites, from the bound's, and from a high heat.
  void run_round(Count work, Count round) {
    const Placement draft = relaxation_.take_draft();
    const bool takes_draft = round % 3 == 1 && !draft.empty();
    const Count known = best_.exposure;
    // A step of the bound may take far longer than it was given.
    const Count search_work = std::max(work, last_bound_work_);
    run_both(
        work < budget::first_probe ? 1 : options_.search.threads, control_,
        [&] { last_bound_work_ = relaxation_.run(known, work, control_); },
        [&] {
          annealing_.start_from(takes_draft ? draft : best_.sites, control_);
          annealing_.run(search_work, round % 3 == 2 ? 0.3 : 0.15, known, control_);
        });
    take(relaxation_.best());
    take(annealing_.best());
    bound_ = std::max(bound_, relaxation_.bound());
  }

  Exposure result() {
    // A start is forgiven more noise than a bound allows for.
    if (bound_ > best_.exposure && start_.empty())
      throw InternalError("the bound is above an exposure");
    Exposure found;
    for (const Stretch& place : places_of(best_.sites))
      footprints_.for_each_exposed(place, [&](Index own) { found.exposed.push_back(own); });
    std::sort(found.exposed.begin(), found.exposed.end());
    found.exposed.erase(std::unique(found.exposed.begin(), found.exposed.end()),
                        found.exposed.end());
    found.total = weights_.total(found.exposed);
    found.is_optimal = is_proven();
    found.total_lower_bound = found.is_optimal ? found.total : std::min(lower_bound(), found.total);
    found.placement = {count_, no_bound, relaxation_.methods(), start_};
    found.placement.methods.insert(start_.empty() ? Method::local_search : Method::start);
    if (start_.empty()) {
      ground_.check_rules(best_.sites);
      if (size_of(best_.sites) != count_ || !search_spacing_->holds_for(best_.sites, control_))
        throw InternalError("two points are closer than delta");
      for (const Point& site : best_.sites) found.placement.points.push_back(ground_.lift(site));
    }
    for (RealPoint& point : found.placement.points) point = ground_.ruled().lift(point);
    return found;
  }

  const Ground& ground_;
  const Footprints& footprints_;
  const Priorities& weights_;
  Index count_;
  const Options& options_;
  Control& control_;
  std::unique_ptr<Spacing> search_spacing_, bound_spacing_;
  Annealing annealing_;
  ExposureBound relaxation_;
  Count bound_;
  Choice best_;
  std::vector<RealPoint> start_;  // while it is the best
  Count last_bound_work_ = 0;
};

// What differs when distances are straight (on_map.hpp).
struct ExposureRules {
  std::function<std::unique_ptr<Spacing>(const Ground&)> spacing{};
  std::function<void(Footprints&, const Ground&, const Control&)> add_footprints{};
  bool is_additive = false;
};

// `residents` are on the network unless `special` has their footprints, and then only their
// `weights` count.
inline Exposure least_exposure(const RealNetwork& network, Count count, Delta delta, double radius,
                               const Demand& residents, const std::vector<double>& weights,
                               Options options, const SiteRules& rules,
                               const ExposureRules& special) {
  check_site_count(count, options);
  if (!(radius > 0)) throw std::invalid_argument("the radius must be positive");
  options = stopping_at_gap(std::move(options));
  const RuledNetwork ruled(network, rules, named_places(network, residents), residents.access);
  const double endless = endless_distance(ruled.network());
  if (delta.value() > endless) delta = {endless};
  radius = std::min(radius, endless);
  const bool is_along = !special.spacing;
  const std::vector<RealPoint> start = checked_start(ruled, options.start, delta, is_along);
  if (!start.empty() && size_of(start) < count) throw BadStart("are too few", none);
  options.search.seed = seed_after(options.search.seed, start);
  Control control(options.callbacks);
  const bool is_on_map = special.spacing || special.add_footprints;
  const Ground ground(ruled, delta, radius, is_on_map);
  const Priorities whole(weights);
  Footprints footprints(ground.network(), whole.weights(), options.max_model_size);
  special.add_footprints ? special.add_footprints(footprints, ground, control)
                         : add_footprints(footprints, ground, radius, control);
  const bool is_additive =
      count == 1 || (is_on_map ? special.is_additive : 2 * ground.within(radius) <= ground.delta());
  const SpacingFactory spacing = [&]() -> std::unique_ptr<Spacing> {
    return is_along ? std::make_unique<NetworkSpacing>(ground) : special.spacing(ground);
  };
  const auto room = [&](Count found) {
    if (!is_along) throw TooLittleRoom(found, no_bound);
    return find_room(count, options, control,
                     [&](const Probe& probe) {
                       return try_to_fit(ruled, delta, count, probe, /*is_lenient=*/true, control);
                     })
        .points;
  };
  Exposure result = ExposureSearch(ground, footprints, whole, spacing, static_cast<Index>(count),
                                   is_additive, options, control)
                        .run(start, room);
  if (is_along) result.placement.upper_bound = loose_bound(network, delta.value());
  return result;
}

}  // namespace sparing

// The residents are the points of a demand. One that is exactly the radius from a site is spared.
inline Exposure min_exposure(const RealNetwork& network, Count count, Delta delta, Delta radius,
                             const Demand& residents, const Options& options = {},
                             const SiteRules& rules = {}) {
  sparing::check_point_residents(residents);
  std::vector<double> weights = residents.weights;
  if (weights.empty()) weights.assign(residents.point_count(), 1);
  return sparing::least_exposure(network, count, delta, radius.value(), residents, weights, options,
                                 rules, {});
}

}  // namespace dispergraph
