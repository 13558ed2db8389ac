#include <algorithm>
#include <dispergraph/reading/delimited.hpp>
#include <dispergraph/reading/osm_pbf.hpp>
#include <dispergraph/reading/osm_xml.hpp>
#include <dispergraph/reading/plain_number.hpp>
#include <string>

#include "convert.h"

namespace {

namespace reading = dispergraph::reading;
using Rcpp::Named;

std::string_view as_text(const Rcpp::RawVector& bytes) {
  return {reinterpret_cast<const char*>(RAW(bytes)), static_cast<std::size_t>(bytes.size())};
}

SEXP as_string(std::string_view text, cetype_t encoding) {
  return Rf_mkCharLenCE(text.data(), static_cast<int>(text.size()), encoding);
}

// Calls `visit(row, number)` for the first rows that have a filled cell.
template <class Visit>
void for_filled_rows(std::string_view text, const Rcpp::List& dialect, double limit, Visit visit) {
  // An empty string gives its terminator, which stands for any spaces.
  reading::RowReader reader(text, {Rcpp::as<std::string>(dialect["sep"])[0], dialect["is_quoted"]});
  reading::Row row;
  for (int number = 1; limit > 0 && reader.next(row); ++number) {
    if (number % (1 << 18) == 0) Rcpp::checkUserInterrupt();
    if (row.filled.empty()) continue;
    visit(row, number);
    --limit;
  }
}

// Ids are far below 2^53.
Rcpp::NumericVector wrap_ids(const reading::OsmIds& ids) { return {ids.begin(), ids.end()}; }

Rcpp::List wrap_topology(reading::OsmTopology& topology) {
  std::sort(topology.nodes.begin(), topology.nodes.end());
  reading::OsmIds nodes;
  for (const reading::OsmWay& way : topology.ways) {
    nodes.insert(nodes.end(), way.nodes.begin(), way.nodes.end());
  }
  const auto of_ways = [&](auto get) {
    return Rcpp::NumericVector(topology.ways.begin(), topology.ways.end(),
                               [&](const auto& way) { return static_cast<double>(get(way)); });
  };
  const auto is_held = [&](std::int64_t node) {
    return std::binary_search(topology.nodes.begin(), topology.nodes.end(), node);
  };
  return Rcpp::List::create(
      Named("way") = of_ways([](const auto& way) { return way.id; }),
      Named("size") = of_ways([](const auto& way) { return way.nodes.size(); }),
      Named("is_highway") =
          Rcpp::LogicalVector(of_ways([](const auto& way) { return way.is_highway; })),
      Named("is_area") = Rcpp::LogicalVector(of_ways([](const auto& way) { return way.is_area; })),
      Named("node") = wrap_ids(nodes),
      Named("is_held") = Rcpp::LogicalVector(nodes.begin(), nodes.end(), is_held),
      Named("deleted_nodes") = wrap_ids(topology.deleted_nodes),
      Named("deleted_ways") = wrap_ids(topology.deleted_ways),
      Named("deleted_relations") = wrap_ids(topology.deleted_relations));
}

}  // namespace

// What reading::Row says of the first `limit` filled rows from the byte `start`, with the `number`
// of each among all rows, and how far its filled cells `reach`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_survey_rows(const Rcpp::RawVector& bytes, double start, const Rcpp::List& dialect,
                            double limit) {
  std::vector<int> numbers;
  std::vector<int> starts;
  std::vector<int> widths;
  std::vector<int> reaches;
  std::vector<bool> is_quoted;
  std::vector<bool> is_open;
  std::vector<bool> is_joined;
  const auto skipped = static_cast<std::size_t>(start);
  for_filled_rows(as_text(bytes).substr(skipped), dialect, limit, [&](const auto& row, int number) {
    numbers.push_back(number);
    starts.push_back(static_cast<int>(skipped + row.start));
    widths.push_back(static_cast<int>(row.width));
    reaches.push_back(static_cast<int>(row.filled.back().column + 1));
    is_quoted.push_back(row.has_quoted_cell);
    is_open.push_back(row.has_open_quote);
    is_joined.push_back(row.has_joining_quotes);
  });
  return Rcpp::List::create(Named("number") = numbers, Named("start") = starts,
                            Named("width") = widths, Named("reach") = reaches,
                            Named("has_quoted_cell") = is_quoted, Named("has_open_quote") = is_open,
                            Named("has_joining_quotes") = is_joined);
}

