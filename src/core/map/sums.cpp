#include "core/map/sums.h"

#include <utility>

#include "core/error.h"
#include "core/grid/cell_area.h"
#include "core/map/block.h"

namespace sqc {
namespace {

bool starts_with_siblings(std::span<const CellId> cells) {
  return cells.size() >= 4 && !cells[0].is_face() && cells[0] == cells[0].parent().child(0) &&
         cells[1] == cells[0].next() && cells[2] == cells[1].next() && cells[3] == cells[2].next();
}

bool is_full_block(std::span<const CellId> cells) {
  if (cells.size() != Block::capacity || cells[0].level() < Block::depth) return false;
  uint64_t expected =
      cells[0].parent(Level(cells[0].level() - Block::depth)).first_at(cells[0].level()).bits();
  const uint64_t step = 2 * cells[0].leaf_count();
  uint64_t differences = 0;
  for (const CellId cell : cells)
    differences |= cell.bits() ^ std::exchange(expected, expected + step);
  return differences == 0;
}

void find_areas_of_block(Level level, const Triangle& whole, double* areas) {
  constexpr uint32_t rows = 1 << Block::depth;
  std::array<std::array<double, 2>, rows> by_row;
  for (uint32_t y = 0; y < rows; ++y) {
    const bool has_inverted = whole.inverted || y + 1 < rows;
    by_row[y] = {area_by_row({whole.face, level, 0, whole.y * rows + y, false}),
                 area_by_row({whole.face, level, 0, whole.y * rows + y, has_inverted})};
  }
  for (const auto place : places_in_block[whole.inverted])
    *areas++ = by_row[place.y][place.inverted];
}

void find_areas(std::span<const CellId> cells, double* areas) {
  if (is_full_block(cells)) {
    const Level level = cells[0].level();
    return find_areas_of_block(level, to_triangle(cells[0].parent(Level(level - Block::depth))),
                               areas);
  }
  while (!cells.empty()) {
    if (starts_with_siblings(cells)) {
      const Triangle parent = to_triangle(cells[0].parent());
      areas[digit::apex] = area_by_row(parent.child(digit::apex));
      areas[digit::center] = area_by_row(parent.child(digit::center));
      areas[digit::west] = areas[digit::east] = area_by_row(parent.child(digit::west));
      areas += 4;
      cells = cells.subspan(4);
    } else {
      *areas++ = area(cells[0]);
      cells = cells.subspan(1);
    }
  }
}

}  // namespace

// Cells of one level, row and orientation have the same area. The table outlasts a call, since the
// zones or tiles of one query keep coming back to the same rows.
double area_by_row(const Triangle& t) {
  static std::array<std::pair<uint64_t, double>, 8192> recent;
  const uint64_t row = 2 * (t.squares() + t.y) + t.inverted;
  auto& [known_row, known_area] = recent[(row + size_t{1237} * t.level) % recent.size()];
  if (std::exchange(known_row, row) != row) known_area = area(t);
  return known_area;
}

Sums Sums::of(std::span<const CellId> cells, std::span<const double> values) {
  SQC_ASSERT(cells.size() == values.size() && cells.size() <= Block::capacity);
  std::array<double, Block::capacity> areas;
  find_areas(cells, areas.data());
  return of(values, areas);
}

Sums Sums::of(std::span<const double> values, std::span<const double> areas) {
  Sums sums;
  for (size_t i = 0; i < values.size(); ++i) {
    sums.area += areas[i];
    sums.total += areas[i] * values[i];
    sums.min = std::min(sums.min, values[i]);
    sums.max = std::max(sums.max, values[i]);
  }
  if (sums.empty()) return sums;
  const double mean = sums.mean();
  for (size_t i = 0; i < values.size(); ++i) {
    sums.spread += areas[i] * (values[i] - mean) * (values[i] - mean);
  }
  return sums;
}

void Sums::fail_overflow() const {
  fail(Fault::invalid_parameter, cat("the sums of values from ", min, " to ", max, " overflow"),
       "If one of these stands for no data, make it NULL.");
}

}  // namespace sqc
