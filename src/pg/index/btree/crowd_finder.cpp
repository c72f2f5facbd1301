#include "pg/index/btree/crowd_finder.h"

#include "core/search/unread_ids.h"

namespace sqc::pg {

IdRange CrowdFinder::crowd_at(CellId cell) {
  ++crowds_;
  return {cell, cell};
}

void CrowdFinder::note_sight(Sight sight) {
  constexpr int most_trust = 63;
  trust_ = sight == last_sight_ ? std::min(2 * trust_ + 1, most_trust) : 0;
  last_sight_ = sight;
}

// The reader stands on the range's first entry. The cell at which the look ends is left for the
// next, which follows at once if that cell looks like the beginning of a crowd.
IdRange CrowdFinder::look_from(CellId first, IdRange range) {
  int entries = 1;
  int in_last = 1;
  CellId last = first;
  for (; entries < least_crowd && reader_->advance(); ++entries) {
    const CellId cell = reader_->cell();
    in_last = std::exchange(last, cell) == cell ? in_last + 1 : 1;
  }
  if (in_last == least_crowd) {
    note_sight(Sight::crowd);
    trusted_cells_ = trust_;
    return crowd_at(first);
  }
  const bool is_full = entries == least_crowd;
  const IdRange part = {first, is_full ? id_before(last) : range.last};
  if (is_full && in_last > entries / 2) return part;
  note_sight(Sight::no_crowd);
  trusted_leaves_ = trust_ * part.leaves();
  return part;
}

std::optional<IdRange> CrowdFinder::first_part_of(IdRange range) {
  if (range.first == range.last) return range;
  if (trusted_leaves_ > 0) {
    const IdRange part = beginning_of(range, trusted_leaves_);
    trusted_leaves_ -= part.leaves();
    return part;
  }
  reader_->look_into(range);
  if (!reader_->advance()) return std::nullopt;
  if (trusted_cells_ == 0) return look_from(reader_->cell(), range);
  --trusted_cells_;
  return crowd_at(reader_->cell());
}

}  // namespace sqc::pg
