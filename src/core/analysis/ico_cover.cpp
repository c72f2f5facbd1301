#include "core/analysis/ico_cover.h"

#include "core/grid/snyder.h"
#include "core/search/window_cells.h"

namespace sqc {

IcoCover::IcoCover(const Shape& shape, Level level) : shape_(shape), level_(level) {
  for (int face = 0; face < IcoId::face_count; ++face) waiting_.push_back(IcoId::from_face(face));
  std::ranges::sort(waiting_, std::greater<>());
}

Overlap IcoCover::classify(IcoId cell) const {
  Consensus all;
  for_each_cell_near(Window::around(center(cell), ico_reach(cell.level()) + leaf_margin),
                     [&](CellId near) {
                       if (!all.is_mixed()) all.add(shape_.classify(near));
                     });
  return all.overlap();
}

std::optional<IcoId> IcoCover::next() {
  constexpr int least_levels_to_classify = 2;
  while (left_in_run_ == 0) {
    if (waiting_.empty()) return std::nullopt;
    poll();
    const IcoId cell = waiting_.back();
    waiting_.pop_back();
    const int levels = level_ - cell.level();
    if (levels == 0) {
      if (shape_.contains_leaf(leaf_at(center(cell)))) return cell;
      continue;
    }
    const Overlap overlap = levels < least_levels_to_classify ? Overlap::mixed : classify(cell);
    if (overlap == Overlap::inside) {
      in_run_ = cell.first_at(level_);
      left_in_run_ = uint64_t{1} << 2 * levels;
    } else if (overlap == Overlap::mixed) {
      for (int digit = 3; digit >= 0; --digit) waiting_.push_back(cell.child(digit));
    }
  }
  --left_in_run_;
  return std::exchange(in_run_, in_run_.next());
}

}  // namespace sqc
