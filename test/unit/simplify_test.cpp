// Simplifying, judged by looking at every vertex and every pair of edges.
#include "core/analysis/shapes/simplify.h"

#include <map>
#include <set>

#include "core/shape/shape.h"
#include "core/sphere/predicates.h"
#include "unit/support.h"
#include "unit/work.h"

namespace sqc {
namespace {

using Places = Vector<LonLat>;

Geometry line_with(Places places, Edges edges) {
  const auto count = static_cast<uint32_t>(places.size());
  return {{{GeometryType::line, count}}, std::move(places), edges};
}

std::vector<Geometry> simplified(const std::vector<Geometry>& given, double meters) {
  std::vector<ShapeSpec> rows(given.begin(), given.end());
  simplify(rows, Radians::from_meters(meters));
  std::vector<Geometry> results;
  results.reserve(rows.size());
  for (const ShapeSpec& row : rows) results.push_back(std::get<Geometry>(row));
  return results;
}

int crossings_between(const Geometry& first, const Geometry& second) {
  const auto side = [&](LonLat a, LonLat b, LonLat p) {
    if (p == a || p == b) return 0;
    return first.edges == Edges::planar ? side_of(a, b, p)
                                        : side_of(to_vector(a), to_vector(b), to_vector(p));
  };
  int count = 0;
  for (size_t i = 1; i < first.vertices.size(); ++i) {
    for (size_t j = 1; j < second.vertices.size(); ++j) {
      const auto [a, b] = std::pair(first.vertices[i - 1], first.vertices[i]);
      const auto [c, d] = std::pair(second.vertices[j - 1], second.vertices[j]);
      count += side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    }
  }
  return count;
}

// Of the vertices and the middles of the edges of one path, from another.
double farthest_meters(const Geometry& from, const Geometry& to) {
  const Bytes stored = store(line_with(to.vertices, to.edges));
  double farthest = 0;
  for (size_t i = 1; i < from.vertices.size(); ++i) {
    const auto [a, b] = std::pair(from.vertices[i - 1], from.vertices[i]);
    const LonLat middle = from.edges == Edges::planar
                              ? LonLat{(a.lon + b.lon) / 2, (a.lat + b.lat) / 2}
                              : to_lonlat(to_vector(a) + to_vector(b));
    for (const LonLat place : {a, middle}) {
      farthest = std::max(farthest, Shape(stored).distance_to(place).meters());
    }
  }
  return farthest;
}

// Places in a plane around an origin, in units of a scale.
struct Sketch {
  Sketch(Random& random, Edges kind)
      : edges(kind),
        origin(awkward_place(random)),
        radians(std::pow(10, random.between(-7, -2.3))) {
    if (edges == Edges::planar) {
      origin = {wrap_longitude(origin.lon), std::clamp(origin.lat, -60.0, 60.0)};
    }
  }

  LonLat at(double x, double y) const {
    if (edges == Edges::geodesic)
      return step_from(origin, radians * std::hypot(x, y), std::atan2(x, y));
    return {origin.lon + x * radians / radians_per_degree,
            origin.lat + y * radians / radians_per_degree};
  }
  double meters(double units) const { return Radians{units * radians}.meters(); }

