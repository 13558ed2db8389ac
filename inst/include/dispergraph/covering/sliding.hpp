// Slides centres along their edges to close the holes between them.
//
// Each stretch of demand is left to the centres that are nearest to its two ends. They cover it if
// the way from one to the other is at most twice the radius, which limits the sum of two arms: the
// distances from a centre to the ends of its edge. Such limits can all be met if no arm's longest
// length rules out the other's, and then the middle of each centre's range meets them.
//
// Where they cannot, the chain of limits that fails is a row of places more than twice the radius
// apart, one more than it has centres. These become witnesses.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "balls.hpp"

namespace dispergraph::covering {

// Two neighbours on a cycle reach up to `first` and down to `last` along an edge. The cycle goes on
// through the one on this `side`: 0 is towards the edge's first end.
struct Meeting {
  Index edge;
  Length first, last;
  Index side;
};

struct Slid {
  Placement centres;
  Placement extremes;   // the ends of the ranges in which they are in the middle
  Placement holes;      // that the given centres left and sliding did not close
  Placement witnesses;  // of why not
  Placement laps;       // more of them, where a chain goes round a cycle again and again
  std::vector<std::vector<Meeting>> cycles;  // those, as the given centres meet on them
  Count work = 0;
};

class Sliding {
 public:
  Sliding(const Field& field, Placement centres, Random& random)
      : territory_(field.territory),
        arcs_(field.arcs),
        radius_(field.radius),
        nearest_(territory_, arcs_),
        seats_(std::move(centres)) {
    list_contacts();
    seat_on_edges(random);
    list_contacts();
  }

  // As if the radius were that much larger.
  void widen(Length extra) {
    for (Contact& contact : contacts_) {
      contact.ends[0] += extra;
      if (contact.edge != none) contact.ends[1] -= extra;
      contact.width -= contact.edge == none ? extra : 2 * extra;
    }
  }

  Slid run() {
    Slid result;
    history_.clear();
    latest_.clear();
    contacts_at_ = Lists::gather(2 * size_of(seats_) + 2, [&](auto emit) {
      for (Index next = 0; next < size_of(contacts_); ++next) {
        for (const Index arm : contacts_[next].arms) emit(arm, next);
      }
    });
    for (Index arm = 0; arm < contacts_at_.size(); ++arm) {
      latest_.push_back(size_of(history_));
      history_.push_back({arm, span_of(arm), none, none, none});
    }
    // The narrowest holes first, after all that are no holes.
    Indices order = first_indices(size_of(contacts_));
    std::stable_sort(order.begin(), order.end(), [&](Index first, Index second) {
      return std::max<Length>(contacts_[first].width, 0) <
             std::max<Length>(contacts_[second].width, 0);
    });
    is_passed_.resize(2 * size_of(contacts_));
    is_imposed_.assign(contacts_.size(), 0);
    for (const Index contact : order) {
      if (!impose(contact, result)) result.holes.push_back(contacts_[contact].hole);
    }
    for (Index centre = 0; centre < size_of(seats_); ++centre) {
      const Point& seat = seats_[centre];
      const Length middle = even_below((shortest(2 * centre) + longest(2 * centre)) / 2);
      result.centres.push_back(seat.edge == none ? Point::at_vertex(seat.vertex)
                                                 : territory_.point_on_edge(seat.edge, middle));
      if (seat.edge == none) continue;
      for (const Length end : {shortest(2 * centre), longest(2 * centre)}) {
        result.extremes.push_back(territory_.point_on_edge(seat.edge, end));
      }
    }
    result.work = 300 * Count{territory_.edge_count()} + 30 * steps_;
    return result;
  }

 private:
  // More steps than this are going round a cycle that is a little too long.
  static constexpr std::size_t most_steps = 4000;

  // Arm 2c runs from centre c to the first end of its edge, and arm 2c + 1 to the second.
  // Along the edge, the first arm reaches up to `ends[0]` less its length, and the second down to
  // `ends[1]` plus its length. A vertex by itself has no edge, and a second arm that is always 0.
  struct Contact {
    std::array<Index, 2> arms;
    std::array<Length, 2> ends;
    Index edge;
    Length width;  // of the hole, at the given positions
    Point hole;
  };
  // An arm's longest length, which the `contact` and the entry `cause` of its other arm imply.
  struct Entry {
    Index arm;
    Length longest;
    Index contact, cause, earlier;
  };

  Index fixed_arm() const { return 2 * size_of(seats_); }
  Length span_of(Index arm) const {
    const bool moves = arm < fixed_arm() && seats_[arm / 2].edge != none;
    return moves ? territory_.length(seats_[arm / 2].edge) : 0;
  }
  Length given_length(Index arm) const {
    if (span_of(arm) == 0) return 0;
    return arm % 2 == 0 ? seats_[arm / 2].offset : span_of(arm) - seats_[arm / 2].offset;
  }
  Length longest(Index arm) const { return history_[latest_[arm]].longest; }
  Length shortest(Index arm) const { return span_of(arm) - longest(arm ^ 1); }

