#include "pg/index/btree/sweep_cursor.h"

namespace sqc::pg {

void SweepCursor::start() {
  stage_ = Stage::sweep;
  group_.reset();
  misses_to_look_ = 0;
  if (filter_->ranges().empty()) {
    stage_ = Stage::null_group;
    ranges_->start({});
  } else {
    reader_->enter_all();
  }
}

// It is asked about each entry that is read in vain.
bool SweepCursor::is_in_large_group() {
  if (!has_groups_ || --misses_to_look_ > 0) return false;
  const std::optional<uint32> before = std::exchange(group_, reader_->hash_of_group());
  const bool is_large = group_.has_value() && group_ == before;
  misses_to_look_ = is_large ? 0 : least_group(filter_->ranges().size());
  return is_large;
}

// False at the end of the sweep, and where it gives way to the search of a group.
bool SweepCursor::sweep() {
  while (reader_->advance()) {
    const CellId cell = reader_->cell();
    if (filter_->passes_anywhere(cell)) return true;
    if (is_in_large_group()) {
      ++groups_searched_;
      stage_ = Stage::group;
      reader_->keep_to_group();
      ranges_->start(cell == all_ids.last ? UnreadIds()
                                          : UnreadIds({id_after(cell), all_ids.last}));
      return false;
    }
  }
  const bool has_nulls = stage_ == Stage::sweep_after_group && reader_->keep_to_last_nulls();
  stage_ = Stage::null_group;
  ranges_->start(has_nulls ? UnreadIds(all_ids) : UnreadIds());
  return false;
}

bool SweepCursor::advance() {
  for (;;) {
    if (stage_ == Stage::null_group) return ranges_->advance();
    if (stage_ == Stage::group) {
      if (ranges_->advance()) return true;
      stage_ = Stage::sweep_after_group;
      reader_->keep_to_later_groups();
      reader_->enter_all();
    }
    if (sweep()) return true;
  }
}

}  // namespace sqc::pg
