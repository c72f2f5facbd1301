// The nearest rows come in the order of a sort.
#include "core/search/nearest_search.h"

#include "support.h"

namespace sqc {
namespace {

class SortedCells final : public NearestSearch::Source {
 public:
  explicit SortedCells(std::vector<CellId> cells) : cells_(std::move(cells)) {
    std::ranges::sort(cells_);
  }

  bool may_have(IdRange /*range*/) const override { return true; }
  void open(IdRange range) override {
    next_ = std::ranges::lower_bound(cells_, range.first) - cells_.begin();
    last_ = range.last;
  }
  std::optional<NearestSearch::Row> read() override {
    if (next_ == cells_.size() || cells_[next_] > last_) return std::nullopt;
    ++next_;
    return NearestSearch::Row{cells_[next_ - 1], next_ - 1};
  }
  bool is_wanted(CellId /*cell*/) override { return true; }

 private:
  std::vector<CellId> cells_;
  size_t next_ = 0;
  CellId last_;
};

LonLat place_near(Random& random, LonLat middle) {
  return step_from(middle, std::pow(10, random.between(-9, 0.5)), random.between(0, 7));
}

TEST(GridGap, IsALowerBoundAndNotAPoorOne) {
  Random random;
  double ratios = 0;
  constexpr int trials = 300'000;
  for (int trial = 0; trial < trials; ++trial) {
    const LonLat place = Origin(awkward_place(random)).place();
    const CellId leaf = leaf_at(place_near(random, place));
    const GridGap gap(place);
    const Radians away = distance(place, center(leaf));
    ASSERT_LE(gap.to(to_triangle(leaf.parent(Level(random.below(31))))), away) << place << leaf;
    ASSERT_LE(gap.to(to_triangle(leaf)), away) << place << leaf;
    ratios += away.value > 0 ? gap.to(to_triangle(leaf)).value / away.value : 1;
  }
  EXPECT_GT(ratios / trials, 0.5);
}

TEST(NearestSearch, GivesEveryRowOnceAndInOrder) {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const LonLat place = awkward_place(random);
    const LonLat city = trial % 2 == 0 ? place : awkward_place(random);
    std::vector<CellId> cells;
    for (int count = random.below(trial % 5 == 0 ? 200 : 3000); count > 0; --count) {
      const CellId leaf = leaf_at(place_near(random, city));
      cells.push_back(random.one_in(3) ? leaf.parent(Level(random.below(31))) : leaf);
      if (random.one_in(1000)) cells.resize(cells.size() + 400, cells.back());
    }
    const Bytes circle = store(CircleSpec::checked(place, std::pow(10, random.between(-2, 7))));
    const NearestSearch::Target target =
        trial % 3 == 0 ? NearestSearch::Target(Shape(circle)) : Origin(place);

    SortedCells source(cells);
    NearestSearch search(source, target,
                         trial % 5 < 2 ? std::optional(std::span(&all_ids, 1)) : std::nullopt);
    ASSERT_EQ(search.has_read_all(), trial % 5 < 2 && cells.size() <= NearestSearch::few_rows);
    std::vector<bool> seen(cells.size());
    Radians before{0};
    while (const std::optional<NearestSearch::Row> row = search.next()) {
      const Radians away =
          std::visit([&](const auto& own) { return own.distance_to(center(row->cell)); }, target);
      ASSERT_GE(away, std::exchange(before, away)) << trial;
      ASSERT_FALSE(seen[row->address]) << trial;
      seen[row->address] = true;
    }
    ASSERT_EQ(std::ranges::count(seen, false), 0) << trial;
  }
}

}  // namespace
}  // namespace sqc