  Edges edges;
  LonLat origin;
  double radians;
};

Edges edges_of_trial(int trial) { return trial % 2 == 0 ? Edges::planar : Edges::geodesic; }

// It walks, stops and jitters, and turns back.
Geometry track(Random& random, const Sketch& sketch, int fixes) {
  Places places;
  double x = 0;
  double y = 0;
  double heading = 0;
  for (int stop = 0; std::ssize(places) < fixes; stop = std::max(stop - 1, 0)) {
    if (random.one_in(40)) stop = random.below(30);
    heading += random.one_in(30) ? pi : random.between(-0.5, 0.5);
    x += stop == 0 ? std::cos(heading) : 0;
    y += stop == 0 ? std::sin(heading) : 0;
    places.push_back(sketch.at(x + random.between(-0.5, 0.5), y + random.between(-0.5, 0.5)));
  }
  return line_with(places, sketch.edges);
}

Geometry spiral(Random& random, const Sketch& sketch, int count, int per_turn) {
  Places places;
  for (int i = 0; i < count; ++i) {
    const double radius = 20 + (i + random.between(0, 0.3 * per_turn)) * 20 / count;
    const double angle = 2 * pi * i / (per_turn + 0.37);
    places.push_back(sketch.at(radius * std::cos(angle), radius * std::sin(angle)));
  }
  return line_with(places, sketch.edges);
}

// Its teeth are nested chevrons that slant across the axes.
Geometry comb(const Sketch& sketch, int count) {
  Places places;
  for (int i = 0; i < count; ++i) {
    const int tooth = i / 3;
    const double along = 20.0 * (tooth % 2 == 0 ? i % 3 - 1 : 1 - i % 3);
    const double across = 30.0 * tooth / count + (i % 3 == 1 ? 1 : 0);
    places.push_back(sketch.at(along + across, along - across));
  }
  const double end = 30.0 * ((count - 1) / 3) / count + 0.5;  // NOLINT(bugprone-integer-division)
  places.push_back(sketch.at(end, -end));
  return line_with(places, sketch.edges);
}

TEST(Simplify, KeepsLinesNearAndAddsNoCrossing) {
  Random random;
  size_t given = 0;
  size_t kept = 0;
  for (int trial = 0; trial < 90; ++trial) {
    const Sketch sketch(random, edges_of_trial(trial));
    const Geometry line = trial % 3 == 0   ? track(random, sketch, 200)
                          : trial % 3 == 1 ? spiral(random, sketch, 200, 10 + random.below(50))
                                           : comb(sketch, 3 * (5 + random.below(40)));
    const double meters = sketch.meters(std::pow(10, random.between(-0.5, 1.5)));
    const Geometry result = simplified({line}, meters)[0];
    ASSERT_EQ(result.vertices.front(), line.vertices.front()) << trial;
    ASSERT_EQ(result.vertices.back(), line.vertices.back()) << trial;
    auto rest = line.vertices.begin();
    for (const LonLat vertex : result.vertices) {
      rest = std::find(rest, line.vertices.end(), vertex);
      ASSERT_NE(rest, line.vertices.end()) << trial;
    }
    ASSERT_LE(farthest_meters(line, result), meters + 0.002) << trial;
    ASSERT_LE(farthest_meters(result, line), meters + 0.002) << trial;
    ASSERT_LE(crossings_between(result, result), crossings_between(line, line)) << trial;
    given += trial % 3 == 0 ? line.vertices.size() : 0;
    kept += trial % 3 == 0 ? result.vertices.size() : 0;
  }
  EXPECT_LT(kept, given / 3);
}

Geometry star(Random& random, const Sketch& sketch, std::pair<double, double> middle, double radius,
              int count) {
  Places ring;
  for (int i = 0; i < count; ++i) {
    const double reach = radius * random.between(0.4, 1);
    ring.push_back(sketch.at(middle.first + reach * std::cos(2 * pi * i / count),
                             middle.second + reach * std::sin(2 * pi * i / count)));
  }
  ring.push_back(LonLat(ring.front()));
  return polygon_of(ring, sketch.edges);
}

TEST(Simplify, KeepsIslandsOnTheirSides) {
  Random random;
  size_t dropped = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Sketch sketch(random, edges_of_trial(trial));
    std::vector<Geometry> rows = {star(random, sketch, {0, 0}, 30, 60)};
    for (int i = random.below(12); i >= 0; --i) {
      rows.push_back(
          star(random, sketch, {random.between(-25, 25), random.between(-25, 25)}, 0.6, 6));
    }
    const std::vector<Geometry> results = simplified(rows, sketch.meters(random.between(1, 50)));
    const Bytes before = store(rows[0]);
    const Bytes after = store(results[0]);
    for (size_t i = 0; i < rows.size(); ++i) {
      ASSERT_GE(results[i].vertices.size(), 4) << trial;
      ASSERT_EQ(crossings_between(results[i], results[i]), 0) << trial;
      dropped += rows[i].vertices.size() - results[i].vertices.size();
      if (i == 0) continue;
      ASSERT_LE(crossings_between(results[0], results[i]), crossings_between(rows[0], rows[i]))
          << trial;
      for (const LonLat vertex : results[i].vertices) {
        ASSERT_EQ(Shape(after).as<EdgeTree>()->contains(vertex),
                  Shape(before).as<EdgeTree>()->contains(vertex))
            << trial;
      }
    }
  }
  EXPECT_GT(dropped, 5000);
}

// Squares of a jittered lattice. Each starts anywhere, runs either way, and may have a vertex of
// its own in the middle of any edge.
std::vector<Geometry> patchwork(Random& random, const Sketch& sketch, int across) {
  constexpr int side = 8;
  std::map<std::pair<int, int>, LonLat> lattice;
  const auto at = [&](int x, int y) {
    const LonLat fresh = sketch.at(x + random.between(-0.4, 0.4), y + random.between(-0.4, 0.4));
    return lattice.try_emplace({x, y}, fresh).first->second;
  };
  std::vector<Geometry> squares;
  for (int square = 0; square < across * across; ++square) {
    int x = square % across * side;
    int y = square / across * side;
    Places ring;
    for (const auto& [east, north] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      for (int step = 0; step < side; ++step, x += east, y += north) {
        const auto [a, b] = std::pair(at(x, y), at(x + east, y + north));
        const double share = east + north > 0 ? 0.3 : 0.4;
        ring.push_back(a);
        if (!random.one_in(4)) continue;
        ring.push_back(sketch.edges == Edges::planar
                           ? LonLat{std::lerp(a.lon, b.lon, share), std::lerp(a.lat, b.lat, share)}
                           : to_lonlat((1 - share) * to_vector(a) + share * to_vector(b)));
      }
    }
    std::rotate(ring.begin(), ring.begin() + random.below(4 * side), ring.end());
    if (random.one_in(2)) std::ranges::reverse(ring);
    ring.push_back(LonLat(ring.front()));
    squares.push_back(polygon_of(ring, sketch.edges));
  }
  return squares;
}

TEST(Simplify, KeepsTheBordersThatRowsShare) {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const Sketch sketch(random, edges_of_trial(trial));
    const double units = std::pow(10, random.between(-1, 1.5));
    const std::vector<Geometry> results =
        simplified(patchwork(random, sketch, 3), sketch.meters(units));
    std::map<std::pair<LonLat, LonLat>, int> uses;
    for (const Geometry& result : results) {
      for (size_t i = 1; i < result.vertices.size(); ++i) {
        ++uses[std::minmax(result.vertices[i - 1], result.vertices[i])];
      }
    }
    const Places& middle = results[4].vertices;
    for (size_t i = 1; i < middle.size(); ++i) {
      ASSERT_EQ(uses[std::minmax(middle[i - 1], middle[i])], 2) << trial;
    }
    ASSERT_TRUE(units < 2 || middle.size() == 5) << trial;
  }
}

// Every step of the work polls. A quadratic method would take many thousands of steps for each
// vertex.
TEST(Simplify, TakesNearlyLinearTime) {
  Random random;
  Sketch sketch(random, Edges::planar);
  sketch.radians = 1e-6;
  const auto work = [&](int kind, int count, double units) {
    const Geometry line = kind == 0   ? track(random, sketch, count)
                          : kind == 1 ? spiral(random, sketch, count, 100)
                                      : comb(sketch, count);
    return polls_of([&] { simplified({line}, sketch.meters(units)); });
  };
  for (int kind = 0; kind < 3; ++kind) {
    for (const double units : {0.3, 2.0, 10.0}) {
      EXPECT_LT(work(kind, 60000, units) / 60000, 1000) << kind << " " << units;
    }
  }
}

}  // namespace
}  // namespace sqc
