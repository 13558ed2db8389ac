// Makes a network of lines as people draw them, in O(n log n) for n coordinates. Lines join
// wherever one ends on another or they share a coordinate, and a stretch that several share counts
// once.
//
// The vertices are the nodes at which a line ends or turns back, or that have other than two links.
// So a line that enters an edge runs along all of it. The edge takes its shape and direction from
// the first line that does.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "routes.hpp"
#include "stretches.hpp"

namespace dispergraph::lines {

struct Joined {
  Graph graph;               // the ends of lines come first, in the order of the lines
  std::vector<Spot> layout;  // of the vertices
  Lines shapes;              // of the edges
  Routes routes;
};

class Joiner {
 public:
  Joiner(const Lines& lines, Surface surface, double tolerance, const Control& control)
      : lines_(lines),
        surface_(surface),
        control_(control),
        nodes_(lines, surface, tolerance, control),
        stretches_(lines, nodes_, surface, tolerance) {}

  Joined join() && {
    find_arcs();
    find_vertices();
    route_of_.assign(stretches_.size(), unseen);
    loop_at_.assign(joined_.graph.vertex_count, none);
    for (Index line = 0; line < lines_.size(); ++line) {
      if (line % 4096 == 0) control_.check_interrupt();
      joined_.routes.of_lines.push_back(trace(line));
    }
    number_routes();
    return std::move(joined_);
  }

 private:
  // While the edges are still counted, the arcs of longer routes are negative. All these values
  // reverse by their last bit.
  static constexpr Index unseen = std::numeric_limits<Index>::min();
  static constexpr Index no_route = unseen + 2;
  static bool is_route(Index route) { return route > reverse_of(no_route); }

  void find_arcs() {
    arc_of_step_.assign(lines_.spots.size(), none);
    for (Index line = 0; line < lines_.size(); ++line) {
      for (Index step = lines_.first(line); step < lines_.last(line); ++step) {
        if (step % 1024 == 0) control_.check_interrupt();
        const Index from = nodes_.of_spot(step);
        const Index to = nodes_.of_spot(step + 1);
        if (from != to) arc_of_step_[step] = stretches_.between(from, to);
      }
    }
  }

  void find_vertices() {
    Indices link_counts(nodes_.size(), 0);
    Flags is_turn(nodes_.size(), 0);
    const auto note_turn = [&](Index arc, Index onward) {
      if (stretches_.turns_back(arc, onward)) is_turn[stretches_.head(arc)] = 1;
    };
    for (Index arc = 0; arc < 2 * stretches_.size(); ++arc) {
      if (stretches_.is_link(arc)) {
        ++link_counts[stretches_.tail(arc)];
      } else if (is_forward(arc)) {
        note_turn(stretches_.first_half(arc), stretches_.second_half(arc));
      }
    }
    for (Index line = 0; line < lines_.size(); ++line) {
      Index last_arc = none;
      for (Index step = lines_.first(line); step < lines_.last(line); ++step) {
        if (arc_of_step_[step] == none) continue;
        if (last_arc != none) note_turn(last_arc, arc_of_step_[step]);
        last_arc = arc_of_step_[step];
      }
    }
    vertex_of_.assign(nodes_.size(), none);
    for (Index node = 0; node < nodes_.size(); ++node) {
      if (!nodes_.is_end(node) && link_counts[node] == 2 && is_turn[node] == 0) continue;
      vertex_of_[node] = joined_.graph.add_vertex();
      joined_.layout.push_back(lines_.spots[nodes_.first_spot(node)]);
    }
  }

  Index trace(Index line) {
    line_ = line;
    legs_.clear();
    anchor_ = lines_.first(line);
    for (step_ = lines_.first(line); step_ < lines_.last(line); ++step_) {
      if (arc_of_step_[step_] == none) continue;
      next_anchor_ = anchor_after(step_);
      const Index route = follow(arc_of_step_[step_], true, true);
      if (is_route(route)) legs_.push_back(route);
      anchor_ = next_anchor_;
    }
    if (legs_.empty()) return trace_speck();
    // Pairing level by level keeps every route shallow.
    for (std::size_t count = legs_.size(); count > 1; count = (count + 1) / 2) {
      for (std::size_t leg = 0; leg < count; leg += 2) {
        legs_[leg / 2] = pair(legs_[leg], leg + 1 < count ? legs_[leg + 1] : no_route);
      }
    }
    return legs_[0];
  }

