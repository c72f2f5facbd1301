// Whether a function is shown the same value as last time.
//
// The server gives an index method no sign that its query has changed, and it reuses addresses. So
// whoever prepares something from a query keeps a few bytes that tell that query from all others:
//
//     if (!seen.matches(bytes)) {
//       seen.forget();  // in case the next line fails
//       prepare(query);
//       seen.remember(bytes);
//     }
#pragma once

#include <array>

#include "core/bytes.h"

namespace sqc::pg {

class Fingerprint {
 public:
  static constexpr size_t capacity = 128;

  // This runs for each entry of an index page, so it compares in steps of a size that needs no call
  // of memcmp.
  [[gnu::always_inline]] bool matches(ByteSpan bytes) const {
    if (bytes.size() != size_) return false;
    constexpr size_t step = 16;
    if (size_ < step) [[unlikely]] {
      return std::ranges::equal(bytes, std::span(bytes_).first(size_));
    }
    const auto same = [&](size_t at) { return std::memcmp(&bytes[at], &bytes_[at], step) == 0; };
    for (size_t at = step; at + step < size_; at += step) {
      if (!same(at)) return false;
    }
    return same(0) && same(size_ - step);
  }

  // More bytes than the capacity are not remembered, and so never match.
  void remember(ByteSpan bytes) {
    if (bytes.size() > capacity) return forget();
    std::ranges::copy(bytes, bytes_.begin());
    size_ = bytes.size();
  }

  void forget() { size_ = SIZE_MAX; }

 private:
  size_t size_ = SIZE_MAX;
  std::array<uint8_t, capacity> bytes_{};
};

}  // namespace sqc::pg