  void find_nearest() {
    nearest_.clear();
    for (Index centre = 0; centre < size_of(seats_); ++centre) {
      const Point& seat = seats_[centre];
      if (seat.edge == none) {
        nearest_.offer(seat.vertex, {0, 2 * centre, none});
        continue;
      }
      for (const Index side : {0, 1}) {
        const Index arc = 2 * seat.edge + side;
        const Index arm = 2 * centre + side;
        nearest_.offer(territory_.tail(arc), {given_length(arm), arm, reverse_of(arc)});
      }
    }
    nearest_.spread(4 * radius_);
  }

  void list_contacts() {
    find_nearest();
    contacts_.clear();
    Indices seated = first_indices(size_of(seats_));
    std::stable_sort(seated.begin(), seated.end(), [&](Index first, Index second) {
      return std::pair(seats_[first].edge, seats_[first].offset) <
             std::pair(seats_[second].edge, seats_[second].offset);
    });
    Flags is_passed(territory_.vertex_count, 0);
    auto next = seated.begin();
    for (Index edge = 0; edge < territory_.edge_count(); ++edge) {
      while (next != seated.end() && seats_[*next].edge < edge) ++next;
      if (!territory_.is_needed_edge(edge)) continue;
      const Length length = territory_.length(edge);
      const auto& start = nearest_[territory_.from(edge)];
      const auto& end = nearest_[territory_.to(edge)];
      const bool enters_start = start.last_arc == reverse_of(2 * edge);
      const bool enters_end = end.last_arc == 2 * edge;
      if (!enters_start) is_passed[territory_.from(edge)] = 1;
      if (!enters_end) is_passed[territory_.to(edge)] = 1;
      if (start.source == none || end.source == none) continue;
      // A stretch on the way from a centre to a vertex is covered with what lies beyond.
      Index arm = enters_start ? none : start.source;
      Length reach = radius_ - start.distance + given_length(start.source);
      for (; next != seated.end() && seats_[*next].edge == edge; ++next) {
        if (arm != none) add_contact({arm, 2 * *next}, {reach, -radius_}, edge);
        arm = 2 * *next + 1;
        reach = length + radius_;
      }
      if (arm == none || enters_end) continue;
      add_contact({arm, end.source},
                  {reach, length - radius_ + end.distance - given_length(end.source)}, edge);
    }
    for (Index vertex = 0; vertex < territory_.vertex_count; ++vertex) {
      const auto& route = nearest_[vertex];
      if (!territory_.is_needed_vertex(vertex) || is_passed[vertex] != 0) continue;
      if (route.source == none) continue;
      add_contact({route.source, fixed_arm()},
                  {radius_ - route.distance + given_length(route.source), 0}, none, vertex);
    }
  }

  void add_contact(std::array<Index, 2> arms, std::array<Length, 2> ends, Index edge,
                   Index vertex = none) {
    if (ends[0] - ends[1] >= span_of(arms[0]) + span_of(arms[1])) return;
    const Length first = ends[0] - given_length(arms[0]);
    const Length last = ends[1] + given_length(arms[1]);
    const Point hole = edge == none ? Point::at_vertex(vertex)
                                    : on_edge(edge, even_below(first + (last - first) / 2) + 1);
    contacts_.push_back({arms, ends, edge, last - first, hole});
  }

  Point on_edge(Index edge, Length offset) const {
    return territory_.point_on_edge(edge, std::clamp<Length>(offset, 0, territory_.length(edge)));
  }

  // A centre on a vertex may move towards its widest hole, or else along any open edge.
  void seat_on_edges(Random& random) {
    std::vector<std::pair<Length, Index>> wishes(seats_.size(), {0, none});
    for (const Contact& contact : contacts_) {
      for (const Index side : {0, 1}) {
        const Index centre = contact.arms[side] / 2;
        if (centre == size_of(seats_) || seats_[centre].edge != none) continue;
        if (contact.width <= wishes[centre].first) continue;
        Index arc = contact.edge == none ? none : 2 * contact.edge + side;
        Index vertex = arc == none ? contact.hole.vertex : territory_.tail(arc);
        for (; nearest_[vertex].distance > 0; vertex = territory_.tail(arc)) {
          arc = nearest_[vertex].last_arc;
        }
        if (arc != none) wishes[centre] = {contact.width, arc};
      }
    }
    for (Index centre = 0; centre < size_of(seats_); ++centre) {
      Point& seat = seats_[centre];
      if (seat.edge != none || arcs_[seat.vertex].empty()) continue;
      const Span arcs = arcs_[seat.vertex];
      const Index wish = wishes[centre].second;
      const Index arc = wish != none ? wish : arcs[random.below(arcs.size())];
      if (!territory_.is_open_edge(edge_of(arc))) continue;
      seat = {none, edge_of(arc), is_forward(arc) ? 0 : territory_.arc_length(arc)};
    }
  }

