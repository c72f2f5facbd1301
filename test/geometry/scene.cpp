#include "geometry/scene.h"

#include <span>

#include "core/sphere/distance.h"

namespace sqc::test {
namespace {

// The longitude of the same meridian that is nearest to another, within the legal range.
double in_turn_of(double lon, double other) {
  const double moved = lon + 360 * std::round((other - lon) / 360);
  return std::abs(moved) <= 360 ? moved : lon;
}

TileSpec tile_at(LonLat place, int zoom) {
  const double tiles = std::ldexp(1, zoom);
  const auto index = [tiles](double fraction) {
    return static_cast<int64_t>(std::clamp(fraction * tiles, 0.0, tiles - 1));
  };
  const double northing = std::asinh(std::tan(place.lat * radians_per_degree));
  return TileSpec::checked(zoom, index(wrap_longitude(place.lon) / 360 + 0.5),
                           index(0.5 - northing / (2 * pi)));
}

}  // namespace

Scene::Scene(uint64_t seed)
    : random_(seed),
      level_(random_.below(random_.one_in(2) ? 8 : leaf_level + 1)),
      radius_(std::ldexp(90, -level_)),
      width_(radius_),
      anchor_(landmark()) {
  if (random_.one_in(4)) anchor_.lon -= std::copysign(360, anchor_.lon);
  if (level_ <= 2 && random_.one_in(3)) width_ = 400;
}

LonLat Scene::landmark() {
  LonLat place = random_.one_in(2) ? random_.place() : center(random_.cell(random_.below(6)));
  if (random_.one_in(2)) place.lon = 45.0 * (random_.below(9) - 4);
  if (random_.one_in(3)) place.lat = 30.0 * (random_.below(7) - 3);
  return place;
}

LonLat Scene::nearby(double degrees) {
  const double lat = std::clamp(anchor_.lat + random_.between(-degrees, degrees), -90.0, 90.0);
  const bool around_pole = 90 - std::abs(anchor_.lat) < radius_;
  const double across = std::max(degrees * width_ / radius_, around_pole ? 180.0 : 0.0);
  return {std::clamp(anchor_.lon + random_.between(-across, across), -360.0, 360.0), lat};
}

// To the center or a corner of a cell, or to its meridian or its parallel.
LonLat Scene::snapped(LonLat place) {
  const int level = std::clamp(level_ + random_.below(6) - 1, 0, int{leaf_level});
  const Triangle cell = to_triangle(leaf_at(place).parent(Level(level)));
  const LonLat mark = random_.one_in(2) ? center(cell) : vertices(cell).at(random_.below(3));
  return {random_.one_in(5) ? place.lon : in_turn_of(mark.lon, place.lon),
          random_.one_in(5) ? place.lat : mark.lat};
}

double Scene::nudged(double value, double limit) {
  if (random_.one_in(2)) return value;
  const double toward = random_.one_in(2) ? limit : -limit;
  if (value == 0 && random_.one_in(2)) return std::ldexp(toward, -50 - random_.below(20));
  for (int ulps = 1 + random_.below(3); ulps > 0; --ulps) value = std::nextafter(value, toward);
  return value;
}

LonLat Scene::vertex() {
  LonLat place = random_.one_in(5) ? nearby(radius_) : snapped(nearby(radius_));
  const auto earlier = [this] {
    if (used_.empty() || random_.one_in(3)) return anchor_;
    return random_.one_in(2) ? used_.back() : used_[random_.below(static_cast<int>(used_.size()))];
  };
  switch (random_.below(8)) {
    case 0:
    case 1:
    case 2: place.lon = earlier().lon; break;
    case 3:
    case 4: place.lat = earlier().lat; break;
    case 5: place = earlier(); break;
    default: break;
  }
  return used_.emplace_back(LonLat{nudged(place.lon, 360), nudged(place.lat, 90)});
}

void Scene::add_path(GeometryType type, int count, Geometry& out) {
  const size_t first = out.vertices.size();
  for (int i = 0; i < count; ++i) out.vertices.push_back(vertex());
  if (type == GeometryType::ring) out.vertices.push_back(LonLat(out.vertices[first]));
  out.elements.push_back({type, static_cast<uint32_t>(out.vertices.size() - first)});
}

// Enough vertices make the quadtree split.
void Scene::add_member(Geometry& out) {
  const int extra = random_.below(random_.one_in(4) ? 30 : 4);
  switch (random_.below(6)) {
    case 0: add_path(GeometryType::point, 1, out); break;
    case 1: add_path(GeometryType::line, 2 + extra, out); break;
    default:
      const uint32_t rings = !out.oriented && random_.one_in(5) ? 2 : 1;
      out.elements.push_back({GeometryType::polygon, rings});
      for (uint32_t i = 0; i < rings; ++i) add_path(GeometryType::ring, 3 + extra, out);
  }
}

// Within a share of the scene's size, and as a rule on a lattice of that size.
LonLat Scene::vertex_near(LonLat place, double share) {
  const auto step = [&] {
    return share * radius_ *
           (random_.one_in(4) ? random_.between(-1, 1) : random_.below(5) / 2.0 - 1);
  };
  return used_.emplace_back(LonLat{nudged(std::clamp(place.lon + step(), -360.0, 360.0), 360),
                                   nudged(std::clamp(place.lat + step(), -90.0, 90.0), 90)});
}

// A star, many small polygons, or a walk that is a ring or a line.
Geometry Scene::large_shape() {
  Geometry out = {{}, {}, random_.one_in(2) ? Edges::geodesic : Edges::planar};
  const auto add_path = [&](GeometryType type, uint32_t count, auto next) {
    if (type == GeometryType::ring) out.elements.push_back({GeometryType::polygon, 1});
    for (uint32_t i = 0; i < count; ++i) out.vertices.push_back(next(i));
    if (type == GeometryType::ring) out.vertices.push_back(LonLat(*(out.vertices.end() - count++)));
    out.elements.push_back({type, count});
  };
  const uint32_t count = 70 + random_.below(200);
  LonLat at = anchor_;
  switch (const int kind = random_.below(4)) {
    case 0:
      add_path(GeometryType::ring, count, [&](uint32_t i) {
        const SinCos way = sincos_degrees(360.0 * i / count);
        const double out_by = radius_ * random_.between(0.3, 0.8);
        return vertex_near({anchor_.lon + out_by * way.cos, anchor_.lat + out_by * way.sin}, 0.01);
      });
      break;
    case 1:
      out.elements.push_back({GeometryType::multipolygon, count / 4});
      for (uint32_t member = 0; member < count / 4; ++member) {
        at = vertex_near(anchor_, 0.5);
        add_path(GeometryType::ring, 4, [&](uint32_t /*i*/) { return vertex_near(at, 0.25); });
      }
      break;
    default:
      add_path(kind == 2 ? GeometryType::ring : GeometryType::line, count,
               [&](uint32_t /*i*/) { return at = vertex_near(at, 0.125); });
  }
  return out;
}

Geometry Scene::speck() {
  const LonLat middle = used_[random_.below(static_cast<int>(used_.size()))];
  Vector<LonLat> ring;
  for (int i = 0; i < 4; ++i) ring.push_back(vertex_near(middle, 0.125));
  const Edges edges = random_.one_in(2) ? Edges::geodesic : Edges::planar;
  if (random_.one_in(3)) return {{{GeometryType::line, 4}}, ring, edges};
  ring.push_back(LonLat(ring.front()));
  return polygon_of(ring, edges);
}

ShapeSpec Scene::shape() {
  switch (random_.below(16)) {
    case 0: {
      const LonLat middle = vertex();
      return CircleSpec::checked(middle, distance(middle, vertex()).meters());
    }
    case 1: {
      const LonLat a = vertex();
      const LonLat b = vertex();
      const bool wraps = random_.one_in(8);
      return BoxSpec::checked((a.lon < b.lon) != wraps ? a.lon : b.lon, std::min(a.lat, b.lat),
                              (a.lon < b.lon) != wraps ? b.lon : a.lon, std::max(a.lat, b.lat));
    }
    case 2: return tile_at(vertex(), level_);
    default: break;
  }
  Geometry geometry;
  geometry.edges = random_.one_in(2) ? Edges::geodesic : Edges::planar;
  geometry.oriented = random_.one_in(8);
  const uint32_t members = random_.one_in(4) ? 2 + random_.below(2) : 1;
  if (members > 1) geometry.elements.push_back({GeometryType::collection, members});
  for (uint32_t i = 0; i < members; ++i) add_member(geometry);
  return geometry;
}

std::vector<CellId> Scene::leaves(int count) {
  std::vector<CellId> found;
  for (int i = 0; i < count; ++i) {
    const LonLat vertex = used_[random_.below(static_cast<int>(used_.size()))];
    const LonLat near = nearby(std::ldexp(radius_, random_.below(4)));
    switch (random_.below(6)) {
      case 0: found.push_back(leaf_at(random_.place())); break;
      case 1: found.push_back(leaf_at(vertex)); break;
      case 2: found.push_back(leaf_at({vertex.lon, near.lat})); break;
      case 3: found.push_back(leaf_at(near)); break;
      default:
        const Level level(random_.below(std::min(level_ + 5, leaf_level + 1)));
        found.push_back(leaf_at(near).parent(level).center_leaf());
    }
  }
  return found;
}

Geometry Scene::respelled(Geometry geometry) {
  auto next = geometry.vertices.begin();
  for (const Element element : geometry.elements) {
    if (!element.has_vertices()) continue;
    const std::span path(next, element.count);
    next += element.count;
    if (!geometry.oriented && random_.one_in(2)) std::ranges::reverse(path);
    if (element.type == GeometryType::ring) {
      const int count = static_cast<int>(path.size()) - 1;
      std::rotate(path.begin(), path.begin() + random_.below(count), path.end() - 1);
      path.back() = path.front();
    }
  }
  const double turn = random_.one_in(2) ? 360 : -360;
  const auto stays_legal = [turn](LonLat place) { return std::abs(place.lon + turn) <= 360; };
  if (std::ranges::all_of(geometry.vertices, stays_legal)) {
    for (LonLat& place : geometry.vertices) place.lon += turn;
  }
  return geometry;
}

}  // namespace sqc::test
