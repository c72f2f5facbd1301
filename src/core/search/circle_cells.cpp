#include "core/search/circle_cells.h"

#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {
namespace {

struct Interval {
  double low;
  double high;
};

// Adds a face's cells that meet a box, given as fractions of the way east and to the pole. The
// three families of grid lines are those of constant u, v and w = 1 - u - v, and each of these is
// at its extremes in the box's corners. A cell's three row numbers add up to one less than the
// number of rows if it is upright, and to two less if it is inverted.
void add_cells_of_box(int face, Level level, Interval east, Interval v, Vector<CellId>& out) {
  const int64_t rows = int64_t{1} << level;
  const auto row = [rows](double position) {
    return std::min(static_cast<int64_t>(position * static_cast<double>(rows)), rows - 1);
  };
  const int64_t first_x = row(east.low * (1 - v.high));
  const int64_t last_x = row(east.high * (1 - v.low));
  const int64_t first_z = row((1 - east.high) * (1 - v.high));
  const int64_t last_z = row((1 - east.low) * (1 - v.low));
  for (int64_t y = row(v.low); y <= row(v.high); ++y) {
    for (const bool inverted : {false, true}) {
      const int64_t x_and_z = rows - 1 - y - inverted;
      for (int64_t x = std::max(first_x, x_and_z - last_z);
           x <= std::min(last_x, x_and_z - first_z); ++x) {
        out.push_back(
            to_id({face, level, static_cast<uint32_t>(x), static_cast<uint32_t>(y), inverted}));
      }
    }
  }
}

// The longitudes that a circle spans, in quarter turns.
Interval quarters_spanned(LonLat center, double degrees) {
  if (std::abs(center.lat) + degrees >= 90) return {0, 4};
  const double sine = std::min(sin_quadrant(degrees) / cos_latitude(center.lat), 1.0);
  const double half = std::asin(sine) / (pi / 2);
  return {center.lon / 90 - half, center.lon / 90 + half};
}

// The cells of a level that meet the circle's box of longitudes and latitudes, in id order.
Vector<CellId> cells_of_extent(LonLat center, Radians radius, Level level) {
  const double degrees = radius.degrees();
  const Interval lon = quarters_spanned(center, degrees);
  const double south = std::max((center.lat - degrees) / 90, -1.0);
  const double north = std::min((center.lat + degrees) / 90, 1.0);
  Vector<CellId> cells;
  cells.reserve(32);
  for (auto quadrant = static_cast<int>(std::floor(lon.low)); quadrant < lon.high; ++quadrant) {
    const Interval east = {std::max(lon.low - quadrant, 0.0), std::min(lon.high - quadrant, 1.0)};
    const int face = quadrant & 3;
    if (north >= 0) add_cells_of_box(face, level, east, {std::max(south, 0.0), north}, cells);
    if (south < 0) add_cells_of_box(face + 4, level, east, {std::max(-north, 0.0), -south}, cells);
  }
  std::sort(cells.begin(), cells.end());
  return cells;
}

}  // namespace

Vector<CellId> cells_around(const CircleSpec& circle, int refinement) {
  if (circle.meters < 0) return {};
  const Radians radius = std::min(Radians::from_meters(circle.meters) + leaf_margin, Radians{pi});
  const Level level(std::max(std::ilogb(edge_length(Level(0)).value / radius.value), 0));
  Vector<CellId> coarse = cells_of_extent(circle.center, radius, level);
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
