// The part of an edge that lies in one face.
//
// In face coordinates an arc is a curve, which strays from its straight chord by no more than a
// known bulge. Halving an arc quarters the bulge. So a test against a cell is a test of the chord,
// after as many halvings as the cell's size calls for, and is the same for both kinds of edge.
#pragma once

#include <array>

#include "core/geometry/geometry.h"
#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {

// Positive if p is left of the line from a to b, and so poleward of a chord that runs east.
constexpr double turn(FacePoint a, FacePoint b, FacePoint p) {
  return (b.u - a.u) * (p.v - a.v) - (b.v - a.v) * (p.u - a.u);
}

// How large turn() can be for a point of a curve with this bulge from a to b.
inline double turn_within(FacePoint a, FacePoint b, double bulge) {
  return (bulge + face_rounding) * (std::abs(b.u - a.u) + std::abs(b.v - a.v));
}

// An arc runs from west to east, or else from south to north. Its longitudes lie within its
// face's. An arc whose ends are the same place is a point, and its longitude may be a turn away.
struct Arc {
  LonLat from;
  LonLat to;
  int face;
  Edges edges;

  bool is_point() const {
    return from.lat == to.lat && (from.lon == to.lon || std::abs(to.lat) == 90);
  }

  // Whether it crosses the meridian. Its west end counts and its east end does not, so a chain of
  // arcs crosses once where two of them join.
  bool spans(double lon) const { return from.lon <= lon && lon < to.lon; }

  // Whether it passes due north of a place. A place on the arc counts as north of it.
  bool passes_north_of(LonLat place) const { return spans(place.lon) && is_north_of(place); }

  // The same for the whole line through its ends. If those are within rounding of one meridian,
  // rounding also sets the line's course, and the answer can be wrong far beyond them.
  bool line_passes_north_of(LonLat place) const {
    return spans(place.lon) && line_is_north_of(place);
  }

  // How far any of u, v and u + v can be from the chord's.
  double bulge() const;

  // How far the planar and the geodesic arc between its ends can be from each other.
  Radians ambiguity() const;

  // Points, meridians and the equator are both kinds of edge.
  bool reads_either_way() const {
    return from.lon == to.lon || (from.lat == to.lat && (to.lat == 0 || std::abs(to.lat) == 90));
  }

  // A box around it. That of a geodesic is taller than need be, by less than its bulge.
  LonLatBox box() const {
    const auto [south, north] = std::minmax(from.lat, to.lat);
    if (from.lon == to.lon) return {wrap_longitude(to.lon), south, wrap_longitude(to.lon), north};
    if (edges == Edges::planar) return {from.lon, south, to.lon, north};
    const double rise = 90 * bulge();
    return is_southern(face) ? LonLatBox{from.lon, std::max(south - rise, -90.0), to.lon, north}
                             : LonLatBox{from.lon, south, to.lon, std::min(north + rise, 90.0)};
  }

  std::array<Arc, 2> halves() const;

  // The place at a fraction of the way. For a geodesic, the way is that through the ball.
  LonLat at(double fraction) const;

  // The places at a short distance from its middle, one on each side.
  std::array<LonLat, 2> sides(Radians offset) const;

  // The integral of sin(lat) over its longitudes: the signed area between it and the equator.
  double area_to_equator() const;

  // The lesser of `least` and the distance to the arc, to within distance_tolerance.
  Radians nearer(const Origin& origin, Radians least) const;
  LonLat nearest_to(const Origin& origin) const;

  friend bool operator==(const Arc&, const Arc&) = default;

 private:
  bool is_north_of(LonLat place) const;
  bool line_is_north_of(LonLat place) const;
};

// Where the whole edge from a to b, which is not a meridian, crosses a longitude.
double latitude_at(LonLat a, LonLat b, Edges edges, double lon);

// Tells on which side of a closed chain of arcs a place is, given that for another place in the
// same cell. It needs only the arcs that intersect the cell.
class Crossing {
 public:
  Crossing(int face, LonLat known, LonLat sought) : face_(face), known_(known), sought_(sought) {}

  // Whether the arc crosses the chord between the two places an odd number of times. That chord
  // and the meridians north from its ends enclose a wedge. An arc crosses the wedge's outline an
  // odd number of times just if one of its ends is inside, and passes_north_of() counts the
  // meridians.
  bool operator()(const Arc& arc) const {
    return is_abreast(arc) && arc.passes_north_of(known_) != crosses_other_sides(arc);
  }

  // The same where the known place's side was found by Arc::line_passes_north_of().
  bool from_line_side(const Arc& arc) const {
    return is_abreast(arc) && arc.line_passes_north_of(known_) != crosses_other_sides(arc);
  }

 private:
  bool is_abreast(const Arc& arc) const {
    const auto [west, east] = std::minmax(known_.lon, sought_.lon);
    return west < arc.to.lon && arc.from.lon <= east;
  }
  bool crosses_other_sides(const Arc& arc) const {
    return arc.passes_north_of(sought_) != (in_wedge(arc.from) != in_wedge(arc.to));
  }
  bool in_wedge(LonLat end) const {
    return (end.lon <= known_.lon) != (end.lon <= sought_.lon) && is_north_of_chord(end);
  }
  bool is_north_of_chord(LonLat end) const;

  int face_;
  LonLat known_;
  LonLat sought_;
};

}  // namespace sqc
