// Sets and shapes as datums, and a way for a function to prepare each value once.
//
// A datum holds the core's stored form. One of more than 120 bytes is followed by an 8-byte digest
// of it. The server gives an index method no sign that its query has changed, and reuses addresses;
// with the digest, seeing whether a value is the one prepared last takes constant time.
#pragma once

#include "core/bytes.h"
#include "pg/datum/datum.h"
#include "pg/datum/value_cache.h"

namespace sqc::pg {

inline constexpr size_t longest_undigested = 120;
inline constexpr size_t digest_size = sizeof(uint64_t);

Datum stored_datum(ByteSpan form);

inline ByteSpan without_digest(ByteSpan content) {
  return content.size() > longest_undigested ? content.first(content.size() - digest_size)
                                             : content;
}

// The stored form in a datum, fetched anew on each call.
inline ByteSpan stored_form(Datum datum) { return without_digest(to_bytes(datum)); }

// The bytes of a datum that tell it from any other of its size: all of a short value or a TOAST
// pointer, and the end of a long value, which holds the digest. That is so of a compressed value
// too, because a digest does not compress; pglz may mix two bytes of its own into it.
inline ByteSpan fingerprint(Datum datum, size_t size) {
  const size_t length = size <= VARHDRSZ + longest_undigested ? size : 2 * digest_size;
  return {reinterpret_cast<const uint8_t*>(DatumGetPointer(datum)) + size - length, length};
}

inline bool is_worth_caching(Datum datum) {
  return VARATT_IS_COMPRESSED(DatumGetPointer(datum)) ||
         VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum));
}

// The plain form of such a datum, borrowed from the cache.
Datum detoasted(CacheUser& cache, Datum datum);

// Holds T(stored form) for the last datum it was shown. T is a view of the bytes, which owns no
// memory. Keep one of these for each argument, in the call_state().
template <class T>
class Prepared {
 public:
  // Valid while the datum is, until the next call. One other Prepared may be called meanwhile.
  T& operator()(Datum datum) {
    if (!is_current(datum)) [[unlikely]] {
      prepare(datum);
    }
    return last();
  }

  // Whether the datum is the last one shown. This runs for each entry of an index page, so it
  // compares in steps of a size that needs no call of memcmp.
  [[gnu::always_inline]] bool is_current(Datum datum) const {
    if (datum != source_ || VARSIZE_ANY(DatumGetPointer(datum)) != size_) return false;
    if (cache_clock > valid_until_) return false;
    const auto* now = reinterpret_cast<const uint8_t*>(DatumGetPointer(datum)) + size_ - length_;
    constexpr size_t step = 16;
    if (length_ < step) [[unlikely]] {
      return std::memcmp(now, fingerprint_.data(), length_) == 0;
    }
    const auto same = [&](size_t at) {
      return std::memcmp(now + at, &fingerprint_[at], step) == 0;
    };
    for (size_t at = step; at + step < length_; at += step) {
      if (!same(at)) return false;
    }
    return same(0) && same(length_ - step);
  }

  // For when holds() is true.
  T& last() { return *prepared_; }  // NOLINT(bugprone-unchecked-optional-access): set with source_

 private:
  static_assert(std::is_trivially_destructible_v<T>);

  [[gnu::noinline]] void prepare(Datum datum) {
    source_ = 0;
    const bool cached = is_worth_caching(datum);
    prepared_.emplace(stored_form(cached ? detoasted(cache_, datum) : datum));
    if (points_into_memory(datum)) return;
    valid_until_ = cached ? cache_clock : UINT64_MAX;
    source_ = datum;
    size_ = VARSIZE_ANY(DatumGetPointer(datum));
    const ByteSpan bytes = fingerprint(datum, size_);
    length_ = bytes.size();
    std::ranges::copy(bytes, fingerprint_.begin());
  }

  Datum source_ = 0;
  size_t size_ = 0;
  uint64_t valid_until_ = 0;  // by the cache's clock
  size_t length_ = 0;         // of the fingerprint
  std::array<uint8_t, VARHDRSZ + longest_undigested> fingerprint_{};
  std::optional<T> prepared_;
  CacheUser cache_;
};

}  // namespace sqc::pg
