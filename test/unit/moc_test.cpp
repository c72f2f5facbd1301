// MOCs, judged by the HEALPix library.
#include "core/analysis/sky/moc.h"

#include <healpix_cxx/healpix_base.h>

#include "core/analysis/sky/healpix.h"
#include "core/shape/cover.h"
#include "support.h"

namespace sqc {
namespace {

pointing pointing_of(LonLat place) {
  return {(90 - place.lat) * radians_per_degree, (place.lon + 360) * radians_per_degree};
}

LonLat place_of(const vec3& v) { return to_lonlat({v.x, v.y, v.z}); }

bool has_pixel(const Moc& moc, int order, uint64_t pixel) {
  const uint64_t number = pixel << 2 * (healpix::finest_order - order);
  const auto run = std::ranges::partition_point(moc, [=](Range r) { return r.end <= number; });
  return run != moc.end() && run->begin <= number;
}

bool has_place(const CellSet& set, LonLat place) {
  return classify(set, leaf_at(place)) == Overlap::inside;
}

// The center of a cell, and places just inside its border.
std::vector<LonLat> samples_of(const Triangle& t) {
  constexpr int steps = 24;
  std::vector<LonLat> places = {center(t)};
  const auto corners = t.corners();
  for (int i = 0; i < 3 * steps; ++i) {
    const double along = 0.001 + 0.998 * (i % steps) / steps;
    const auto mix = [&](auto coordinate) {
      const auto at = [&](int k) {
        return static_cast<double>(corners[(i / steps + k) % 3].*coordinate);
      };
      return t.side() * (0.999 * std::lerp(at(0), at(1), along) + 0.001 * at(2));
    };
    places.push_back(to_lonlat(t.face, FacePoint{mix(&LatticePoint::x), mix(&LatticePoint::y)}));
  }
  return places;
}

TEST(Healpix, PixelsAreThoseOfTheLibrary) {
  Random random;
  const Healpix_Base2 finest(healpix::finest_order, NEST);
  for (int i = 0; i < 20000; ++i) {
    const LonLat place = center(leaf_at(awkward_place(random)));
    const healpix::Pixel pixel = healpix::pixel_at(place);
    const auto number = static_cast<int64>(pixel.numbers().begin);
    EXPECT_LT(distance(pixel.center(), place_of(finest.pix2vec(number))).meters(), 1e-6);
    EXPECT_LT(distance(pixel.center(), place).meters(), 0.014);
    if (std::abs(place.lat) > 89.9) continue;
    EXPECT_EQ(number, finest.ang2pix(pointing_of(place))) << place;
  }
}

TEST(Moc, ASetOfADiscHasTheCellsThatSamplesFind) {
  Random random;
  int border = 0;
  int unproved = 0;
  for (int round = 0; round < 40; ++round) {
    const int order = random.below(20);
    const Healpix_Base2 grid(order, NEST);
    const double radius = std::min(std::ldexp(random.between(1, 6), -order), 2.0);
    const rangeset<int64> disc = grid.query_disc(pointing_of(awkward_place(random)), radius);
    std::string text = cat(order, "/");
    for (size_t i = 0; i < disc.nranges(); ++i)
      text += cat(" ", disc.ivbegin(i), "-", disc.ivend(i) - 1);
    const Moc moc = parse_moc(text);
    const Vector<char> written = moc_text(moc, order);
    ASSERT_EQ(parse_moc({written.data(), written.size()}), moc);

    const Level level(std::max(order + random.below(4) - 1, 0));
    const CellSet touch = cover(moc, level, CoverMode::touch);
    const CellSet middle = cover(moc, level, CoverMode::center);
    const CellSet inside = cover(moc, level, CoverMode::inside);
    for (const int64 pixel : disc.toVector()) {
      ASSERT_TRUE(has_place(touch, place_of(grid.pix2vec(pixel))));
      std::vector<vec3> rim;
      grid.boundaries(pixel, 1, rim);
      for (const vec3& corner : rim) {
        const Triangle cell = to_triangle(leaf_at(place_of(corner)).parent(level));
        const std::vector<LonLat> samples = samples_of(cell);
        const auto is_in = [&](LonLat place) {
          return disc.contains(grid.ang2pix(pointing_of(place)));
        };
        const bool some = std::ranges::any_of(samples, is_in);
        const bool all = std::ranges::all_of(samples, is_in);
        ASSERT_TRUE(!some || has_place(touch, center(cell)));
        ASSERT_TRUE(all || !has_place(inside, center(cell)));
        // Some centers at latitude 30 are on the edge of a pixel.
        ASSERT_TRUE(has_place(middle, center(cell)) == is_in(center(cell)) ||
                    std::abs(center(cell).lat) == 30);
        border += some != all;
        unproved +=
            some != has_place(touch, center(cell)) || all != has_place(inside, center(cell));
      }
    }
  }
  EXPECT_GT(border, 1000);
  EXPECT_LT(unproved, border / 20);
}

TEST(Moc, OfASetHasEveryPixelOfItAndFewOthers) {
  Random random;
  int pixels = 0;
  int unproved = 0;
  for (int round = 0; round < 40; ++round) {
    const Level level(random.below(24));
    const Bytes disc = store(
        CircleSpec{awkward_place(random), edge_length(level).meters() * random.between(0, 3)});
    const CellSet set = cover(Shape(disc), level, CoverMode::touch);
    const int order = std::max(level + random.below(4) - 1, 0);
    const Healpix_Base2 grid(order, NEST);
    const Moc moc = moc_around(set, order);
    for (const CellId cell : set) {
      for (const LonLat place : samples_of(to_triangle(cell))) {
        ASSERT_TRUE(has_pixel(moc, order, grid.ang2pix(pointing_of(place)))) << place << order;
      }
    }
    const int shift = 2 * (healpix::finest_order - order);
    for (const Range run : moc) {
      for (uint64_t pixel = run.begin >> shift; pixel < run.end >> shift; ++pixel, ++pixels) {
        std::vector<vec3> rim;
        grid.boundaries(static_cast<int64>(pixel), 8, rim);
        rim.push_back(grid.pix2vec(static_cast<int64>(pixel)));
        unproved +=
            std::ranges::none_of(rim, [&](const vec3& v) { return has_place(set, place_of(v)); });
      }
    }
  }
  EXPECT_GT(pixels, 2000);
  EXPECT_LT(unproved, pixels / 50);
}

TEST(Moc, NoLeafIsLost) {
  Random random;
  const Healpix_Base2 grid(healpix::finest_order, NEST);
  for (int round = 0; round < 200; ++round) {
    const CellId leaf = leaf_at(random.place());
    const Moc moc = moc_around(CellSet::of({leaf}), healpix::finest_order);
    EXPECT_TRUE(has_pixel(moc, healpix::finest_order, grid.ang2pix(pointing_of(center(leaf)))));
    EXPECT_TRUE(has_place(cover(moc, leaf_level, CoverMode::center), center(leaf)));
  }
}

}  // namespace
}  // namespace sqc
