// The topology of OpenStreetMap XML, in one pass that builds no tree. GDAL checks that the text is
// well formed; on any other, this ends all the same.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <utility>

#include "osm_topology.hpp"

namespace dispergraph::reading {

// Each opening or closing tag in turn. The name of a closing one starts with its slash.
class XmlTags {
 public:
  explicit XmlTags(std::string_view text) : rest_(text) {}

  bool next() {
    for (take_through("<"); skip_section("!--", "-->") || skip_section("![CDATA[", "]]>") ||
                            skip_section("?", "?>");) {
      take_through("<");
    }
    if (rest_.empty()) return false;
    name_ = take_before(" \t\r\n/>", 1);
    attributes_.clear();
    for (;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
      const std::string_view key = take_before(" \t\r\n=>");
      take_before("\"'>");
      if (rest_.empty() || rest_.front() == '>') return true;
      const std::string_view quote = rest_.substr(0, 1);
      rest_.remove_prefix(1);
      attributes_.emplace_back(key, take_through(quote));
    }
  }

  std::string_view name() const { return name_; }

  std::string_view operator[](std::string_view key) const {
    for (const auto& [own_key, value] : attributes_) {
      if (own_key == key) return value;
    }
    return {};
  }

  std::int64_t number(std::string_view key) const {
    const std::string_view digits = (*this)[key];
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
  }

 private:
  std::string_view take_before(std::string_view letters, std::size_t least = 0) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(letters, least));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_through(std::string_view end) {
    const std::string_view taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(taken.size() + end.size(), rest_.size()));
    return taken;
  }

  bool skip_section(std::string_view start, std::string_view end) {
    if (rest_.substr(0, start.size()) != start) return false;
    take_through(end);
    return true;
  }

  std::string_view rest_, name_;
  std::vector<std::pair<std::string_view, std::string_view>> attributes_;
};

inline void scan_osm_xml(std::string_view text, OsmTopology& topology) {
  OsmWay way;
  for (XmlTags tag(text); tag.next();) {
    const auto note_deletion = [&](OsmIds& deleted) {
      if (tag["action"] == "delete" || tag["visible"] == "false") {
        deleted.push_back(tag.number("id"));
      }
    };
    if (tag.name() == "node") {
      topology.nodes.push_back(tag.number("id"));
      note_deletion(topology.deleted_nodes);
    } else if (tag.name() == "way") {
      way = {tag.number("id"), {}};
      note_deletion(topology.deleted_ways);
    } else if (tag.name() == "nd") {
      way.nodes.push_back(tag.number("ref"));
    } else if (tag.name() == "tag") {
      way.note_tag(tag["k"], tag["v"]);
    } else if (tag.name() == "/way") {
      topology.add(std::exchange(way, {}));
    } else if (tag.name() == "relation") {
      note_deletion(topology.deleted_relations);
    }
  }
}

}  // namespace dispergraph::reading
