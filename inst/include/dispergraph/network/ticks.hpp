// The rounding rule: puts lengths and delta on one scale of whole ticks, after which no comparison
// rounds. Every length and delta is an even number of ticks, so by Lemma 2.3 some optimal placement
// lies on whole ticks. All reductions keep both properties.
//
// If the lengths and delta are multiples of a common unit, up to the noise of floating point, a
// tick is half that unit. Otherwise delta has 2^48 ticks and each length, with its noise, is
// rounded up, so that points which are exactly delta apart on paper stay so. For a cover, delta is
// the radius and lengths are rounded down.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../support/errors.hpp"
#include "network.hpp"

namespace dispergraph {

using RealNetwork = BasicNetwork<double>;
using RealPoint = BasicPoint<double>;

// Leaves room to add a few lengths, and to refine the ticks, without overflow.
inline constexpr Length max_ticks = Length{1} << 58;

// A distance times a number of ticks must not overflow a double.
inline constexpr double max_total_length = 1e280;

// A number, or a fraction of whole numbers below 2^53, which is exact against whole lengths.
struct Delta {
  double numerator = 1;
  double denominator = 1;

  double value() const { return numerator / denominator; }
};

// How far a length may be from the one that was meant. `magnitude` is the length of the edge from
// which it was computed.
inline double noise(double length, double magnitude, double delta) {
  return 1e-12 * std::min(length, delta) + 0x1p-50 * magnitude;
}

// How far a given point may be from the place that was meant. One that came from the solver may
// have used all the noise of its edge. `position_noise` is what the caller's coordinates add.
inline double point_noise(double delta, double magnitude, double position_noise) {
  return 3 * noise(delta, magnitude, delta) + std::min(position_noise, 2e-10 * delta);
}

struct Measurement {
  double length;
  double magnitude;
};

class TickScale {
 public:
  // `for_each(visit)` calls visit(Measurement) for every length that will be converted.
  template <class ForEach>
  TickScale(Delta delta, ForEach for_each) : delta_(delta.value()) {
    if (!(delta_ > 0 && std::isfinite(delta_))) {
      throw std::invalid_argument("delta must be positive");
    }
    double longest = 0;
    bool all_whole = is_whole(delta.numerator) && is_whole(delta.denominator);
    Length parts = 1;
    for_each([&](const Measurement& measured) {
      longest = std::max(longest, measured.length);
      all_whole = all_whole && is_whole(measured.length);
      if (parts != 0) parts = refined_parts(parts, measured);
    });
    // The longest length, in deltas, leaves this many ticks for each.
    const double room = static_cast<double>(max_ticks) / std::max(longest / delta_, 1.0);
    if (all_whole && 2 * delta.numerator <= room) {
      ticks_per_unit_ = 2 * static_cast<Length>(delta.denominator);
      delta_ticks_ = 2 * static_cast<Length>(delta.numerator);
    } else if (longest > 0x1p42 * delta_) {
      throw LimitError("an edge is more than 2^42 times as long as delta");
    } else if (parts != 0 && 2 * static_cast<double>(parts) <= room) {
      delta_ticks_ = 2 * parts;
    } else {
      is_rounded_ = true;
      delta_ticks_ = Length{1} << std::min(48, std::ilogb(room) - 1);
    }
  }

  Length delta() const { return delta_ticks_; }

  Length ticks(const Measurement& measured) const {
    if (ticks_per_unit_ != 0) return static_cast<Length>(measured.length) * ticks_per_unit_;
    const double deltas = measured.length / delta_;
    const Length half = delta_ticks_ / 2;
    if (!is_rounded_) return 2 * std::llround(deltas * static_cast<double>(half));
    // Multiples of delta/2 stay so, since they have polynomial algorithms.
    const double slack = relative_noise(measured);
    if (std::abs(deltas - std::round(2 * deltas) / 2) <= slack) {
      return std::llround(2 * deltas) * half;
    }
    return 2 * static_cast<Length>(std::ceil((deltas + slack) * static_cast<double>(half)));
  }

  // For a distance that points must keep, where less is in their favour.
  Length ticks_rounded_down(const Measurement& measured) const {
    const Length up = ticks(measured);
    if (!is_rounded_ || up % (delta_ticks_ / 2) == 0) return up;
    const double deltas = std::max(measured.length / delta_ - relative_noise(measured), 0.0);
    return 2 * static_cast<Length>(deltas * static_cast<double>(delta_ticks_) / 2);
  }

  // A small distance as an even number of ticks, rounded up. With a common unit it is 0, since ties
  // are then exact.
  Length leeway(double distance) const {
    return is_rounded_ ? 2 * static_cast<Length>(std::ceil(distance / in_units(2))) : 0;
  }

