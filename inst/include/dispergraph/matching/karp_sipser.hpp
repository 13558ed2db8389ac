// A maximal matching that is nearly maximum on sparse graphs (Karp and Sipser, 1981): match a leaf
// whenever there is one, which is always safe, and otherwise guess. Linear time.
//
// The time goes into cache misses, so degrees take one byte, and vertices are handled in batches
// whose misses overlap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../support/control.hpp"
#include "../support/lists.hpp"

namespace dispergraph {

class KarpSipser {
 public:
  explicit KarpSipser(const Lists& neighbours)
      : neighbours_(neighbours), degree_(neighbours.size()), mate_(neighbours.size(), none) {
    for (Index vertex = 0; vertex < neighbours.size(); ++vertex) {
      degree_[vertex] = static_cast<std::uint8_t>(std::min<Index>(neighbours[vertex].size(), many));
      if (degree_[vertex] == 1) leaves_.push_back(vertex);
    }
  }

  // Each vertex's mate, or `none`.
  Indices run(const Control& control) && {
    for (Count round = 0; fill_batch(); ++round) {
      if (round % 4096 == 0) control.check_interrupt();
      for (const Index vertex : batch_) neighbours_.prefetch_items(vertex);
      matched_.clear();
      for (const Index vertex : batch_) match_to_scarcest_neighbour(vertex);
      for (const Index vertex : matched_) neighbours_.prefetch_items(vertex);
      for (const Index vertex : matched_) withdraw(vertex);
    }
    return std::move(mate_);
  }

 private:
  static constexpr std::uint8_t many = 254;  // a degree this large is never counted down
  static constexpr std::uint8_t taken = 255;
  static constexpr std::size_t largest_batch = 64;
  static constexpr std::size_t smallest_batch = 16;

  bool is_open(Index vertex) const { return degree_[vertex] != 0 && degree_[vertex] != taken; }

  bool fill_batch() {
    batch_.clear();
    while (batch_.size() < largest_batch && !leaves_.empty()) {
      if (is_open(leaves_.back())) batch_.push_back(leaves_.back());
      leaves_.pop_back();
    }
    for (; batch_.size() < smallest_batch && next_guess_ < neighbours_.size(); ++next_guess_) {
      if (is_open(next_guess_)) batch_.push_back(next_guess_);
    }
    return !batch_.empty();
  }

  void match_to_scarcest_neighbour(Index vertex) {
    if (!is_open(vertex)) return;
    Index partner = none;
    std::uint8_t least = taken;
    for (const Index neighbour : neighbours_[vertex]) {
      partner = degree_[neighbour] < least ? neighbour : partner;
      least = std::min(least, degree_[neighbour]);
    }
    if (partner == none) return;
    if (degree_[vertex] > 1) matched_.push_back(vertex);
    matched_.push_back(partner);
    neighbours_.prefetch_start(partner);
    degree_[vertex] = degree_[partner] = taken;
    mate_[vertex] = partner;
    mate_[partner] = vertex;
  }

  void withdraw(Index vertex) {
    for (const Index neighbour : neighbours_[vertex]) {
      std::uint8_t& degree = degree_[neighbour];
      degree -= degree < many ? 1 : 0;
      if (degree != 1) continue;
      leaves_.push_back(neighbour);
      neighbours_.prefetch_start(neighbour);
    }
  }

  const Lists& neighbours_;
  std::vector<std::uint8_t> degree_;  // edges to free vertices
  Indices mate_, leaves_, batch_, matched_;
  Index next_guess_ = 0;
};

}  // namespace dispergraph
