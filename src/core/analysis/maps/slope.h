// How steep a map of heights in meters is.
#pragma once

#include "core/map/stored_map.h"

namespace sqc {

// A stored map of degrees with the same footprint. Each cell of the map's finest level gets the
// slope of the plane through its center that best fits those of its neighbors. Where they lie in a
// row that is the slope along it, and with no neighbor it is 0.
Bytes slope(const StoredMap& heights);

}  // namespace sqc
