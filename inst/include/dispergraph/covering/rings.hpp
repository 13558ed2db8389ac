// Cycles that are too long for their centres by a hair. Witnesses would only chase the hole round.
//
// Take a window of demand around each place where two of the centres meet, and pair the window ends
// that face each other. A site is "plain" if it reaches one pair and no other end, and the way from
// one end through it to the other is no shorter than through the centre. It then covers no more of
// the two windows than twice the radius less that way. If that adds up to less than the windows'
// length, every cover has a site that reaches some end and is not plain, or two for one pair.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "sliding.hpp"

namespace dispergraph::covering {

struct Ring {
  Placement ends;               // of the windows, pair by pair
  std::vector<Spot> shortcuts;  // the sites through which the way between some pair is shorter

  // `reached` has the positions of the ends that the site reaches.
  std::optional<Index> plain_pair(const Point& site, const Indices& reached) const {
    const auto holds_site = [&](const Spot& spot) {
      return spot.first.vertex == site.vertex && spot.first.edge == site.edge &&
             site.offset >= spot.first.offset && site.offset <= spot.first.offset + spot.width;
    };
    if (reached.size() != 2 || reached[0] / 2 != reached[1] / 2 ||
        std::any_of(shortcuts.begin(), shortcuts.end(), holds_site)) {
      return std::nullopt;
    }
    return reached[0] / 2;
  }
};

// The length of the way between two places inside edges that leads through a site.
class Detours {
 public:
  Detours(const Field& field, const Point& first, const Point& second)
      : territory_(field.territory),
        ends_{first, second},
        limit_(2 * field.radius),
        paths_{ShortestPaths<Length>(territory_, field.arcs),
               ShortestPaths<Length>(territory_, field.arcs)} {
    for (const Index end : {0, 1}) {
      paths_[end].add_source(ends_[end], end);
      paths_[end].spread(limit_);
    }
  }

  // Exact up to twice the radius. The site may lie on the very end of its edge.
  Length through(const Point& site) const {
    Length way = 0;
    for (const Index end : {0, 1}) {
      const bool shares_edge = site.edge == ends_[end].edge;
      way += std::min({paths_[end].distance_to(site), limit_,
                       shares_edge ? std::abs(site.offset - ends_[end].offset) : limit_});
    }
    return way;
  }

  // Adds the sites through which it is shorter than `way`.
  void list_shortcuts(Length way, std::vector<Spot>& spots) const {
    for (Index vertex = 0; vertex < territory_.vertex_count; ++vertex) {
      const Point site = Point::at_vertex(vertex);
      if (territory_.is_site(site) && through(site) < way) spots.push_back({site});
    }
    for (Index edge = 0; edge < territory_.edge_count(); ++edge) {
      if (!territory_.is_open_edge(edge)) continue;
      std::array<Length, 4> stops{0, 0, 0, territory_.length(edge)};
      for (const Index end : {0, 1})
        stops[1 + end] = ends_[end].edge == edge ? ends_[end].offset : 0;
      std::sort(stops.begin(), stops.end());
      for (const Index part : {0, 1, 2}) {
        if (stops[part] < stops[part + 1]) list_in(edge, stops[part], stops[part + 1], way, spots);
      }
    }
  }

 private:
  // The first offset from `first` on at which it holds, or one past the `last`.
  template <class Holds>
  static Length first_where(Length first, Length last, Holds holds) {
    while (first <= last) {
      const Length middle = first + (last - first) / 2;
      holds(middle) ? last = middle - 1 : first = middle + 1;
    }
    return first;
  }

  // Between the two places the way is concave, so it can be short only towards either end.
  void list_in(Index edge, Length first, Length last, Length way, std::vector<Spot>& spots) const {
    const auto at = [&](Length offset) { return through({none, edge, offset}); };
    if (std::min(at(first), at(last)) >= way) return;
    const Length top =
        first_where(first, last - 1, [&](Length own) { return at(own + 1) <= at(own); });
    const auto add = [&](Length from, Length to) {
      const Length start = even_below(from + 1);
      if (start <= to) spots.push_back({{none, edge, start}, even_below(to) - start});
    };
    add(first, first_where(first, top, [&](Length own) { return at(own) >= way; }) - 1);
    add(first_where(top, last, [&](Length own) { return at(own) < way; }), last);
  }

