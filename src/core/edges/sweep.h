// The true border of the union of a geometry's polygons, or of what two geometries share. Rings may
// cross and polygons may overlap. border_integrals.h measures the result.
#pragma once

#include "core/edges/arc_list.h"

namespace sqc {

// The sign is 1 if the region lies south of the arc, and -1 if north.
struct SignedArc {
  Arc arc;
  int sign;
};

// It has no meridians, and its arcs are in no useful order.
struct SignedBorder {
  Vector<SignedArc> arcs;
  bool contains_north = false;  // what lies north of all the arcs
};

SignedBorder border_of(const ArcList& list);

// The arcs of both must be of one kind.
SignedBorder border_of_both(const ArcList& a, const ArcList& b);

}  // namespace sqc
