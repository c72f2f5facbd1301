// Exact tests of a stretch of a path, and of the edge between its ends that would replace it.
#pragma once

#include "core/analysis/shapes/band.h"
#include "core/analysis/shapes/paths.h"

namespace sqc {

using Stretch = std::span<const PathVertex>;

// How a stretch and its shortcut pass a point.
struct Passage {
  enum Kind : uint8_t { same_side, other_side, on_stretch, on_shortcut };

  Kind kind;
  uint32_t edge = 0;  // for on_stretch: one that has the point, but not as its last vertex
};

// The point must be neither end of the stretch. If they are geodesic, one hemisphere must hold
// both.
Passage passage_of(Stretch stretch, Vec3 p);

// Its ends are on it.
bool is_on_edge(Vec3 a, Vec3 b, Vec3 p);

// Whether they cross or touch. It looks at each pair of edges in the band of the first, and may
// miss a long geodesic that only bulges into that.
bool stretches_meet(Stretch first, const Band& band, Stretch second);

}  // namespace sqc
