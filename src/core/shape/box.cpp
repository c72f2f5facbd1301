#include "core/shape/box.h"

namespace sqc {
namespace {

// A cell is widest at its base, so it intersects the box if the row nearest its base does. This
// repeats the fixed-point steps of leaf_at(), and so agrees with it on every border.
bool row_intersects(const Triangle& t, const FaceBox& box) {
  constexpr int64_t last = (int64_t{1} << 52) - 1;
  const int drop = 52 - t.level;
  const double bottom = t.y * t.side();
  const double top = bottom + t.side();
  if (box.high < bottom || box.low >= top) return false;
  const double v = t.inverted ? std::min(box.high, top - 0x1p-53) : std::max(box.low, bottom);
  const auto y = static_cast<int64_t>(v * 0x1p52);
  const auto triangles_before = [&](double fraction) {
    const int64_t x = std::min(static_cast<int64_t>(fraction * (1 - v) * 0x1p52), last - y);
    return (x >> drop) + ((x + y) >> drop) - t.y;
  };
  const int64_t position = 2 * int64_t{t.x} + t.inverted;
  return triangles_before(box.west) <= position && position <= triangles_before(box.east);
}

double tile_latitude(double row, int zoom) {
  return std::atan(std::sinh(pi * (1 - std::ldexp(row, 1 - zoom)))) / radians_per_degree;
}

double tile_longitude(double column, int zoom) { return std::ldexp(360 * column, -zoom) - 180; }

}  // namespace

bool Box::surely_intersects(const Cell& cell) const {
  const bool southern = is_southern(cell.face);
  if (southern ? window_.south >= 0 : window_.north < 0) return false;
  const double low = std::max(southern ? -window_.north : window_.south, 0.0) / 90;
  const double high = (southern ? -window_.south : window_.north) / 90;
  if (high == 1 && cell.id.contains(leaf_at({0, southern ? -90.0 : 90.0}))) return true;

  // The box runs from `west` to `east` quarter turns. It may pass the face in either of two turns,
  // and the two ends are reduced apart, as leaf_at() would reduce them.
  const bool whole = spec_.east - spec_.west >= 360;
  const double west = whole ? 0 : spec_.west / 90;
  const double east = whole ? 4 : spec_.east / 90;
  const int first = static_cast<int>(std::floor(west));
  const int east_quadrant = static_cast<int>(std::floor(east));
  int last = east_quadrant;
  while (last < first) last += 4;
  const auto eastward = [](double lon) { return lon == 180 ? -180 : lon; };
  if (last == first && eastward(window_.east) < eastward(window_.west)) last += 4;
  for (int quadrant = first + ((cell.face - first) & 3); quadrant <= last; quadrant += 4) {
    if (row_intersects(cell, {cell.face, quadrant == first ? west - first : 0,
                              quadrant == last ? east - east_quadrant : 1, low, high})) {
      return true;
    }
  }
  return false;
}

Overlap Box::classify(const Cell& cell, CellBorder cell_border) const {
  if (cell_border == CellBorder::excluded) return window_.classify(cell, cell_border);
  if (!surely_intersects(cell)) return Overlap::outside;
  return window_.contains(bounds(cell, CellBorder::excluded)) ? Overlap::inside : Overlap::mixed;
}

// A leaf that the box contains may have its center outside, and beside a pole in any longitude.
bool Box::may_intersect(const LonLatBox& box) const {
  constexpr double leaf_height = 90.0 / (1 << leaf_level);
  const double from_pole = 90 - std::max(-box.south, box.north) - leaf_height;
  const double leaf_width = from_pole > 0 ? 90 * leaf_height / from_pole : 360;
  const LonLatBox wider = {box.west - leaf_width, box.south - leaf_height, box.east + leaf_width,
                           box.north + leaf_height};
  const bool at_antimeridian = wider.west <= -180 || wider.east >= 180;
  return window_.intersects(wider) ||
         (at_antimeridian && window_.intersects({-180, wider.south, -180, wider.north})) ||
         (at_antimeridian && window_.intersects({180, wider.south, 180, wider.north}));
}

Tile::Tile(const TileSpec& spec)
    : spec_(spec),
      window_{tile_longitude(spec.x, spec.zoom), tile_latitude(spec.y + 1, spec.zoom),
              tile_longitude(spec.x + 1, spec.zoom), tile_latitude(spec.y, spec.zoom)},
      closed_({window_.west, window_.south, window_.east - least_degree_step,
               window_.north - least_degree_step}) {}

Geometry Tile::polygon() const { return rectangle(window_.box()); }

}  // namespace sqc
