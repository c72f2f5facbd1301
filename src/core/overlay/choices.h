// What is chosen from an arrangement, as valid polygons, lines and points.
#pragma once

#include "core/overlay/arrangement.h"

namespace sqc {

// Each is the labels that it keeps.
enum class Operation : Labels {
  either = in_first | in_second,
  both = in_both,
  first_only = in_first_only,
  just_one = in_first_only | in_second_only,
};

// Each member is a Geometry of one polygon, line or point.
using Members = Vector<Geometry>;

// A polygon for each connected piece of what has these labels. Its rings are simple, have it on
// their left, and start at their least vertex. All of the sphere is whole_sphere()'s two halves.
Members polygons_where(const Arrangement& arrangement, Labels chosen);

// The stretches of lines that an operation keeps, in their order and direction, and then the
// points. A polygon's border belongs to it. What the result's polygons or lines cover is left out.
Members lines_and_points(const Arrangement& arrangement, Operation operation);

// One geometry of them all: the member itself, a multi form, or a collection. Polygons come first,
// and in an order that depends only on what they are.
Geometry assemble(Members polygons, const Members& others, Edges edges, GeometryType if_empty);

// Geodesic rings cannot enclose the sphere in one piece.
Geometry whole_sphere();

}  // namespace sqc
