// Sets: their one form, their algebra against a bit for each cell, and their stored and sent forms.
#include <bitset>

#include "core/geometry/wkt.h"
#include "core/set/accumulator.h"
#include "core/set/measures.h"
#include "core/set/set_formats.h"
#include "core/shape/cover.h"
#include "core/shape/shape.h"
#include "support.h"

namespace sqc {
namespace {

// The sets of most tests lie in one root cell, and go this many levels below it.
constexpr int bitmap_depth = 4;
using Bitmap = std::bitset<size_t{1} << 2 * bitmap_depth>;

class SetInRoot {
 public:
  explicit SetInRoot(CellId root) : root_(root), finest_(root.level() + bitmap_depth) {}

  Vector<CellId> random_cells(Random& random) const {
    Vector<CellId> cells(random.below(1 << random.below(10)));
    for (CellId& cell : cells) {
      const int up = std::min(bitmap_depth, std::countr_zero(random.below(1 << 16) + 1U) / 3);
      cell = random.leaf_in(root_).parent(Level(finest_ - up));
    }
    return cells;
  }

  Bitmap bitmap(std::span<const CellId> cells) const {
    Bitmap bits;
    CellId small = root_.first_at(finest_);
    for (size_t i = 0; i < bits.size(); ++i, small = small.next()) {
      bits[i] = std::ranges::any_of(cells, [small](CellId c) { return c.contains(small); });
    }
    return bits;
  }

  // The one form by its definition: the full cells whose parents are not full.
  Vector<CellId> cells(const Bitmap& bits) const {
    Vector<CellId> found;
    const auto walk = [&](auto& self, CellId cell, size_t first, size_t count) -> void {
      if (((bits >> first) << (bits.size() - count)).count() == count) {
        found.push_back(cell);
        return;
      }
      for (int i = 0; i < 4 && count > 1; ++i) {
        self(self, cell.child(i), first + i * count / 4, count / 4);
      }
    };
    walk(walk, root_, 0, bits.size());
    return found;
  }

  bool matches(const CellSet& set, const Bitmap& bits) const {
    return std::ranges::equal(set.cells(), cells(bits));
  }

 private:
  CellId root_;
  Level finest_;
};

// Faces, and the ends of the ids and of their signs at the finest levels.
std::vector<CellId> bitmap_roots() {
  const Level deep(leaf_level - bitmap_depth);
  const auto face = CellId::from_face;
  return {face(3),
          face(4),
          face(4).first_at(deep),
          face(7).last_at(deep),
          face(0).first_at(deep),
          face(3).last_at(deep)};
}

template <class Set>
void expect_algebra(const SetInRoot& in, const Set& a, const Set& b, Bitmap x, Bitmap y) {
  EXPECT_TRUE(in.matches(union_of(a, b), x | y));
  EXPECT_TRUE(in.matches(intersection(a, b), x & y));
  EXPECT_TRUE(in.matches(difference(a, b), x & ~y));
  EXPECT_TRUE(in.matches(symmetric_difference(a, b), x ^ y));
  EXPECT_EQ(in.bitmap(complement(a).cells()), ~x);
  EXPECT_EQ(intersects(a, b), (x & y).any());
  EXPECT_EQ(contains(a, b), (y & ~x).none());
  EXPECT_TRUE(contains(a, intersection(a, b)));
  EXPECT_TRUE(compare(a, b) == (in.cells(x) <=> in.cells(y)));
}

TEST(SetAlgebra, AgreesWithBitmaps) {
  Random random;
  for (const CellId root : bitmap_roots()) {
    const SetInRoot in(root);
    for (int round = 0; round < 200 && !HasFailure(); ++round) {
      const Vector<CellId> first = in.random_cells(random);
      const Vector<CellId> second = in.random_cells(random);
      const CellSet a = CellSet::of(first);
      const CellSet b = CellSet::of(second);
      ASSERT_TRUE(in.matches(a, in.bitmap(first)));
      expect_algebra(in, a, b, in.bitmap(first), in.bitmap(second));
      expect_algebra(in, StoredSet(store(a)), StoredSet(store(b)), in.bitmap(first),
                     in.bitmap(second));
    }
  }
}

TEST(SetAlgebra, ComplementFillsTheSphere) {
  Random random;
  for (int round = 0; round < 200; ++round) {
    const CellSet set = random.set(100, random.below(leaf_level + 1));
    const CellSet rest = complement(set);
    ASSERT_TRUE(union_of(set, rest) == CellSet::whole_sphere());
    ASSERT_FALSE(intersects(set, rest));
    ASSERT_TRUE(complement(rest) == set);
    ASSERT_NEAR(area(set) + area(rest), 4 * pi, 1e-12);
    ASSERT_EQ(cell_count(set, leaf_level) + cell_count(rest, leaf_level), all_leaves.end);
  }
}

// A set that counts the cells that an operation steps over.
struct CountingSet {
  struct Cursor : StoredSet::Cursor {
    void next() {
      ++*steps;
      StoredSet::Cursor::next();
    }
    int* steps;
  };

