// The balls of one radius about some points, and the places that lie in the most or the fewest.
//
// A centre reaches a witness exactly when the witness's ball holds it. So one sweep finds both the
// best sites for some witnesses and the worst-served demand of some centres.
//
// From here on ticks are halved. Centres lie on even ones, so each hole has an odd one for its
// witness, and a ball may be rounded inwards to even ticks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "../network/surroundings.hpp"
#include "../support/budgets.hpp"
#include "../support/index_set.hpp"
#include "../support/marks.hpp"
#include "../support/random.hpp"
#include "territory.hpp"

namespace dispergraph::covering {

inline Length even_below(Length ticks) { return ticks & ~Length{1}; }

// A model would have more entries than its field allows.
struct TooLarge {};

// A territory with what searches on it share. Only one thread may use it at a time.
struct Field {
  const Territory& territory;
  Length radius;
  Count most_entries;
  Lists arcs;
  Surroundings within_radius;

  Field(const Territory& given, Length reach, Count room)
      : territory(given),
        radius(reach),
        most_entries(room),
        arcs(outgoing_arcs(given)),
        within_radius(given, arcs, reach + 1, room / 2) {}

  void check_size(Count entries) const {
    if (entries > most_entries) throw TooLarge();
  }
};

// A vertex, or the ticks of an edge that lie in the same balls.
struct Spot {
  Point first;
  Length width = 0;

  // Keeps the parity.
  Point middle() const { return {first.vertex, first.edge, first.offset + even_below(width / 2)}; }
  // There a ball just ends, so that rows of tight centres and witnesses arise.
  Point either_end(Random& random) const {
    return {first.vertex, first.edge, first.offset + random.below(2) * width};
  }
};

// A peak may lie on the end of its edge.
inline Point site_at(const Network& network, const Point& peak) {
  return peak.is_vertex() ? peak : network.point_on_edge(peak.edge, peak.offset);
}

// The balls that hold the place of a sweep.
class Holders {
 public:
  explicit Holders(Index ball_count) : balls_(ball_count) {}

  const Indices& balls() const { return balls_.items(); }
  void enter(Index ball) { balls_.add(ball); }
  void leave(Index ball) { balls_.remove(ball); }

