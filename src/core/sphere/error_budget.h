// The core's error budget: what each step may err by, why, and how the sum stays within what the
// manual promises. The steps stand in order of size, and the sums are checked at the end.
//
//     rounding of one value           6 nm    unit_rounding
//     rounding of a few steps        64 nm    chord_rounding, face_rounding, degree_rounding
//     what counts as one place      100 nm    same_place
//     what has no direction           6 um    least_angle
//     what overlay joins             10 um    overlay_grain
//     a curve taken for another       1 mm    distance_tolerance
//     what counts as on a border      5 mm    on_border
//     a place taken for its leaf     10 mm    leaf_reach
//     all of these, for a filter     31 mm    leaf_margin
//
// Take a tolerance from here, or derive it from one that is. A number of its own belongs only to a
// step that errs by none of it: the bound of an exact predicate, the end of an iteration or a
// series, a guard against underflow, or a choice between two right ways.
//
// Stored trees and index keys were made with these values, so none may change without a new version
// of those forms.
#pragma once

#include "core/sphere/lonlat.h"

namespace sqc {

// ---- Rounding. A double has 16 digits, which on the Earth is 0.7 nm. Lengths without a type are
// in radii of the sphere.

// Of a sine, or a coordinate of a unit vector. Each takes a few operations.
inline constexpr double unit_rounding = 1e-15;

// Of a chord, a height or an angle that is computed from a few such vectors.
inline constexpr double chord_rounding = 10 * unit_rounding;

// The same in face coordinates, where a side is 1: 70 nm.
inline constexpr double face_rounding = 0x1p-47;

// The least step in degrees that is sure to change a coordinate. Doubles near 360 are 6e-14 apart.
inline constexpr double least_degree_step = 1e-13;

// Of a coordinate in degrees that is computed from a few others: 111 nm.
inline constexpr double degree_rounding = 1e-12;

// Of a haversine or a sum, as a share of it. A bound is made safe by a factor of 1 plus or minus
// this. That is a thousand times what is needed, since a looser bound only costs an exact test.
inline constexpr double relative_rounding = 1e-12;

// ---- What rounding leaves undefined.

// Places this near each other are the same but for rounding, and their distance is zero.
inline constexpr Radians same_place = Radians::from_meters(1e-7);

// No curve is followed more closely than this, since its own points are no better.
inline constexpr double least_tolerance_in_meters = 1e-6;

// An angle below this has no direction to speak of: rounding could turn it by a thousandth. So a
// circle that small has no rim, and places that near to antipodes have no shortest way.
inline constexpr double least_angle = 1000 * unit_rounding;

// The rounding of other programs, in degrees: 0.1 mm. Input that misses a pole or its ring's first
// vertex by no more is mended.
inline constexpr double input_rounding = 1e-9;

// ---- Arrangements. An edge that comes within a grain of a vertex is bent to pass through it.

// For measures and relations, which are to be exact but for rounding.
inline constexpr Radians finest_grain = {same_place.value / 2};

// For a shape that is returned. It stays valid in a program that rounds otherwise, or after 15
// digits of text.
inline constexpr Radians overlay_grain = Radians::from_meters(1e-5);

// How far an arrangement may move an edge, in grains. That is several times what it aims at.
inline constexpr double grains_of_drift = 32;

// ---- Curves that are taken for others.

// How far a geodesic may be from the planar edge, rim or side of a cell that it stands in for. An
// arc is halved until that holds.
inline constexpr Radians distance_tolerance = Radians::from_meters(0.001);

// What is no farther than this from a shape counts as on its border, for @> between shapes.
// Coordinates with seven decimals are about that far off.
inline constexpr Radians on_border = Radians::from_meters(0.005);

// ---- Leaves.

// A leaf's center is at least this far from its border, and at most leaf_reach from any point of
// it: 1.3 mm and 1.02 cm.
inline constexpr Radians leaf_clearance = {2e-10};
inline constexpr Radians leaf_reach = {1.7263 / (1 << 30)};

// Every leaf that a shape contains lies wholly within this distance of the shape: 3.07 cm. A filter
// that is to miss no leaf widens a shape by this much.
inline constexpr Radians leaf_margin = {3 * leaf_reach.value};

// A buffer looks for a border by samples this far from an edge, so a narrower gap between two
// polygons may be none to it. A sample must lie in another leaf than the edge does.
inline constexpr Radians widest_seam = Radians::from_meters(0.03);

// ---- The sums.

// "Shapes that come within 0.1 micrometers of each other are at a distance of exactly 0." Rounding
// alone must not part shapes that meet.
static_assert(chord_rounding < same_place.value && face_rounding * pi / 2 < same_place.value);

// "A distance is accurate to a millimeter or two." Each of the two sides may be a stand-in.
inline constexpr Radians distance_error = distance_tolerance + distance_tolerance + same_place;
static_assert(distance_error.meters() < 0.0021);

// "a @> b is false if any part of b is more than 2 cm outside a." The test samples at twice
// on_border beside an edge, allows each sample on_border, and measures that.
static_assert((on_border + on_border + on_border + distance_error).meters() < 0.02);

// "No edge moves by more than 1 mm."
static_assert(grains_of_drift * overlay_grain.value < distance_tolerance.value / 3);

// "No place is more than 10.3 mm from the center of its leaf."
static_assert((leaf_reach + same_place).meters() < 0.0103);

// An index misses no row. A leaf is two reaches across, and the third has room for all else.
static_assert(leaf_reach + leaf_reach + on_border + distance_error < leaf_margin);

// Which leaves a region has does not depend on the slack of a test against a cell.
static_assert(100 * least_angle < leaf_clearance.value);
static_assert(leaf_reach + leaf_reach < widest_seam);

}  // namespace sqc
