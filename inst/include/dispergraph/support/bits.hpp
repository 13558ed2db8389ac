// A fixed-size set of bits that, unlike std::bitset, can list its members quickly.
#pragma once

#include <array>
#include <cstdint>

#include "random.hpp"

namespace dispergraph {

inline int lowest_bit(std::uint64_t word) {
#if defined(__GNUC__)
  return __builtin_ctzll(word);
#else
  int position = 0;
  while ((word >> position & 1) == 0) ++position;
  return position;
#endif
}

inline int highest_bit(std::uint64_t word) {
#if defined(__GNUC__)
  return 63 - __builtin_clzll(word);
#else
  int position = 63;
  while ((word >> position & 1) == 0) --position;
  return position;
#endif
}

template <int Words>
struct Bits {
  static constexpr int capacity = 64 * Words;
  std::array<std::uint64_t, Words> words{};

  bool has(int bit) const { return (words[bit >> 6] >> (bit & 63) & 1) != 0; }
  void add(int bit) { words[bit >> 6] |= std::uint64_t{1} << (bit & 63); }
  void remove(int bit) { words[bit >> 6] &= ~(std::uint64_t{1} << (bit & 63)); }

  bool is_empty() const {
    std::uint64_t any = 0;
    for (const std::uint64_t word : words) any |= word;
    return any == 0;
  }

  // Both ends are `none` if the set is empty.
  int first() const {
    for (int word = 0; word < Words; ++word) {
      if (words[word] != 0) return 64 * word + lowest_bit(words[word]);
    }
    return none;
  }

  int last() const {
    for (int word = Words - 1; word >= 0; --word) {
      if (words[word] != 0) return 64 * word + highest_bit(words[word]);
    }
    return none;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int word = 0; word < Words; ++word) {
      for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1) {
        visit(64 * word + lowest_bit(rest));
      }
    }
  }

  struct Hash {
    std::size_t operator()(const Bits& bits) const {
      std::uint64_t sum = 0;
      for (const std::uint64_t word : bits.words) sum = Random::mix(sum + word);
      return static_cast<std::size_t>(sum);
    }
  };

  friend Bits operator&(Bits left, const Bits& right) {
    for (int word = 0; word < Words; ++word) left.words[word] &= right.words[word];
    return left;
  }
  friend Bits operator|(Bits left, const Bits& right) {
    for (int word = 0; word < Words; ++word) left.words[word] |= right.words[word];
    return left;
  }
  friend Bits operator-(Bits left, const Bits& right) {
    for (int word = 0; word < Words; ++word) left.words[word] &= ~right.words[word];
    return left;
  }
  friend bool operator==(const Bits& left, const Bits& right) {
    return ((left - right) | (right - left)).is_empty();
  }
};

}  // namespace dispergraph
