// Union, intersection and difference of geometries with edges of one kind.
//
//     Operand zone(zone_geometry), lake(lake_geometry);
//     const Geometry land = overlay(zone, lake, Operation::first_only);
//
// Polygons give polygons only: what has no area is dropped. Every result is valid, and the only
// error is fail_too_many_crossings() or a result that is too large. arrangement.h has the
// guarantees.
#pragma once

#include "core/overlay/arrange.h"
#include "core/sphere/error_budget.h"

namespace sqc {

Geometry overlay(Operand& first, Operand& second, Operation operation,
                 Radians grain = overlay_grain);

// The same, or nothing if there are more than a few crossings for each vertex.
std::optional<Geometry> quick_overlay(Operand& first, Operand& second, Operation operation,
                                      Radians grain);

// The same region, with polygons that are valid. Its lines are as they were, but for what those
// cover.
Geometry make_valid(const Geometry& geometry, Radians grain = overlay_grain);

// Those polygons alone.
struct ValidPolygons {
  explicit ValidPolygons(const Geometry& geometry, Radians grain = overlay_grain);

  Members polygons;
  bool were_valid;  // they have the geometry's own rings and edges, if not in its order
};

// The same for one that may cross itself any number of times.
bool is_valid(const Geometry& geometry);

// The union of geometries with edges of one kind. Their order makes no difference.
Geometry unite(std::span<const Geometry> geometries, Edges edges);

// The arrangement behind overlay(), for a caller that needs no rings.
class Overlay {
 public:
  Overlay(Operand& first, Operand& second, Operation operation, Radians grain);

  const Arrangement& operator*() const { return *arrangement_; }

  // Whether an operand's polygons were replaced by their union.
  bool has_united() const { return has_united_; }

 private:
  std::optional<Arrangement> arrangement_;
  bool has_united_ = false;
};

}  // namespace sqc
