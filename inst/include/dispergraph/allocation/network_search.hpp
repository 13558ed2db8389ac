// Solves models of a network in turn, and measures each one's sites on the true demand.
//
// For demand at points, one model is exact. For stretches, each is a relaxation on a mesh, which
// gets finer for as long as its roughness is a real part of the gap.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "allocator.hpp"
#include "mesh.hpp"
#include "models.hpp"

namespace dispergraph::allocation {

// What a placement covers, or its sum of weight times distance. A median leaves out what no site
// reaches, unless it stops counting somewhere.
struct Tally {
  double total = 0;
  double weight = 0;

  Tally(const Service& service, const Demand& demand, const Goal& goal) {
    Sum sum;
    Sum all;
    const auto add = [&](double own, bool is_covered, double distance) {
      if (!goal.is_cover && !is_covered && std::isinf(goal.distance)) return;
      all += own;
      sum += own * (goal.is_cover ? (is_covered ? 1 : 0)
                    : is_covered  ? std::min(distance, goal.distance)
                                  : goal.distance);
    };
    for (Index point = 0; point < size_of(service.points); ++point)
      add(demand.weight(point), service.covers_point[point] != 0, service.points[point].distance);
    for (const Service::Slope& slope : service.slopes)
      add(slope.weight, slope.is_covered, (slope.nearest + slope.farthest) / 2);
    total = sum.value();
    weight = all.value();
  }
};

class NetworkSearch {
 public:
  // `start` lies on the ground. For a median, it has a site in each component that needs one.
  NetworkSearch(const covering::Problem& problem, const Survey& survey, const Demand& demand,
                const Goal& goal, Index limit, Placement start, Options options, Control& control)
      : problem_(problem),
        survey_(survey),
        ground_(survey.ground()),
        demand_(demand),
        goal_(goal),
        limit_(limit),
        options_(std::move(options)),
        control_(control),
        sites_(std::move(start)) {
    Sum weight;
    for (const auto* weights : {&ground_.vertex_weights, &ground_.edge_weights}) {
      for (const double each : *weights) weight += each;
    }
    weight_ = weight.value();
    bound_ = total_at(0);
    total_ = Tally(serve(sites_), demand_, goal_).total;
  }

  const Placement& sites() const { return sites_; }
  double bound() const { return bound_; }
  const Methods& methods() const { return methods_; }
  double precision() const { return ground_.has_stretches() ? stretch_precision : point_precision; }

  void run() {
    if (limit_ == 0) bound_ = total_;
    if (weight_ == 0 || limit_ == 0) return;
    try {
      ground_.has_stretches() ? refine() : solve_points();
    } catch (const Control::Stopped&) {
      // What was found before stands.
    }
  }

 private:
  static constexpr double most_pieces = 3e6;
  static constexpr double few_pieces = 4000;

  // How the work on one model ended.
  struct Outcome {
    Placement sites;  // on the model's network
    bool is_over = false;
  };

  Service serve(const Placement& sites) const {
    const RuledNetwork& ruled = problem_.ruled();
    std::vector<RealPoint> points;
    for (const Point& site : sites) points.push_back(ruled.lift(survey_.lift(site)));
    for (const Index vertex : problem_.existing())
      points.push_back(ruled.lift(RealPoint::at_vertex(vertex)));
    return serve_within(ruled.whole(), points, demand_, goal_.distance,
                        radius_slack(ruled.whole(), goal_.distance, ruled.position_noise()),
                        control_);
  }

  double total_at(double cost) const {
    return (goal_.is_cover ? survey_.covered_weight() + (weight_ - cost) : cost) *
           survey_.weight_unit();
  }
  double gap() const { return goal_.lead(bound_, total_); }
  bool is_done() {
    return gap() <= precision() * total_ * 0.9 || work_ >= options_.search.max_work ||
           control_.should_stop();
  }

