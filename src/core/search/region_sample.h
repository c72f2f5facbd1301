// What a sample of a column's regions tells of the whole column, and what two tell of a join.
//
// Two regions meet if the place of one lies in a certain area around that of the other. For convex
// ones in any direction, its mean follows from their areas and borders (Santaló's kinematic
// formula). So the pairs that meet are about as many as those whose places share a cell of that
// area, and these can be counted in two sorted samples, however the rows cluster.
#pragma once

#include <array>
#include <span>

#include "core/search/id_ranges.h"

namespace sqc {

// For each level, the chance that two different rows lie in one cell of it. It tells of clusters
// that are too small to have two quantiles.
using Crowding = std::array<float, leaf_level + 1>;

// The cells are in id order, and each counts as the leaf in its middle.
Crowding crowding_of(std::span<const CellId> cells);

// The way around a region, which passes a line twice. That of a cell counts as none, since cells
// meet only if they nest.
Radians way_around(const SearchRegion& region);

// Cells that are spread evenly over a region, and together have about its area. An empty one has
// none, and any other has `count`.
Vector<CellId> pieces_of(const SearchRegion& region, size_t count);

// How many pieces of each of so many regions an estimate can use.
size_t pieces_for(size_t regions);

// A view of a column's statistics. Any of them may be missing.
struct RegionSample {
  // Evenly spaced quantiles. A set or shape is stood for by its pieces.
  std::span<const CellId> cells;
  double pieces = 1;  // of each region
  std::span<const float> crowding;
  Radians way_around = {0};  // the mean
  bool has_size = true;      // otherwise each region counts as a point

  // The share of the cells whose ids are in the ranges. Between two quantiles, or everywhere if
  // there are none, ids are taken to be spread evenly.
  double share_in(std::span<const IdRange> ranges) const;
};

// The share of the pairs of two different rows that are within a distance. The sizes of `a` count
// one by one and those of `b` by their mean. Both must have cells, which may be the same.
double share_of_pairs(const RegionSample& a, const RegionSample& b, Radians distance);

// The share of the rows of `a` that are within a distance of any of so many rows of `b`.
double share_with_partner(const RegionSample& a, const RegionSample& b, Radians distance,
                          double rows_of_b);

}  // namespace sqc
