// Maps against plain arrays of their values.
#include <map>
#include <set>

#include "core/grid/cell_area.h"
#include "core/map/map_accumulator.h"
#include "core/map/map_formats.h"
#include "unit/random_map.h"

namespace sqc {
namespace {

std::string text_of_map(ByteSpan stored) {
  const Vector<char> text = map_text(StoredMap(stored));
  return {text.begin(), text.end()};
}

// By the definition: a cell is the map's own if it has one value all over, and its parent has not.
void list_own_cells(PlainMap& plain, CellId cell, std::vector<std::pair<CellId, double>>& out) {
  const std::span<double> values = plain.in(cell);
  if (std::ranges::all_of(values, [&](double v) { return v == values[0]; })) {
    out.emplace_back(cell, values[0]);
  } else if (cell.level() < plain.level) {
    for (int digit = 0; digit < 4; ++digit) list_own_cells(plain, cell.child(digit), out);
  }
}

void expect_map_is(const Bytes& stored, PlainMap plain) {
  std::vector<std::pair<CellId, double>> expected;
  for (const int face : {4, 5, 6, 7, 0, 1, 2, 3}) {
    list_own_cells(plain, CellId::from_face(face), expected);
  }
  std::vector<std::pair<CellId, double>> found;
  const StoredMap map(stored);
  for (auto at = map.cursor(); !at.done(); at.next()) found.emplace_back(at.cell(), at.value());
  ASSERT_EQ(found, expected);
  ASSERT_EQ(map.size(), expected.size());
}

TEST(Map, HasOneFormThatReadsBack) {
  Random random;
  for (int round = 0; round < 40; ++round) {
    const PlainMap plain = PlainMap::draw(random, Level(round % 7));
    const Bytes stored = plain.stored();
    expect_map_is(stored, plain);
    ASSERT_EQ(parse_map(text_of_map(stored)), stored);
    ASSERT_EQ(read_map_binary(map_binary(StoredMap(stored))), stored);
  }
}

TEST(Map, KeepsScatteredCellsOfAnyLevel) {
  Random random;
  for (int round = 0; round < 50; ++round) {
    Vector<CellId> cells;
    for (const CellId around = random.cell(round % 25); cells.size() < 900;) {
      cells.push_back(random.leaf_in(around).parent(Level(leaf_level - random.below(4))));
      cells.push_back(random.cell(8 + random.below(23)));
    }
    const CellSet set = CellSet::of(cells);
    MapBuilder out;
    for (const CellId cell : set) out.add(cell, static_cast<double>(cell.value()));
    const Bytes stored = std::move(out).finish();
    const StoredMap map(stored);
    ASSERT_EQ(footprint(map), set);
    ASSERT_EQ(map.finest_level(), set.finest_level());
    for (const CellId cell : set) {
      ASSERT_EQ(map.value_of(random.leaf_in(cell)), static_cast<double>(cell.value()));
    }
  }
}

TEST(Map, TakesTheNarrowestTypeAndNoIds) {
  for (const auto& [scale, width] :
       {std::pair{1.0, 1}, {100.0, 2}, {1e6, 4}, {0.25, 4}, {0.1, 8}}) {
    PlainMap plain{Level(6)};
    for (size_t i = 0; i < plain.values.size(); ++i)
      plain.values[i] = scale * (i % 200) - scale * 99;
    const double each = static_cast<double>(plain.stored().size()) / plain.values.size();
    EXPECT_NEAR(each, width + 0.24, 0.01) << scale;
  }
}

TEST(Map, SumsOfAnyCellAreThoseOfItsParts) {
  Random random;
  for (int round = 0; round < 6; ++round) {
    PlainMap plain = PlainMap::draw(random, Level(round == 0 ? 8 : 6));
    for (double& value : plain.values) {
      if (round < 2 && std::isnan(value) && !random.one_in(9)) value = random.between(0, 1);
    }
    const Bytes stored = plain.stored();
    std::map<std::pair<uint32_t, bool>, double> row_areas;
    const auto check = [&](const Sums& sums, std::span<const double> values) {
      long double whole = 0;
      long double total = 0;
      long double squares = 0;
      std::set<double> extremes;
      for (const double& value : values) {
        if (std::isnan(value)) continue;
        const Triangle t = to_triangle(plain.cell(&value - plain.values.data()));
        double& part = row_areas[{t.y, t.inverted}];
        if (part == 0) part = area(t);
        whole += part;
        total += static_cast<long double>(part) * value;
        squares += static_cast<long double>(part) * value * value;
        if (extremes.empty() || value < *extremes.begin() || value > *extremes.rbegin()) {
          extremes.insert(value);
        }
      }
      ASSERT_NEAR(sums.area, whole, 1e-11 * whole);
      if (whole == 0) return;
      ASSERT_NEAR(sums.mean(), total / whole, 1e-7);
      ASSERT_NEAR(sums.spread, squares - total * total / whole, 1e-10 * squares);
      ASSERT_EQ(sums.min, *extremes.begin());
      ASSERT_EQ(sums.max, *extremes.rbegin());
    };
    check(StoredMap(stored).sums(), plain.values);
    for (int i = 0; i < 60; ++i) {
      const CellId cell = random.cell(random.below(plain.level + 1));
      check(StoredMap(stored).cursor().sums_in(cell), plain.in(cell));
    }
  }
}

// Holds only what was asked for last.
class CountedSlices final : public SliceSource {
 public:
  explicit CountedSlices(const Bytes& all) : all_(all) {}

  const uint8_t* fetch(size_t offset, size_t size) override {
    std::ranges::fill(last_, 0xEE);
    last_ = Bytes(&all_.at(offset), &all_.at(offset + size - 1) + 1);
    fetched += size;
    return last_.data();
  }

