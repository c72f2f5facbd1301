#include "core/search/circle_cells.h"

#include "core/search/window_cells.h"
#include "core/sphere/distance.h"

namespace sqc {
namespace {

// The cells of a level around a window, in id order.
Vector<CellId> sorted_cells_of(const Window& window, Level level) {
  Vector<CellId> cells;
  cells.reserve(32);
  for_each_face_box(window, [&](const FaceBox& box) {
    for_each_cell_around(box, level, [&](CellId cell) { cells.push_back(cell); });
  });
  std::sort(cells.begin(), cells.end());
  return cells;
}

}  // namespace

Vector<CellId> cells_around(const CircleSpec& circle, int refinement) {
  if (circle.meters < 0) return {};
  const Radians radius = std::min(Radians::from_meters(circle.meters) + leaf_margin, Radians{pi});
  const Level level(std::max(std::ilogb(edge_length(Level(0)).value / radius.value), 0));
  Vector<CellId> coarse = sorted_cells_of(Window::around(circle.center, radius), level);
  if (refinement == 0) return coarse;

  const int finest = std::min<int>(level + refinement, leaf_level);
  const Origin origin(circle.center);
  Vector<CellId> cells;
  cells.reserve(size_t{16} << refinement);
  auto visit = [&](const Cell& cell, std::monostate /*state*/) {
    const Radians away = origin.distance_to(center(cell));
    const Radians spread = reach(cell);
    if (away - spread > radius) return false;
    if (cell.level < finest && away + spread > radius) return true;
    cells.push_back(cell.id);
    return false;
  };
  for (const CellId cell : coarse) descend(Cell::of(cell), std::monostate(), visit);
  return cells;
}

}  // namespace sqc
