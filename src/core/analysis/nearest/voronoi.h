// Voronoi diagrams of points, lines and areas.
//
//     const Vector<CellSet> regions = voronoi(stored_shapes, Level(12), Metric::geodesic);
//
// The cost follows the borders between the regions. max_cells() holds for all of them together.
#pragma once

#include <span>

#include "core/bytes.h"
#include "core/set/cell_set.h"

namespace sqc {

// How near a site is to a cell:
//   - geodesic: the distance from the cell's center to the site's nearest point;
//   - grid: the steps across vertices to the nearest cell that the site touches. This gives what
//     Chen, Zhao and Li get by dilating all the sites at once.
enum class Metric { geodesic, grid };

// For each site, given as a shape's stored form, the cells of the level to which it is the nearest.
// Ties go to the first site. The regions tile the sphere, unless every site is empty.
Vector<CellSet> voronoi(std::span<const ByteSpan> sites, Level level, Metric metric);

// The grid's diagram of sets that are no finer than the level.
Vector<CellSet> grid_voronoi(std::span<const CellSet> sites, Level level);

}  // namespace sqc
