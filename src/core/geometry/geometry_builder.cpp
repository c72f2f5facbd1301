#include "core/geometry/geometry_builder.h"

#include <algorithm>
#include <array>

#include "core/text_scanner.h"

namespace sqc {
namespace {

struct KnownType {
  std::string_view name;
  uint32_t wkb_number;
  std::optional<GeometryType> type;  // nothing for a curve type
};

constexpr auto known_types = std::to_array<KnownType>({
    {"POINT", 1, GeometryType::point},
    {"LINESTRING", 2, GeometryType::line},
    {"POLYGON", 3, GeometryType::polygon},
    {"MULTIPOINT", 4, GeometryType::multipoint},
    {"MULTILINESTRING", 5, GeometryType::multiline},
    {"MULTIPOLYGON", 6, GeometryType::multipolygon},
    {"GEOMETRYCOLLECTION", 7, GeometryType::collection},
    {"CIRCULARSTRING", 8, {}},
    {"COMPOUNDCURVE", 9, {}},
    {"CURVEPOLYGON", 10, {}},
    {"MULTICURVE", 11, {}},
    {"MULTISURFACE", 12, {}},
    {"POLYHEDRALSURFACE", 15, GeometryType::multipolygon},
    {"TIN", 16, GeometryType::multipolygon},
    {"TRIANGLE", 17, GeometryType::polygon},
    {"LINEARRING", 2, GeometryType::line},
    {"GEOMCOLLECTION", 7, GeometryType::collection},
});

template <class Matches>
std::optional<GeometryType> find_type(Matches matches) {
  const auto* found = std::find_if(known_types.begin(), known_types.end(), matches);
  if (found == known_types.end()) return std::nullopt;
  if (!found->type) {
    fail(Fault::not_supported, cat("the curve type ", found->name, " is not supported"),
         "Turn its curves into lines first, as PostGIS's ST_CurveToLine does.");
  }
  return found->type;
}

// Longitude 180 is also -180, and a pole has every longitude.
bool same_on_sphere(LonLat a, LonLat b) {
  return a.lat == b.lat && (std::abs(a.lat) == 90 || std::fmod(a.lon - b.lon, 360) == 0);
}

[[noreturn]] void fail_too_large(size_t limit, const char* what) {
  fail(Fault::limit_exceeded, cat("a shape can have at most ", limit, " ", what),
       "Simplify the geometry, or split it over several rows.");
}

}  // namespace

std::string_view name_of(GeometryType type) {
  return known_types.at(static_cast<size_t>(type) - 1).name;
}

std::optional<GeometryType> type_named(std::string_view name) {
  return find_type([name](const KnownType& known) { return same_letters(known.name, name); });
}

std::optional<GeometryType> type_numbered(uint32_t number) {
  return find_type([number](const KnownType& known) { return known.wkb_number == number; });
}

GeometryType member_type(GeometryType type) {
  return static_cast<GeometryType>(static_cast<uint32_t>(type) - 3);
}

GeometryType multi_type(GeometryType type) {
  return static_cast<GeometryType>(static_cast<uint32_t>(type) + 3);
}

// 4979 is 4326 with heights. PostGIS has written both 0 and -1 for unknown.
void check_srid(int64_t srid) {
  if (srid == 4326 || srid == 4979 || srid == 0 || srid == -1) return;
  fail(Fault::invalid_parameter, cat("SRID ", srid, " is not supported"),
       "Transform the coordinates to longitude and latitude on WGS 84 (SRID 4326) first.");
}

void GeometryBuilder::open(GeometryType type) {
  poll();
  if (!open_.empty()) {
    Element& parent = current();
    if (parent.type != GeometryType::collection && type != member_type(parent.type)) {
      fail(fault_, cat("a ", name_of(parent.type), " cannot hold a ", name_of(type)));
    }
    ++parent.count;
  }
  if (type == GeometryType::collection && open_.size() == max_nesting) {
    fail(Fault::limit_exceeded, cat("collections can be nested at most ", max_nesting, " deep"));
  }
  // Empty members have no vertices, so they need a limit of their own.
  if (geometry_.elements.size() == 2 * max_vertices) fail_too_large(2 * max_vertices, "parts");
  open_.push_back(geometry_.elements.size());
  geometry_.elements.push_back({type, 0});
}

void GeometryBuilder::add_vertex(double lon, double lat) {
  poll();
  if (geometry_.vertices.size() == max_vertices) fail_too_large(max_vertices, "vertices");
  geometry_.vertices.push_back(LonLat::checked(lon, lat));
  ++current().count;
}

void GeometryBuilder::close() {
  const Element element = current();
  open_.pop_back();
  if (element.type == GeometryType::ring) close_ring(element.count);
  if (element.type == GeometryType::line && element.count == 1) {
    fail(fault_, "a line needs at least 2 vertices, and has 1");
  }
}

void GeometryBuilder::close_ring(uint32_t count) {
  if (count == 0) {
    geometry_.elements.pop_back();
    --current().count;
    return;
  }
  const LonLat first = *(geometry_.vertices.end() - count);
  LonLat& last = geometry_.vertices.back();
  if (geometry_.edges == Edges::geodesic && same_on_sphere(first, last)) last = first;
  if (last != first) {
    fail(fault_,
         cat("the ring is not closed: it starts at (", first.lon, " ", first.lat, ") and ends at (",
             last.lon, " ", last.lat, ")"),
         "Repeat the ring's first vertex at its end.");
  }
  if (count < 4) fail(fault_, cat("a ring needs at least 4 vertices, and has ", count));
}

}  // namespace sqc
