// The guarantees in arrangement.h. test/geometry has the laws of what is made from one.
#include "core/analysis/shapes/shape_buffer.h"
#include "core/analysis/shapes/shape_overlay.h"
#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"
#include "core/error.h"
#include "core/geometry/geometry_builder.h"
#include "core/shape/as_geometry.h"
#include "core/shape/shape_pair.h"
#include "unit/support.h"
#include "unit/work.h"

namespace sqc {
namespace {

constexpr std::array both_edges = {Edges::planar, Edges::geodesic};

Geometry ring_of(int count, Edges edges, auto place_at) {
  Vector<LonLat> ring;
  for (int i = 0; i < count; ++i) ring.push_back(place_at(i));
  ring.push_back(LonLat(ring.front()));
  return polygon_of(ring, edges);
}

Geometry open_path_of(int count, Edges edges, auto place_at) {
  Geometry line = {{{GeometryType::line, static_cast<uint32_t>(count)}}, {}, edges};
  for (int i = 0; i < count; ++i) line.vertices.push_back(place_at(i));
  return line;
}

LonLat turned_place(double x, double y, double degrees) {
  const SinCos turn = sincos_degrees(degrees);
  return {10 + x * turn.cos - y * turn.sin, 20 + x * turn.sin + y * turn.cos};
}

// On a lattice of some grains, so that everything is near everything.
TEST(Arrangement, KeepsEdgesAndVerticesApart) {
  Random random;
  for (int round = 0; round < 400; ++round) {
    const Surface surface(both_edges.at(round % 2));
    const double grain = surface.length_of(overlay_grain);
    const double size = overlay_grain.degrees() * std::pow(10, random.between(0.5, 4));
    const LonLat corner = {random.between(-170, 170), random.between(-60, 60)};
    const Geometry tangle = ring_of(5 + random.below(25), surface.edges(), [&](int /*i*/) {
      return LonLat{corner.lon + size * random.between(0, 1),
                    corner.lat + size * random.below(4) / 3};
    });
    Snapper snapper(surface, overlay_grain, LineRule::all_overlaps, 0);
    for (size_t i = 1; i < tangle.vertices.size(); ++i) {
      const uint32_t from = snapper.add_vertex(tangle.vertices[i - 1]);
      snapper.add_edge(from, snapper.add_vertex(tangle.vertices[i]), border_kind, 0);
    }
    ASSERT_TRUE(snapper.run(most_crossings));

    const VertexTable& at = snapper.vertices();
    for (const Link& a : snapper.edges()) {
      for (const Link& b : snapper.edges()) {
        if (a.from == b.from || a.to == b.from) continue;
        ASSERT_GT(norm(at[a.from] - at[b.from]), grain) << round;
        ASSERT_FALSE(surface.passes(at[a.from], at[a.to], at[b.from], grain / 4)) << round;
        ASSERT_FALSE(cross_over(at[a.from], at[a.to], at[b.from], at[b.to])) << round;
      }
    }
    for (const Snapper::Piece& piece : snapper.pieces()) {
      const Snapper::Source& source = snapper.sources()[piece.source];
      const Vec3 left = normalized(surface.normal(at[source.from], at[source.to]));
      ASSERT_LT(std::abs(dot(left, at[piece.to] - at[source.from])), grains_of_drift / 2 * grain);
    }
  }
}

// Each vertex of the upper border is within a grain of the line from the last to the far end.
TEST(Arrangement, DoesNotZipASliverShut) {
  constexpr int count = 20'000;
  const double rise = overlay_grain.degrees() / 3;
  for (const Edges edges : both_edges) {
    const Geometry below = polygon_of({{0, 0}, {0.5, -1}, {1, 0}, {0, 0}}, edges);
    const Geometry above = ring_of(count + 1, edges, [&](int i) {
      return i == count ? LonLat{0.25, 1} : LonLat{0.5 * i / count, rise * i};
    });
    Geometry both;
    const double work = polls_of([&] {
      Operand first(below);
      Operand second(above);
      both = overlay(first, second, Operation::either);
    });
    EXPECT_LT(work, 1000.0 * count);
    EXPECT_FALSE((*Edged(both)).contains({0.25, rise * count / 4})) << "a gap of 3 cm is closed";
    EXPECT_TRUE((*Edged(both)).contains({0.25, -1e-8}));
  }
}

TEST(Arrangement, NestsRingsAndIslands) {
  for (const Edges edges : both_edges) {
    constexpr int rings = 301;
    GeometryBuilder builder(edges, Fault::invalid_parameter);
    builder.open(GeometryType::polygon);
    const auto add_square = [&](double x, double y, double half) {
      builder.open(GeometryType::ring);
      for (const int corner : {0, 1, 2, 3, 0}) {
        builder.add_vertex(x + (corner % 3 == 0 ? -half : half), y + (corner < 2 ? -half : half));
      }
      builder.close();
    };
    for (int i = 1; i <= rings; ++i) {
      add_square(0, 0, 0.01 * i);
      add_square(0.01 * i - 0.005, 0.003 * (i % 3), 0.001);
    }
    builder.close();
    const Geometry target = std::move(builder).finish();
    const Geometry valid = make_valid(target);

    // Each band and each island is a polygon, and each of the specks in a band is a hole.
    EXPECT_EQ(valid.elements.front(), (Element{GeometryType::multipolygon, rings}));
    Vector<PolygonView> polygons;
    add_polygons(valid, polygons);
    Random random;
    for (int i = 0; i < 500; ++i) {
      const LonLat place = {random.between(0, 3.1), random.between(-0.002, 0.008)};
      const auto has_place = [place](const PolygonView& polygon) {
        return polygon.contains(place);
      };
      Vector<PolygonView> given;
      add_polygons(target, given);
      ASSERT_EQ(std::ranges::count_if(polygons, has_place), has_place(given.front())) << place;
    }
  }
}

TEST(Arrangement, TakesWorkInProportionWhicheverWayEdgesRun) {
  const auto drawn = [](int kind, int count, Edges edges) {
    Geometry ring = ring_of(count, edges, [&](int i) {
      const double along = 1.0 * i / count;
      if (kind == 3) return turned_place(i % 2 == 0 ? 1 : 1e-3, 0, 360 * along);  // a star
      if (kind == 4) {                                                            // a spiral
        const int step = std::min(i, count - 1 - i);
        return turned_place(0.1 + (step + (i == step ? 0 : 20.0)) / count, 0, 9.0 * step);
      }
      const double tooth = i >= count - 2 ? -0.1 : i % 2 * 0.9 + 0.05 * std::sin(i);
      return turned_place(tooth, i == count - 1 ? 0 : along, kind * 45);
    });
    // On this chart geodesics are straight, so they cross no more than planar edges do.
    for (LonLat& place : ring.vertices) {
      if (edges == Edges::geodesic) place = to_lonlat({50, place.lon, place.lat});
    }
    return ring;
  };
  for (const Edges edges : both_edges) {
    for (int kind = 0; kind < 5; ++kind) {
      const auto work = [&](int count) {
        const Geometry geometry = drawn(kind, count, edges);
        return polls_of([&] { EXPECT_TRUE(ValidPolygons(geometry).were_valid) << kind; });
      };
      EXPECT_LT(work(40'000), 15 * work(4000)) << kind;
    }
  }
}

TEST(Arrangement, SearchesARetracedEdgeOnce) {
  const Geometry comb =
      ring_of(1000, Edges::planar, [](int i) { return turned_place(i % 2, i / 1000.0, 0); });
  const auto work = [&](int passes) {
    const Geometry shuttle = ring_of(passes + 1, Edges::planar, [&](int i) {
      return turned_place(i == passes ? 3 : 0.5, i % 2, 0);
    });
    Operand first(comb);
    Operand second(shuttle);
    return polls_of([&] { overlay(first, second, Operation::either); });
  };
  EXPECT_LT(work(1000), 2 * work(2));
}

TEST(Arrangement, ReadsOnlyTheNearEdgesOfALargeShape) {
  for (const Edges edges : both_edges) {
    const Geometry coast = ring_of(
        100'000, edges, [](int i) { return turned_place(1 + 1e-4 * (i % 3), 0, i * 0.0036); });
    const Geometry plot = ring_of(5, edges, [](int i) {
      const LonLat way = turned_place(1e-3, 0, 72 * i);
      return LonLat{way.lon + 1, way.lat};
    });
    const Edged edged(coast);
    Geometry by_tree;
    EXPECT_LT(polls_of([&] {
                Operand first(plot);
                Operand second(*edged);
                by_tree = overlay(first, second, Operation::both);
              }),
              20'000);
    Operand first(plot);
    Operand second(coast);
    const Geometry whole = overlay(first, second, Operation::both);
    ASSERT_GT(whole.vertices.size(), 20);
    ASSERT_EQ(by_tree.vertices.size(), whole.vertices.size());
    for (size_t i = 0; i < whole.vertices.size(); ++i) {
      EXPECT_LT(distance(by_tree.vertices[i], whole.vertices[i]), same_place);
    }
  }
}

TEST(Arrangement, RefusesTooManyCrossingsBeforeItCutsAny) {
  Random random;
  const Geometry tangle = ring_of(50'000, Edges::planar, [&](int /*i*/) {
    return LonLat{random.between(0, 1), random.between(0, 1)};
  });
  EXPECT_LT(polls_of([&] { EXPECT_THROW(make_valid(tangle), Error); }), 5.0 * most_crossings);
}

Geometry jitter_at(LonLat place, int count, Edges edges, Random& random) {
  return open_path_of(count, edges, [&](int /*i*/) {
    return LonLat{place.lon + random.between(0, 2e-4), place.lat + random.between(0, 2e-4)};
  });
}

TEST(Tracks, ThatJitterAreMeasuredAsByAllPairs) {
  Random random;
  for (int round = 0; round < 4; ++round) {
    const Edged a(jitter_at({10, 45}, 1500, both_edges.at(round % 2), random));
    const Edged b(
        jitter_at({10.0003, 45 + round * 3e-5}, 1500, both_edges.at(round / 2 % 2), random));
    ASSERT_TRUE(Branch(*a).is_crowded() && Branch(*b).is_crowded());
    Radians least = infinitely_far;
    const ArcList of_b = cut_into_arcs((*b).spec());
    for (const PartArc& first : cut_into_arcs((*a).spec()).arcs) {
      for (const PartArc& second : of_b.arcs) least = nearer(first.arc, second.arc, least);
    }
    EXPECT_NEAR(distance(*a, *b).meters(), least.meters(), 0.002);
  }
}

// Ten times the fixes cross each other a hundred times as often.
TEST(Tracks, ThatJitterTakeFarLessThanQuadraticWork) {
  const auto work = [](int count) {
    Random random;
    const Bytes a = store(jitter_at({10, 45}, count, Edges::geodesic, random));
    const Bytes b = store(jitter_at({10.001, 45}, count, Edges::geodesic, random));
    const Bytes box = store(BoxSpec{10.0001, 44, 11, 46});
    return std::array{polls_of([&] { distance(*Edged(Shape(a)), *Edged(Shape(b))); }),
                      polls_of([&] { buffer_as_shape(Shape(a), 10); }),
                      polls_of([&] { overlay(Shape(a), Shape(box), Operation::both); })};
  };
  const std::array few = work(1000);
  const std::array many = work(10'000);
  for (size_t i = 0; i < few.size(); ++i) EXPECT_LT(many[i], 25 * few[i]) << i;
}

}  // namespace
}  // namespace sqc
