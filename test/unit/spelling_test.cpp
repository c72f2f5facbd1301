#include "core/grid/spelling.h"

#include "core/set/set_spelling.h"
#include "unit/support.h"

namespace sqc {
namespace {

std::string df_text(const CellSet& set) {
  const Vector<char> letters = to_df(set);
  return {letters.begin(), letters.end()};
}

TEST(Spelling, MatchesTheKnownAnswers) {
  for (const auto& row : read_csv("test/data/vectors.csv")) {
    const CellId cell = parse_cell(row[3]);
    EXPECT_EQ(to_semiquad(cell), row[5]);
    EXPECT_EQ(from_semiquad(row[5]), cell);
    EXPECT_EQ(to_qtm(cell), row[6]);
    EXPECT_EQ(from_qtm(row[6]), cell);
    const int64_t level = cell.level();
    const int64_t digits = stoll(row[5].substr(2), nullptr, 4);
    if (level <= 13) {
      EXPECT_EQ(to_packed32(cell), (level << 28) + digits);
    }
    if (level <= 19) {
      EXPECT_EQ(to_packed48(cell), ((int64_t{32} * cell.face() + level) << 40) + digits);
    }
  }
}

TEST(Spelling, CellsRoundTrip) {
  Random random;
  for (int i = 0; i < 20000; ++i) {
    const CellId cell = random.cell();
    const Triangle t = to_triangle(cell);
    ASSERT_EQ(from_semiquad(to_semiquad(cell)), cell);
    ASSERT_EQ(from_qtm(to_qtm(cell)), cell);
    ASSERT_EQ(from_xy(t.face, t.level, t.x, t.y, t.inverted), cell);
    const CellId in32 = random.cell(i % 14);
    const CellId in48 = random.cell(i % 20);
    ASSERT_EQ(from_packed32(in32.face(), to_packed32(in32)), in32);
    ASSERT_EQ(from_packed48(to_packed48(in48)), in48);
  }
}

TEST(Spelling, OnlyTheCellsOfALevelHavePackedCodes) {
  int accepted = 0;
  for (int64_t digits = 0; digits < 1024; ++digits) {
    const int64_t code = (int64_t{3} << 28) + digits;
    try {
      EXPECT_EQ(to_packed32(from_packed32(5, code)), code);
      ++accepted;
    } catch (const Error& error) {
      EXPECT_EQ(error.fault(), Fault::invalid_parameter);
    }
  }
  EXPECT_EQ(accepted, 64);
}

TEST(Spelling, SetsRoundTrip) {
  Random random;
  for (int i = 0; i < 300; ++i) {
    const CellSet set = random.set(200, i % 31);
    ASSERT_EQ(from_df(df_text(set)), set);
  }
}

TEST(Spelling, ANestedDfExpressionHasACellForEachB) {
  const std::string expression = "GWGWWBBGWGWBBBWBGBBGBBBWW" + std::string(7, 'W');
  EXPECT_EQ(df_text(from_df(expression)), expression);
  EXPECT_EQ(from_df(expression).size(), 11);
}

TEST(Spelling, DfExpressionsStopAtTheLeaves) {
  const auto nested = [](size_t depth) {
    return std::string(depth, 'G') + "B" + std::string(3 * depth + 7, 'W');
  };
  EXPECT_EQ(from_df(nested(30)), CellSet::of({CellId::from_face(0).first_leaf()}));
  EXPECT_THROW(from_df(nested(31)), Error);
}

}  // namespace
}  // namespace sqc
