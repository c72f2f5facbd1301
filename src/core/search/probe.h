// The query of an index scan, prepared for testing many keys against it. Make a probe once for each
// query, from its stored form, which must outlive the probe. In the server, Prepared does that.
#pragma once

#include <optional>

#include "core/search/cell_summary.h"
#include "core/shape/relations.h"

namespace sqc {

// A page's cells are mostly in order, so each search goes on from where the last one ended.
class SetProbe {
 public:
  explicit SetProbe(ByteSpan stored) : set_(stored), cursor_(set_.cursor()) {}

  const StoredSet& set() const { return set_; }

  // Exact, for cells in any order.
  Overlap classify(CellId cell) {
    if (cell.leaves().begin < reached_) cursor_ = set_.cursor();
    reached_ = cell.leaves().begin;
    return classify_next(cursor_, cell);
  }

 private:
  StoredSet set_;
  StoredSet::Cursor cursor_;
  uint64_t reached_ = 0;
};

class ShapeProbe {
 public:
  explicit ShapeProbe(ByteSpan stored);

  const Shape& shape() const { return shape_; }

  // It has the center of every leaf that the shape contains. It is the whole map but for a circle
  // or a small geometry, whose searches are short and many.
  const FixedBox& window() const { return window_; }

  // False only if the shape intersects none of the cells.
  bool may_intersect(const CellSummary& cells) const;

  // See relations.h. It is worked out when first asked.
  bool contains_no_leaf() {
    if (!contains_no_leaf_) contains_no_leaf_ = sqc::contains_no_leaf(shape_);
    return *contains_no_leaf_;
  }

 private:
  Shape shape_;
  FixedBox window_;
  std::optional<bool> contains_no_leaf_;
};

// For nearest-neighbor searches: no center of any of the cells is nearer than this.
Radians least_distance(const Origin& origin, const CellSummary& cells);
Radians least_distance(const Shape& shape, const CellSummary& cells);

}  // namespace sqc
