// The query of an index scan, prepared for testing many keys against it. Make a probe once for each
// query, from its stored form, which must outlive the probe. In the server, Prepared does that.
#pragma once

#include <optional>

#include "core/search/cell_summary.h"
#include "core/search/vicinity.h"
#include "core/shape/relations.h"

namespace sqc {

// A page's cells are mostly in order, so each search goes on from where the last one ended.
class SetProbe {
 public:
  explicit SetProbe(ByteSpan stored) : set_(stored), cursor_(set_.cursor()) {}

  const StoredSet& set() const { return set_; }

  // False only if it has no leaf in the box.
  bool may_intersect(const FixedBox& box);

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
  std::optional<FixedBox> window_;
};

class ShapeProbe {
 public:
  explicit ShapeProbe(ByteSpan stored) : ShapeProbe(Shape(stored)) {}
  explicit ShapeProbe(const Shape& shape);

  const Shape& shape() const { return shape_; }

  // It has the shape and all its leaves.
  const FixedBox& window() const { return window_; }

  // False only if the shape intersects none of the cells.
  bool may_intersect(const CellSummary& cells) const;

  // False only if the box has none of the shape or of its leaves.
  bool may_intersect(const FixedBox& box) const { return window_.intersects(box) && is_near(box); }

  // Nothing in the box is nearer to the shape than this.
  [[gnu::always_inline]] Radians least_distance(const FixedBox& box, Wanted wanted = {}) const {
    if (!disc_) return least_distance_by_edges(box, wanted);
    return std::max(origin_.quick_bound_to(box.degrees()) - disc_->radius - leaf_margin,
                    Radians{0});
  }

  // See relations.h. It is worked out when first asked.
  bool contains_no_leaf() {
    if (!contains_no_leaf_) contains_no_leaf_ = sqc::contains_no_leaf(shape_);
    return *contains_no_leaf_;
  }

 private:
  bool is_near(const FixedBox& box) const;
  Radians least_distance_by_edges(const FixedBox& box, Wanted wanted) const;

  Shape shape_;
  FixedBox window_;
  std::optional<Disc> disc_;
  Origin origin_;  // the disc's center
  std::optional<bool> contains_no_leaf_;
};

class VicinityProbe : private ShapeProbe {
 public:
  explicit VicinityProbe(ByteSpan stored) : VicinityProbe(Vicinity(stored)) {}

  // Exact.
  bool reaches(CellId cell) const { return is_within(shape(), center(cell), meters_); }

  // Even an empty shape is within an infinite distance.
  bool reaches_all() const { return std::isinf(meters_); }

  // It has all that the vicinity reaches.
  const FixedBox& window() const { return window_; }

  // False only if it reaches nothing in the box.
  bool may_intersect(const FixedBox& box) const { return window_.intersects(box) && reaches(box); }

 private:
  explicit VicinityProbe(const Vicinity& vicinity);
  bool reaches(const FixedBox& box) const;

  double meters_;
  FixedBox window_;
};

// For nearest-neighbor searches: no center of any of the cells is nearer than this.
Radians least_distance(const Origin& origin, const CellSummary& cells);
Radians least_distance(const Shape& shape, const CellSummary& cells);

}  // namespace sqc
