#include "core/analysis/rotation/moment.h"
#include "core/analysis/rotation/rotated_set.h"
#include "core/analysis/rotation/rotation_formats.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "unit/support.h"

namespace sqc {
namespace {

// A set with the bytes that its views need.
struct KeptSet {
  explicit KeptSet(const CellSet& set) : bytes(store(set)) {}
  StoredSet view() const { return StoredSet(bytes); }
  RotatedSet turned(const Rotation& rotation, int level) const {
    return {view(), rotation, Level(level)};
  }

  Bytes bytes;
};

CellSet disc_cells(LonLat middle, double radians, int level) {
  const Bytes circle = store(CircleSpec{middle, Radians{radians}.meters()});
  return cover(Shape(circle), Level(level), CoverMode::center);
}

// Any rotation, or one that keeps the poles, nearly does, or takes faces to faces.
Rotation some_rotation(Random& random) {
  const double angle = random.between(-360, 360);
  switch (random.below(8)) {
    case 0: return {{0, 90}, angle};
    case 1: return {{angle, 0}, 180};
    case 2: return {{angle, 90 - std::pow(10, -random.below(14))}, 90};
    case 3: return {{90.0 * random.below(4), 0}, 90.0 * random.below(4)};
    default: return {random.place(), angle};
  }
}

bool holds_once_turned(const CellSet& set, const Rotation& rotation, CellId cell) {
  return classify(set, leaf_at(Rotator(rotation.inverse())(center(cell)))) == Overlap::inside;
}

CellSet rotate_cell_by_cell(const CellSet& set, const Rotation& rotation, int level) {
  Vector<CellId> cells;
  for (const CellId cell : all_cells(level)) {
    if (holds_once_turned(set, rotation, cell)) cells.push_back(cell);
  }
  return CellSet::of(cells);
}

double degrees_apart(LonLat a, LonLat b) {
  return angle_between(to_vector(a), to_vector(b)).degrees();
}

TEST(Rotation, TurnsCounterclockwise) {
  EXPECT_EQ(Rotator({{0, 90}, 90})(LonLat{0, 0}), (LonLat{90, 0}));
  EXPECT_EQ(Rotator({{0, 0}, 90})(LonLat{90, 0}), (LonLat{0, 90}));
}

TEST(Rotation, CarriesTheSourceToTheTarget) {
  Random random;
  for (int i = 0; i < 3000; ++i) {
    const LonLat source = random.place();
    const double nudge = std::pow(10, -random.below(9));
    const std::array<LonLat, 3> targets = {{random.place(),
                                            {source.lon + nudge, source.lat},
                                            {source.lon + 180 - nudge, -source.lat}}};
    const LonLat target = targets[i % 3];
    const double twist = random.between(-180, 180);
    const Rotation plain = Rotation::between(source, target, 0);
    const Rotation twisted = Rotation::between(source, target, twist);
    ASSERT_NEAR(plain.degrees, degrees_apart(source, target), 1e-11);
    ASSERT_LT(degrees_apart(Rotator(twisted)(source), target), 1e-11);
    const LonLat other = random.place();
    const LonLat expected = Rotator({target, twist})(Rotator(plain)(other));
    ASSERT_LT(degrees_apart(Rotator(twisted)(other), expected), 1e-11);
    ASSERT_LT(degrees_apart(Rotator(plain.followed_by({target, twist}))(other), expected), 1e-11);
  }
}

TEST(Rotation, FormsRoundTrip) {
  Random random;
  for (int i = 0; i < 1000; ++i) {
    const Rotation rotation = {random.place(), std::ldexp(random.between(-1, 1), 2 * i - 1060)};
    ASSERT_EQ(read_rotation_text(rotation_text(rotation)), rotation);
    ASSERT_EQ(read_rotation_binary(rotation_binary(rotation)), rotation);
  }
  EXPECT_THROW(read_rotation_binary(Bytes(23)), Error);
  EXPECT_THROW(read_rotation_binary(rotation_binary({{0, 91}, 0})), Error);
  EXPECT_THROW(read_rotation_binary(rotation_binary({{0, 0}, NAN})), Error);
}

TEST(RotatedSet, EqualsBruteForce) {
  Random random;
  for (int i = 0; i < 400; ++i) {
    const int level = i % 6;
    const CellSet a = random.set(60, random.below(8));
    const CellSet b = random.set(60, random.below(8));
    const Rotation rotation = some_rotation(random);
    SCOPED_TRACE(cat(i, " ", rotation_text(rotation)));
    const KeptSet kept(b);
    const RotatedSet turned = kept.turned(rotation, level);
    const CellSet expected = rotate_cell_by_cell(b, rotation, level);
    ASSERT_EQ(rotate(turned), expected);
    ASSERT_EQ(overlay(a, turned, OverlayOperation::intersection), intersection(a, expected));
    ASSERT_EQ(overlay(a, turned, OverlayOperation::union_of), union_of(a, expected));
    ASSERT_EQ(overlay(a, turned, OverlayOperation::difference), difference(a, expected));
    const Agreement areas = match(a, turned);
    ASSERT_NEAR(areas.shared, area(intersection(a, expected)), 1e-12);
    ASSERT_NEAR(areas.only_a, area(difference(a, expected)), 1e-12);
    ASSERT_NEAR(areas.only_b, area(difference(expected, a)), 1e-12);
    const Bytes circle = store(CircleSpec{random.place(), random.between(0, 1.5e7)});
    ASSERT_EQ(window(turned, Shape(circle)),
              intersection(expected, cover(Shape(circle), Level(level), CoverMode::center)));
  }
}

TEST(RotatedSet, LeavesEqualBruteForceAtPolesAndSeams) {
  const std::array<LonLat, 6> spots = {{{0, 90}, {0, -90}, {180, 0}, {90, 40}, {30, 0}, {12, 34}}};
  for (const LonLat source : spots) {
    for (const LonLat target : spots) {
      const CellSet set = disc_cells(source, 1e-8, leaf_level);
      const bool antipodes = degrees_apart(source, target) > 179;
      const Rotation rotation =
          antipodes ? Rotation{{17, 0}, 180} : Rotation::between(source, target, 33);
      Vector<CellId> expected;
      for (const CellId around : disc_cells(target, 2e-8, leaf_level)) {
        for (uint64_t leaf = around.leaves().begin; leaf < around.leaves().end; ++leaf) {
          const CellId cell = CellId::at_leaf(leaf);
          if (holds_once_turned(set, rotation, cell)) expected.push_back(cell);
        }
      }
      ASSERT_GT(expected.size(), 100);
      ASSERT_EQ(rotate(KeptSet(set).turned(rotation, leaf_level)), CellSet::of(expected));
    }
  }
}

// A walk along these borders at level 30 would be refused.
TEST(RotatedSet, QuarterTurnsAboutThePolesAreExact) {
  Random random;
  for (int i = 0; i < 124; ++i) {
    const CellSet set = random.set(50, i % 31);
    Vector<CellId> moved;
    Vector<CellId> flipped;
    for (const CellId cell : set) {
      const int face = (cell.face() & 4) | ((cell.face() + i) & 3);
      moved.push_back(CellId::from_path(face, cell.level(), cell.path()));
      flipped.push_back(leaf_at({90 - center(cell).lon, -center(cell).lat}).parent(cell.level()));
    }
    ASSERT_EQ(rotate(KeptSet(set).turned({{0, 90}, 90.0 * i}, 30)), CellSet::of(moved));
    ASSERT_EQ(rotate(KeptSet(set).turned({{45, 0}, 180}, 30)), CellSet::of(flipped));
  }
}

TEST(RotatedSet, KeepsAreaToWithinTheBorder) {
  Random random;
  for (int i = 0; i < 10; ++i) {
    const double radius = random.between(0.05, 1);
    const CellSet disc = disc_cells(random.place(), radius, 8);
    const CellSet turned = rotate(KeptSet(disc).turned(some_rotation(random), 9));
    const double border = 2 * pi * std::sin(radius) * edge_length(Level(9)).value;
    EXPECT_NEAR(area(turned), area(disc), border / 4);
  }
}

// The integral over an octant, by the Dirichlet integral.
double octant_moment(Exponents e) {
  const auto gamma = [](int n) { return std::tgamma(n / 2.0); };
  return gamma(e.i + 1) * gamma(e.j + 1) * gamma(e.k + 1) / gamma(e.i + e.j + e.k + 3) / 4;
}

TEST(Moment, FacesEqualTheClosedForm) {
  for (const Exponents e : {Exponents{0, 0, 0}, {1, 0, 0}, {2, 1, 3}, {0, 100, 0}, {30, 31, 9}}) {
    for (int face = 0; face < 8; ++face) {
      const Vec3 p = to_vector(center(CellId::from_face(face)));
      const double sign = std::pow(p.x, e.i) * std::pow(p.y, e.j) * std::pow(p.z, e.k);
      EXPECT_NEAR(moment(KeptSet(CellSet::of({CellId::from_face(face)})).view(), e),
                  std::copysign(octant_moment(e), sign), 1e-14);
    }
  }
}

TEST(Moment, ACapEqualsTheClosedFormInAnyFrame) {
  for (const int level : {0, 1, 4}) {
    Vector<CellId> cells;
    for (int face = 0; face < 4; ++face) cells.push_back(CellId::from_path(face, Level(level), 0));
    const KeptSet cap(CellSet::of(cells));
    const double rim = std::cos(edge_length(Level(level)).value);
    for (const int k : {0, 1, 2, 7, 100}) {
      const double expected = 2 * pi * (1 - std::pow(rim, k + 1)) / (k + 1);
      EXPECT_NEAR(moment(cap.view(), {0, 0, k}), expected, 1e-13);
      EXPECT_NEAR(moment(cap.view(), {k, 0, 0}, Rotation::between({0, 90}, {0, 0}, 25)), expected,
                  1e-13);
    }
  }
}

// A set holding a cell but for one leaf is the cell's descendants of every level, so each rule of
// integration is checked against the others.
TEST(Moment, PartsAddUpToTheirCell) {
  Random random;
  for (int i = 0; i < 400; ++i) {
    const LonLat place =
        i % 4 == 0 ? LonLat{30, 90 - std::pow(2, -random.below(20))} : random.place();
    const CellId cell = leaf_at(place).parent(Level(random.below(20)));
    const CellSet whole = CellSet::of({cell});
    const CellSet leaf = CellSet::of({random.leaf_in(cell)});
    const Exponents e = {random.below(i % 9 + 1), random.below(3), random.below(3)};
    const Rotation rotation = some_rotation(random);
    const auto of = [&](const CellSet& set) { return moment(KeptSet(set).view(), e, rotation); };
    ASSERT_NEAR(of(difference(whole, leaf)) + of(leaf), of(whole), 1e-14 * area(whole)) << cell;
    ASSERT_NEAR(moment(KeptSet(whole).view(), {}) / area(whole), 1, 1e-14) << cell;
  }
}

TEST(Moment, OnlyBalancedSetsLackACentroid) {
  const auto of = [](const CellSet& set) { return centroid(KeptSet(set).view()); };
  EXPECT_FALSE(of({}));
  EXPECT_FALSE(of(CellSet::whole_sphere()));
  EXPECT_FALSE(of(union_of(disc_cells({12, 34}, 0.3, 9), disc_cells({-168, -34}, 0.3, 9))));
  const CellId leaf = leaf_at({180, -12});
  EXPECT_LT(degrees_apart(of(CellSet::of({leaf})).value(), center(leaf)), 1e-12);
  EXPECT_LT(degrees_apart(of(complement(disc_cells({12, 34}, 0.01, 14))).value(), {-168, -34}),
            1e-3);
}

}  // namespace
}  // namespace sqc