 private:
  IndexSet balls_;
};

class Balls {
 public:
  Balls(Field& field, const Placement& points, Control& control)
      : field_(field),
        territory_(field.territory),
        points_(points),
        inside_(Lists::gather(territory_.edge_count(),
                              [&](auto emit) {
                                for (Index ball = 0; ball < size_of(points); ++ball) {
                                  if (!points[ball].is_vertex()) emit(points[ball].edge, ball);
                                }
                              })),
        starts_(static_cast<std::size_t>(territory_.vertex_count) + 2, 0),
        reaches_(points.size(), {missed, missed}),
        seen_(size_of(points)) {
    const Count searched = field.within_radius.work();
    Count entries = 0;
    const auto around = [&](Index ball) {
      const Surroundings::List list = field.within_radius.of(points[ball]);
      if (ball % 256 == 255 || list.size() > 1000) control.leave_if_stopped();
      return list;
    };
    for (Index ball = 0; ball < size_of(points); ++ball) {
      const Surroundings::List list = around(ball);
      field.check_size(entries += size_of(list));
      for (const auto& nearby : list) ++starts_[nearby.vertex + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    balls_.resize(starts_.back());
    spares_.resize(starts_.back());
    for (Index ball = 0; ball < size_of(points); ++ball) {
      for (const auto& [vertex, distance] : around(ball)) {
        const std::size_t entry = starts_[vertex + 1]++;
        balls_[entry] = ball;
        spares_[entry] = even_below(field.radius - distance);
      }
    }
    work_ = field.within_radius.work() - searched + 4 * Count{size_of(balls_)} +
            5 * Count{territory_.vertex_count};
  }

  Index size() const { return size_of(points_); }
  Count work() const { return work_; }

  // Calls visit(ball) once for each that holds the point.
  template <class Visit>
  void for_each_holding(const Point& point, Visit visit) {
    if (point.is_vertex()) {
      for (const Index ball : at(point.vertex)) visit(ball);
      work_ += 10 + at(point.vertex).size();
      return;
    }
    seen_.clear();
    const auto from_end = [&](Index vertex, Length distance) {
      for (std::size_t entry = starts_[vertex]; entry < starts_[vertex + 1]; ++entry) {
        if (spares_[entry] >= distance && seen_.insert(balls_[entry])) visit(balls_[entry]);
      }
      work_ += 10 + 3 * Count{at(vertex).size()};
    };
    from_end(territory_.from(point.edge), point.offset);
    from_end(territory_.to(point.edge), territory_.length(point.edge) - point.offset);
    for (const Index ball : inside_[point.edge]) {
      const auto [first, last] = along_own_edge(ball);
      if (first <= point.offset && point.offset <= last && seen_.insert(ball)) visit(ball);
    }
  }

  // Calls visit(site) for some sites of the stretch. Every other lies in a subset of one's balls.
  template <class Visit>
  void for_each_peak_in(const Spot& stretch, Visit visit) {
    if (stretch.first.is_vertex()) return visit(stretch.first);
    list_events(stretch.first.edge);
    Point peak = stretch.first;
    bool is_new = true;
    for (const Event& event : events_) {
      if (event.offset() > stretch.first.offset + stretch.width) break;
      if (event.key <= 2 * stretch.first.offset) continue;
      if (event.is_leaving() && is_new) visit(site_at(territory_, peak));
      is_new = !event.is_leaving();
      peak.offset = event.offset();
    }
    if (is_new) visit(site_at(territory_, peak));
  }

  // Each calls visit(spot) while `tally` has entered just the balls that hold the spot. Every site
  // lies in a subset of some peak's balls, and all demand in a superset of some trough's.
  template <class Tally, class Visit>
  void for_each_peak(Tally& tally, Control& control, Visit visit) {
    sweep</*SeeksPeaks=*/true>(tally, control, visit);
  }
  template <class Tally, class Visit>
  void for_each_trough(Tally& tally, Control& control, Visit visit) {
    sweep</*SeeksPeaks=*/false>(tally, control, visit);
  }

 private:
  static constexpr Length missed = -(Length{1} << 60);

  struct Event {
    Length key;  // twice the offset, and one more on leaving
    Index ball;

    bool is_leaving() const { return (key & 1) != 0; }
    Length offset() const { return key / 2; }
    bool operator<(const Event& other) const {
      return key != other.key ? key < other.key : ball < other.ball;
    }
  };
  struct Reach {
    Length from_start, from_end;
  };

  Span at(Index vertex) const {
    if (vertex == none) return {nullptr, nullptr};
    return {balls_.data() + starts_[vertex], balls_.data() + starts_[vertex + 1]};
  }
  std::pair<Length, Length> along_own_edge(Index ball) const {
    const Length offset = points_[ball].offset;
    return {even_below(offset - field_.radius + 1), even_below(offset + field_.radius)};
  }

  // Where balls begin and end along the edge, in order.
  void list_events(Index edge) {
    const Index from = territory_.from(edge);
    const Index to = territory_.to(edge);
    const Length length = territory_.length(edge);
    for (std::size_t entry = starts_[from]; entry < starts_[from + 1]; ++entry) {
      reaches_[balls_[entry]].from_start = spares_[entry];
    }
    for (std::size_t entry = starts_[to]; entry < starts_[to + 1]; ++entry) {
      reaches_[balls_[entry]].from_end = spares_[entry];
    }
    events_.clear();
    for (const Index ball : inside_[edge]) {
      const auto [first, last] = along_own_edge(ball);
      Reach& reach = reaches_[ball];
      const bool joins_start = first <= reach.from_start;
      const bool joins_end = length - last <= reach.from_end;
      if (joins_start) reach.from_start = std::max(reach.from_start, last);
      if (joins_end) reach.from_end = std::max(reach.from_end, length - first);
      if (joins_start || joins_end) continue;
      events_.push_back({2 * first, ball});
      events_.push_back({2 * last + 1, ball});
    }
    for (const Span balls : {at(from), at(to)}) {
      for (const Index ball : balls) {
        const auto [from_start, from_end] = std::exchange(reaches_[ball], {missed, missed});
        if (from_start + from_end >= length) continue;
        if (from_start >= 0) events_.push_back({2 * from_start + 1, ball});
        if (from_end >= 0) events_.push_back({2 * (length - from_end), ball});
      }
    }
    std::sort(events_.begin(), events_.end());
    work_ += 20 + 3 * Count{at(from).size() + at(to).size()} + 20 * Count{size_of(events_)};
  }

  template <bool SeeksPeaks, class Tally, class Visit>
  void sweep(Tally& tally, Control& control, Visit visit) {
    const auto improves = [](const Event& event) { return event.is_leaving() != SeeksPeaks; };
    const auto pass = [&](const Event& event, bool is_forward) {
      event.is_leaving() == is_forward ? tally.leave(event.ball) : tally.enter(event.ball);
    };
    auto pause = [&, next_check = work_]() mutable {
      if (work_ < next_check) return;
      control.leave_if_stopped();
      next_check = work_ + budget::least_step;
    };
    // A vertex is left out if one of its edges has a better place, or an earlier one like it.
    Flags is_outdone(territory_.vertex_count, 0);
    Index entered = none;
    const auto move_to = [&](Index vertex) {
      if (vertex == entered) return;
      for (const Index ball : at(std::exchange(entered, vertex))) tally.leave(ball);
      for (const Index ball : at(entered)) tally.enter(ball);
      work_ += 4 * Count{at(entered).size()};
    };
    for (Index edge = 0; edge < territory_.edge_count(); ++edge) {
      pause();
      if (!(SeeksPeaks ? territory_.is_open_edge(edge) : territory_.is_needed_edge(edge))) continue;
      list_events(edge);
      const Index from = territory_.from(edge);
      const Index to = territory_.to(edge);
      if (events_.empty()) {
        if (from != to) is_outdone[std::max(from, to)] = 1;
        continue;
      }
      if (improves(events_.front())) is_outdone[from] = 1;
      if (!improves(events_.back())) is_outdone[to] = 1;
      std::size_t passed = 0;
      for (std::size_t next = 1; next < events_.size(); ++next) {
        if (!improves(events_[next - 1]) || improves(events_[next])) continue;
        move_to(from);
        while (passed < next) pass(events_[passed++], true);
        const Length margin = SeeksPeaks ? 0 : 1;
        const Length first = events_[next - 1].offset() + margin;
        visit(Spot{{none, edge, first}, events_[next].offset() - margin - first});
      }
      while (passed > 0) pass(events_[--passed], false);
    }
    for (Index vertex = 0; vertex < territory_.vertex_count; ++vertex) {
      const bool counts =
          SeeksPeaks ? territory_.is_open_vertex(vertex) : territory_.is_needed_vertex(vertex);
      if (!counts || is_outdone[vertex] != 0) continue;
      pause();
      move_to(vertex);
      visit(Spot{Point::at_vertex(vertex)});
    }
    move_to(none);
  }

  Field& field_;
  const Territory& territory_;
  const Placement& points_;
  Lists inside_;  // the balls whose centres lie in each edge
  // For each vertex, the balls that hold it and how far they reach beyond it.
  std::vector<std::size_t> starts_;
  Indices balls_;
  std::vector<Length> spares_;
  std::vector<Reach> reaches_;
  std::vector<Event> events_;
  Marks seen_;
  Count work_ = 0;
};

}  // namespace dispergraph::covering
