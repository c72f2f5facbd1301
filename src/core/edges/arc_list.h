// A geometry cut into arcs, with the sides of its polygons settled.
//
//     const ArcList list = cut_into_arcs(geometry);
//
// This is the first step of all work on edges: trees and borders are built from the list. The
// geometry must come from a GeometryBuilder, or keep its rules.
#pragma once

#include "core/edges/arc.h"

namespace sqc {

// Each polygon is a part, numbered from 1. All points and lines together are part 0. A planar
// polygon with a ring wider than the world can lie over itself, so it is three parts: what lies
// west of longitude -180, east of 180, and between.
inline constexpr uint32_t points_and_lines = 0;

struct PartArc {
  Arc arc;
  uint32_t part;
  uint32_t vertex;  // the index of the vertex at which its edge starts
};

// A part contains a place if an odd number of its arcs pass due north of the place, or an even
// number if the part contains what lies north of all its arcs. So a ring that passes through a pole
// has arcs along that latitude, to join its longitudes.
struct ArcList {
  Vector<PartArc> arcs;            // in order of part
  Vector<uint8_t> contains_north;  // for each part
  bool has_frame = false;          // a wide polygon is what lies outside its ring
};

// Rejects an edge between antipodes, and a ring with no smaller side.
ArcList cut_into_arcs(const Geometry& geometry);

// The sign is 1 if the edge runs west, and so has the south on its left, and else -1.
struct SignedArc {
  Arc arc;
  int sign;
};

// Adds the arcs that cut_into_arcs() makes of one edge.
void add_arcs(LonLat from, LonLat to, Edges edges, Vector<SignedArc>& out);

}  // namespace sqc
