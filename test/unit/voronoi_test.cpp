// Voronoi diagrams, judged by measuring from every cell and by dilating step by step.
#include "core/analysis/nearest/voronoi.h"

#include "core/geometry/wkt.h"
#include "core/shape/cover.h"
#include "core/shape/shape.h"
#include "unit/breadth_first.h"

namespace sqc {
namespace {

using SiteForms = std::vector<Bytes>;

Bytes site_of(const std::string& wkt, Edges edges = Edges::geodesic) {
  return store(read_wkt(wkt, edges));
}

Vector<CellSet> diagram_of(const SiteForms& sites, int level, Metric metric = Metric::geodesic) {
  return voronoi(std::vector<ByteSpan>(sites.begin(), sites.end()), Level(level), metric);
}

// Of any kind. Half of them have round coordinates, so that they share vertices and edges.
Bytes random_site(Random& random, bool round) {
  const auto snap = [&](double degrees) { return round ? 15 * std::round(degrees / 15) : degrees; };
  const LonLat middle =
      round ? LonLat{random.between(150, 200), random.between(-30, 90)} : random.place();
  const auto near = [&] {
    return LonLat{snap(middle.lon + random.between(-25, 25)),
                  snap(std::clamp(middle.lat + random.between(-25, 25), -90.0, 90.0))};
  };
  const auto text = [](LonLat p) { return cat(p.lon, " ", p.lat); };
  const LonLat a = near();
  const LonLat b = near();
  const std::string path = cat(text(a), ",", text(b), ",", text(near()));
  const Edges edges = random.below(2) == 0 ? Edges::geodesic : Edges::planar;
  switch (random.below(6)) {
    case 0: return site_of(cat("POINT(", text(a), ")"));
    case 1: return site_of(cat("LINESTRING(", path, ")"), edges);
    case 2: return site_of(cat("POLYGON((", path, ",", text(a), "))"), edges);
    case 3: return store(CircleSpec::checked(a, 1e6 * random.below(3)));
    case 4: return store(TileSpec::checked(3, random.below(8), random.below(8)));
    default:
      return store(BoxSpec::checked(std::min(a.lon, b.lon), std::min(a.lat, b.lat),
                                    std::max(a.lon, b.lon), std::max(a.lat, b.lat)));
  }
}

// A shape's own distances are good to a millimeter along a planar edge, and else to rounding.
void expect_nearest(const SiteForms& sites, const Vector<CellSet>& regions,
                    const std::vector<CellId>& cells) {
  for (const CellId cell : cells) {
    SCOPED_TRACE(to_text(cell));
    std::vector<double> meters;
    std::vector<size_t> owners;
    for (size_t i = 0; i < sites.size(); ++i) {
      meters.push_back(Shape(sites[i]).distance_to(center(cell)).meters());
      if (classify(regions[i], cell) != Overlap::outside) owners.push_back(i);
    }
    ASSERT_EQ(owners.size(), 1U);
    ASSERT_LE(meters[owners[0]], std::ranges::min(meters) + 0.002);
    for (size_t i = 0; i < owners[0]; ++i) ASSERT_GT(std::abs(meters[i] - meters[owners[0]]), 1e-8);
  }
}

TEST(Voronoi, EachCellGoesToTheNearestPoint) {
  Random random;
  for (const double spread : {180.0, 1.0, 0.001}) {
    SiteForms sites;
    for (int i = 0; i < 12; ++i) {
      sites.push_back(store(CircleSpec::checked(
          {180 + random.between(-spread, spread), random.between(-spread, spread) / 2}, 0)));
    }
    expect_nearest(sites, diagram_of(sites, 5), all_cells(5));
  }
}

TEST(Voronoi, EachCellGoesToTheNearestShape) {
  Random random;
  for (int i = 0; i < 30; ++i) {
    SCOPED_TRACE(i);
    SiteForms sites;
    for (int n = 2 + random.below(5); n > 0; --n) sites.push_back(random_site(random, i % 2 == 0));
    expect_nearest(sites, diagram_of(sites, i % 4), all_cells(i % 4));

    // At a finer level, the cells that are hardest to get right are the regions' own smallest.
    const Vector<CellSet> regions = diagram_of(sites, 8);
    std::vector<CellId> sample;
    for (const CellSet& region : regions) {
      for (size_t at = 0; at < region.size(); at += 31) {
        sample.push_back(random.leaf_in(region.cells()[at]).parent(Level(8)));
      }
    }
    expect_nearest(sites, regions, sample);
  }
}

TEST(Voronoi, ACenterOnABisectorGoesToTheFirstSite) {
  const SiteForms sites = {site_of("POINT(80 10)"), site_of("POINT(10 10)")};
  expect_nearest(sites, diagram_of(sites, 4), all_cells(4));
  const SiteForms swapped = {sites[1], sites[0]};
  expect_nearest(swapped, diagram_of(swapped, 4), all_cells(4));
}

// A descent through the tied area would be refused at this level.
TEST(Voronoi, TiesOverWholeAreasAreSettledAtOnce) {
  const Bytes triangle = site_of("POLYGON((10 10,30 12,20 40,10 10))");
  const std::vector<SiteForms> cases = {
      {site_of("POINT(-10.1 5)"), site_of("POINT(349.9 5)")},
      {triangle, triangle},
      {triangle, site_of("LINESTRING(20 40,30 12)"), site_of("POINT(10 10)")},
      {site_of("LINESTRING(0 0,50 0)"), site_of("LINESTRING(10 0,20 0)")},
      {site_of("LINESTRING(0 30,50 30)", Edges::planar),
       site_of("LINESTRING(10 30,20 30)", Edges::planar)},
  };
  for (const SiteForms& sites : cases) {
    EXPECT_EQ(diagram_of(sites, 30)[0], CellSet::whole_sphere());
  }
}

TEST(Voronoi, OverlappingAreasCostOnlyTheirBorders) {
  const SiteForms boxes = {store(BoxSpec::checked(0, 10, 20, 30)),
                           store(BoxSpec::checked(10, 10, 30, 30))};
  const SiteForms wedges = {site_of("POLYGON((0 0,30 30,30 0,0 0))", Edges::planar),
                            site_of("POLYGON((10 10,35 35,35 10,10 10))", Edges::planar)};
  expect_nearest(boxes, diagram_of(boxes, 4), all_cells(4));
  expect_nearest(wedges, diagram_of(wedges, 4), all_cells(4));

  // The tied area north of the boxes alone has a million cells of this level.
  const int lower = 150'000;
  const int* before = std::exchange(host.max_cells, &lower);
  EXPECT_NO_THROW(diagram_of(boxes, 12));
  host.max_cells = before;
}

TEST(Voronoi, GridRegionsAreThoseOfSimultaneousDilation) {
  Random random;
  for (int i = 0; i < 120; ++i) {
    const int level = i % 6;
    std::vector<CellSet> sites = {CellSet::of({random.cell(level)})};
    for (int n = random.below(12); n > 0; --n) {
      const Bytes site = random_site(random, i % 4 == 0);
      sites.push_back(i % 5 < 2 ? random.set(3, level)
                                : cover(Shape(site), Level(level), CoverMode::touch));
    }
    const auto reached = breadth_first(sites, level, Adjacency::vertex);
    const Vector<CellSet> regions = grid_voronoi(sites, Level(level));
    for (size_t site = 0; site < sites.size(); ++site) {
      ASSERT_EQ(regions[site],
                cells_where(level, [&](CellId c) { return reached[position_of(c)].site == site; }));
    }
  }
}

TEST(Voronoi, EmptySitesGetNothingAndRunawayWorkIsRefused) {
  const Bytes nothing = site_of("POLYGON EMPTY");
  const Bytes point = site_of("POINT(1 2)");
  for (const Metric metric : {Metric::geodesic, Metric::grid}) {
    EXPECT_TRUE(diagram_of({}, 5, metric).empty());
    EXPECT_EQ(diagram_of({nothing}, 5, metric), Vector<CellSet>(1));
    EXPECT_EQ(diagram_of({nothing, point, point}, 30, metric),
              (Vector<CellSet>{{}, CellSet::whole_sphere(), {}}));
    EXPECT_THROW(diagram_of({point, site_of("POINT(33 44)")}, 30, metric), Error);
  }
}

}  // namespace
}  // namespace sqc