  const Territory& territory_;
  std::array<Point, 2> ends_;
  Length limit_;
  std::array<ShortestPaths<Length>, 2> paths_;
};

// With windows that reach `margin` beyond where the centres meet, if that rules the centres out.
inline std::optional<Ring> ring_along(Field& field, const std::vector<Meeting>& cycle,
                                      const Placement& centres, Length margin, Control& control) {
  Ring ring{Placement(2 * cycle.size()), {}};
  std::vector<Length> widths;
  for (std::size_t next = 0; next < cycle.size(); ++next) {
    const auto [edge, first, last, side] = cycle[next];
    if (edge == none) return std::nullopt;
    const Length low = std::max<Length>(even_below(std::min(first, last) - margin) - 1, 1);
    const Length high =
        std::min(even_below(std::max(first, last) + margin) + 1, field.territory.length(edge) - 1);
    // So that a site inside a window reaches both its ends.
    if (low >= high || high - low > field.radius) return std::nullopt;
    ring.ends[2 * next] = {none, edge, side == 0 ? low : high};
    ring.ends[(next > 0 ? 2 * next : ring.ends.size()) - 1] = {none, edge, side == 0 ? high : low};
    widths.push_back(high - low);
  }
  Balls balls(field, ring.ends, control);
  std::vector<std::optional<Point>> holders(cycle.size());
  for (const Point& centre : centres) {
    Indices reached;
    balls.for_each_holding(centre, [&](Index end) { reached.push_back(end); });
    if (reached.empty()) continue;
    const std::optional<Index> pair = ring.plain_pair(centre, reached);
    if (!pair || std::exchange(holders[*pair], centre)) return std::nullopt;
  }
  Length uncovered = 0;
  for (std::size_t pair = 0; pair < cycle.size(); ++pair) {
    const std::optional<Point>& holder = holders[pair];
    if (!holder || std::abs(uncovered) > 4 * field.radius) return std::nullopt;
    const Detours detours(field, ring.ends[2 * pair], ring.ends[2 * pair + 1]);
    const Length way = detours.through(*holder);
    // A lone centre inside its window covers more of it than its way shows.
    if (way <= widths[pair] && cycle.size() == 1) return std::nullopt;
    uncovered += widths[pair] - (2 * field.radius - way);
    detours.list_shortcuts(way, ring.shortcuts);
  }
  return uncovered > 0 ? std::optional(std::move(ring)) : std::nullopt;
}

// The widest that rules out these centres, if there is one.
inline std::optional<Ring> ring_against(Field& field, const std::vector<Meeting>& cycle,
                                        const Placement& centres, Control& control) {
  for (Length margin = field.radius / 3; margin > field.radius / 2000; margin /= 3) {
    if (auto ring = ring_along(field, cycle, centres, margin, control)) return ring;
  }
  return std::nullopt;
}

// Says in a set cover that each ring needs one of its alternatives.
//
// An alternative is some rows: one with the sites that are not plain, or for each plain site of a
// pair one with the other plain sites. Each alternative has a spare column that covers the rows of
// all the others, and one more row asks for a spare column. So every cover takes one for each ring.
// Two centres may also share a column. The one that is saved pays for a joker, which satisfies all.
class RingRows {
 public:
  // `rows_of` lists the `witnesses` of each of the `sites`. Those are sorted, and include the
  // rings' ends. Each shortcut's witnesses must be among those of a site that is one too.
  RingRows(const Lists& rows_of, const Placement& sites, const Placement& witnesses,
           const std::vector<Ring>& rings)
      : row_count_(size_of(witnesses)), columns_(rows_of.size() + 1) {
    const Lists columns_of = rows_of.transposed(row_count_);
    for (Index column = 0; column < rows_of.size(); ++column)
      columns_[column].assign(rows_of[column].begin(), rows_of[column].end());
    std::vector<Indices> ends_of(rows_of.size());
    for (const Ring& ring : rings) {
      Indices touching;
      for (Index end = 0; end < size_of(ring.ends); ++end) {
        const auto witness = std::lower_bound(witnesses.begin(), witnesses.end(), ring.ends[end]);
        for (const Index column : columns_of[static_cast<Index>(witness - witnesses.begin())]) {
          if (ends_of[column].empty()) touching.push_back(column);
          ends_of[column].push_back(end);
        }
      }
      std::vector<Indices> plain(ring.ends.size() / 2);
      Indices others{rows_of.size()};  // with the joker
      for (const Index column : touching) {
        const std::optional<Index> pair =
            ring.plain_pair(sites[column], std::exchange(ends_of[column], {}));
        (pair ? plain[*pair] : others).push_back(column);
      }
      const auto is_useless = [](const Indices& own) { return own.empty() || own.size() > 200; };
      if (std::none_of(plain.begin(), plain.end(), is_useless)) add(others, plain);
    }
  }

  Index row_count() const { return row_count_; }
  Index spare_count() const { return spare_count_; }
  Lists rows_of() const {
    Lists lists;
    for (const Indices& rows : columns_) lists.add_list(rows);
    return lists;
  }

 private:
  void add(const Indices& others, const std::vector<Indices>& plain) {
    const Index first = row_count_++;
    Indices starts{row_count_};
    add_row(others, none);
    for (const Indices& own : plain) {
      starts.push_back(row_count_);
      for (const Index column : own) add_row(own, column);
    }
    starts.push_back(row_count_);
    for (std::size_t alternative = 0; alternative + 1 < starts.size(); ++alternative) {
      Indices& spare = columns_.emplace_back();
      for (Index row = first; row < row_count_; ++row) {
        if (row < starts[alternative] || row >= starts[alternative + 1]) spare.push_back(row);
      }
    }
    ++spare_count_;
  }

  void add_row(const Indices& columns, Index except) {
    for (const Index column : columns) {
      if (column != except) columns_[column].push_back(row_count_);
    }
    ++row_count_;
  }

  Index row_count_;
  Index spare_count_ = 0;
  std::vector<Indices> columns_;
};

}  // namespace dispergraph::covering
