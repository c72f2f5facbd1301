// The reader of PostGIS's values, and the keys of the geography index, without a server.
#include "postgis/index/probe.h"
#include "support.h"

namespace sqc::postgis {
namespace {

// A geography in SRID 4326, in version 2 of the stored form.
Bytes geography(GeometryType type, std::vector<LonLat> vertices, std::optional<FloatBox> box = {}) {
  Bytes bytes = {0x00, 0x10, 0xE6, static_cast<uint8_t>(box ? 0x4C : 0x48)};
  if (box) append(bytes, *box);
  append(bytes, Element{type, static_cast<uint32_t>(vertices.size())});
  append_all<LonLat>(bytes, vertices);
  return bytes;
}

Bytes geography_point(LonLat place) { return geography(GeometryType::point, {place}); }

// What ST_DWithin gives the index.
Bytes inflated_point(LonLat place, double radius) {
  const Vec3 middle = to_vector(place);
  const Vec3 half = {radius, radius, radius};
  return geography(GeometryType::point, {place},
                   SpaceBox{middle - half, middle + half}.rounded_outward());
}

// Often by a pole, the equator, or a face's meridian.
LonLat awkward_vertex(Random& random) {
  const auto near_a_right_angle = [&](double angle) {
    const double offset = std::pow(10, random.between(-9, 1)) * (random.below(3) - 1);
    return random.below(2) == 0 ? angle : 90 * std::round(angle / 90) + offset;
  };
  const LonLat place = random.place();
  return {near_a_right_angle(place.lon), std::clamp(near_a_right_angle(place.lat), -90.0, 90.0)};
}

LonLat place_near(LonLat place, double chord, Random& random) {
  const Vec3 sideways = normalized(cross(to_vector(place), to_vector(random.place())));
  const double angle = 2 * std::asin(std::min(chord / 2, 1.0));
  return to_lonlat(std::cos(angle) * to_vector(place) + std::sin(angle) * sideways);
}

template <class Action>
std::optional<Fault> fault_in_reading(Action action) {
  try {
    action();
    return std::nullopt;
  } catch (const Error& error) {
    return error.fault();
  }
}

TEST(PostgisReader, ReadsBothVersionsAndRefusesOthers) {
  Bytes bytes = geography_point({1, 2});
  for (const uint8_t flags : {0x48, 0x08, 0x18, 0x28}) {
    bytes[3] = flags;
    EXPECT_EQ(Serialized(bytes).point(), (LonLat{1, 2}));
    EXPECT_EQ(Serialized(bytes).srid(), 4326);
  }
  for (const uint8_t flags : {0x88, 0xC8, 0x68}) {
    bytes[3] = flags;
    EXPECT_EQ(fault_in_reading([&] { return Serialized(bytes); }), Fault::not_supported);
  }
  bytes[3] = 0x58;
  bytes.insert(bytes.begin() + 4, 8, 0);
  EXPECT_EQ(Serialized(bytes).point(), (LonLat{1, 2}));
}

TEST(PostgisReader, RefusesEveryCutOffValue) {
  const Bytes bytes = geography(GeometryType::line, {{1, 2}, {3, 4}, {5, 6}}, FloatBox{});
  EXPECT_EQ(Serialized(bytes).geometry().vertices.size(), 3);
  for (size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_EQ(fault_in_reading([&] { Serialized(ByteSpan(bytes).first(size)).geometry(); }),
              Fault::corrupt_data);
  }
}

// Indexes on disk hold these bytes.
TEST(PostgisKey, FormatIsFrozen) {
  const KeyBytes point = KeyBytes::of_row(Serialized(geography_point({-75.6972, 45.4215})));
  const Rank rank = (leaf_at({-75.6972, 45.4215}).bits() ^ uint64_t{1} << 63) >> 9;
  Bytes expected = {static_cast<uint8_t>(rank >> 47)};
  append(expected, static_cast<uint16_t>(rank >> 31));
  append(expected, static_cast<uint32_t>(rank << 1));
  EXPECT_TRUE(std::ranges::equal(point.bytes(), expected));

  const FloatBox box = {0.5, 1, -1, 1, -1, 1};
  const KeyBytes line = KeyBytes::of_row(Serialized(geography(GeometryType::line, {}, box)));
  expected = {0x10};
  append(expected, uint16_t{0x7155});  // tier 3, face 0, and a digit west at each level
  append(expected, uint32_t{0x55555555});
  append(expected, box);
  EXPECT_TRUE(std::ranges::equal(line.bytes(), expected));

  const KeyBytes inner = KeyBytes::around(std::array{Key(line.bytes())});
  expected = {0x10};
  append(expected, std::array{Rank{0x715555555555} << 10, Rank{0x715555555555} << 10});
  append(expected, box);
  for (int spare = 0; spare < 3; ++spare) append(expected, SpaceBox().rounded_outward());
  EXPECT_TRUE(std::ranges::equal(inner.bytes(), expected));
}

TEST(PostgisKey, RefusesLaterVersions) {
  for (const Bytes& key : {Bytes(Key::point_size, 1), Bytes(Key::other_size, 0x20),
                           Bytes(Key::inner_size, 0x20), Bytes(12, 0x10)}) {
    EXPECT_EQ(fault_in_reading([&] { return Key(key); }), Fault::not_supported);
  }
}

TEST(PostgisKey, ALineWithoutABoxHoldsItsWholeArc) {
  Random random;
  for (int i = 0; i < 2000; ++i) {
    const LonLat a = awkward_vertex(random);
    const LonLat b = place_near(a, std::pow(10, random.between(-8, 0.3)), random);
    const SpaceBox box = Extent::of(Serialized(geography(GeometryType::line, {a, b}))).box;
    for (double t = 0; t <= 1; t += 1.0 / 64) {
      const Vec3 on_arc = normalized((1 - t) * to_vector(a) + t * to_vector(b));
      ASSERT_LT(box.squared_distance_to(SpaceBox::around(on_arc)), 1e-24) << a << b;
    }
  }
}

TEST(PostgisProbe, FindsEachPointOnItsCircleAndNoneWellOutside) {
  Random random;
  for (int i = 0; i < 50000; ++i) {
    const LonLat middle = awkward_vertex(random);
    const double radius = std::pow(10, random.between(-9, 0.29));
    const SearchProbe probe(Serialized(inflated_point(middle, radius)),
                            SearchProbe::Test::may_touch);
    const auto verdict_at = [&](double chord) {
      return probe(
          Key(KeyBytes::of_row(Serialized(geography_point(place_near(middle, chord, random))))
                  .bytes()));
    };
    ASSERT_EQ(verdict_at(radius), Verdict::yes) << middle << radius;
    ASSERT_EQ(verdict_at(radius + 5 * box_tolerance), Verdict::no) << middle << radius;
  }
}

TEST(PostgisProbe, DistanceIsACloseLowerBound) {
  Random random;
  for (int i = 0; i < 50000; ++i) {
    const LonLat a = awkward_vertex(random);
    const LonLat b = place_near(a, std::pow(10, random.between(-9, 0.31)), random);
    const double meters = distance(a, b).meters();
    const double bound = DistanceProbe(Serialized(geography_point(a)))(
        Key(KeyBytes::of_row(Serialized(geography_point(b))).bytes()));
    ASSERT_LE(bound, meters) << a << b;
    ASSERT_GT(bound, meters < 1e7 ? meters - 3 : meters * 0.999) << a << b;
  }
}

TEST(PostgisProbe, AnInnerKeyHidesNoRow) {
  Random random;
  for (int page = 0; page < 200; ++page) {
    const LonLat hub = awkward_vertex(random);
    const double spread = std::pow(10, random.between(-7, 0));
    const auto random_value = [&](int kinds) {
      const LonLat place = place_near(hub, random.between(0, spread), random);
      switch (random.below(kinds)) {
        case 0: return geography_point(place);
        case 1: return inflated_point(place, spread / 10);
        default:
          return geography(GeometryType::line, {place, place_near(place, spread / 5, random)});
      }
    };
    std::vector<Bytes> values(100);
    std::ranges::generate(values, [&] { return random_value(1 + page % 3); });
    std::vector<KeyBytes> stored;
    for (const Bytes& value : values) stored.push_back(KeyBytes::of_row(Serialized(value)));
    std::vector<Key> rows;
    for (const KeyBytes& key : stored) rows.emplace_back(key.bytes());
    const KeyBytes inner = KeyBytes::around(rows);

    for (const Key& row : rows) {
      ASSERT_TRUE(std::ranges::equal(KeyBytes::around(std::array{Key(inner.bytes()), row}).bytes(),
                                     inner.bytes()));
    }
    for (int i = 0; i < 20; ++i) {
      const Bytes bytes = random_value(3);
      const Serialized query(bytes);
      const SearchProbe touch(query, SearchProbe::Test::may_touch);
      const SearchProbe classify(query, SearchProbe::Test::boxes_overlap);
      const DistanceProbe nearest(query);
      for (size_t r = 0; r < rows.size(); ++r) {
        const Extent extent = Extent::of(Serialized(values[r]));
        const bool touches = RoundedBox::of(extent).intersects(RoundedBox::of(Extent::of(query)));
        ASSERT_EQ(touch(rows[r]) == Verdict::yes, touches);
        ASSERT_EQ(classify(rows[r]), boxes_overlap(extent, Extent::of(query)));
        ASSERT_TRUE(!touches || touch(Key(inner.bytes())) == Verdict::yes);
        ASSERT_TRUE(classify(rows[r]) == Verdict::no ||
                    classify(Key(inner.bytes())) == Verdict::yes);
        ASSERT_LE(nearest(Key(inner.bytes())), nearest(rows[r]));
      }
    }
  }
}

}  // namespace
}  // namespace sqc::postgis
