// A shape's text and binary forms. They carry what defines it, exactly, and never its quadtree.
//
//     text                            binary: uint8 version, 1; uint8 kind; then, big-endian
//     CIRCLE(lon lat,meters)          1: float64 lon, lat, meters
//     BOX(west south,east north)      2: float64 west, south, east, north
//     TILE(z,x,y)                     3: int32 z, x, y
//     [PLANAR] [ORIENTED] WKT         4: uint8 flags (1 planar, 2 oriented); WKB
//     a cell                          5: int64 id
//     ELLIPSE(lon lat,a,b,bearing)    6: float64 lon, lat, major, minor, bearing
#pragma once

#include <string_view>

#include "core/bytes.h"
#include "core/shape/spec.h"

namespace sqc {

// The readers trust nothing. They fail on a malformed value, saying where, and on any spec that
// checked() or the GeometryBuilder would reject.
ShapeSpec parse_shape(std::string_view text);
Vector<char> shape_text(const ShapeSpec& spec);

ShapeSpec read_shape_binary(ByteSpan bytes);
Bytes shape_binary(const ShapeSpec& spec);

// A shape and a distance from 0 up, which may be infinite. In both forms the meters come first: as
// a number and a space, or as a double.
struct VicinitySpec {
  double meters;
  ShapeSpec shape;
};

VicinitySpec parse_vicinity(std::string_view text);
Vector<char> vicinity_text(const VicinitySpec& spec);
VicinitySpec read_vicinity_binary(ByteSpan bytes);
Bytes vicinity_binary(const VicinitySpec& spec);

}  // namespace sqc
