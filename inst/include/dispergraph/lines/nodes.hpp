// Decides which spots of the lines are one place, a node.
//
// Ends within the tolerance of each other are one node, also by way of other ends. Any other spot
// joins the nearest end or node within the tolerance, but never passes that on: a finely drawn line
// would otherwise shrink to a point. No node holds two stated nodes (surface.hpp).
#pragma once

#include <cmath>
#include <cstring>
#include <vector>

#include "../support/index_table.hpp"
#include "point_tree.hpp"

namespace dispergraph::lines {

// The nodes of ends come first, in the order of the lines.
class Nodes {
 public:
  Nodes(const Lines& lines, Surface surface, double tolerance, const Control& control)
      : lines_(lines),
        points_(lines, surface, tolerance / 16),
        tree_(points_.positions, control),
        node_of_point_(points_.positions.size(), none) {
    const Flags is_lonely = tree_.lonely_points(tolerance);
    for (Index point = 0; point < size_of(node_of_point_); ++point) {
      if (point % 4096 == 0) control.check_interrupt();
      if (node_of_point_[point] != none) continue;
      if (is_lonely[point] != 0) {
        lead(point);
      } else if (point < points_.end_count) {
        gather_ends(point, tolerance);
      } else {
        attach(point, tolerance);
      }
    }
  }

  Index size() const { return size_of(leaders_); }
  Index of_spot(Index spot) const { return node_of_point_[points_.of_spot[spot]]; }
  const Position& position(Index node) const { return points_.positions[leaders_[node]]; }
  Index first_spot(Index node) const { return points_.first_spots[leaders_[node]]; }
  bool is_end(Index node) const { return leaders_[node] < points_.end_count; }
  bool is_stated(Index node) const { return stated_[node] != none; }

  // The tree holds points, which are the spots without their repeats.
  const PointTree& tree() const { return tree_; }
  Index of_point(Index point) const { return node_of_point_[point]; }
  const Position& point_position(Index point) const { return points_.positions[point]; }

 private:
  // Spots in one tiny cell are one point. That bounds the points within any tolerance, however many
  // lines meet there with rounding errors of their own.
  struct Points {
    Points(const Lines& lines, Surface surface, double cell_size)
        : of_spot(lines.spots.size(), none) {
      const auto cell_of = [cell_size](const Position& at) {
        const auto rounded = [cell_size](double value) {
          const double cells = std::round(value / cell_size);
          return (std::isfinite(cells) ? cells : value) + 0.0;
        };
        return Position{rounded(at.x), rounded(at.y), rounded(at.z)};
      };
      // The table's memory is fetched for a batch at a time.
      IndexTable table(lines.spots.size());
      struct Pending {
        Index spot;
        Position at;
        std::uint64_t hash;
      };
      std::vector<Pending> batch;
      const auto settle = [&] {
        for (const Pending& own : batch) {
          Index& point = of_spot[own.spot];
          point = table.find(own.hash, [&](Index other) {
            return (positions[other] == own.at || cell_of(positions[other]) == cell_of(own.at)) &&
                   lines.stated_node(first_spots[other]) == lines.stated_node(own.spot);
          });
          if (point != none) continue;
          point = size_of(positions);
          table.add(own.hash, point);
          positions.push_back(own.at);
          first_spots.push_back(own.spot);
        }
        batch.clear();
      };
      const auto add = [&](Index spot) {
        const Position at = surface.position(lines.spots[spot]);
        batch.push_back({spot, at, hash_of(cell_of(at))});
        table.prefetch_slot(batch.back().hash);
        if (batch.size() == 32) settle();
      };
      positions.reserve(lines.spots.size());
      for (Index line = 0; line < lines.size(); ++line) {
        add(lines.first(line));
        add(lines.last(line));
      }
      settle();
      end_count = size_of(positions);
      for (Index spot = 0; spot < size_of(of_spot); ++spot) {
        if (of_spot[spot] == none) add(spot);
      }
      settle();
    }

    static std::uint64_t hash_of(const Position& cell) {
      std::uint64_t hash = 0;
      for (const double value : {cell.x, cell.y, cell.z}) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        hash = Random::mix(hash ^ bits);
      }
      return hash;
    }

    Indices of_spot, first_spots;
    std::vector<Position> positions;
    Index end_count = 0;
  };

  // A chain of ends stops at this many tolerances from its first.
  static constexpr double longest_chain = 10;

  void lead(Index point) {
    node_of_point_[point] = size();
    leaders_.push_back(point);
    stated_.push_back(stated_at(point));
  }

  Index stated_at(Index point) const { return lines_.stated_node(points_.first_spots[point]); }
  bool may_join(Index point, Index node) const {
    return stated_at(point) == none || !is_stated(node);
  }

  void join(Index point, Index node) {
    node_of_point_[point] = node;
    if (!is_stated(node)) stated_[node] = stated_at(point);
  }

  template <class Visit>
  void around(Index point, double tolerance, Visit visit) const {
    const Position& at = points_.positions[point];
    tree_.search(Corridor(at, at, tolerance), [&](Index other) {
      const double distance = norm(points_.positions[other] - at);
      if (distance <= tolerance) visit(other, distance);
    });
  }

  void gather_ends(Index first, double tolerance) {
    lead(first);
    const Index node = node_of_point_[first];
    for (pending_.assign(1, first); !pending_.empty();) {
      const Index end = pending_.back();
      pending_.pop_back();
      around(end, tolerance, [&](Index other, double) {
        if (other >= points_.end_count || node_of_point_[other] != none) return;
        if (norm(points_.positions[other] - position(node)) > longest_chain * tolerance) return;
        if (!may_join(other, node)) return;
        join(other, node);
        pending_.push_back(other);
      });
    }
  }

  void attach(Index point, double tolerance) {
    std::pair<double, Index> nearest{Box::endless, none};
    around(point, tolerance, [&](Index other, double distance) {
      if (other >= point) return;
      const Index node = node_of_point_[other];
      if ((other < points_.end_count || leaders_[node] == other) && may_join(point, node)) {
        nearest = std::min(nearest, {distance, node});
      }
    });
    if (nearest.second == none) {
      lead(point);
    } else {
      join(point, nearest.second);
    }
  }

  const Lines& lines_;
  Points points_;
  PointTree tree_;
  Indices node_of_point_, leaders_, stated_, pending_;
};

}  // namespace dispergraph::lines