  // Until the model is solved, or `is_too_rough(by how much its best sites look better than they
  // are)`.
  template <class Lift, class IsTooRough>
  Outcome solve(const Model& model, Lift lift, IsTooRough is_too_rough) {
    const bool is_exact = !ground_.has_stretches();
    const double share = is_exact || total_ == 0 ? 0 : std::min(gap() / total_, 0.01) / 10;
    const double own = total_ / std::max(total_ + model.excess, 1e-300);
    options_.search.seed = Random::mix(options_.search.seed);
    Allocator allocator(*model.metric, model.question, model.start,
                        std::max(share, precision() / 5) * (model.excess > 0 ? own : 1), options_,
                        control_);
    Outcome outcome;
    double roughness = 0;
    for (double seen = infinity;; allocator.run_round()) {
      if (allocator.cost() < seen) {
        seen = allocator.cost();
        outcome.sites = selected(model.metric->sites(), allocator.sites());
        Placement sites = outcome.sites;
        for (Point& site : sites) site = lift(site);
        const double total = Tally(serve(sites), demand_, goal_).total;
        roughness = goal_.lead(total_at(seen - model.excess), total);
        if (goal_.lead(total, total_) > 0) {
          total_ = total;
          sites_ = std::move(sites);
        }
      }
      const double bound = total_at(std::max(allocator.bound() - model.excess, 0.0));
      if (model.bounds && goal_.lead(bound_, bound) > 0) bound_ = bound;
      control_.report(total_, bound_);
      work_ = earlier_work_ + allocator.work();
      outcome.is_over = allocator.is_over();
      if (outcome.is_over || is_done() || is_too_rough(allocator, roughness)) break;
    }
    earlier_work_ = work_;
    add_methods(methods_, allocator.methods());
    return outcome;
  }

  static Point same(const Point& point) { return point; }
  static bool never(const Allocator& /*allocator*/, double /*roughness*/) { return false; }
  static bool at_once(const Allocator& /*allocator*/, double /*roughness*/) { return true; }

  Model cover_on(const Ground& ground, Siting siting, const Placement& start) {
    return cover_model(ground, survey_, limit_, siting, start, options_.max_model_size / 2,
                       control_);
  }

  void solve_points() {
    if (!goal_.is_cover) {
      const MedianModel median(ground_, survey_.tick(), 0);
      solve(median.model(limit_, problem_.existing(), goal_.distance, sites_, control_), same,
            never);
      return;
    }
    Model on_vertices = cover_on(ground_, Siting::vertices, sites_);
    on_vertices.bounds = !ground_.network.has_open_edge();
    solve(on_vertices, same, on_vertices.bounds ? never : at_once);
    if (on_vertices.bounds || is_done()) return;
    try {
      solve(cover_on(ground_, Siting::peaks, sites_), same, never);
    } catch (const covering::TooLarge&) {
      refine();
    }
  }

  // If the lengths and the radius have a common unit, the total is linear between the places where
  // two sites, or a site and a vertex, are a whole number of units apart. As in Lemma 2.3, some
  // best choice then lies on half units, where each site reaches whole pieces.
  bool solve_on_grid() {
    const double unit = problem_.ruled().scale({goal_.distance}).common_unit();
    if (!(unit > 0) || !ground_.network.has_open_edge()) return false;
    const Mesh mesh(ground_,
                    survey_.ticks(std::min(unit / 2, endless_distance(problem_.network()))));
    const double count = mesh.piece_count(mesh.spacing());
    if (count > (goal_.distance <= 8 * unit ? most_pieces : few_pieces / 4)) return false;
    const Split<Length> split = mesh.split({});
    const Ground fine = ground_.split_by(split);
    solve(
        cover_on(fine, Siting::vertices, split.project(sites_)),
        [&](const Point& site) { return split.lift(site); }, never);
    return true;
  }

  Length first_spacing() const {
    if (goal_.is_cover) return survey_.radius() / 2;
    Length total = 0;
    for (Index edge = 0; edge < ground_.network.edge_count(); ++edge) {
      if (ground_.edge_weights[edge] > 0) total += ground_.network.length(edge);
    }
    return total / (4 * Length{limit_});
  }

