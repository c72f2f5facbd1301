// Where the partners of a row of a join can be. Two rows match only if their territories share a
// leaf, or if one of them is everywhere.
//
// A territory also tells of sure matches: a cell that classify_below() finds inside it lies wholly
// in the row's region, or within its distance.
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/geometry/fixed_box.h"
#include "core/search/search_region.h"

namespace sqc {

// What a relation asks of one of its two sides.
enum class Role : uint8_t {
  leaves,              // either side of &&, and the side that contains the other
  contained_leaves,    // with no leaf it is in every region
  center,              // the cell of @@, and one that sqc_dwithin measures to
  geometry,            // a shape whose edges count, and not its leaves
  contained_geometry,  // if empty it is in every shape
  surroundings,        // the side of sqc_dwithin that has the distance
};

// Whether a relation holds if one side's territory is inside the other's. A shape may share no leaf
// with a region that it lies in, since it may have none.
constexpr bool holds_if_inside(Role inner, bool inner_is_shape, Role outer) {
  if (outer == Role::leaves) return !inner_is_shape || inner == Role::contained_leaves;
  return outer == Role::surroundings || inner == Role::contained_geometry;
}

// A set, a shape or a Custom territory must outlive it. The meters count only for
// Role::surroundings.
class Territory {
 public:
  // A territory of some other kind.
  class Custom {
   public:
    virtual Window window() const = 0;
    virtual Overlap classify(const Cell& cell) const = 0;

   protected:
    ~Custom() = default;
  };

  explicit Territory(const Custom& other) : region_(CellId()), other_(&other) {}
  Territory(CellId cell, Role role, double meters);
  Territory(const StoredSet& set, Role role);
  Territory(const Shape& shape, Role role, double meters);

  static Territory nowhere() { return {CellId::from_face(0), Role::surroundings, -1}; }
  static Territory everywhere() { return {CellId::from_face(0), Role::surroundings, HUGE_VAL}; }

  // It must be tested against every row, even one whose territory is empty.
  bool is_everywhere() const { return size_ == Size::everywhere; }

  bool is_nowhere() const { return size_ == Size::nowhere; }

  // The cell, if it is exactly one. Otherwise null.
  const CellId* cell() const {
    return size_ == Size::some && other_ == nullptr ? std::get_if<CellId>(&region_) : nullptr;
  }

  // A few cells that do not overlap, and a box, each of which has all of it. Most small territories
  // get one or two cells. There are none for one that is empty or everywhere.
  struct Sketch {
    boost::container::static_vector<CellId, 64> cells;
    FixedBox window = FixedBox::around(LonLatBox::world());
  };
  Sketch sketch() const;
  static Sketch sketch_around(const Window& window);

  // For the sixteen grandchildren of a cell, in id order. It says mixed when unsure.
  using Overlaps = std::array<Overlap, 16>;
  Overlaps classify_below(CellId cell) const;

 private:
  enum class Size : uint8_t { nowhere, some, everywhere };

  static Size size_within(double meters);

  SearchRegion region_;
  const Custom* other_ = nullptr;  // stands in its place
  Size size_ = Size::some;
};

}  // namespace sqc
