// What an index remembers of a set or a shape, or of many: their ranks, and a few boxes around
// them.
//
// It is the key of the GiST classes on sets and shapes. Make a row's with of(), join others to it
// with add(), and test it with a probe from probe.h.
#pragma once

#include "core/search/box_cluster.h"
#include "core/search/range_cover.h"

namespace sqc {

// It is stored in whatever part is in use: see pg/index/gist/region_key.h.
struct RegionSummary {
  static constexpr size_t box_budget = 8;

  // Most regions get one box. A long line or a country with far islands gets more.
  static RegionSummary of(const Shape& shape);
  static RegionSummary of(const StoredSet& set);

  // Of the regions whose leaves lie in these ranges.
  static RegionSummary of(const RangeCover& ranges, bool has_empty);
  static Range ranks_of(const RangeCover& ranges);

  // Adding what it contains already leaves it as it was.
  void add(const RegionSummary& other);
  void add(const FixedBox& box) {
    hull = hull.joined(box);
    cluster.add(box);
  }

  // A region's rank is its tier of size, then the leaf at its middle. So large regions do not widen
  // the pages of small ones.
  Range ranks;
  bool has_empty = false;  // some region contains no leaf
  bool has_leaves_only =
      false;  // of some region the boxes have the leaves, but maybe not the edges
  FixedBox hull = FixedBox::none();
  BoxCluster<FixedBox, box_budget> cluster;
};

}  // namespace sqc
