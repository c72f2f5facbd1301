// Between rasters and maps. Both ways weigh by the true area that a pixel and a cell share.
//
// Pixels come row by row from the north, and NaN is no value.
#pragma once

#include "core/analysis/maps/pixel_grid.h"
#include "core/map/stored_map.h"

namespace sqc {

// What a pixel's number is. A `total` is an amount in the pixel, which a map has as a density per
// square meter. A cell or pixel gets a `mean` or a `category` if half of it has values, and of
// categories that cover it equally the least.
enum class PixelKind { mean, total, category };

// A stored form. Means and densities are rounded to 24 bits, so that a float keeps them. An
// infinite pixel is an error.
Bytes map_from_grid(const PixelGrid& grid, std::span<const double> pixels, PixelKind kind,
                    Level level);

// More pixels than max_cells() is an error.
Vector<double> map_to_grid(const StoredMap& map, const PixelGrid& grid, PixelKind kind);

}  // namespace sqc