  size_t fetched = 0;

 private:
  const Bytes& all_;
  Bytes last_;
};

TEST(Map, ReadsLittleForOneCell) {
  Random random;
  PlainMap plain{Level(8)};
  for (double& value : plain.values) value = random.between(0, 1);
  const Bytes stored = plain.stored();
  for (int level = 0; level <= leaf_level; ++level) {
    CountedSlices slices(stored);
    const CellId cell = random.cell(level);
    ASSERT_EQ(StoredMap(slices, stored.size()).value_of(cell), StoredMap(stored).value_of(cell));
    ASSERT_LT(slices.fetched, stored.size() / 100) << cell;
  }
}

TEST(MapAlgebra, WorksCellByCell) {
  using enum MapOperation;
  const std::pair<MapOperation, double (*)(double, double)> operations[] = {
      // NOLINT(*-c-arrays)
      {add, [](double a, double b) { return a + b; }},
      {subtract, [](double a, double b) { return a - b; }},
      {multiply, [](double a, double b) { return a * b; }},
      {divide, [](double a, double b) { return b == 0 ? no_value : a / b; }},
      {least, [](double a, double b) { return std::fmin(a, b); }},
      {greatest, [](double a, double b) { return std::fmax(a, b); }},
      {first, [](double a, double /*b*/) { return a; }}};
  Random random;
  for (int round = 0; round < 70; ++round) {
    const auto [operation, plainly] = operations[round % 7];
    const PlainMap a = PlainMap::draw(random, Level(5));
    const PlainMap b = PlainMap::draw(random, Level(5));
    const double number = random.below(3);
    PlainMap both = a;
    PlainMap either = a;
    PlainMap left = a;
    PlainMap right = a;
    for (size_t i = 0; i < a.values.size(); ++i) {
      const double x = a.values[i];
      const double y = b.values[i];
      both.values[i] = std::isnan(x + y) ? no_value : plainly(x, y);
      either.values[i] = std::isnan(x + y) ? std::fmax(x, y) : plainly(x, y);
      left.values[i] = std::isnan(x) ? no_value : plainly(x, number);
      right.values[i] = std::isnan(x) ? no_value : plainly(number, x);
    }
    const Bytes of_a = a.stored();
    const Bytes of_b = b.stored();
    expect_map_is(combine(operation, StoredMap(of_a), StoredMap(of_b)), both);
    expect_map_is(combine(operation, StoredMap(of_a), StoredMap(of_b), Extent::either), either);
    expect_map_is(combine(operation, StoredMap(of_a), number), left);
    expect_map_is(combine(operation, number, StoredMap(of_a)), right);
  }
}

TEST(MapAlgebra, MeetsSets) {
  Random random;
  for (int round = 0; round < 30; ++round) {
    PlainMap plain = PlainMap::draw(random, Level(5));
    const Bytes stored = plain.stored();
    const CellSet set = random.set(200, 5);
    PlainMap masked{plain.level};
    for (const CellId cell : set) std::ranges::copy(plain.in(cell), masked.in(cell).begin());
    expect_map_is(mask(StoredMap(stored), StoredSet(store(set))), masked);

    Vector<CellId> low;
    for (size_t i = 0; i < plain.values.size(); ++i) {
      if (plain.values[i] >= 0 && plain.values[i] < 2) low.push_back(plain.cell(i));
    }
    ASSERT_EQ(between(StoredMap(stored), 0, 2), CellSet::of(low));
  }
}

TEST(MapAlgebra, AveragingKeepsFootprintAndTotal) {
  Random random;
  for (int round = 0; round < 30; ++round) {
    const Bytes fine = PlainMap::draw(random, Level(5)).stored();
    const Level level(round % 7);
    const Bytes coarse = average(StoredMap(fine), level);
    ASSERT_EQ(footprint(StoredMap(coarse)), footprint(StoredMap(fine)));
    for (int i = 0; i < 50; ++i) {
      const CellId cell = random.cell(level);
      const Sums sums = StoredMap(coarse).cursor().sums_in(cell);
      ASSERT_NEAR(sums.total, StoredMap(fine).cursor().sums_in(cell).total, 1e-7 * sums.area);
      ASSERT_TRUE(sums.empty() || sums.min == sums.max);
    }
  }
}

// Whole numbers, so that the order of a sum does not matter.
TEST(MapAccumulator, CombinesCellsAndMapsInAnyOrder) {
  Random random;
  for (int round = 0; round < 12; ++round) {
    const bool adds = round % 2 == 0;
    MapAccumulator all(adds ? MapOperation::add : MapOperation::least);
    PlainMap expected{Level(5)};
    const auto meet = [adds](double& old, double value) {
      old = adds && !std::isnan(old + value) ? old + value : std::fmin(old, value);
    };
    for (int step = round == 0 ? 300'000 : 40 * round; step > 0; --step) {
      if (round > 0 && random.one_in(30)) {
        PlainMap more = PlainMap::draw(random, expected.level);
        for (size_t i = 0; i < more.values.size(); ++i) {
          meet(expected.values[i], more.values[i] = std::round(more.values[i]));
        }
        all.add(more.stored());
        if (random.one_in(3)) expect_map_is(all.result(), expected);
        continue;
      }
      const CellId cell = random.cell(round == 0 ? 4 + random.below(2) : random.below(6));
      const double value = random.below(5) - 2;
      all.add(cell, value);
      for (double& old : expected.in(cell)) meet(old, value);
    }
    expect_map_is(all.result(), expected);
  }
}

}  // namespace
}  // namespace sqc