// The first columns of the first filled rows from the byte `start`, with NA in empty cells. If it
// `finds_numbers`, a column of plain whole numbers is numeric, since strings cost far more to make.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_read_cells(const Rcpp::RawVector& bytes, double start, const Rcpp::List& dialect,
                           int row_count, int column_count, bool finds_numbers = false) {
  const auto for_cells = [&](auto visit) {
    R_xlen_t position = 0;
    const std::string_view text = as_text(bytes).substr(static_cast<std::size_t>(start));
    for_filled_rows(text, dialect, row_count, [&](const reading::Row& row, int) {
      for (const reading::Cell& cell : row.filled) {
        if (cell.column < static_cast<std::size_t>(column_count)) visit(cell, position);
      }
      ++position;
    });
  };
  std::vector<bool> is_whole(column_count, finds_numbers);
  if (finds_numbers) {
    for_cells([&](const reading::Cell& cell, R_xlen_t) {
      is_whole[cell.column] = is_whole[cell.column] && reading::whole_number(cell.written);
    });
  }
  Rcpp::List columns(column_count);
  for (int column = 0; column < column_count; ++column) {
    if (is_whole[column]) {
      columns[column] = Rcpp::NumericVector(row_count, NA_REAL);
    } else {
      columns[column] = Rcpp::CharacterVector(row_count, NA_STRING);
    }
  }
  std::string buffer;
  for_cells([&](const reading::Cell& cell, R_xlen_t position) {
    SEXP column = VECTOR_ELT(columns, static_cast<R_xlen_t>(cell.column));
    const std::string_view own = cell.text(buffer);
    if (is_whole[cell.column]) {
      REAL(column)[position] = reading::whole_number(own).value_or(NA_REAL);
    } else {
      SET_STRING_ELT(column, position, as_string(own, CE_UTF8));
    }
  });
  return columns;
}

// Text in Latin-1 comes back in UTF-8.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector core_trim_text(const Rcpp::CharacterVector& text) {
  Rcpp::CharacterVector result(text.size());
  for (R_xlen_t row = 0; row < text.size(); ++row) {
    SEXP given = STRING_ELT(text, row);
    const bool is_latin1 = Rf_getCharCE(given) == CE_LATIN1;
    const std::string_view whole = is_latin1 ? Rf_translateCharUTF8(given) : CHAR(given);
    const std::string_view own = reading::trimmed(whole);
    const bool is_same = !is_latin1 && own.size() == whole.size();
    SET_STRING_ELT(result, row,
                   is_same ? given : as_string(own, is_latin1 ? CE_UTF8 : Rf_getCharCE(given)));
  }
  return result;
}

// NA for text that is no plain number with this decimal `mark`, or with "", no whole one.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_plain_numbers(const Rcpp::CharacterVector& text, const std::string& mark) {
  Rcpp::NumericVector numbers(text.size(), NA_REAL);
  std::string digits;
  for (R_xlen_t row = 0; row < text.size(); ++row) {
    const std::string_view own = CHAR(STRING_ELT(text, row));
    if (!reading::is_plain_number(own, mark[0])) continue;
    digits = own;
    std::replace(digits.begin(), digits.end(), ',', '.');
    numbers[row] = R_strtod(digits.c_str(), nullptr);
  }
  return numbers;
}

// The `start`, `size` and `unpacked_size` of each block of data, and whether it `is_deflated`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_pbf_blocks(const Rcpp::RawVector& bytes) {
  const std::string_view file = as_text(bytes);
  const std::vector<reading::PbfBlock> blocks = reading::pbf_blocks(file);
  const auto column = [&](auto get) {
    return Rcpp::NumericVector(blocks.begin(), blocks.end(),
                               [&](const auto& block) { return static_cast<double>(get(block)); });
  };
  const auto start = [&](const auto& block) {
    return block.bytes.empty() ? 0 : block.bytes.data() - file.data();
  };
  return Rcpp::List::create(
      Named("start") = column(start),
      Named("size") = column([](const auto& block) { return block.bytes.size(); }),
      Named("unpacked_size") = column([](const auto& block) { return block.unpacked_size; }),
      Named("is_deflated") =
          Rcpp::LogicalVector(column([](const auto& block) { return block.is_deflated; })));
}

// `get_part(number)` gives the bytes of the XML, or of each unpacked block of a PBF file.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_osm_topology(const Rcpp::Function& get_part, int part_count, bool is_xml,
                             bool wants_all_ways) {
  reading::OsmTopology topology(wants_all_ways);
  for (int number = 1; number <= part_count; ++number) {
    const Rcpp::RawVector part = get_part(number);
    (is_xml ? reading::scan_osm_xml : reading::scan_pbf_block)(as_text(part), topology);
  }
  return wrap_topology(topology);
}
