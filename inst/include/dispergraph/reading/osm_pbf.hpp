// The blocks of an OpenStreetMap PBF file, and the topology in each once it is unpacked. The
// numbers of the fields are those of the format's fileformat.proto and osmformat.proto.
#pragma once

#include <cstddef>

#include "osm_topology.hpp"

namespace dispergraph::reading {

// Each field of a protocol buffer in turn.
class ProtoFields {
 public:
  explicit ProtoFields(std::string_view message) : rest_(message) {}

  bool next() {
    if (rest_.empty()) return false;
    const std::uint64_t key = take_varint(rest_);
    number_ = key >> 3U;
    const std::uint64_t wire_type = key & 7U;
    if (wire_type == 0) {
      const std::string_view start = rest_;
      take_varint(rest_);
      bytes_ = start.substr(0, start.size() - rest_.size());
    } else if (wire_type == 2) {
      bytes_ = take(rest_, take_varint(rest_));
    } else if (wire_type == 1 || wire_type == 5) {
      bytes_ = take(rest_, wire_type == 1 ? 8 : 4);
    } else {
      throw DamagedFile();
    }
    return true;
  }

  bool is(std::uint64_t number) const { return number_ == number; }
  std::string_view bytes() const { return bytes_; }
  std::uint64_t value() const {
    std::string_view digits = bytes_;
    return take_varint(digits);
  }

  // A list may come packed in one field, or as many of one value.
  template <class Visit>
  void for_each_value(Visit visit) const {
    for (std::string_view digits = bytes_; !digits.empty();) visit(take_varint(digits));
  }

  // Each is written as its signed difference from the one before. `last` carries that between
  // fields.
  void append_ids(OsmIds& ids, std::uint64_t& last) const {
    for_each_value([&](std::uint64_t zigzag) {
      last += (zigzag >> 1U) ^ (0 - (zigzag & 1U));
      ids.push_back(static_cast<std::int64_t>(last));
    });
  }

  static std::string_view take(std::string_view& bytes, std::uint64_t size) {
    if (size > bytes.size()) throw DamagedFile();
    const std::string_view taken = bytes.substr(0, size);
    bytes.remove_prefix(size);
    return taken;
  }

 private:
  static std::uint64_t take_varint(std::string_view& bytes) {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
      const std::uint64_t byte = static_cast<unsigned char>(take(bytes, 1).front());
      value |= (byte & 127U) << shift;
      if (byte < 128) return value;
    }
    throw DamagedFile();
  }

  std::string_view rest_, bytes_;
  std::uint64_t number_ = 0;
};

struct PbfBlock {
  std::string_view bytes;
  bool is_deflated = false;
  std::uint64_t unpacked_size = 0;
};

// The blocks of data. Their headers give their sizes, so a file that stops within one throws.
inline std::vector<PbfBlock> pbf_blocks(std::string_view file) {
  std::vector<PbfBlock> blocks;
  while (!file.empty()) {
    std::uint64_t size = 0;
    for (const char byte : ProtoFields::take(file, 4)) {
      size = size << 8U | static_cast<unsigned char>(byte);
    }
    std::string_view type;
    std::string_view blob;
    for (ProtoFields header(ProtoFields::take(file, size)); header.next();) {
      if (header.is(1)) type = header.bytes();
      if (header.is(3)) blob = ProtoFields::take(file, header.value());
    }
    if (type.empty()) throw DamagedFile();
    if (type != "OSMData") continue;
    PbfBlock& block = blocks.emplace_back();
    for (ProtoFields field(blob); field.next();) {
      if (field.is(1)) block = {field.bytes(), false, field.bytes().size()};
      if (field.is(2)) block.unpacked_size = field.value();
      if (field.is(3)) block = {field.bytes(), true, block.unpacked_size};
    }
  }
  return blocks;
}

inline OsmWay read_pbf_way(std::string_view message, const std::vector<std::string_view>& words) {
  OsmWay way;
  std::vector<std::string_view> keys;
  std::vector<std::string_view> values;
  std::uint64_t last = 0;
  for (ProtoFields field(message); field.next();) {
    if (field.is(1)) way.id = static_cast<std::int64_t>(field.value());
    if (field.is(8)) field.append_ids(way.nodes, last);
    if (!field.is(2) && !field.is(3)) continue;
    field.for_each_value([&](std::uint64_t word) {
      if (word >= words.size()) throw DamagedFile();
      (field.is(2) ? keys : values).push_back(words[word]);
    });
  }
  if (keys.size() != values.size()) throw DamagedFile();
  for (std::size_t tag = 0; tag < keys.size(); ++tag) way.note_tag(keys[tag], values[tag]);
  return way;
}

inline void scan_pbf_block(std::string_view block, OsmTopology& topology) {
  std::vector<std::string_view> words;
  std::vector<std::string_view> groups;
  for (ProtoFields field(block); field.next();) {
    if (field.is(2)) groups.push_back(field.bytes());
    if (!field.is(1)) continue;
    for (ProtoFields word(field.bytes()); word.next();) words.push_back(word.bytes());
  }
  for (const std::string_view group : groups) {
    for (ProtoFields member(group); member.next();) {
      if (member.is(3)) topology.add(read_pbf_way(member.bytes(), words));
      // One node, or a dense run of them. Both have their ids first.
      if (!member.is(1) && !member.is(2)) continue;
      std::uint64_t last = 0;
      for (ProtoFields field(member.bytes()); field.next();) {
        if (field.is(1)) field.append_ids(topology.nodes, last);
      }
    }
  }
}

}  // namespace dispergraph::reading
