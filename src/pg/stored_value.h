// Sets and shapes as datums, and a cache that lets a function prepare each value once.
//
// A datum holds the core's stored form. One of more than 120 bytes is followed by an 8-byte digest
// of it. The server gives an index method no sign that its query has changed, and reuses addresses;
// with the digest, seeing whether a value is the one prepared last takes constant time.
#pragma once

#include "core/bytes.h"
#include "pg/datum.h"

extern "C" {
#include "utils/hsearch.h"
}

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

// Keeps the values that were fetched from TOAST storage or decompressed, up to hash_mem or 64 MB,
// whichever is more. In a join the same few large values come round again and again.
class FetchedValues {
 public:
  // The datum's content. It is valid until the next call.
  ByteSpan fetch(Datum datum);

 private:
  struct Entry {
    ByteSpan toasted;
    ByteSpan content;
  };

  void start_afresh();

  MemoryContext parent_ = CurrentMemoryContext;
  MemoryContext context_ = nullptr;
  HTAB* entries_ = nullptr;
  size_t bytes_kept_ = 0;
};

// Holds T(stored form) for the last datum it was shown. T is a view of the bytes, which owns no
// memory. Keep one of these for each argument, in the call_state().
template <class T>
class Prepared {
 public:
  // Valid until the next call, and while the datum is.
  T& operator()(Datum datum) {
    const auto* value = reinterpret_cast<const varlena*>(DatumGetPointer(datum));
    const size_t size = VARSIZE_ANY(value);
    if (value != source_ || size != size_ || !same_ending(value, size)) [[unlikely]] {
      prepare(datum, value, size);
    }
    return *prepared_;  // NOLINT(bugprone-unchecked-optional-access): set with source_
  }

  // Changes whenever another value is prepared, so that callers can keep more that derives from it.
  uint64_t generation() const { return generation_; }

 private:
  static_assert(std::is_trivially_destructible_v<T>);

  // A short value or a TOAST pointer is known by all its bytes, and a long value by its digest.
  static ByteSpan ending(const varlena* value, size_t size) {
    const size_t length = size <= VARHDRSZ + longest_undigested ? size : digest_size;
    return {reinterpret_cast<const uint8_t*>(value) + size - length, length};
  }

  bool same_ending(const varlena* value, size_t size) const {
    const ByteSpan now = ending(value, size);
    return std::memcmp(now.data(), ending_.data(), now.size()) == 0;
  }

  [[gnu::noinline]] void prepare(Datum datum, const varlena* value, size_t size) {
    source_ = nullptr;
    const ByteSpan content = fetched_.fetch(datum);
    prepared_.emplace(without_digest(content));
    ++generation_;
    // Compression hides the digest, and a pointer into memory says nothing of what is there.
    if (VARATT_IS_COMPRESSED(value) ||
        (VARATT_IS_EXTERNAL(value) && !VARATT_IS_EXTERNAL_ONDISK(value)))
      return;
    std::ranges::copy(ending(value, size), ending_.begin());
    source_ = value;
    size_ = size;
  }

  const varlena* source_ = nullptr;
  size_t size_ = 0;
  std::array<uint8_t, VARHDRSZ + longest_undigested> ending_{};
  std::optional<T> prepared_;
  uint64_t generation_ = 0;
  FetchedValues fetched_;
};

}  // namespace sqc::pg
