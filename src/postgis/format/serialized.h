// A reader of GSERIALIZED, the form in which PostGIS stores geometry and geography. After the
// varlena header, in the machine's byte order:
//
//     SRID (3 bytes) | flags (1) | more flags (0 or 8) | box of floats (0 to 32) | body
//
// A body is a type and a count of 4 bytes each, then vertices, rings or further bodies. Versions 1
// (PostGIS 2) and 2 (PostGIS 3) differ only in their flags. Any bytes are safe to read: what is
// malformed or of another version is an error.
#pragma once

#include <array>
#include <optional>

#include "core/bytes.h"
#include "core/geometry/geometry.h"

namespace sqc::postgis {

inline constexpr int32_t unknown_srid = 0;
inline constexpr int32_t wgs84_srid = 4326;

// A view of a value's content.
class Serialized {
 public:
  // For a geography with a box, this much of the content serves every method but geometry() and
  // walk().
  static constexpr size_t head_size = 60;

  explicit Serialized(ByteSpan content) : content_(content) {
    if (content.size() < header_size) fail_cut_off();
    flags_ = content[3];
    const bool second_version = has(version_2);
    if (has(second_version ? reserved_in_2 : reserved_in_1)) fail_version(flags_);
    box_at_ = header_size + (second_version && has(more_flags) ? sizeof(uint64_t) : 0);
    body_at_ = box_at_ + (has_box() ? 2 * sizeof(float) * (is_geodetic() ? 3 : dimensions()) : 0);
    if (content.size() < body_at_ + sizeof(Element)) fail_cut_off();
  }

  // 21 bits with a sign, the high byte first.
  int32_t srid() const {
    const uint32_t bits = content_[0] << 16 | content_[1] << 8 | content_[2];
    return static_cast<int32_t>(bits << 11) >> 11;
  }

  bool is_geodetic() const { return has(geodetic); }
  bool has_box() const { return has(box); }
  bool has_m_without_z() const { return has(m) && !has(z); }

  // The least and greatest x, then y, then z on the unit sphere, if a geography carries them.
  std::optional<std::array<float, 6>> geodetic_box() const {
    if (!has_box() || !is_geodetic()) return std::nullopt;
    return load<std::array<float, 6>>(&content_[box_at_]);
  }

  // The least and greatest x, then y, if a geometry carries them.
  std::optional<std::array<float, 4>> planar_box() const {
    if (!has_box() || is_geodetic()) return std::nullopt;
    return load<std::array<float, 4>>(&content_[box_at_]);
  }

  // Whether it is a point, line or polygon, or the multi form of one.
  bool has_plain_type() const {
    const GeometryType type = load<Element>(&content_[body_at_]).type;
    return GeometryType::point <= type && type <= GeometryType::multipolygon;
  }

  size_t most_vertices() const { return content_.size() / (dimensions() * sizeof(double)); }

  // The place of a POINT that is not empty. It is as stored, so it may be out of range.
  std::optional<LonLat> point() const {
    if (load<Element>(&content_[body_at_]) != Element{GeometryType::point, 1}) return std::nullopt;
    if (content_.size() < body_at_ + sizeof(Element) + sizeof(LonLat)) fail_cut_off();
    return load<LonLat>(&content_[body_at_ + sizeof(Element)]);
  }

  // The whole value without Z and M. Edges are geodesic for a geography and planar for a geometry.
  // Curves, open rings and coordinates out of range are errors, as they are in WKB.
  Geometry geometry() const;

  // Shows the whole value as a GeometryBuilder would be shown it, but checks only its types.
  class Visitor {
   public:
    virtual void open(GeometryType type) = 0;
    virtual void add_vertex(double lon, double lat) = 0;
    virtual void close() = 0;

   protected:
    ~Visitor() = default;
  };
  void walk(Visitor& visitor) const;

 private:
  template <class Builder>
  class BodyReader;

  enum Flag : uint8_t {
    z = 0x01,
    m = 0x02,
    box = 0x04,
    geodetic = 0x08,
    more_flags = 0x10,
    version_2 = 0x40,
    reserved_in_1 = 0x80,
    reserved_in_2 = 0xA0,
  };
  static constexpr size_t header_size = 4;

  [[noreturn]] static void fail_cut_off();
  [[noreturn]] static void fail_version(int flags);

  bool has(Flag flag) const { return (flags_ & flag) != 0; }
  size_t dimensions() const { return 2 + (has(z) ? 1 : 0) + (has(m) ? 1 : 0); }

  ByteSpan content_;
  uint8_t flags_;
  size_t box_at_;
  size_t body_at_;
};

}  // namespace sqc::postgis
