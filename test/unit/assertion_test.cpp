// The assertions are on in these tests, and stop a program that breaks what a header requires.
#include <gtest/gtest.h>

#include "core/set/cell_set.h"
#include "core/sphere/predicates.h"

namespace sqc {
namespace {

TEST(AssertionDeathTest, TheBuilderTakesCellsInIdOrderOnly) {
  SetBuilder out;
  out.add(CellId::from_face(1));
  EXPECT_DEATH(out.add(CellId::from_face(0)), "is_past_all");
  EXPECT_DEATH(out.add(CellId::from_face(1).child(2)), "is_past_all");
}

TEST(AssertionDeathTest, PredicatesTakeFiniteNumbersOnly) {
  EXPECT_DEATH(side_of(LonLat{0, 0}, LonLat{1, 1}, LonLat{NAN, 0}), "isfinite");
}

TEST(AssertionDeathTest, ALeafHasNoChildren) {
  EXPECT_DEATH(CellId::at_leaf(0).child(0), "is_leaf");
}

}  // namespace
}  // namespace sqc
