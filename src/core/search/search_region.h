// What a search looks for, and where that lies in the order of the leaves.
#pragma once

#include <variant>

#include "core/search/vicinity.h"

namespace sqc {

// A set or shape is a view, and its bytes must outlive it. A bare circle spares sqc_dwithin the
// making of a shape; its radius may be negative, which leaves it empty, or infinite.
using SearchRegion = std::variant<CellId, StoredSet, Shape, CircleSpec, Vicinity>;

// Ranges, in order and apart, that contain every leaf of the region. A cell's are exact, and so
// are those of a set unless it is very large. Others have about as much detail as `wanted` ranges
// can keep. There may be many more than that: limit_ranges() makes the choice.
Vector<Range> leaf_ranges(const SearchRegion& region, size_t wanted);

// Asks for the exact ranges of a set of any size. It is not for other regions than sets and cells.
inline constexpr size_t all_detail = SIZE_MAX;

// About how many leaves the region contains. It is quick enough for planning.
double estimate_leaves(const SearchRegion& region);

}  // namespace sqc