  size_t size() const { return set.size(); }
  Cursor cursor() const { return {set.cursor(), steps}; }

  StoredSet set;
  int* steps;
};

TEST(SetAlgebra, SkipsWhatCannotMatter) {
  Random random;
  const Bytes stored = store(random.set(100'000, 20));
  int steps = 0;
  const CountingSet large = {StoredSet(stored), &steps};
  const CellSet small = CellSet::of({random.cell(12), random.cell(12), random.cell(12)});
  ASSERT_GT(large.size(), 10'000);
  EXPECT_TRUE(union_of(intersection(large, small), difference(small, large)) == small);
  EXPECT_TRUE(union_of(large, CellSet::whole_sphere()) == CellSet::whole_sphere());
  EXPECT_LT(steps, 10);
}

TEST(SetForm, SiblingsMergeInAnyOrder) {
  const CellId c = parse_cell("5/21");
  const CellId k3 = c.child(3);
  Vector<CellId> cells = {c.child(0),  c.child(1),  c.child(2), k3.child(0),
                          k3.child(1), k3.child(2), k3.child(3)};
  do {
    ASSERT_TRUE(std::ranges::equal(CellSet::of(cells), std::array{c}));
  } while (std::next_permutation(cells.begin(), cells.end()));
}

TEST(SetCoarsen, FollowsTheModes) {
  Random random;
  const std::vector<CellId> candidates = all_cells(2);
  for (int round = 0; round < 200; ++round) {
    const CellSet set = random.set(400, 1 + random.below(5));
    Vector<CellId> touch;
    Vector<CellId> centered;
    Vector<CellId> inside;
    for (const CellId cell : candidates) {
      for (const CellId held : set) {
        if (held.intersects(cell)) touch.push_back(cell);
        if (held.contains(leaf_at(center(cell)))) centered.push_back(cell);
        if (held.contains(cell)) inside.push_back(cell);
      }
    }
    ASSERT_TRUE(coarsen(set, Level(2), CoverMode::touch) == CellSet::of(touch));
    ASSERT_TRUE(coarsen(set, Level(2), CoverMode::center) == CellSet::of(centered));
    ASSERT_TRUE(coarsen(set, Level(2), CoverMode::inside) == CellSet::of(inside));
  }
}

TEST(SetAccumulator, EqualsCombiningOneByOne) {
  Random random;
  SetAccumulator united(SetAccumulator::Operation::unite);
  SetAccumulator common(SetAccumulator::Operation::intersect);
  Vector<CellId> all;
  for (int round = 1; round <= 1000; ++round) {
    const CellSet set = random.set(1 << random.below(7), 12);
    if (round % 2 == 0) {
      united.add(store(set));
    } else {
      for (const CellId cell : set) united.add(cell);
    }
    common.add(store(complement(set)));
    all.insert(all.end(), set.begin(), set.end());
    if (round % 900 == 1 || round == 1000) {
      ASSERT_TRUE(united.result() == CellSet::of(all));
      ASSERT_TRUE(common.result() == complement(CellSet::of(all)));
    }
  }
}

TEST(SetFormats, RoundTrip) {
  Random random;
  for (int round = 0; round < 300; ++round) {
    Vector<CellId> cells(random.below(200));
    for (CellId& cell : cells) cell = random.cell(4 + random.below(leaf_level - 3));
    const CellSet set = CellSet::of(cells);
    const Bytes bytes = store(set);
    const StoredSet stored(bytes);
    ASSERT_TRUE(stored.decode() == set);
    const Vector<char> text = set_text(stored);
    ASSERT_TRUE(parse_set({text.data(), text.size()}) == set);
    ASSERT_TRUE(read_set_binary(set_binary(stored)) == set);
    int finest = 0;
    for (const CellId cell : set) finest = std::max<int>(finest, cell.level());
    ASSERT_EQ(stored.finest_level(), finest);
  }
}

TEST(SetFormats, RejectDamagedBinary) {
  const Bytes stored = store(parse_set("{5/1,0/12}"));
  const Bytes good = set_binary(StoredSet(stored));
  for (size_t size = 0; size < good.size(); ++size) {
    EXPECT_THROW(read_set_binary(ByteSpan(good).first(size)), Error);
  }
  // The version, a count too large and one too small, and an id with a misplaced marker bit.
  for (const auto& [offset, value] : {std::pair(0, 2), {1, 255}, {4, 1}, {12, 2}}) {
    Bytes bad = good;
    bad[offset] = value;
    EXPECT_THROW(read_set_binary(bad), Error) << offset;
  }
}

TEST(StoredSet, TakesAtMostTwoBytesACellForCountries) {
  for (const auto& row : read_csv("data/countries_50m.csv.gz")) {
    const Bytes shape = store(read_wkt(row[1]));
    const CellSet set = cover(Shape(shape), Level(11), CoverMode::touch);
    if (set.size() >= 200) {
      EXPECT_LE(store(set).size(), 2 * set.size()) << row[0];
    }
  }
}

}  // namespace
}  // namespace sqc
