// Reading and writing the binary forms that clients send and receive. They are big-endian, but for
// WKB, which names its own byte order. Nothing in them is trusted.
#pragma once

#include <boost/endian/conversion.hpp>

#include "core/bytes.h"
#include "core/located.h"

namespace sqc {

template <class T>
void append_big_endian(Bytes& out, T value) {
  out.resize(out.size() + sizeof value);
  boost::endian::endian_store<T, sizeof value, boost::endian::order::big>(
      &out[out.size() - sizeof value], value);
}

// Each read checks that its bytes are there, and fails with Fault::invalid_binary if not:
//
//     WireReader::read_all(bytes, "sqcset", [](WireReader& in) { return in.read<uint32_t>(); });
class WireReader {
 public:
  // Returns read(reader), which must use all the bytes. An error gets the form's name, and the
  // offset of the field read last.
  template <class Read>
  static auto read_all(ByteSpan bytes, const char* name, Read read) {
    WireReader in(bytes);
    return located(
        [&] {
          auto value = read(in);
          in.field_ = in.at_;
          if (in.left() != 0) fail(Fault::invalid_binary, "more data follows the end");
          return value;
        },
        [&] { return cat("invalid ", name, " at offset ", in.field_); });
  }

  void set_little_endian(bool little) { little_endian_ = little; }

  template <class T>
  T read() {
    using boost::endian::endian_load, boost::endian::order;
    field_ = at_;
    if (left() < sizeof(T)) fail(Fault::invalid_binary, "the data is cut short");
    at_ += sizeof(T);
    return little_endian_ ? endian_load<T, sizeof(T), order::little>(&bytes_[field_])
                          : endian_load<T, sizeof(T), order::big>(&bytes_[field_]);
  }

  // The number of the items that follow, checked against the bytes that are left for them.
  uint32_t read_count(size_t least_item_size) {
    const auto count = read<uint32_t>();
    if (count > left() / least_item_size) {
      fail(Fault::invalid_binary, cat("the data is cut short for a count of ", count));
    }
    return count;
  }

  void expect_version(uint8_t known) {
    if (const auto version = read<uint8_t>(); version != known) {
      fail(Fault::invalid_binary, cat("format version ", version, " is unknown"));
    }
  }

 private:
  explicit WireReader(ByteSpan bytes) : bytes_(bytes) {}

  size_t left() const { return bytes_.size() - at_; }

  ByteSpan bytes_;
  size_t field_ = 0;
  size_t at_ = 0;
  bool little_endian_ = false;
};

}  // namespace sqc
