// The true border of the union of a geometry's polygons, or of what two geometries share. Rings may
// cross and polygons may overlap. border_integrals.h measures the result.
#pragma once

#include "core/overlay/operand.h"

namespace sqc {

// It has no meridians, and its arcs are in no useful order. The region lies south of an arc whose
// sign is 1, and north of any other.
struct SignedBorder {
  Vector<SignedArc> arcs;
  bool contains_north = false;  // what lies north of all the arcs
};

SignedBorder border_of(const Geometry& geometry);
SignedBorder border_of_both(Operand& first, Operand& second);

}  // namespace sqc
