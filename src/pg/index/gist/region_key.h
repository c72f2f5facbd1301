// The keys of the GiST classes on sets and on shapes, in the machine's byte order.
//
//     version 2   uint8 version, uint8 flags, FixedBox hull, uint64 first rank
//                 [uint64 rank past the last [FixedBox...]]
//     version 1   uint8 version, uint8 flags, Range...
//
// Most rows have one rank and one box, and end after the first line: 26 bytes. Only indexes of
// 0.1.0 have keys of version 1. They are read as they are, and become version 2 when their subtree
// grows.
#pragma once

#include "core/search/region_summary.h"
#include "pg/index/gist/support.h"

namespace sqc::pg::gist {

// A view of a key's bytes.
class RegionKey {
 public:
  [[gnu::always_inline]] explicit RegionKey(Datum key) : bytes_(content_of(key)) {
    if ((bytes_.size() != row_size && bytes_.size() != most_size) || bytes_[0] != version)
        [[unlikely]] {
      check();
    }
  }

  static Datum datum(const RegionSummary& summary);
  RegionSummary summary() const;
  Range ranks() const;

  // Whether it is of boxes, with neither of the two below.
  bool is_plain() const { return bytes_[0] == version && bytes_[1] == 0; }

  // As for a RegionSummary.
  bool has_empty() const { return (bytes_[1] & has_empty_flag) != 0; }
  bool has_leaves_only() const { return is_of_ranges() || (bytes_[1] & leaves_only_flag) != 0; }

  bool is_of_ranges() const { return bytes_[0] != version; }
  RangeCover ranges() const { return {&bytes_[header_size], bytes_.size() / sizeof(Range)}; }

  // These are for a key that is not of ranges. It has no boxes but its hull if one is enough.
  FixedBox hull() const { return load<FixedBox>(&bytes_[header_size]); }
  Packed<FixedBox> boxes() const {
    const size_t start = std::min(bytes_.size(), boxes_start);
    return {bytes_.data() + start, (bytes_.size() - start) / sizeof(FixedBox)};
  }

  // Whether test(box) holds for one of its boxes.
  [[gnu::always_inline]] bool has_box(auto test) const {
    if (hull() == FixedBox::none()) return false;
    const Packed<FixedBox> parts = boxes();
    for (size_t i = 0; i < parts.size(); ++i) {
      if (test(parts[i])) return true;
    }
    return parts.size() == 0 && test(hull());
  }

 private:
  static constexpr uint8_t version = 2;
  static constexpr uint8_t has_empty_flag = 1;
  static constexpr uint8_t leaves_only_flag = 2;
  static constexpr size_t header_size = 2;
  static constexpr size_t ranks_start = header_size + sizeof(FixedBox);
  static constexpr size_t row_size = ranks_start + sizeof(uint64_t);
  static constexpr size_t boxes_start = ranks_start + sizeof(Range);
  static constexpr size_t most_size = boxes_start + RegionSummary::box_budget * sizeof(FixedBox);

  [[gnu::always_inline]] static ByteSpan content_of(Datum key) {
    const auto* value = static_cast<const char*>(DatumGetPointer(key));
    if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) return to_bytes(key);
    return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
  }

  void check() const;

  ByteSpan bytes_;
};

}  // namespace sqc::pg::gist
