// What an OpenStreetMap file says beyond shapes and tags, and GDAL does not pass on: the nodes of
// each way, the nodes that the file holds, and what an editor has deleted.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace dispergraph::reading {

struct DamagedFile : std::runtime_error {
  DamagedFile() : std::runtime_error("damaged file") {}
};

using OsmIds = std::vector<std::int64_t>;

struct OsmWay {
  std::int64_t id = 0;
  OsmIds nodes;
  bool is_highway = false;
  bool is_area = false;

  void note_tag(std::string_view key, std::string_view value) {
    is_highway = is_highway || key == "highway";
    is_area = is_area || (key == "area" && value == "yes");
  }
};

struct OsmTopology {
  explicit OsmTopology(bool wants_all_ways) : keeps_all_ways(wants_all_ways) {}

  void add(const OsmWay& way) {
    if (way.is_highway || keeps_all_ways) ways.push_back(way);
  }

  bool keeps_all_ways;  // or only the highways
  std::vector<OsmWay> ways;
  OsmIds nodes, deleted_nodes, deleted_ways, deleted_relations;
};

}  // namespace dispergraph::reading
