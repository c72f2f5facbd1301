// The walk through the body of a PostGIS value.
#include "postgis/format/serialized.h"

#include "core/geometry/geometry_builder.h"

namespace sqc::postgis {

template <class Builder>
class Serialized::BodyReader {
 public:
  BodyReader(ByteSpan body, size_t dimensions, Builder& builder)
      : rest_(body), vertex_size_(dimensions * sizeof(double)), builder_(builder) {}

  void read_element() {
    const auto number = load<uint32_t>(take(sizeof(uint32_t)));
    const auto count = load<uint32_t>(take(sizeof(uint32_t)));
    const GeometryType type = type_of(number);
    builder_.open(type);
    if (type == GeometryType::point && count > 1) {
      fail(Fault::corrupt_data, cat("a PostGIS point has ", count, " vertices"));
    } else if (type == GeometryType::point || type == GeometryType::line) {
      read_vertices(count);
    } else if (number == triangle) {
      read_ring(count);
    } else if (type == GeometryType::polygon) {
      read_rings(count);
    } else {
      for (uint32_t i = 0; i < count; ++i) read_element();
    }
    builder_.close();
  }

 private:
  // Up to 12 the numbers are those of WKB.
  static constexpr uint32_t polyhedral_surface = 13;
  static constexpr uint32_t triangle = 14;
  static constexpr uint32_t triangle_mesh = 15;

  static GeometryType type_of(uint32_t number) {
    if (number == triangle) return GeometryType::polygon;
    if (number == polyhedral_surface || number == triangle_mesh) return GeometryType::multipolygon;
    const auto type = number < polyhedral_surface ? type_numbered(number) : std::nullopt;
    if (!type) fail(Fault::not_supported, cat("the PostGIS type ", number, " is not supported"));
    return *type;
  }

  // The rings' sizes come first, padded to a multiple of 8 bytes.
  void read_rings(size_t count) {
    const Packed<uint32_t> sizes(take((count + count % 2) * sizeof(uint32_t)), count);
    for (size_t i = 0; i < count; ++i) read_ring(sizes[i]);
  }

  void read_ring(size_t size) {
    builder_.open(GeometryType::ring);
    read_vertices(size);
    builder_.close();
  }

  void read_vertices(size_t count) {
    const uint8_t* first = take(count * vertex_size_);
    for (size_t i = 0; i < count; ++i) {
      const auto [lon, lat] = load<LonLat>(first + i * vertex_size_);
      builder_.add_vertex(lon, lat);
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
  Builder& builder_;
};

Geometry Serialized::geometry() const {
  GeometryBuilder builder(is_geodetic() ? Edges::geodesic : Edges::planar,
                          Fault::invalid_parameter);
  BodyReader<GeometryBuilder>(content_.subspan(body_at_), dimensions(), builder).read_element();
  return std::move(builder).finish();
}

void Serialized::walk(Visitor& visitor) const {
  BodyReader<Visitor>(content_.subspan(body_at_), dimensions(), visitor).read_element();
}

void Serialized::fail_cut_off() { fail(Fault::corrupt_data, "a PostGIS value is cut off"); }

void Serialized::fail_version(int flags) {
  fail(Fault::not_supported,
       cat("a PostGIS value has an unknown serialization version (flags ", flags, ")"),
       "This release of sqc_postgis reads the versions that PostGIS 2 and 3 write.");
}

}  // namespace sqc::postgis
