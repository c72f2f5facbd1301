#include "core/shape/shape_formats.h"

#include <array>
#include <tuple>

#include "core/geometry/wkb.h"
#include "core/geometry/wkt.h"
#include "core/grid/cell_text.h"
#include "core/wire.h"

namespace sqc {
namespace {

constexpr uint8_t shape_binary_version = 1;

enum class WireKind : uint8_t {
  circle = 1,
  box = 2,
  tile = 3,
  geometry = 4,
  cell = 5,
  ellipse = 6
};

constexpr unsigned planar_flag = 1;
constexpr unsigned oriented_flag = 2;

// The arguments of a form, each after its opening parenthesis or comma.
LonLat scan_pair_after(TextScanner& in, std::string_view punctuation) {
  in.expect(punctuation);
  return {in.number(), in.number()};
}

double scan_number_after(TextScanner& in, std::string_view punctuation) {
  in.expect(punctuation);
  return in.number();
}

int64_t scan_integer_after(TextScanner& in, std::string_view punctuation) {
  in.expect(punctuation);
  return in.integer();
}

ShapeSpec scan_shape(TextScanner& in) {
  if (in.accept("CIRCLE")) {
    const LonLat center = scan_pair_after(in, "(");
    const double meters = scan_number_after(in, ",");
    in.expect(")");
    return CircleSpec::checked(LonLat::checked(center.lon, center.lat), meters);
  }
  if (in.accept("ELLIPSE")) {
    const LonLat center = scan_pair_after(in, "(");
    const double major = scan_number_after(in, ",");
    const double minor = scan_number_after(in, ",");
    const double bearing = scan_number_after(in, ",");
    in.expect(")");
    return EllipseSpec::checked(LonLat::checked(center.lon, center.lat), major, minor, bearing);
  }
  if (in.accept("BOX")) {
    const LonLat southwest = scan_pair_after(in, "(");
    const LonLat northeast = scan_pair_after(in, ",");
    in.expect(")");
    return BoxSpec::checked(southwest.lon, southwest.lat, northeast.lon, northeast.lat);
  }
  if (in.accept("TILE")) {
    const int64_t zoom = scan_integer_after(in, "(");
    const int64_t x = scan_integer_after(in, ",");
    const int64_t y = scan_integer_after(in, ",");
    in.expect(")");
    return TileSpec::checked(zoom, x, y);
  }
  const Edges edges = in.accept("PLANAR") ? Edges::planar : Edges::geodesic;
  const bool oriented = in.accept("ORIENTED");
  Geometry geometry = scan_wkt(in, edges);
  geometry.oriented = oriented;
  return geometry;
}

void append_spec_text(Vector<char>& out, const CircleSpec& c) {
  append_text(out, cat("CIRCLE(", c.center.lon, " ", c.center.lat, ",", c.meters, ")"));
}

void append_spec_text(Vector<char>& out, const EllipseSpec& e) {
  append_text(out, cat("ELLIPSE(", e.center.lon, " ", e.center.lat, ",", e.major, ",", e.minor, ",",
                       e.bearing, ")"));
}

void append_spec_text(Vector<char>& out, const BoxSpec& b) {
  append_text(out, cat("BOX(", b.west, " ", b.south, ",", b.east, " ", b.north, ")"));
}

void append_spec_text(Vector<char>& out, const TileSpec& t) {
  append_text(out, cat("TILE(", t.zoom, ",", t.x, ",", t.y, ")"));
}

void append_spec_text(Vector<char>& out, CellId cell) { append_text(out, to_text(cell)); }

void append_spec_text(Vector<char>& out, const Geometry& geometry) {
  if (geometry.edges == Edges::planar) append_text(out, "PLANAR ");
  if (geometry.oriented) append_text(out, "ORIENTED ");
  append_wkt(out, geometry);
}

template <class T, size_t count>
std::array<T, count> read_fields(WireReader& in) {
  std::array<T, count> fields{};
  for (T& field : fields) field = in.read<T>();
  return fields;
}

ShapeSpec read_shape_fields(WireReader& in) {
  in.expect_version(shape_binary_version);
  const auto kind = in.read<uint8_t>();
  switch (WireKind{kind}) {
    case WireKind::circle: {
      const auto [lon, lat, meters] = read_fields<double, 3>(in);
      return CircleSpec::checked(LonLat::checked(lon, lat), meters);
    }
    case WireKind::ellipse: {
      const auto [lon, lat, major, minor, bearing] = read_fields<double, 5>(in);
      return EllipseSpec::checked(LonLat::checked(lon, lat), major, minor, bearing);
    }
    case WireKind::box: return std::apply(BoxSpec::checked, read_fields<double, 4>(in));
    case WireKind::tile: return std::apply(TileSpec::checked, read_fields<int32_t, 3>(in));
    case WireKind::cell: return checked_cell(in.read<int64_t>(), Fault::invalid_binary);
    case WireKind::geometry: {
      const auto flags = in.read<uint8_t>();
      if (flags > (planar_flag | oriented_flag)) {
        fail(Fault::invalid_binary, cat("flags ", flags, " are unknown"));
      }
      Geometry geometry =
          scan_wkb(in, (flags & planar_flag) != 0 ? Edges::planar : Edges::geodesic);
      geometry.oriented = (flags & oriented_flag) != 0;
      return geometry;
    }
  }
  fail(Fault::invalid_binary, cat("kind ", kind, " is unknown"));
}

void append_fields(Bytes& out, WireKind kind, auto... fields) {
  out.push_back(static_cast<uint8_t>(kind));
  (append_big_endian(out, fields), ...);
}

void append_spec_binary(Bytes& out, const CircleSpec& c) {
  append_fields(out, WireKind::circle, c.center.lon, c.center.lat, c.meters);
}

void append_spec_binary(Bytes& out, const EllipseSpec& e) {
  append_fields(out, WireKind::ellipse, e.center.lon, e.center.lat, e.major, e.minor, e.bearing);
}

void append_spec_binary(Bytes& out, const BoxSpec& b) {
  append_fields(out, WireKind::box, b.west, b.south, b.east, b.north);
}

void append_spec_binary(Bytes& out, const TileSpec& t) {
  append_fields(out, WireKind::tile, t.zoom, t.x, t.y);
}

void append_spec_binary(Bytes& out, CellId cell) {
  append_fields(out, WireKind::cell, cell.value());
}

void append_spec_binary(Bytes& out, const Geometry& geometry) {
  const uint8_t flags =
      (geometry.edges == Edges::planar ? planar_flag : 0) | (geometry.oriented ? oriented_flag : 0);
  append_fields(out, WireKind::geometry, flags);
  append_wkb(out, geometry);
}

double checked_distance(double meters) {
  if (!(meters >= 0))
    fail(Fault::invalid_parameter, cat("distance ", meters, " is not a number from 0 up"));
  return meters;
}

}  // namespace

ShapeSpec parse_shape(std::string_view text) {
  if (const std::optional<CellId> cell = try_parse_cell<CellId>(text)) return *cell;
  return TextScanner::read_all(text, "input for type sqcshape", scan_shape);
}

Vector<char> shape_text(const ShapeSpec& spec) {
  Vector<char> out;
  std::visit([&out](const auto& kind) { append_spec_text(out, kind); }, spec);
  return out;
}

// A cell's binary form is shorter than any shape's. It is read as its text is.
ShapeSpec read_shape_binary(ByteSpan bytes) {
  if (bytes.size() == sizeof(CellId)) {
    return WireReader::read_all(bytes, "binary sqcshape", [](WireReader& in) {
      return checked_cell(in.read<int64_t>(), Fault::invalid_binary);
    });
  }
  return WireReader::read_all(bytes, "binary sqcshape", read_shape_fields);
}

Bytes shape_binary(const ShapeSpec& spec) {
  Bytes out = {shape_binary_version};
  std::visit([&out](const auto& kind) { append_spec_binary(out, kind); }, spec);
  return out;
}

VicinitySpec parse_vicinity(std::string_view text) {
  text = trim_spaces(text);
  const std::string_view first = text.substr(0, text.find(' '));
  const std::optional<double> meters = parse_number(first);
  if (!meters)
    fail(Fault::invalid_text, cat("invalid input syntax for type sqcvicinity: ", quote(text)));
  return {checked_distance(*meters), parse_shape(text.substr(first.size()))};
}

Vector<char> vicinity_text(const VicinitySpec& spec) {
  Vector<char> out;
  append_text(out, cat(spec.meters, " "));
  std::visit([&out](const auto& kind) { append_spec_text(out, kind); }, spec.shape);
  return out;
}

VicinitySpec read_vicinity_binary(ByteSpan bytes) {
  return WireReader::read_all(bytes, "binary sqcvicinity", [](WireReader& in) {
    return VicinitySpec{checked_distance(in.read<double>()), read_shape_fields(in)};
  });
}

Bytes vicinity_binary(const VicinitySpec& spec) {
  Bytes out;
  append_big_endian(out, spec.meters);
  append_all<uint8_t>(out, shape_binary(spec.shape));
  return out;
}

}  // namespace sqc
