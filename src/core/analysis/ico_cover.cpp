#include "core/analysis/ico_cover.h"

#include "core/grid/snyder.h"
#include "core/search/window_cells.h"
#include "core/shape/as_geometry.h"

namespace sqc {

// A cell's neighbors have all that is within a flat cell's height of it, 1.04 at level 0, but for
// what the projection shrinks that by.
IcoCover::IcoCover(const Shape& shape, Level level, CoverMode mode)
    : shape_(shape), level_(level), mode_(mode) {
  SQC_ASSERT(mode != CoverMode::inside);
  if (shape.empty()) return;
  if (mode == CoverMode::touch && shape.as<CellShape>() != nullptr) {
    outline_ = store(geometry_of(shape));
  }
  const Window window = shape.window();
  const LonLatBox box = {window.west, window.south, window.east + (window.wraps() ? 360 : 0),
                         window.north};
  middle_ = {wrap_longitude(box.middle().lon), box.middle().lat};
  radius_ = reach(box) + leaf_margin;

  constexpr double surely_within_neighbors = 0.8;
  const int start = std::min<int>(std::ilogb(surely_within_neighbors / radius_.value), level);
  if (start < 1) {
    for (int face = 0; face < IcoId::face_count; ++face) waiting_.push_back(IcoId::from_face(face));
  } else {
    const IcoId own = ico_leaf_at(middle_).parent(Level(start));
    waiting_.push_back(own);
    for (const IcoId near : neighbors(own, Adjacency::vertex)) waiting_.push_back(near);
  }
  std::ranges::sort(waiting_, std::greater<>());
}

Overlap IcoCover::classify(IcoId cell) const {
  const LonLat place = center(cell);
  const Radians spread = ico_reach(cell.level()) + leaf_margin;
  if (distance(middle_, place) > radius_ + spread) return Overlap::outside;
  if (spread > radius_) return Overlap::mixed;
  Consensus all;
  for_each_cell_near(Window::around(place, spread), [&](CellId near) {
    if (!all.is_mixed()) all.add(shape_.classify(near));
  });
  return all.overlap();
}

bool IcoCover::takes(IcoId cell) const {
  if (mode_ == CoverMode::touch) return touches(cell, gap_to(cell));
  return shape_.contains_leaf(leaf_at(center(cell)));
}

// From the cell's center to the shape, or anything past the cell's reach if it is that far.
Radians IcoCover::gap_to(IcoId cell) const {
  const Shape& shape = outline_.empty() ? shape_ : Shape(outline_);
  return shape.distance_to(center(cell), {.limit = ico_reach(cell.level()) + leaf_margin});
}

// A cell has all that is within a third of its reach from its center. Where that gives no proof its
// descendants do, and the nearest are the likeliest to.
bool IcoCover::touches(IcoId cell, Radians gap) const {
  poll();
  const Radians spread = ico_reach(cell.level());
  if (gap > spread + distance_error) return false;
  if (gap.value <= spread.value / 3 || cell.is_leaf()) return true;
  std::array<std::pair<Radians, IcoId>, 4> children;
  for (int digit = 0; digit < 4; ++digit) {
    children[digit] = {gap_to(cell.child(digit)), cell.child(digit)};
  }
  std::ranges::sort(children);
  return std::ranges::any_of(children,
                             [this](const auto& c) { return touches(c.second, c.first); });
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
      if (takes(cell)) return cell;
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
