// Quick hints of where a region is, for a search that has no time for its ranges yet.
#pragma once

#include "core/search/search_region.h"

namespace sqc {

// A box that has a shape, which must not be empty. It fits closely unless the shape is a large
// geometry, and takes a few microseconds at most.
LonLatBox quick_box(const Shape& shape);

// If the region is a circle, whether bare or as a shape.
std::optional<LonLat> center_of_circle(const SearchRegion& region);

// A leaf that is well inside the region, if one is at hand.
std::optional<CellId> middle_leaf(const SearchRegion& region);

}  // namespace sqc
