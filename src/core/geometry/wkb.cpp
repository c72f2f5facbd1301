#include "core/geometry/wkb.h"

#include <limits>

#include "core/geometry/geometry_builder.h"
#include "core/geometry/srid.h"
#include "core/wire.h"

namespace sqc {
namespace {

constexpr uint32_t ewkb_z = 0x80000000;
constexpr uint32_t ewkb_m = 0x40000000;
constexpr uint32_t ewkb_srid = 0x20000000;

class WkbReader {
 public:
  WkbReader(WireReader& in, Edges edges) : in_(in), out_(edges, Fault::invalid_binary) {}

  Geometry read() && {
    read_element(read_header());
    return std::move(out_).finish();
  }

 private:
  GeometryType read_header() {
    const auto order = in_.read<uint8_t>();
    if (order > 1) {
      fail(Fault::invalid_binary, cat("the byte order is ", order, " instead of 0 or 1"),
           order == '0' ? "If this is hexadecimal text, pass decode(text, 'hex')." : "");
    }
    in_.set_little_endian(order == 1);

    // ISO adds 1000 for Z and 2000 for M.
    const auto code = in_.read<uint32_t>();
    const uint32_t number = code & ~(ewkb_z | ewkb_m | ewkb_srid);
    const uint32_t iso = number / 1000;
    const std::optional<GeometryType> type = iso <= 3 ? type_numbered(number % 1000) : std::nullopt;
    if (!type) fail(Fault::invalid_binary, cat("geometry type ", number, " is unknown"));
    const bool has_z = (code & ewkb_z) != 0 || (iso & 1) != 0;
    const bool has_m = (code & ewkb_m) != 0 || (iso & 2) != 0;
    numbers_ = 2 + static_cast<size_t>(has_z) + static_cast<size_t>(has_m);

    if ((code & ewkb_srid) != 0) check_srid(in_.read<int32_t>());
    return *type;
  }

  void read_element(GeometryType type) {
    out_.open(type);
    if (type == GeometryType::point) {
      // A point has no count, so an empty one is written as NaNs.
      const LonLat p = read_coordinates();
      if (!std::isnan(p.lon) || !std::isnan(p.lat)) out_.add_vertex(p.lon, p.lat);
    } else if (type <= GeometryType::line) {
      for (uint32_t left = in_.read_count(numbers_ * sizeof(double)); left > 0; --left) {
        const LonLat p = read_coordinates();
        out_.add_vertex(p.lon, p.lat);
      }
    } else {
      for (uint32_t left = in_.read_count(sizeof(uint32_t)); left > 0; --left) {
        read_element(type == GeometryType::polygon ? GeometryType::ring : read_header());
      }
    }
    out_.close();
  }

  LonLat read_coordinates() {
    const LonLat place = {in_.read<double>(), in_.read<double>()};
    for (size_t i = 2; i < numbers_; ++i) in_.read<double>();
    return place;
  }

  WireReader& in_;
  GeometryBuilder out_;
  size_t numbers_ = 2;  // in each vertex of the current geometry
};

void append_wkb_vertex(Bytes& out, LonLat vertex) {
  append_big_endian(out, vertex.lon);
  append_big_endian(out, vertex.lat);
}

}  // namespace

Geometry read_wkb(ByteSpan bytes, Edges edges) {
  return WireReader::read_all(bytes, "WKB",
                              [edges](WireReader& in) { return scan_wkb(in, edges); });
}

Geometry scan_wkb(WireReader& in, Edges edges) { return WkbReader(in, edges).read(); }

// WKB is in preorder too, so the tree needs no walking.
void append_wkb(Bytes& out, const Geometry& geometry) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  auto vertex = geometry.vertices.begin();
  for (const Element element : geometry.elements) {
    poll();
    if (element.type != GeometryType::ring) {
      out.push_back(0);
      append_big_endian(out, static_cast<uint32_t>(element.type));
    }
    if (element.type != GeometryType::point) {
      append_big_endian(out, element.count);
    } else if (element.count == 0) {
      append_wkb_vertex(out, {nan, nan});
    }
    for (size_t i = 0; element.has_vertices() && i < element.count; ++i) {
      poll();
      append_wkb_vertex(out, *vertex++);
    }
  }
}

}  // namespace sqc
