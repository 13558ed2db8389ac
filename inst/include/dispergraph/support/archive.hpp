// Plain data as bytes, for another process of the same build. It is no stored format.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include "workers.hpp"

namespace dispergraph {

// Both are called with the fields in the same order. A type that is not plain needs a function
// `transfer(archive, value)` that does the same.
template <bool IsReading>
class Archive {
 public:
  using Buffer = std::conditional_t<IsReading, const Bytes, Bytes>;

  explicit Archive(Buffer& bytes) : bytes_(bytes) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

 private:
  template <class Value>
  void field(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      copy(&value, sizeof(Value));
    } else {
      transfer(*this, value);
    }
  }

  template <class Item>
  void field(std::vector<Item>& items) {
    std::uint64_t size = items.size();
    field(size);
    if constexpr (IsReading) {
      require(size);
      items.resize(size);
    }
    if constexpr (std::is_trivially_copyable_v<Item>) {
      copy(items.data(), size * sizeof(Item));
    } else {
      for (Item& item : items) field(item);
    }
  }

  void require(std::uint64_t size) const {
    if (size > bytes_.size() - position_) throw std::invalid_argument("the bytes are cut off");
  }

  void copy(void* data, std::size_t size) {
    if (size == 0) return;
    if constexpr (IsReading) {
      require(size);
      std::memcpy(data, &bytes_[position_], size);
    } else {
      bytes_.resize(position_ + size);
      std::memcpy(&bytes_[position_], data, size);
    }
    position_ += size;
  }

  Buffer& bytes_;
  std::size_t position_ = 0;
};

}  // namespace dispergraph
