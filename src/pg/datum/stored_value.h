// Sets and shapes as datums, and a way for a function to prepare each value once.
//
// A datum holds the core's stored form. One of more than 120 bytes is followed by an 8-byte digest
// of it. With that, seeing whether a value is the one prepared last takes constant time.
#pragma once

#include "core/bytes.h"
#include "pg/datum/datum.h"
#include "pg/datum/fingerprint.h"
#include "pg/datum/value_cache.h"

namespace sqc::pg {

inline constexpr size_t longest_undigested = 120;
inline constexpr size_t digest_size = sizeof(uint64_t);

// The server's hash of any number of bytes.
uint64_t digest_of(ByteSpan bytes, uint64_t seed);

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
inline ByteSpan telling_bytes(Datum datum, size_t size) {
  static_assert(VARHDRSZ + longest_undigested <= Fingerprint::capacity);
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
  [[gnu::always_inline]] T& operator()(Datum datum) {
    if (!is_current(datum)) [[unlikely]] {
      prepare(datum);
    }
    return last();
  }

  // Whether the datum is the last one shown.
  [[gnu::always_inline]] bool is_current(Datum datum) const {
    return datum == source_ && VARSIZE_ANY(DatumGetPointer(datum)) == size_ &&
           cache_clock <= valid_until_ && seen_.matches(telling_bytes(datum, size_));
  }

  // For when is_current() is true.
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
    seen_.remember(telling_bytes(datum, size_));
  }

  Datum source_ = 0;
  size_t size_ = 0;
  uint64_t valid_until_ = 0;  // by the cache's clock
  Fingerprint seen_;
  std::optional<T> prepared_;
  CacheUser cache_;
};

}  // namespace sqc::pg
