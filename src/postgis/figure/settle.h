// What one of PostGIS's relations would say of two values, where that is certain.
//
//     const Verdict verdict = settle(Relation::covers, Operand::of(figure),
//     Operand::of_point(value), {});
//
// For `maybe`, the caller must ask PostGIS. A figure must outlive the operand that points to it.
#pragma once

#include "postgis/figure/figure.h"

namespace sqc::postgis {

// ST_Contains and ST_Within differ from the last two only on a border.
enum class Relation : uint8_t { intersects, dwithin, covers, covered_by };

// Whether a relation holds for a point that is well inside its argument in this position.
constexpr bool holds_inside(Relation relation, int position) {
  return relation != (position == 0 ? Relation::covered_by : Relation::covers);
}

// How many pairs a value's box must fail to settle before a Figure is made of the value. Making one
// costs about as much as one test by PostGIS. From a value's second test on PostGIS is quicker,
// since it keeps a tree of its own, but it has none for ST_Covers.
constexpr int doubts_to_prepare(Relation relation) {
  return relation == Relation::intersects || relation == Relation::dwithin ? 2 : 3;
}

// An argument: a point, or else a figure, or neither if nothing is known of it.
struct Operand {
  Surface surface = Surface::sphere;
  int32_t srid = unknown_srid;
  std::optional<LonLat> point;
  const Figure* figure = nullptr;

  static Operand of_point(const Serialized& value) {
    std::optional<LonLat> point = value.point();
    if (point && !is_in_range(surface_of(value), *point)) point.reset();
    return {surface_of(value), value.srid(), point};
  }
  static Operand of(const Figure& figure) { return {figure.surface(), figure.srid(), {}, &figure}; }
};

// The SRIDs must be the same. The bound is zero for all but ST_DWithin.
Verdict settle(Relation relation, const Operand& a, const Operand& b, Bound bound);

}  // namespace sqc::postgis
