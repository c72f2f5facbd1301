// A query, prepared to be tested against many keys. For a row's key each test gives what the
// functions of extent.h give; for an inner key, no less than for any row below it.
#pragma once

#include "postgis/key.h"

namespace sqc::postgis {

// PostGIS inflates boxes by 1% more than a radius is on WGS 84. That leaves room for a body that
// is smaller by this factor, and so for every ellipsoid of the Earth.
inline constexpr double least_body_radius = 0.998 * earth_radius;

class Probe {
 public:
  explicit Probe(const Serialized& query)
      : extent_(Extent::of(query)),
        reach_(Reach::of(extent_)),
        body_radius_(query.srid() == wgs84_srid ? earth_radius : least_body_radius),
        southmost_(row_at(extent_.skips_z ? -1 : extent_.box.low.z - 2 * box_tolerance) - 1),
        northmost_(row_at(extent_.skips_z ? 1 : extent_.box.high.z + 2 * box_tolerance) + 1) {}

  // Most of the points on a page fail this test, which takes no floating-point operation.
  bool rules_out_point(const Key& key) const {
    const Triangle cell = key.cell();
    const int32_t row = static_cast<int32_t>(cell.y) * (is_southern(cell.face) ? -1 : 1);
    return row < southmost_ || row > northmost_;
  }

  Verdict overlaps(const Key& key) const {
    if (!key.is_inner()) return boxes_overlap(key.extent(), extent_);
    for (size_t i = 0; i < boxes_per_inner_key; ++i) {
      if (boxes_overlap({key.box(i), Fit::close, key.skips_z()}, extent_) != Verdict::no)
        return Verdict::yes;
    }
    return Verdict::no;
  }

  bool may_touch(const Key& key) const {
    if (!key.is_inner()) return reach_.meets(Reach::of(key.extent()));
    const double radius = reach_.radius + 1.01 * box_tolerance;  // a row's, and its rounding
    return squared_distance(reach_.core, key) <= radius * radius;
  }

  // No more than PostGIS's <->. An empty value has no distance, and comes last.
  double least_meters(const Key& key) const {
    const double squared = squared_distance(extent_.box, key);
    return squared == SpaceBox::far ? squared : least_angle(squared).value * body_radius_;
  }

 private:
  // The row of cells of the point_level at a height, negative in the south.
  static int32_t row_at(double z) {
    const double lat = std::asin(std::clamp(z, -1.0, 1.0));
    return static_cast<int32_t>(lat / edge_length(point_level).value);
  }

  static double squared_distance(const SpaceBox& box, const Key& key) {
    if (!key.is_inner()) return box.squared_distance_to(key.extent().box);
    double least = SpaceBox::far;
    for (size_t i = 0; i < boxes_per_inner_key; ++i)
      least = std::min(least, box.squared_distance_to(key.box(i)));
    return least;
  }

  Extent extent_;
  Reach reach_;
  double body_radius_;
  int32_t southmost_;
  int32_t northmost_;
};

}  // namespace sqc::postgis
