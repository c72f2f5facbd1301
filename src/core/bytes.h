// Reading and writing stored forms, which are in the machine's byte order and may be unaligned.
//
//     append(out, header);                            // when storing
//     const auto header = load<Header>(bytes.data()); // when reading
//
// A type that is stored so must have no padding, since values are compared by their bytes.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "core/assertion.h"
#include "core/host.h"

namespace sqc {

using Bytes = Vector<uint8_t>;
using ByteSpan = std::span<const uint8_t>;

// The caller has checked that the bytes are there. For input that is not trusted, use wire.h.
template <class T>
T load(const uint8_t* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <class T>
void append_all(Bytes& out, std::span<const T> values) {
  const auto* first = reinterpret_cast<const uint8_t*>(values.data());
  out.insert(out.end(), first, first + values.size_bytes());
}

template <class T>
void append(Bytes& out, const T& value) {
  append_all(out, std::span(&value, 1));
}

// A read-only view of an array at any alignment. Elements are returned by value, unchecked.
template <class T>
class Packed {
 public:
  Packed() = default;
  Packed(const uint8_t* data, size_t size) : data_(data), size_(size) {}

  size_t size() const { return size_; }
  const uint8_t* end_of_bytes() const { return data_ + size_ * sizeof(T); }
  T operator[](size_t i) const {
    SQC_ASSERT(i < size_);
    return load<T>(data_ + i * sizeof(T));
  }
  Packed slice(size_t begin, size_t end) const {
    SQC_ASSERT(begin <= end && end <= size_);
    return {data_ + begin * sizeof(T), end - begin};
  }

  // The first index for which `before` is false, as std::partition_point gives.
  template <class Predicate>
  size_t partition_point(Predicate before) const {
    size_t first = 0;
    for (size_t count = size_; count > 0;) {
      const size_t half = count / 2;
      first = before((*this)[first + half]) ? first + count - half : first;
      count = half;
    }
    return first;
  }

 private:
  const uint8_t* data_ = nullptr;
  size_t size_ = 0;
};

}  // namespace sqc
