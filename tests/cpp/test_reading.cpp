#include <doctest/doctest.h>

#include <cstdlib>
#include <dispergraph/reading/delimited.hpp>
#include <dispergraph/reading/osm_pbf.hpp>
#include <dispergraph/reading/osm_xml.hpp>
#include <dispergraph/reading/plain_number.hpp>
#include <dispergraph/support/random.hpp>
#include <string>
#include <vector>

namespace reading_test {

using namespace dispergraph::reading;
using dispergraph::Index;
using dispergraph::Random;
using Table = std::vector<std::vector<std::string>>;

long case_count() {
  const char* const wanted = std::getenv("DISPERGRAPH_CASES");
  return wanted == nullptr ? 2000 : std::strtol(wanted, nullptr, 10);
}

std::string random_text(Random& random, std::string_view letters, Index most) {
  std::string text(random.below(most + 1), ' ');
  for (char& letter : text) letter = letters[random.below(static_cast<Index>(letters.size()))];
  return text;
}

Table read_table(std::string_view text, Dialect dialect) {
  Table table;
  std::string buffer;
  RowReader reader(text, dialect);
  for (Row row; reader.next(row);) {
    table.emplace_back(row.width);
    for (const Cell& cell : row.filled) table.back().at(cell.column) = cell.text(buffer);
  }
  return table;
}

// Sanitizers see a read past the end only if the bytes have no spare room.
std::vector<char> damaged(Random& random, std::string text) {
  for (Index turn = random.below(4); turn >= 0 && !text.empty(); --turn) {
    const Index at = random.below(static_cast<Index>(text.size()));
    if (random.below(4) == 0) {
      text.resize(at);
    } else {
      text[at] = random.below(2) == 0 ? static_cast<char>(random.below(256)) : text[at / 2];
    }
  }
  return {text.begin(), text.end()};
}

std::string field(int number, const std::string& bytes) {
  return std::string{static_cast<char>(8 * number + 2), static_cast<char>(bytes.size())} + bytes;
}

// The nodes 1, 2 and 4, and the highway 7 through 1, 4 and 3.
std::string pbf_file() {
  const std::string words = field(1, field(1, "") + field(1, "highway") + field(1, "path"));
  const std::string way =
      "\x08\x07" + field(2, "\x01") + field(3, "\x02") + field(8, "\x02\x06\x01");
  const std::string nodes = field(2, field(1, "\x02\x02\x04"));
  const std::string blob = field(1, words + field(2, nodes) + field(2, field(3, way)));
  const std::string header = field(1, "OSMData") + '\x18' + static_cast<char>(blob.size());
  return std::string(3, '\0') + static_cast<char>(header.size()) + header + blob;
}

const char* const xml_file =
    "<?xml version='1.0'?><osm><!-- <node id='9'/> --><node id='1' user='a>b'/>"
    "<node id = \"2\"/><node action='delete' id='4'></node><way id='7'><nd ref='1'/><nd ref='4'/>"
    "<nd ref='3'/><tag k='highway' v='path'/></way><way id='8' visible='false'/>"
    "<relation id='7'><tag k='area' v='yes'/></relation></osm>";

OsmTopology scan(std::string_view file, bool is_xml) {
  OsmTopology topology(false);
  if (is_xml) {
    scan_osm_xml(file, topology);
  } else {
    for (const PbfBlock& block : pbf_blocks(file)) scan_pbf_block(block.bytes, topology);
  }
  return topology;
}

TEST_CASE("plain numbers are those that programs write") {
  for (const char* text : {"0", "-7", "0.50", "1e+05", "123456789012345.25"}) {
    CHECK(is_plain_number(text, '.'));
  }
  for (const char* text : {"", "-", "007", "+1", "1.", "1,5", "12E3", "1234567890123456", "NA"}) {
    CHECK_FALSE(is_plain_number(text, '.'));
  }
  CHECK(is_plain_number("1,5", ','));
  CHECK(whole_number("3e+05") == 300000);
  CHECK(whole_number("-12") == -12);
  CHECK_FALSE(whole_number("1.5"));
  CHECK_FALSE(is_plain_number("1.0", '\0'));
}

TEST_CASE("both formats of OpenStreetMap give the same topology") {
  for (const OsmTopology& topology : {scan(xml_file, true), scan(pbf_file(), false)}) {
    CHECK(topology.nodes == OsmIds{1, 2, 4});
    REQUIRE(topology.ways.size() == 1);
    CHECK(topology.ways[0].id == 7);
    CHECK(topology.ways[0].nodes == OsmIds{1, 4, 3});
    CHECK_FALSE(topology.ways[0].is_area);
  }
  CHECK(scan(xml_file, true).deleted_nodes == OsmIds{4});
  CHECK(scan(xml_file, true).deleted_ways == OsmIds{8});
}

TEST_SUITE("properties") {
  TEST_CASE("cells come back as they were quoted") {
    Random random(1);
    for (long trial = 0; trial < case_count(); ++trial) {
      const char separator = std::string_view(",;\t")[random.below(3)];
      Table table(1 + random.below(3), std::vector<std::string>(2 + random.below(3)));
      std::string text;
      for (auto& row : table) {
        for (std::string& cell : row) {
          if (random.below(4) > 0) cell = "a" + random_text(random, "a\",;\t\n ", 4) + '"';
          if (&cell != &row.front()) text += separator;
          text += '"';
          for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
          text += '"';
        }
        text += random.below(2) == 0 ? "\n" : "\r\n\r\n";
      }
      REQUIRE(read_table(text, {separator, true}) == table);
    }
  }

  TEST_CASE("no letter of any text is lost in splitting it") {
    Random random(2);
    for (long trial = 0; trial < case_count(); ++trial) {
      const std::string text = random_text(random, "xx\",\t\n\r \xEF\xBB\xBF`", 30);
      const std::vector<char> bytes(text.begin(), text.end());
      const Dialect dialect{std::string_view(",\t \0", 4)[random.below(4)], random.below(2) == 0};
      std::string cells;
      for (const auto& row : read_table({bytes.data(), bytes.size()}, dialect)) {
        for (const std::string& cell : row) cells += cell;
      }
      if (text.find("```") != std::string::npos) continue;
      REQUIRE(std::count(cells.begin(), cells.end(), 'x') ==
              std::count(text.begin(), text.end(), 'x'));
    }
  }

  TEST_CASE("a damaged street file is refused, or gives no more than it could hold") {
    Random random(3);
    for (long trial = 0; trial < case_count(); ++trial) {
      const bool is_xml = trial % 2 == 0;
      const std::vector<char> bytes = damaged(random, is_xml ? xml_file : pbf_file());
      try {
        const OsmTopology topology = scan({bytes.data(), bytes.size()}, is_xml);
        REQUIRE(topology.nodes.size() + topology.ways.size() <= bytes.size());
      } catch (const DamagedFile&) {
        REQUIRE_FALSE(is_xml);
      }
    }
  }
}

}  // namespace reading_test
