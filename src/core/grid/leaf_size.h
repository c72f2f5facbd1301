// The size of a leaf, and the one margin that follows from it.
#pragma once

#include "core/grid/cell_id.h"
#include "core/sphere/lonlat.h"

namespace sqc {

// No point of any leaf is farther than this from the leaf's center: 1.02 cm.
inline constexpr Radians leaf_reach = {1.7263 / (1 << leaf_level)};

// Every leaf that a shape contains lies wholly within this distance of the shape: 3.07 cm. A leaf
// is at most two reaches across, and the third is room for rounding and for the tolerances of
// tests against edges. A filter that is to miss no leaf widens a shape by this much.
inline constexpr Radians leaf_margin = {3 * leaf_reach.value};

}  // namespace sqc
