// Rasters and maps. The judge of each pixel's overlap with a cell is the shares of its box.
#include "core/analysis/maps/regrid.h"

#include <map>

#include "core/analysis/maps/shares.h"
#include "unit/random_map.h"

namespace sqc {
namespace {

struct DrawnRaster {
  double west, south, width, height;  // the last two of a pixel
  int columns, rows;
  Level level;
  std::vector<double> pixels;

  PixelGrid grid() const {
    return {west, south, west + columns * width, south + rows * height, columns, rows};
  }

  // Calls visit(cell, steradians) for the cells of the level that overlap a pixel.
  void for_each_cell(size_t pixel, auto visit) const {
    const double left = std::remainder(west + static_cast<int>(pixel % columns) * width, 360);
    const double top = south + (rows - static_cast<int>(pixel / columns)) * height;
    const Bytes box = store(BoxSpec::checked(left, std::max(top - height, -90.0),
                                             wrap_longitude(left + width), std::min(top, 90.0)));
    for (const Share& share : shares_of(Shape(box), level)) {
      if (share.cell.level() == level) {
        visit(share.cell, share.area);
        continue;
      }
      for (CellId cell = share.cell.first_at(level);; cell = cell.next()) {
        visit(cell, area(to_triangle(cell)));
        if (cell == share.cell.last_at(level)) break;
      }
    }
  }

  // Of any size from a meter up, at awkward places, and now and then all round the globe.
  static DrawnRaster draw(Random& random) {
    DrawnRaster r{};
    r.columns = 4 + random.below(6);
    r.rows = 2 + random.below(6);
    const bool is_global = random.one_in(5);
    r.height = is_global ? 180.0 / (r.rows - 1) : 20 * std::pow(10, random.between(-6, 0));
    r.width = is_global ? 360.0 / r.columns : r.height * random.between(0.5, 2);
    const LonLat place = awkward_place(random);
    r.west = place.lon - random.below(r.columns) * r.width;
    r.south = std::clamp(place.lat - random.below(r.rows) * r.height, -90 - r.height / 2,
                         90 - (r.rows - 0.5) * r.height);
    if (is_global) r.south = -90 - r.height / 2;
    r.level = Level(std::max(0, static_cast<int>(std::log2(90 / r.height)) + random.below(5) - 2));
    for (int i = 0; i < r.columns * r.rows; ++i) {
      r.pixels.push_back(random.one_in(5) ? no_value : 1 + random.below(4));
    }
    return r;
  }
};

// Areas by value. What is within rounding of a tie is not judged.
struct Overlaps {
  std::map<double, double> areas;

  void expect(double found, PixelKind kind, double whole, double total_scale) const {
    double covered = 0;
    double total = 0;
    double largest = 0;
    for (const auto& [value, part] : areas) {
      covered += part;
      total += value * part;
      largest = std::max(largest, part);
    }
    if (kind == PixelKind::total) {
      const double scale = total_scale * whole * (areas.empty() ? 1 : areas.rbegin()->first);
      EXPECT_NEAR(std::isnan(found) ? 0 : found, total * total_scale, 1e-6 * scale);
    } else if (covered < 0.4999 * whole) {
      EXPECT_TRUE(std::isnan(found));
    } else if (covered > 0.5001 * whole && kind == PixelKind::mean) {
      EXPECT_NEAR(found, total / covered, 4e-6);
    } else if (covered > 0.5001 * whole) {
      EXPECT_GT(areas.at(found), 0.9999 * largest);
    }
  }
};

TEST(Regrid, CellsGetWhatTheyOverlap) {
  Random random;
  for (int round = 0; round < 240; ++round) {
    SCOPED_TRACE(round);
    const DrawnRaster raster = DrawnRaster::draw(random);
    const auto kind = static_cast<PixelKind>(round % 3);
    const PixelGrid grid = raster.grid();
    const Bytes stored = map_from_grid(grid, raster.pixels, kind, raster.level);
    const StoredMap map(stored);
    std::map<CellId, Overlaps> cells;
    double amount = 0;
    for (size_t i = 0; i < raster.pixels.size(); ++i) {
      if (std::isnan(raster.pixels[i])) continue;
      amount += raster.pixels[i];
      const double each =
          kind == PixelKind::total ? square_meters(grid.pixel_area(i / raster.columns)) : 1;
      raster.for_each_cell(
          i, [&](CellId cell, double part) { cells[cell].areas[raster.pixels[i] / each] += part; });
    }
    double valued = 0;
    for (const auto& [cell, overlaps] : cells) {
      const double whole = area(to_triangle(cell));
      overlaps.expect(map.value_of(cell).value_or(no_value), kind, whole, 1 / whole);
      valued += map.value_of(cell) ? whole : 0;
    }
    if (kind == PixelKind::total) {
      EXPECT_NEAR(square_meters(map.sums().total), amount, 3e-7 * amount);
    } else {
      EXPECT_NEAR(map.sums().area, valued, 1e-9 * valued);
    }
  }
}

TEST(Regrid, PixelsGetWhatTheyOverlap) {
  Random random;
  for (int round = 0; round < 240; ++round) {
    SCOPED_TRACE(round);
    const DrawnRaster raster = DrawnRaster::draw(random);
    // Beside a pole small pixels are needles, which the judge's rounding of nanometers would spoil.
    if (raster.height < 0.1 && std::abs(raster.south) > 89) continue;
    const auto kind = static_cast<PixelKind>(round % 3);
    std::map<CellId, double> values;
    for (size_t i = 0; i < raster.pixels.size(); ++i) {
      raster.for_each_cell(i, [&](CellId cell, double /*part*/) {
        values.emplace(cell, random.one_in(3) ? 1 + random.below(4) : raster.pixels[i]);
      });
    }
    MapBuilder out;
    for (const auto& [cell, value] : values) out.add(cell, value);
    const Bytes stored = std::move(out).finish();
    const Vector<double> pixels = map_to_grid(StoredMap(stored), raster.grid(), kind);
    for (size_t i = 0; i < pixels.size(); ++i) {
      Overlaps overlaps;
      double whole = 0;
      raster.for_each_cell(i, [&](CellId cell, double part) {
        whole += part;
        if (!std::isnan(values[cell])) overlaps.areas[values[cell]] += part;
      });
      overlaps.expect(pixels[i], kind, whole, square_meters(1));
    }
  }
}

}  // namespace
}  // namespace sqc
