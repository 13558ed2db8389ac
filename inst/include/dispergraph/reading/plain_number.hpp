// Tells numbers as programs write them from codes that only look alike.
#pragma once

#include <cstddef>
#include <string_view>

namespace dispergraph::reading {

// Whether a double loses nothing that the text may mean: it has no padding zeros, plus sign or
// thousands separator, and at most 15 digits before the decimal `mark`. An exponent has its sign,
// since "12E3" is often a code. With no mark, '\0', only whole numbers in digits are plain.
inline bool is_plain_number(std::string_view text, char mark) {
  std::size_t at = 0;
  const auto skip = [&](char letter) {
    const bool is_there = at < text.size() && text[at] == letter;
    if (is_there) ++at;
    return is_there;
  };
  const auto skip_digits = [&] {
    const std::size_t start = at;
    while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
    return at - start;
  };
  skip('-');
  if (!skip('0')) {
    const std::size_t digits = skip_digits();
    if (digits == 0 || digits > 15) return false;
  }
  if (mark == '\0') return at == text.size() && text != "-0";
  if (skip(mark) && skip_digits() == 0) return false;
  if (skip('e') || skip('E')) {
    if (!skip('+') && !skip('-')) return false;
    const std::size_t digits = skip_digits();
    if (digits == 0 || digits > 2) return false;
  }
  return at == text.size() && at <= 64;
}

}  // namespace dispergraph::reading
