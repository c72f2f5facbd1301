#include "core/geometry/geometry_builder.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/sphere/error_budget.h"
#include "core/text_scanner.h"

namespace sqc {
namespace {

struct NamedType {
  std::string_view name;
  uint32_t wkb_number;
  std::optional<GeometryType> type;  // nothing for a curve type
};

constexpr auto known_types = std::to_array<NamedType>({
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

// On the sphere, longitude 180 is also -180, and a pole has every longitude.
bool is_same_but_for_rounding(LonLat a, LonLat b, Edges edges) {
  if (std::abs(a.lat - b.lat) > input_rounding) return false;
  if (edges == Edges::planar) return std::abs(a.lon - b.lon) <= input_rounding;
  return std::abs(a.lat) == 90 || std::abs(std::remainder(a.lon - b.lon, 360)) <= input_rounding;
}

// Planar edges keep their course only if all their vertices move together.
void move_to_this_copy(std::span<LonLat> part, Edges edges) {
  const auto [west, east] = std::ranges::minmax(part, polling(std::less<>()), &LonLat::lon);
  const double shift = 360 * std::round((west.lon + east.lon) / 720);
  if (edges == Edges::planar && (west.lon - shift < -360 || east.lon - shift > 360)) {
    fail(Fault::invalid_parameter,
         cat("planar edges from longitude ", west.lon, " to ", east.lon, " are too far apart"),
         "For the view of a web map, use sqc_box.");
  }
  for (LonLat& vertex : part) {
    vertex.lon = edges == Edges::planar ? vertex.lon - shift : std::remainder(vertex.lon, 360);
  }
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
  return find_type([name](const NamedType& known) { return same_letters(known.name, name); });
}

std::optional<GeometryType> type_numbered(uint32_t number) {
  return find_type([number](const NamedType& known) { return known.wkb_number == number; });
}

GeometryType member_type(GeometryType type) {
  return static_cast<GeometryType>(static_cast<uint32_t>(type) - 3);
}

GeometryType multi_type(GeometryType type) {
  return static_cast<GeometryType>(static_cast<uint32_t>(type) + 3);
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
  if (type != GeometryType::ring) part_start_ = geometry_.vertices.size();
  open_.push_back(geometry_.elements.size());
  geometry_.elements.push_back({type, 0});
}

void GeometryBuilder::add_vertex(double lon, double lat) {
  poll();
  if (geometry_.vertices.size() == max_vertices) fail_too_large(max_vertices, "vertices");
  geometry_.vertices.push_back({lon, LonLat::checked(lon, lat).lat});
  is_part_far_ |= std::abs(lon) > 360;
  ++current().count;
}

void GeometryBuilder::close() {
  const size_t at = open_.back();
  const Element element = current();
  if (element.type == GeometryType::ring) return close_ring();
  if (element == Element{GeometryType::line, 1}) close_lone_vertex();
  open_.pop_back();
  if (element.type <= GeometryType::polygon) close_part(at);
  if (open_.empty() && collapsed_size_ > 0 && geometry_.vertices.empty()) {
    fail(fault_, cat("a ring needs at least 4 vertices, and has ", collapsed_size_));
  }
}

// Drops the last member of the open element, which starts at this element and vertex.
void GeometryBuilder::drop_from(size_t element, size_t vertex) {
  geometry_.elements.resize(element);
  geometry_.vertices.resize(vertex);
  if (!open_.empty()) --current().count;
}

// A member of a multiline has to stay a line.
void GeometryBuilder::close_lone_vertex() {
  const LonLat vertex = geometry_.vertices.back();
  if (open_.size() > 1 && geometry_.elements[*(open_.end() - 2)].type == GeometryType::multiline) {
    add_vertex(vertex.lon, vertex.lat);
  } else {
    current().type = GeometryType::point;
  }
}

void GeometryBuilder::close_part(size_t element) {
  if (std::exchange(is_shell_dropped_, false)) drop_from(element, part_start_);
  const std::span<LonLat> part = std::span(geometry_.vertices).subspan(part_start_);
  if (std::exchange(is_part_far_, false) && !part.empty()) move_to_this_copy(part, geometry_.edges);
}

void GeometryBuilder::close_ring() {
  const size_t start = geometry_.vertices.size() - current().count;
  if (current().count > 0) {
    const LonLat first = geometry_.vertices[start];
    LonLat& last = geometry_.vertices.back();
    if (is_same_but_for_rounding(first, last, geometry_.edges)) {
      last = first;
    } else if (open_rings_ == OpenRings::closed) {
      add_vertex(first.lon, first.lat);
    } else {
      fail(fault_,
           cat("the ring is not closed: it starts at (", first.lon, " ", first.lat,
               ") and ends at (", last.lon, " ", last.lat, ")"),
           "Repeat the ring's first vertex at its end.");
    }
  }
  const uint32_t count = current().count;
  open_.pop_back();
  if (count >= 4) return;
  drop_from(geometry_.elements.size() - 1, start);
  if (count == 0) return;
  collapsed_size_ = count;
  is_shell_dropped_ |= current().count == 0;
}

}  // namespace sqc
