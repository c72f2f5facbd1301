#include "core/search/nearest_search.h"

#include "core/grid/projection.h"

namespace sqc {
namespace {

// A reading costs as much as measuring a few dozen rows.
constexpr double good_reading = 48;
constexpr size_t longest_reading = 256;

bool is_center_child(CellId cell) {
  return !cell.is_face() && cell.digit_at(cell.level()) == digit::center;
}

// A cell's id comes just before those in its center child, and it has the same center. So it is
// read with that child.
IdRange ids_of(CellId cell, bool is_one_id) {
  if (is_one_id) return {cell, cell};
  return {is_center_child(cell) ? cell.parent() : cell.first_leaf(), cell.last_leaf()};
}

}  // namespace

NearestSearch::NearestSearch(Source& source, const Target& target,
                             std::optional<std::span<const IdRange>> all)
    : source_(&source), target_(target), leaves_to_read_(static_cast<double>(all_leaves.size())) {
  found_.reserve(longest_reading);
  has_read_all_ = all && read_ranges(*all, few_rows);
  if (has_read_all_) return;
  waiting_.reserve(64);
  if (const auto* origin = std::get_if<Origin>(&target_)) {
    gap_.emplace(origin->place());
    learn_density_at(leaf_at(origin->place()));
  }
  for (int face = 0; face < CellId::face_count; ++face)
    wait_for(Cell::of(CellId::from_face(face)), false, {0});
}

Radians NearestSearch::distance_to(LonLat place) const {
  return std::visit([place](const auto& target) { return target.distance_to(place); }, target_);
}

void NearestSearch::learn_density_at(CellId leaf) {
  constexpr int sample_size = 6;
  source_->open({leaf, leaf.parent(Level(0)).last_leaf()});
  std::optional<Row> last;
  for (int i = 0; i < sample_size; ++i) {
    if (!(last = source_->read())) return;
  }
  leaves_to_read_ = IdRange{leaf, last->cell}.leaves() * (good_reading / sample_size);
}

void NearestSearch::wait_for(const Cell& cell, bool is_one_id, Radians least) {
  if (!source_->may_have(ids_of(cell.id, is_one_id))) return;
  if (gap_) least = std::max(least, gap_->to(cell));
  const bool is_near = gap_ && cell.face == gap_->face() && least < GridGap::near;
  push({least, cell.id, is_one_id, is_near && !is_one_id && !cell.id.is_leaf()});
}

void NearestSearch::push(const Waiting& waiting) {
  waiting_.push_back(waiting);
  std::push_heap(waiting_.begin(), waiting_.end());
}

// Returns the number of rows. If there are too many, it keeps none.
std::optional<size_t> NearestSearch::read_ranges(std::span<const IdRange> ranges,
                                                 size_t most_rows) {
  const size_t before = found_.size();
  size_t count = 0;
  for (const IdRange range : ranges) {
    source_->open(range);
    while (const std::optional<Row> row = source_->read()) {
      if (++count > most_rows) {
        found_.resize(before);
        return std::nullopt;
      }
      if (source_->is_wanted(row->cell)) found_.push_back({{}, *row});
    }
  }
  const auto added = found_.begin() + static_cast<ptrdiff_t>(before);
  for (auto at = added; at != found_.end(); ++at) at->distance = distance_to(center(at->row.cell));
  for (auto at = added; at != found_.end(); ++at) std::push_heap(found_.begin(), at + 1);
  return count;
}

bool NearestSearch::read_all(CellId cell) {
  const auto leaves = static_cast<double>(cell.leaf_count());
  const IdRange ids = ids_of(cell, false);
  const std::optional<size_t> count = read_ranges({&ids, 1}, longest_reading);
  if (!count) {
    leaves_to_read_ = std::max(leaves / 4, 4.0);  // only a reading can raise it again
    return false;
  }
  const double fitting = leaves * good_reading / std::max(static_cast<double>(*count), 3.0);
  leaves_to_read_ = std::sqrt(leaves_to_read_ * fitting);
  return true;
}

// All rows at one place are equally far, so they need not be kept, however many they are.
void NearestSearch::visit(Waiting waiting) {
  const CellId cell = waiting.cell;
  if (!waiting.is_measured) {
    const Triangle t = to_triangle(cell);
    const Radians away = distance_to(center(t));
    const bool is_one_place = waiting.is_one_id || cell.is_leaf();
    waiting.bound = is_one_place ? away : std::max(waiting.bound, away - reach(t) - leaf_reach);
    waiting.is_measured = true;
    return push(waiting);
  }
  if (waiting.is_one_id || cell.is_leaf()) {
    source_->open(ids_of(cell, waiting.is_one_id));
    is_streaming_ = true;
    return;
  }
  const bool is_small = static_cast<double>(cell.leaf_count()) <= leaves_to_read_ ||
                        reach(cell.level()) < waiting.bound;
  if (is_small && read_all(cell)) return;
  if (is_center_child(cell)) wait_for(Cell::of(cell.parent()), true, waiting.bound);
  const Cell whole = Cell::of(cell);
  for (int digit = 0; digit < 4; ++digit) wait_for(whole.child(digit), false, waiting.bound);
}

std::optional<NearestSearch::Row> NearestSearch::next() {
  const auto take = [](auto& heap) {
    std::pop_heap(heap.begin(), heap.end());
    const auto nearest = heap.back();
    heap.pop_back();
    return nearest;
  };
  for (;;) {
    poll();
    if (is_streaming_) {
      const std::optional<Row> row = source_->read();
      if (row && source_->is_wanted(row->cell)) return row;
      is_streaming_ = row.has_value();
    } else if (!found_.empty() &&
               (waiting_.empty() || found_.front().distance <= waiting_.front().bound)) {
      return take(found_).row;
    } else if (waiting_.empty()) {
      return std::nullopt;
    } else {
      visit(take(waiting_));
    }
  }
}

}  // namespace sqc
