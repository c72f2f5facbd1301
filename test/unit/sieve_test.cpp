// What a sieve is sure of must be what the relations say, and it must be sure of most.
#include "core/search/sieve.h"

#include "core/geometry/wkt.h"
#include "core/search/unread_ids.h"
#include "core/shape/relations.h"
#include "support.h"

namespace sqc {
namespace {

// Leaves around a place, a third of them within a hair of this distance, and some coarser cells.
std::vector<CellId> cells_to_sift(Random& random, LonLat middle, double radians) {
  std::vector<CellId> cells;
  for (int i = 0; i < 300; ++i) {
    const double away =
        i % 3 == 0 ? radians + random.between(-3e-9, 3e-9) : radians * random.between(0, 2);
    const CellId leaf = leaf_at(step_from(middle, away, random.between(0, 7)));
    cells.push_back(i % 5 == 0 ? leaf.parent(Level(static_cast<int>(random.below(31)))) : leaf);
  }
  if (random.below(2) == 0) std::ranges::sort(cells);
  return cells;
}

// Calls expect(cell, is_inside) for the cells that a sieve is sure of, and returns their number.
int sift_all(Random& random, const SearchRegion& region, std::span<const CellId> cells,
             auto expect) {
  Sieve sieve(region, std::pow(4, random.between(0, 33)), 1 + static_cast<int>(random.below(8)));
  int sure = 0;
  for (const CellId cell : cells) {
    const Sieve::Finding found = sieve.sift(cell);
    EXPECT_TRUE(found.ids.first <= cell && cell <= found.ids.last) << cell;
    if (found.overlap == Overlap::mixed) continue;
    ++sure;
    for (const CellId some : {cell, found.ids.first, found.ids.last}) {
      expect(some, found.overlap == Overlap::inside);
    }
  }
  return sure;
}

TEST(Sieve, AgreesWithTheRelationsOfShapesAndWithDistances) {
  Random random;
  std::array<int, 3> sure{};
  for (int trial = 0; trial < 150; ++trial) {
    const LonLat a = awkward_place(random);
    const double size = std::pow(10, random.between(-8, 0));
    const double meters = Radians{size}.meters();
    const LonLat b = step_from(a, size, 1);
    const LonLat c = step_from(a, size, 3);
    const std::string path = cat(a.lon, " ", a.lat, ",", b.lon, " ", b.lat, ",", c.lon, " ", c.lat);
    const std::array<ShapeSpec, 5> specs = {
        CircleSpec{a, meters}, leaf_at(a).parent(level_for(meters)),
        BoxSpec::checked(b.lon, std::min(b.lat, c.lat), c.lon, std::max(a.lat, b.lat)),
        read_wkt(cat("LINESTRING(", path, ")")),
        read_wkt(cat("POLYGON((", path, ",", a.lon, " ", a.lat, "))"))};
    SCOPED_TRACE(cat(trial, ": ", path));
    const Bytes stored = store(specs[trial % specs.size()]);
    const Shape shape(stored);
    const std::vector<CellId> cells = cells_to_sift(random, a, size);
    sure[0] += sift_all(random, shape, cells, [&](CellId cell, bool is_inside) {
      EXPECT_EQ(shape.contains(cell), is_inside) << cell;
      EXPECT_EQ(shape.intersects(cell), is_inside) << cell;
      EXPECT_EQ(center_within(cell, shape), is_inside) << cell;
    });
    const Vicinity vicinity(shape, trial % 2 == 0 ? 0 : meters);
    sure[1] += sift_all(random, vicinity, cells, [&](CellId cell, bool is_inside) {
      EXPECT_EQ(vicinity.reaches(cell), is_inside) << cell;
    });
    sure[2] += sift_all(random, CircleSpec{a, meters}, cells, [&](CellId cell, bool is_inside) {
      EXPECT_EQ(distance(a, center(cell)).meters() <= meters, is_inside) << cell;
    });
  }
  for (const int count : sure) EXPECT_GT(count, 150 * 300 / 4);
}

TEST(Sieve, AgreesWithTheRelationsOfSets) {
  Random random;
  std::vector<CellId> cells;
  for (int level = 0; level <= 4; ++level) {
    std::ranges::copy(all_cells(level), back_inserter(cells));
  }
  for (int trial = 0; trial < 20; ++trial) {
    const Bytes stored = store(random.set(40, 3));
    const StoredSet set(stored);
    const int sure = sift_all(random, set, cells, [&](CellId cell, bool is_inside) {
      EXPECT_EQ(contains(set, cell), is_inside) << cell;
      EXPECT_EQ(intersects(set, cell), is_inside) << cell;
    });
    EXPECT_GT(sure, cells.size() / 2);
  }
}

// With so fine a grain the tree is often full.
TEST(Sieve, StaysRightWhenItStartsAfresh) {
  Random random;
  const CircleSpec circle = {{10, 45}, 1e6};
  Sieve sieve(circle, 1, 1);
  for (int i = 0; i < 20'000; ++i) {
    const double meters = circle.meters + (i % 2 == 0 ? 1 : -1);
    const LonLat place =
        step_from(circle.center, Radians::from_meters(meters).value, random.between(0, 7));
    ASSERT_EQ(sieve.sift(leaf_at(place)).overlap, i % 2 == 0 ? Overlap::outside : Overlap::inside);
  }
}

TEST(UnreadIds, GiveEachIdOfTheRangesOnceWhereverTheyStart) {
  Random random;
  for (const CellId first : {all_ids.first, CellId::at_leaf(all_leaves.end / 2 - 40),
                             CellId::at_leaf(all_leaves.end - 80)}) {
    std::vector<CellId> ids = {first};
    while (ids.size() < 200 && ids.back() != all_ids.last) ids.push_back(id_after(ids.back()));
    for (size_t i = 1; i < ids.size(); ++i) {
      ASSERT_TRUE(CellId::is_valid(ids[i].bits()));
      ASSERT_EQ(id_before(ids[i]), ids[i - 1]);
    }
    const IdRanges ranges = {{ids[0], ids[9]}, {ids[20], ids[20]}, {ids[30], ids.back()}};
    for (const CellId start : ids) {
      std::vector<CellId> read;
      UnreadIds unread(start, std::pow(10, random.between(-1, 2)));
      while (const std::optional<IdRange> range = unread.next_among(ranges)) {
        const IdRange part = beginning_of(*range, random.between(0, 30));
        std::ranges::copy_if(ids, back_inserter(read),
                             [&](CellId id) { return part.first <= id && id <= part.last; });
        unread.pass(part.last);
      }
      ASSERT_EQ(read.front() == start, intersects(ranges, {start, start}));
      std::ranges::sort(read);
      std::vector<CellId> wanted = ids;
      std::erase_if(wanted, [&](CellId id) { return !intersects(ranges, {id, id}); });
      ASSERT_EQ(read, wanted);
    }
  }
}

}  // namespace
}  // namespace sqc
