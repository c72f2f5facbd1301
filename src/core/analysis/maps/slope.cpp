#include "core/analysis/maps/slope.h"

#include "core/analysis/maps/patches.h"
#include "core/grid/neighbors.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

// The gradient by least squares, of the rises toward some places. Each counts as a slope, so a far
// place weighs no more than a near one.
class GradientFit {
 public:
  void add(double x, double y, double rise) {
    const double weight = 1 / (x * x + y * y);
    xx_ += weight * x * x;
    xy_ += weight * x * y;
    yy_ += weight * y * y;
    x_rise_ += weight * x * rise;
    y_rise_ += weight * y * rise;
  }

  double steepness() const {
    constexpr double in_a_row = 1e-3;
    const double count = xx_ + yy_;
    const double spread = xx_ * yy_ - xy_ * xy_;
    const auto length = [](double x, double y) { return std::sqrt(x * x + y * y); };
    if (count == 0) return 0;
    if (spread < in_a_row * count * count) return length(x_rise_, y_rise_) / count;
    return length(yy_ * x_rise_ - xy_ * y_rise_, xx_ * y_rise_ - xy_ * x_rise_) / spread;
  }

 private:
  double xx_ = 0;
  double xy_ = 0;
  double yy_ = 0;
  double x_rise_ = 0;
  double y_rise_ = 0;
};

class Terrain {
 public:
  explicit Terrain(const StoredMap& heights)
      : heights_(heights), patching_(heights.finest_level()) {}

  void add_slopes(CellId patch, MapBuilder& out) {
    patches_.forget_if_many();
    patching_.for_each_cell(patch, [&](size_t /*index*/, CellId cell) {
      if (const Spot& own = spot_of(cell); own.height) out.add(cell, slope_at(cell, own));
    });
  }

 private:
  struct Spot {
    Vec3 center;
    std::optional<double> height;
  };
  using Spots = std::array<Spot, Patching::most_cells>;

  const Spot& spot_of(CellId cell) {
    const CellId patch = patching_.patch_of(cell);
    const auto read = [&](Spots& spots) {
      StoredMap::Cursor at = heights_.cursor(patch.leaves().begin);
      patching_.for_each_cell(patch, [&](size_t index, CellId member) {
        if (classify_next(at, member) != Overlap::inside) return;
        spots[index] = {to_vector(center(member)), at.value()};
      });
    };
    return patches_.at(patch, read)[patching_.index_of(cell)];
  }

  // No cell has its center at a pole.
  double slope_at(CellId cell, const Spot& own) {
    const Vec3 east = normalized({-own.center.y, own.center.x, 0});
    const Vec3 north = cross(own.center, east);
    GradientFit fit;
    for (const CellId near : neighbors(cell, Adjacency::vertex)) {
      const Spot& spot = spot_of(near);
      if (!spot.height) continue;
      const Vec3 way = spot.center - own.center;
      fit.add(dot(way, east), dot(way, north), *spot.height - own.height.value_or(0));
    }
    return Radians{std::atan(fit.steepness() / earth_radius)}.degrees();
  }

  const StoredMap& heights_;
  Patching patching_;
  PatchTable<Spots> patches_;
};

}  // namespace

Bytes slope(const StoredMap& heights) {
  const Level level = heights.finest_level();
  Terrain terrain(heights);
  MapBuilder out(heights.size());
  for_each_neighborhood(
      heights, Patching(level).patch_level(), reach(level) + reach(level),
      [&](CellId cell, double /*height*/) { out.add(cell, 0); },
      [&](const Cell& patch) { terrain.add_slopes(patch.id, out); });
  return std::move(out).finish();
}

}  // namespace sqc
