// Reading and writing the binary forms that clients send and receive. They are big-endian, but for
// WKB, which names its own byte order. Nothing in them is trusted.
#pragma once

#include <boost/endian/conversion.hpp>

#include "core/bytes.h"
#include "core/error.h"

namespace sqc {

template <class T>
void append_big_endian(Bytes& out, T value) {
  out.resize(out.size() + sizeof value);
  boost::endian::endian_store<T, sizeof value, boost::endian::order::big>(
      &out[out.size() - sizeof value], value);
}

class WireReader {
 public:
  // Errors call the input by this name.
  WireReader(ByteSpan bytes, const char* name) : bytes_(bytes), name_(name) {}

  size_t offset() const { return at_; }
  size_t left() const { return bytes_.size() - at_; }
  void set_little_endian(bool little) { little_endian_ = little; }

  template <class T>
  T read() {
    using boost::endian::endian_load, boost::endian::order;
    if (left() < sizeof(T)) reject("the data is cut short", at_);
    const uint8_t* from = &bytes_[at_];
    at_ += sizeof(T);
    return little_endian_ ? endian_load<T, sizeof(T), order::little>(from)
                          : endian_load<T, sizeof(T), order::big>(from);
  }

  // The number of the items that follow, checked against the bytes that are left for them.
  uint32_t read_count(size_t least_item_size) {
    const size_t start = at_;
    const auto count = read<uint32_t>();
    if (count > left() / least_item_size) {
      reject(cat("the data is cut short for a count of ", count), start);
    }
    return count;
  }

  void expect_version(uint8_t known) {
    if (const auto version = read<uint8_t>(); version != known) {
      reject(cat("format version ", version, " is unknown"), at_ - 1);
    }
  }

  void expect_end() const {
    if (left() != 0) reject("more data follows the end", at_);
  }

  // The start of a message about the bytes at an offset.
  std::string place(size_t offset) const { return cat("invalid ", name_, " at offset ", offset); }

  [[noreturn]] void reject(std::string_view problem, size_t offset) const {
    fail(Fault::invalid_binary, cat(place(offset), ": ", problem));
  }

 private:
  ByteSpan bytes_;
  const char* name_;
  size_t at_ = 0;
  bool little_endian_ = false;
};

}  // namespace sqc
