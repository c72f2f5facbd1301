// The values of a map within a region. Each of the map's cells weighs as much as the area that it
// shares with the region.
//
// Sums cost as the region's border does: what lies inside it comes from the map's upper nodes.
#pragma once

#include "core/analysis/maps/shares.h"
#include "core/analysis/maps/tally.h"
#include "core/map/stored_map.h"
#include "core/set/stored_set.h"
#include "core/shape/shape.h"

namespace sqc {

Sums sums_within(const StoredMap& map, CellId cell);
Sums sums_within(const StoredMap& map, const StoredSet& set);
Sums sums_within(const StoredMap& map, const Shape& shape);

// For a shape that meets many maps, such as tiles.
Sums sums_within(const StoredMap& map, ShareClassifier& zone);

// The steradians that each value has.
using Histogram = Vector<Tally<double>::Entry>;

Histogram histogram_within(const StoredMap& map, CellId cell);
Histogram histogram_within(const StoredMap& map, const StoredSet& set);
Histogram histogram_within(const StoredMap& map, const Shape& shape);

}  // namespace sqc
