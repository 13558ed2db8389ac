// A cover whose demand is vertices and whole edges, of which a site may reach only a share.
//
// The shares of several sites are taken to add up, which is too much only where two of them end
// in the same edge. So the bound holds for the true stretches, and is close for short edges.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>
#include <vector>

#include "../support/marks.hpp"
#include "../support/parallel.hpp"
#include "network_metric.hpp"

namespace dispergraph::allocation {

class ShareMetric final : public MetricOnNetwork {
 public:
  enum class Sites : std::uint8_t { listed, cells, anywhere };

  // No open edge may be longer than the radius. With `anywhere`, `sites` must have each open
  // vertex.
  ShareMetric(const Network& network, Length radius, const Indices& vertices, const Indices& edges,
              Placement sites, Sites kind)
      : MetricOnNetwork(network, std::move(sites), kind == Sites::cells),
        radius_(radius),
        kind_(kind) {
    for (const Index vertex : vertices) pieces_.push_back({vertex, vertex, 0});
    for (const Index edge : edges)
      pieces_.push_back({network.from(edge), network.to(edge), network.length(edge)});
    pieces_at_ = Lists::gather(network.vertex_count, [&](auto emit) {
      for (Index piece = 0; piece < size_of(pieces_); ++piece) {
        emit(pieces_[piece].from, piece);
        if (pieces_[piece].to != pieces_[piece].from) emit(pieces_[piece].to, piece);
      }
    });
  }

  bool has_shares() const override { return true; }
  bool is_continuous() const override { return kind_ == Sites::anywhere; }

  Indices neighbourhoods(Index count, Random& random, const Control& control) const override {
    Indices homes;
    for (const Piece& piece : pieces_) homes.push_back(piece.from);
    return neighbourhoods_of(homes, count, random, control);
  }

  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    std::vector<Finder> finders;
    while (size_of(finders) < count) {
      finders.emplace_back(
          [this, &reaches, ball = Ball(*this)](Index site, std::vector<Near>& found) mutable {
            ball.grow(sites_[site]);
            for (const Index demand : ball.pieces) {
              const Piece& piece = pieces_[demand];
              const double share = piece.share(ball.spare(piece.from), ball.spare(piece.to));
              if (share > 0 && reaches[demand] >= 0) found.push_back({demand, share});
            }
          });
    }
    return finders;
  }

  // Two sites inside one edge would reach no less from its ends. So some best choice has at most
  // one there, which earns no more than the edge's best place.
  Costs add_best_sites(const Costs& prices, Cost site_price, int threads,
                       Control& control) override {
    if (!is_continuous()) return {};
    std::vector<Best> best(network_.edge_count());
    std::atomic<Index> next{0};
    run_jobs(std::clamp(network_.edge_count() / 500, 1, threads), threads, control, [&](Index) {
      Sweep sweep(*this, prices);
      for (Index edge = next++; edge < network_.edge_count(); edge = next++) {
        if (edge % 64 == 0 && control.should_stop()) return;
        if (network_.is_open_edge(edge)) best[edge] = sweep.best_on(edge);
      }
    });
    control.leave_if_stopped();
    Costs others;
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      const double earning = best[edge].earning;
      if (earning > static_cast<double>(site_price) * (1 + 1e-7)) {
        sites_.push_back(network_.point_on_edge(edge, best[edge].offset));
      } else if (earning > 0) {
        others.push_back(static_cast<Cost>(earning * (1 + 1e-12)) + 1);
      }
    }
    return others;
  }

 private:
  static constexpr Length missed = -(Length{1} << 60);

  // A vertex in demand is a piece of length 0.
  struct Piece {
    Index from, to;
    Length length;

    // From how far a ball reaches past each end.
    double share(Length from_spare, Length to_spare) const {
      if (length == 0) return from_spare >= 0 ? 1 : 0;
      const Length reached = std::max<Length>(from_spare, 0) + std::max<Length>(to_spare, 0);
      return reached >= length ? 1 : static_cast<double>(reached) / static_cast<double>(length);
    }
  };

  class Ball {
   public:
    explicit Ball(const ShareMetric& metric)
        : metric_(metric), paths_(metric.network_, metric.arcs_), seen_(size_of(metric.pieces_)) {}

    Indices pieces;  // with an end in the ball

    void grow(const Point& site) {
      paths_.clear();
      metric_.add_source(site, paths_);
      pieces.clear();
      seen_.clear();
      paths_.spread(metric_.radius_ + 1, [&](Index vertex) {
        for (const Index piece : metric_.pieces_at_[vertex]) {
          if (seen_.insert(piece)) pieces.push_back(piece);
        }
        return true;
      });
    }
    bool has(Index piece) const { return seen_.has(piece); }
    Length spare(Index vertex) const {
      return paths_[vertex].distance > metric_.radius_ ? missed
                                                       : metric_.radius_ - paths_[vertex].distance;
    }

   private:
    const ShareMetric& metric_;
    Paths paths_;
    Marks seen_;
  };

  struct Best {
    Length offset = 0;
    double earning = 0;
  };

  // As a site moves along an edge, its share of a piece is convex until it is whole. So the site
  // earns most at an end of the edge, or where some piece is just reached in full.
  class Sweep {
   public:
    Sweep(const ShareMetric& metric, const Costs& prices)
        : metric_(metric), prices_(prices), back_(metric), on_(metric) {}

    Best best_on(Index edge) {
      length_ = metric_.network_.length(edge);
      back_.grow(Point::at_vertex(metric_.network_.from(edge)));
      on_.grow(Point::at_vertex(metric_.network_.to(edge)));
      steady_ = 0;
      changing_.clear();
      offsets_ = {0, length_};
      for (const Index piece : back_.pieces) note(piece);
      for (const Index piece : on_.pieces) {
        if (!back_.has(piece)) note(piece);
      }
      Best best;
      for (const Length offset : offsets_) {
        double earning = steady_;
        for (const View& view : changing_) earning += view.price * view.share(offset);
        if (earning > best.earning) best = {offset, earning};
      }
      return best;
    }

   private:
    // The spares at a piece's ends from offset 0, by way of the edge's first end and of its second.
    struct View {
      Piece piece;
      Length from_back, to_back, from_on, to_on;
      double price;

      double share(Length offset) const {
        return piece.share(std::max(from_back - offset, from_on + offset),
                           std::max(to_back - offset, to_on + offset));
      }
    };

    void note(Index demand) {
      if (prices_[demand] == 0) return;
      const Piece& piece = metric_.pieces_[demand];
      const View view{piece,
                      back_.spare(piece.from),
                      back_.spare(piece.to),
                      on_.spare(piece.from) - length_,
                      on_.spare(piece.to) - length_,
                      static_cast<double>(prices_[demand])};
      const auto room = [&](Length one, Length other) {
        return std::max(std::max(one, other) - piece.length, (one + other - piece.length) / 2);
      };
      const Length last = room(view.from_back, view.to_back);
      const Length first = -room(view.from_on, view.to_on);
      if (last >= length_ || first <= std::max<Length>(last, 0)) {
        steady_ += view.price;
        return;
      }
      changing_.push_back(view);
      if (last > 0) offsets_.push_back(last);
      if (first < length_) offsets_.push_back(first);
    }

    const ShareMetric& metric_;
    const Costs& prices_;
    Ball back_, on_;
    Length length_ = 0;
    double steady_ = 0;
    std::vector<View> changing_;
    std::vector<Length> offsets_;
  };

  Length radius_;
  Sites kind_;
  std::vector<Piece> pieces_;
  Lists pieces_at_;  // each vertex
};

}  // namespace dispergraph::allocation
