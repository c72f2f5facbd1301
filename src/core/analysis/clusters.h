// DBSCAN (Ester, Kriegel, Sander and Xu, 1996) on the centers of cells.
//
// A point is a core point if at least `min_points` are within the distance of it, itself included.
// Core points within the distance of each other share a cluster. Any other point joins the cluster
// of the nearest core point within the distance, or else is noise.
#pragma once

#include "core/grid/cell_id.h"
#include "core/host.h"

namespace sqc {

inline constexpr int32_t noise = -1;

// A number for each cell. Clusters count from 0, in the order in which they first appear. Two cells
// are within the distance exactly when sqc_dwithin says so. There may be at most INT32_MAX cells.
Vector<int32_t> clusters(std::span<const CellId> cells, double meters, uint32_t min_points);

}  // namespace sqc