  void refine() {
    if (goal_.is_cover && solve_on_grid()) return;
    Mesh mesh(ground_, first_spacing());
    if (mesh.piece_count(mesh.spacing()) > 10 * most_pieces)
      throw LimitError("the network is too long for so small a radius");
    methods_.insert(Method::finer_places);
    for (int turn = 0, idle = 0; turn == 0 || !is_done(); ++turn) {
      const Split<Length> split = mesh.split(sites_);
      const Ground fine = ground_.split_by(split);
      const double finer_count = mesh.piece_count(mesh.spacing() / 2);
      const bool is_small = fine.network.edge_count() <= few_pieces;
      const double before = gap();
      const Placement sites = solve_on(
          fine, split, is_small && turn % 4 != 0,
          [&](const Allocator& allocator, double roughness) {
            if (!allocator.is_relaxed() || finer_count > most_pieces) return false;
            return roughness > gap() / 10 ||
                   (is_small && allocator.work() > budget::small_mesh_attempt * (turn + 1));
          });
      const bool is_new = is_small && mesh.add(rough_places(sites, fine, split));
      idle = gap() < 0.9 * before ? 0 : idle + 1;
      if (is_new && idle < 6) continue;
      if (finer_count > most_pieces || mesh.spacing() == 4) return;
      mesh.halve();
      idle = 0;
    }
  }

  // Returns the model's best sites on the ground. Cells allow branching, but are rough by their
  // whole length, so they are for small networks.
  template <class IsTooRough>
  Placement solve_on(const Ground& fine, const Split<Length>& split, bool has_cells,
                     IsTooRough is_too_rough) {
    const Placement start = split.project(sites_);
    Placement sites;
    if (goal_.is_cover) {
      const Siting siting = !fine.network.has_open_edge() ? Siting::vertices
                            : has_cells                   ? Siting::cells
                                                          : Siting::anywhere;
      sites = solve(
                  cover_on(fine, siting, start),
                  [&](const Point& site) { return split.lift(site); }, is_too_rough)
                  .sites;
    } else {
      const MedianModel median(fine, survey_.tick(), std::min(gap(), total_ / 100) / 20 / limit_);
      const auto lift = [&](const Point& site) { return split.lift(median.lift(site)); };
      sites = solve(median.model(limit_, problem_.existing(), goal_.distance, start, control_),
                    lift, is_too_rough)
                  .sites;
      for (Point& site : sites) site = median.lift(site);
    }
    for (Point& site : sites) site = split.lift(site);
    return sites;
  }

  // Where the distance to these sites turns or passes the radius, and the pieces about the sites.
  Placement rough_places(const Placement& sites, const Ground& fine,
                         const Split<Length>& split) const {
    std::vector<RealPoint> turns;
    for (const Service::Slope& slope : serve(sites).slopes) {
      if (goal_.is_cover && !slope.is_covered) continue;
      for (const double offset : {slope.stretch.start, slope.stretch.end})
        turns.push_back(problem_.ruled().whole().point_on_edge(slope.stretch.edge, offset));
    }
    Placement places = split.project(survey_.project(problem_.ruled().project(turns)));
    const Lists arcs = outgoing_arcs(fine.network);
    const auto cut = [&](Index edge, Length parts) {
      for (Length part = 1; part < parts && fine.network.is_open_edge(edge); ++part)
        places.push_back(
            fine.network.point_on_edge(edge, fine.network.length(edge) / parts * part));
    };
    for (const Point& site : split.project(sites)) {
      if (!site.is_vertex()) cut(site.edge, 4);
      for (const Index end :
           site.is_vertex() ? Indices{site.vertex}
                            : Indices{fine.network.from(site.edge), fine.network.to(site.edge)}) {
        for (const Index arc : arcs[end]) cut(edge_of(arc), 2);
      }
    }
    // A cut beside a vertex would only add a near twin.
    const Length least =
        std::max<Length>(survey_.ticks(1e-10 * endless_distance(problem_.network()) / limit_), 4);
    Placement kept;
    for (const Point& place : places) {
      if (!place.is_vertex() &&
          std::min(place.offset, fine.network.length(place.edge) - place.offset) > least)
        kept.push_back(split.lift(place));
    }
    return kept;
  }

  const covering::Problem& problem_;
  const Survey& survey_;
  const Ground& ground_;
  const Demand& demand_;
  Goal goal_;
  Index limit_;
  Options options_;
  Control& control_;
  Placement sites_;
  double weight_ = 0;  // of the ground
  double total_ = 0;
  double bound_ = 0;
  Count work_ = 0;
  Count earlier_work_ = 0;
  Methods methods_;
};

}  // namespace dispergraph::allocation