  // Of the lengths and delta, or 0 if they have none.
  double common_unit() const { return is_rounded_ ? 0 : in_units(2); }

  double in_units(Length ticks) const {
    const auto count = static_cast<double>(ticks);
    if (ticks_per_unit_ != 0) return count / static_cast<double>(ticks_per_unit_);
    return count * delta_ / static_cast<double>(delta_ticks_);
  }

 private:
  static bool is_whole(double value) { return value <= 0x1p53 && value == std::floor(value); }

  double relative_noise(const Measurement& measured) const {
    return noise(measured.length, measured.magnitude, delta_) / delta_;
  }

  // The fewest parts of delta that measure this length too, by continued fractions, or 0 if they
  // would be too many to tell a common unit from chance.
  Length refined_parts(Length parts, const Measurement& measured) const {
    constexpr double most_parts = 100'000;
    const double count = measured.length / delta_ * static_cast<double>(parts);
    const double slack = relative_noise(measured) * static_cast<double>(parts);
    double rest = count - std::floor(count);
    double earlier = 0;
    for (double factor = 1; factor * static_cast<double>(parts) <= most_parts;) {
      if (std::abs(count * factor - std::round(count * factor)) <= slack * factor) {
        return parts * static_cast<Length>(factor);
      }
      if (!(rest > 0)) break;
      earlier = std::exchange(factor, std::floor(1 / rest) * factor + earlier);
      rest = 1 / rest - std::floor(1 / rest);
    }
    return 0;
  }

  double delta_;
  Length delta_ticks_ = 0;
  Length ticks_per_unit_ = 0;  // 0 unless all is whole
  bool is_rounded_ = false;
};

inline double total_length(const RealNetwork& network) {
  double total = 0;
  for (Index edge = 0; edge < network.edge_count(); ++edge) total += network.length(edge);
  return total;
}

// No finite distance is as large.
inline double endless_distance(const RealNetwork& network) {
  const double total = total_length(network);
  return total > 0 ? 2 * total : 1;
}

// The longest edge that has one of the points inside it.
inline double longest_host(const RealNetwork& network, const std::vector<RealPoint>& points) {
  double longest = 0;
  for (const RealPoint& point : points) {
    if (!point.is_vertex()) longest = std::max(longest, network.length(point.edge));
  }
  return longest;
}

inline void check_network(const RealNetwork& network) {
  check_ends(network);
  if (network.lengths.size() != 1 && size_of(network.lengths) != network.edge_count()) {
    throw std::invalid_argument("there must be one length for each edge");
  }
  for (const double length : network.lengths) {
    if (!(length >= 0 && std::isfinite(length))) {
      throw std::invalid_argument("lengths must be finite and not negative");
    }
  }
  if (total_length(network) > max_total_length)
    throw LimitError("the lengths add up to more than 1e280");
}

// `magnitudes` are the lengths of the edges that the network's own were cut from, if they were.
inline Measurement measure(const RealNetwork& network, Index edge,
                           const std::vector<double>& magnitudes) {
  return {network.length(edge), magnitudes.empty() ? network.length(edge) : magnitudes[edge]};
}

// The scale also suits `other_lengths`.
inline TickScale scale_of(const RealNetwork& network, Delta delta,
                          const std::vector<double>& magnitudes = {},
                          const std::vector<double>& other_lengths = {}) {
  check_network(network);
  return {delta, [&](auto visit) {
            for (Index edge = 0; edge < size_of(network.lengths); ++edge) {
              visit(measure(network, edge, magnitudes));
            }
            for (const double length : other_lengths) visit(Measurement{length, length});
          }};
}

// In the points' favour: up to keep them apart, and down for them to reach.
enum class Rounding : std::uint8_t { up, down };

inline Network in_ticks(const RealNetwork& network, const TickScale& scale,
                        const std::vector<double>& magnitudes = {},
                        Rounding rounding = Rounding::up) {
  Network converted{
      static_cast<const Graph&>(network), {}, network.closed_vertices, network.closed_edges};
  converted.lengths.reserve(network.lengths.size());
  for (Index edge = 0; edge < size_of(network.lengths); ++edge) {
    const Measurement measured = measure(network, edge, magnitudes);
    converted.lengths.push_back(rounding == Rounding::up ? scale.ticks(measured)
                                                         : scale.ticks_rounded_down(measured));
  }
  return converted;
}

// The point's offset counts `parts` to a tick.
inline RealPoint in_units(const RealNetwork& network, const Point& point, const TickScale& scale,
                          Length parts = 1) {
  if (point.is_vertex()) return RealPoint::at_vertex(point.vertex);
  const double offset = scale.in_units(point.offset) / static_cast<double>(parts);
  return network.point_on_edge(point.edge, std::min(offset, network.length(point.edge)));
}

}  // namespace dispergraph