  // A line that never leaves its node is a loop there, so that its row still has a place.
  Index trace_speck() {
    const Index vertex = vertex_of_[nodes_.of_spot(lines_.first(line_))];
    if (loop_at_[vertex] == none) {
      loop_at_[vertex] = 2 * joined_.graph.edge_count();
      unwritten_ = lines_.first(line_);
      write_through(lines_.last(line_));
      joined_.graph.add_edge(vertex, vertex);
      joined_.shapes.close_line();
    }
    return loop_at_[vertex];
  }

  // Of the spots in a row that belong to the step's second node, the one where an edge would end.
  Index anchor_after(Index step) const {
    const Position& node = nodes_.position(nodes_.of_spot(step + 1));
    const auto off = [&](Index spot) { return norm(surface_.position(lines_.spots[spot]) - node); };
    Index anchor = step + 1;
    for (Index spot = anchor; spot < lines_.last(line_); ++spot) {
      if (arc_of_step_[spot] != none) return anchor;
      if (off(spot + 1) < off(anchor)) anchor = spot + 1;
    }
    return lines_.last(line_);
  }

  // The route of a stretch within the present step. An edge belongs to the route of its first link
  // alone, since stretches need not end at vertices.
  Index follow(Index arc, bool starts_step, bool ends_step) {
    Index& known = route_of_[edge_of(arc)];
    if (known != unseen) return known ^ (arc % 2);
    Index route = no_route;
    if (stretches_.is_link(arc)) {
      if (open_from_ == none) route = open_edge(stretches_.tail(arc), starts_step);
      if (vertex_of_[stretches_.head(arc)] != none) close_edge(stretches_.head(arc), ends_step);
    } else {
      const Index first = follow(stretches_.first_half(arc), starts_step, false);
      route = pair(first, follow(stretches_.second_half(arc), false, ends_step));
    }
    known = route ^ (arc % 2);
    return route;
  }

  Index pair(Index first, Index second) {
    if (!is_route(first) || !is_route(second)) return is_route(first) ? first : second;
    Indices& halves = joined_.routes.halves;
    halves.insert(halves.end(), {first, second});
    return -size_of(halves);
  }

  Index open_edge(Index node, bool starts_step) {
    open_from_ = vertex_of_[node];
    unwritten_ = starts_step ? anchor_ : step_ + 1;
    if (!starts_step) joined_.shapes.spots.push_back(spot_on_step(node));
    return 2 * joined_.graph.edge_count();
  }

  void close_edge(Index node, bool ends_step) {
    write_through(ends_step ? next_anchor_ : step_);
    if (!ends_step) joined_.shapes.spots.push_back(spot_on_step(node));
    joined_.graph.add_edge(std::exchange(open_from_, none), vertex_of_[node]);
    joined_.shapes.close_line();
  }

  void write_through(Index last) {
    std::vector<Spot>& written = joined_.shapes.spots;
    written.insert(written.end(), lines_.spots.begin() + unwritten_,
                   lines_.spots.begin() + last + 1);
  }

  // A cut leaves the line where it is, unless the node shows that it was drawn straight in degrees.
  Spot spot_on_step(Index node) const {
    const Spot& start = lines_.spots[step_];
    const Segment step{surface_, surface_.position(start),
                       surface_.position(lines_.spots[step_ + 1])};
    const Segment::Foot foot = step.foot(nodes_.position(node));
    const bool is_bent = surface_.is_sphere && foot.distance > 4 * stretches_.radius();
    return surface_.spot(is_bent ? nodes_.position(node) : foot.position, start);
  }

  void number_routes() {
    Routes& routes = joined_.routes;
    routes.edge_count = joined_.graph.edge_count();
    for (Indices* arcs : {&routes.halves, &routes.of_lines}) {
      for (Index& arc : *arcs) {
        if (arc < 0) arc = 2 * routes.edge_count + reverse_of(~arc);
      }
    }
  }

  const Lines& lines_;
  Surface surface_;
  const Control& control_;
  Nodes nodes_;
  Stretches stretches_;
  Indices arc_of_step_, vertex_of_, route_of_, loop_at_, legs_;
  Joined joined_;
  // Where the tracing is.
  Index line_ = none, step_ = none, anchor_ = none, next_anchor_ = none;
  Index open_from_ = none, unwritten_ = none;
};

// Every line needs two spots. `tolerance` is in the unit of the plane, or in metres.
inline Joined join_lines(const Lines& lines, Surface surface, double tolerance,
                         const Control& control = Control()) {
  return Joiner(lines, surface, tolerance, control).join();
}

}  // namespace dispergraph::lines
