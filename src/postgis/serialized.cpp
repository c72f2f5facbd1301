// The walk through the body of a PostGIS value.
#include "postgis/serialized.h"

#include "core/error.h"

namespace sqc::postgis {

class Serialized::BodyReader {
 public:
  BodyReader(ByteSpan body, size_t dimensions, Geometry& out)
      : rest_(body), vertex_size_(dimensions * sizeof(double)), out_(out) {}

  void read_element(int depth) {
    poll();
    const auto element = load<Element>(take(sizeof(Element)));
    check(element, depth);
    out_.elements.push_back(element);
    if (element.has_vertices()) {
      read_vertices(element.count);
    } else if (element.type == GeometryType::polygon) {
      read_rings(element.count);
    } else {
      for (uint32_t i = 0; i < element.count; ++i) read_member(element.type, depth + 1);
    }
  }

 private:
  static void check(Element element, int depth) {
    if (element.type < GeometryType::point || element.type > GeometryType::collection) {
      fail(Fault::not_supported,
           cat("cannot read a PostGIS value of type ", type_name(element.type)),
           "Convert curves with ST_CurveToLine, and surfaces with ST_ForceSFS.");
    }
    if (element.type == GeometryType::point && element.count > 1) {
      fail(Fault::corrupt_data, cat("PostGIS point has ", element.count, " vertices"));
    }
    if (depth > max_nesting) {
      fail(Fault::limit_exceeded, cat("collections are nested more than ", max_nesting, " deep"));
    }
  }

  // The number of each multiple type is three more than that of its members.
  void read_member(GeometryType parent, int depth) {
    const size_t at = out_.elements.size();
    read_element(depth);
    const GeometryType type = out_.elements[at].type;
    if (parent != GeometryType::collection &&
        static_cast<uint32_t>(type) + 3 != static_cast<uint32_t>(parent)) {
      fail(Fault::corrupt_data, cat("PostGIS ", type_name(parent), " holds a ", type_name(type)));
    }
  }

  // The rings' sizes come first, padded to a multiple of 8 bytes.
  void read_rings(size_t count) {
    const Packed<uint32_t> sizes(take((count + count % 2) * sizeof(uint32_t)), count);
    for (size_t i = 0; i < count; ++i) {
      poll();
      out_.elements.push_back({GeometryType::ring, sizes[i]});
      read_vertices(sizes[i]);
    }
  }

  void read_vertices(size_t count) {
    const uint8_t* first = take(count * vertex_size_);
    if (out_.vertices.size() + count > max_vertices) {
      fail(Fault::limit_exceeded, cat("geometry has more than ", max_vertices, " vertices"));
    }
    for (size_t i = 0; i < count; ++i) {
      poll();
      out_.vertices.push_back(load<LonLat>(first + i * vertex_size_));
    }
  }

  const uint8_t* take(size_t size) {
    if (size > rest_.size()) fail_cut_off();
    const uint8_t* first = rest_.data();
    rest_ = rest_.subspan(size);
    return first;
  }

  ByteSpan rest_;
  size_t vertex_size_;
  Geometry& out_;
};

Geometry Serialized::geometry() const {
  Geometry result;
  result.edges = is_geodetic() ? Edges::geodesic : Edges::planar;
  BodyReader(content_.subspan(body_at_), dimensions(), result).read_element(0);
  return result;
}

void Serialized::fail_cut_off() { fail(Fault::corrupt_data, "PostGIS value is cut off"); }

void Serialized::fail_version(int flags) {
  fail(Fault::not_supported,
       cat("PostGIS value has an unknown serialization version (flags ", flags, ")"),
       "This release of sqc_postgis reads the versions that PostGIS 2 and 3 write.");
}

std::string_view type_name(GeometryType type) {
  static constexpr std::array<std::string_view, 16> names = {"unknown",        "POINT",
                                                             "LINESTRING",     "POLYGON",
                                                             "MULTIPOINT",     "MULTILINESTRING",
                                                             "MULTIPOLYGON",   "GEOMETRYCOLLECTION",
                                                             "CIRCULARSTRING", "COMPOUNDCURVE",
                                                             "CURVEPOLYGON",   "MULTICURVE",
                                                             "MULTISURFACE",   "POLYHEDRALSURFACE",
                                                             "TRIANGLE",       "TIN"};
  const auto number = static_cast<size_t>(type);
  return names[number < names.size() ? number : 0];
}

}  // namespace sqc::postgis
