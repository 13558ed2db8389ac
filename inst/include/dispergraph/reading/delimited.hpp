// Splits delimited text in UTF-8 into rows of cells, in time linear in the text and memory linear
// in a row's filled cells.
//
// A quote opens a cell only if the next lone quote closes it just before a separator or the end of
// a line. Any other is plain text, so the inch mark in `12" pipe` swallows no row.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace dispergraph::reading {

// Without spaces, no-break spaces and byte-order marks at its ends.
inline std::string_view trimmed(std::string_view cell) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t before = 0; !cell.empty() && cell.size() != before;) {
    if (is_plain(cell.front()) && is_plain(cell.back())) break;
    before = cell.size();
    for (const std::string_view blank : {" ", "\t", "\r", "\n", "\xC2\xA0", "\xEF\xBB\xBF"}) {
      if (cell.substr(0, blank.size()) == blank) cell.remove_prefix(blank.size());
      if (cell.size() >= blank.size() && cell.substr(cell.size() - blank.size()) == blank) {
        cell.remove_suffix(blank.size());
      }
    }
  }
  return cell;
}

struct Dialect {
  static constexpr char any_spaces = '\0';
  char separator = ',';
  bool has_quotes = true;
};

struct Cell {
  std::size_t column;
  std::string_view written;  // without padding and enclosing quotes
  bool is_quoted;

  // `buffer` holds the text if that differs from what is written.
  std::string_view text(std::string& buffer) const {
    if (!is_quoted || written.find_first_of("\"\r") == std::string_view::npos) return written;
    buffer.clear();
    for (std::size_t at = 0; at < written.size(); ++at) {
      buffer += written[at] == '\r' ? '\n' : written[at];
      if (written[at] == '"' || written.substr(at, 2) == "\r\n") ++at;
    }
    return buffer;
  }
};

struct Row {
  std::vector<Cell> filled;
  std::size_t start = 0;  // in the text
  std::size_t width = 0;  // counts the empty cells too
  bool has_quoted_cell = false;
  bool has_open_quote = false;
  bool has_joining_quotes = false;  // around a separator or a line break
};

class RowReader {
 public:
  RowReader(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) {}

  // False at the end. Blank lines are no rows.
  bool next(Row& row) {
    skip_blank_lines();
    if (at_ == text_.size()) return false;
    row.filled.clear();
    row.start = at_;
    row.width = 0;
    row.has_quoted_cell = row.has_open_quote = row.has_joining_quotes = false;
    for (bool has_more = true; has_more; ++row.width) {
      if (is_spaced()) at_ = std::min(text_.find_first_not_of(" \t", at_), text_.size());
      if (is_spaced() && ends_line(at_)) break;
      if (!dialect_.has_quotes || !read_quoted(row)) read_plain(row);
      has_more = !ends_line(at_);
      if (has_more) ++at_;
    }
    return true;
  }

 private:
  static constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

  bool is_spaced() const { return dialect_.separator == Dialect::any_spaces; }
  bool separates(char letter) const {
    return is_spaced() ? letter == ' ' || letter == '\t' : letter == dialect_.separator;
  }
  bool ends_line(std::size_t at) const {
    return at == text_.size() || text_[at] == '\n' || text_[at] == '\r';
  }
  bool ends_cell(std::size_t at) const { return ends_line(at) || separates(text_[at]); }

  std::size_t past_padding(std::size_t at) const {
    while (!ends_cell(at) && text_[at] == ' ') ++at;
    return at;
  }

  // Text that was copied from Markdown stands between lines such as ```csv and ```.
  std::size_t past_fence(std::size_t at) const {
    if (text_.substr(at, 3) != "```") return at;
    for (at += 3; at < text_.size() && text_[at] >= 'a' && text_[at] <= 'z';) ++at;
    return at;
  }

  // Files that were joined end to end keep their byte-order marks and DOS's mark for the end.
  void skip_blank_lines() {
    while (at_ < text_.size()) {
      while (text_.substr(at_, 3) == byte_order_mark) at_ += 3;
      std::size_t end = past_fence(at_);
      while (end < text_.size() && (text_[end] == ' ' || text_[end] == '\x1a')) ++end;
      if (!ends_line(end)) return;
      at_ = std::min(end + 1, text_.size());
    }
  }

  bool read_quoted(Row& row) {
    const std::size_t open = past_padding(at_);
    if (open == text_.size() || text_[open] != '"') return false;
    std::size_t close = text_.find('"', open + 1);
    while (close != std::string_view::npos && text_.substr(close, 2) == "\"\"") {
      close = text_.find('"', close + 2);
    }
    if (close == std::string_view::npos || !ends_cell(past_padding(close + 1))) return false;
    row.has_quoted_cell = true;
    for (std::size_t at = open; at < close && !row.has_joining_quotes; ++at) {
      row.has_joining_quotes = ends_cell(at);
    }
    add(row, text_.substr(open + 1, close - open - 1), true);
    at_ = past_padding(close + 1);
    return true;
  }

  void read_plain(Row& row) {
    const std::size_t start = at_;
    while (!ends_cell(at_)) ++at_;
    const std::string_view cell = add(row, text_.substr(start, at_ - start), false);
    if (dialect_.has_quotes && !cell.empty() && cell.front() == '"' && cell.rfind('"') == 0) {
      row.has_open_quote = true;
    }
  }

  static std::string_view add(Row& row, std::string_view cell, bool is_quoted) {
    cell = trimmed(cell);
    if (!cell.empty()) row.filled.push_back({row.width, cell, is_quoted});
    return cell;
  }

  std::string_view text_;
  Dialect dialect_;
  std::size_t at_ = 0;
};

}  // namespace dispergraph::reading