  // Shortens what the contact's arms and all that depend on them may be, or nothing if that fails.
  bool impose(Index first_contact, Slid& result) {
    const std::size_t start = history_.size();
    is_imposed_[first_contact] = 1;
    const bool is_hole = contacts_[first_contact].width > 0;
    Index failed = none;
    const auto push = [&](Index index, Index side) {
      const Contact& contact = contacts_[index];
      const Index arm = contact.arms[1 - side];
      const Index cause = latest_[contact.arms[side] ^ 1];
      const Length limit = contact.ends[0] - contact.ends[1] - shortest(contact.arms[side]);
      ++steps_;
      if (failed != none || limit >= longest(arm)) return;
      history_.push_back({arm, limit, 2 * index + side, cause, latest_[arm]});
      latest_[arm] = size_of(history_) - 1;
      const bool circles = is_hole && history_.size() - start > most_steps;
      if (limit < shortest(arm) || circles) failed = arm;
    };
    push(first_contact, 0);
    push(first_contact, 1);
    for (std::size_t next = start; next < history_.size() && failed == none; ++next) {
      const Index arm = history_[next].arm ^ 1;
      if (latest_[arm ^ 1] != static_cast<Index>(next)) continue;
      for (const Index contact : contacts_at_[arm]) {
        for (const Index side : {0, 1}) {
          if (is_imposed_[contact] != 0 && contacts_[contact].arms[side] == arm)
            push(contact, side);
        }
      }
    }
    if (failed == none) return true;
    explain(latest_[failed], result);
    explain(latest_[failed ^ 1], result);
    for (; history_.size() > start; history_.pop_back()) {
      latest_[history_.back().arm] = history_.back().earlier;
    }
    is_imposed_[first_contact] = 0;
    return false;
  }

  // Just beyond the farthest that each centre of the chain can reach.
  void explain(Index entry, Slid& result) {
    is_passed_.clear();
    Indices chain;
    for (bool is_first_lap = true; history_[entry].contact != none;) {
      if (is_first_lap) chain.push_back(history_[entry].contact);
      if (is_first_lap && !is_passed_.insert(chain.back())) {
        is_first_lap = false;
        result.cycles.push_back(last_lap(chain));
      }
      Placement& witnesses = is_first_lap ? result.witnesses : result.laps;
      const Contact& contact = contacts_[history_[entry].contact / 2];
      const Index side = history_[entry].contact % 2;
      entry = history_[entry].cause;
      const Length least = span_of(contact.arms[side]) - history_[entry].longest;
      witnesses.push_back(contact.edge == none ? contact.hole
                          : side == 0          ? on_edge(contact.edge, contact.ends[0] - least + 1)
                                      : on_edge(contact.edge, contact.ends[1] + least - 1));
    }
  }

  // Of a chain of contacts and their sides, whose last one has come before.
  std::vector<Meeting> last_lap(const Indices& chain) const {
    std::vector<Meeting> cycle;
    for (auto link = std::find(chain.begin(), chain.end(), chain.back()) + 1; link != chain.end();
         ++link) {
      const Contact& contact = contacts_[*link / 2];
      cycle.push_back({contact.edge, contact.ends[0] - given_length(contact.arms[0]),
                       contact.ends[1] + given_length(contact.arms[1]), *link % 2});
    }
    return cycle;
  }

  const Territory& territory_;
  const Lists& arcs_;
  Length radius_;
  ShortestPaths<Length> nearest_;
  Placement seats_;  // the centres; one that may leave a vertex sits at the very end of an edge
  std::vector<Contact> contacts_;
  Lists contacts_at_;  // each arm
  Flags is_imposed_;
  Marks is_passed_;
  std::vector<Entry> history_;
  Indices latest_;  // entry of each arm
  Count steps_ = 0;
};

// Centres that leave holes at the radius, slid to where the least extra radius closes them. Here
// ticks are whole.
inline Placement slid_closest(Territory territory, Length radius, Placement centres, Random& random,
                              const Control& control) {
  centres.erase(std::remove_if(centres.begin(), centres.end(),
                               [&](const Point& centre) { return !territory.is_site(centre); }),
                centres.end());
  for (Length& length : territory.lengths) length *= 2;
  for (Point& centre : centres) centre.offset *= 2;
  const Field field(territory, 2 * radius, 0);
  Sliding sliding(field, centres, random);
  Length extra = 0;
  for (Length low = 0, high = radius; high - low > 2;) {
    control.check_interrupt();
    const Length middle = even_below((low + high) / 2);
    sliding.widen(middle - extra);
    extra = middle;
    Slid slid = sliding.run();
    (slid.holes.empty() ? high : low) = middle;
    if (slid.holes.empty()) centres = std::move(slid.centres);
  }
  for (Point& centre : centres) centre.offset /= 2;
  return centres;
}

}  // namespace dispergraph::covering
