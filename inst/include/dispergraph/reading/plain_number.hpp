// Tells numbers as programs write them from codes that only look alike.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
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

// A plain whole number, also as R writes a round one: 1e+05.
inline std::optional<double> whole_number(std::string_view text) {
  const auto is_digit = [&](std::size_t at) { return text[at] >= '0' && text[at] <= '9'; };
  const bool is_round =
      text.size() == 5 && text.substr(1, 3) == "e+0" && is_digit(0) && is_digit(4);
  if (!is_round && !is_plain_number(text, '\0')) return std::nullopt;
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  for (int zeros = is_round ? text[4] - '0' : 0; zeros > 0; --zeros) number *= 10;
  return static_cast<double>(number);
}

}  // namespace dispergraph::reading
