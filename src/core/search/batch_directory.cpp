#include "core/search/batch_directory.h"

namespace sqc {
namespace {

// With fewer, the rows along a batch's border would claim much of its neighbors.
constexpr size_t most_ranges = 128;

}  // namespace

void BatchDirectory::Entry::tidy() {
  unite(ranges);
  limit_ranges(ranges, most_ranges);
}

bool BatchDirectory::Entry::intersects(std::span<const CellId> cells) const {
  return is_everywhere || std::ranges::any_of(cells, [this](CellId cell) {
           return sqc::intersects(ranges, {cell.first_leaf(), cell.last_leaf()});
         });
}

void BatchDirectory::add(const Territory& territory, const Territory::Sketch& sketch) {
  open_.is_everywhere |= territory.is_everywhere();
  for (const CellId cell : sketch.cells)
    open_.ranges.push_back({cell.first_leaf(), cell.last_leaf()});
  if (open_.ranges.size() >= 7 * most_ranges) open_.tidy();
}

void BatchDirectory::end_batch() {
  open_.tidy();
  tiers_.front().push_back(open_);
  open_ = {};
}

void BatchDirectory::finish() {
  while (tiers_.back().size() > 1) {
    Vector<Entry> above;
    for (size_t i = 0; i < tiers_.back().size(); i += 2) {
      poll();
      Entry both = tiers_.back()[i];
      if (i + 1 < tiers_.back().size()) {
        const Entry& second = tiers_.back()[i + 1];
        both.ranges.insert(both.ranges.end(), second.ranges.begin(), second.ranges.end());
        both.is_everywhere |= second.is_everywhere;
        both.tidy();
        both.ranges.shrink_to_fit();
      }
      above.push_back(std::move(both));
    }
    tiers_.push_back(std::move(above));
  }
}

// Tries the longest run that starts at `from`. If the cells may be in it, it tries the first half.
std::optional<size_t> BatchDirectory::next_batch(size_t from, bool is_everywhere,
                                                 std::span<const CellId> cells) const {
  while (from < tiers_.front().size()) {
    if (is_everywhere) return from;
    size_t tier = std::min<size_t>(std::countr_zero(from), tiers_.size() - 1);
    for (; tiers_[tier][from >> tier].intersects(cells); --tier) {
      if (tier == 0) return from;
    }
    from += size_t{1} << tier;
  }
  return std::nullopt;
}

}  // namespace sqc
