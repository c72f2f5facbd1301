#include "core/geometry/wkt.h"

#include <array>
#include <charconv>
#include <span>

#include "core/geometry/geometry_builder.h"
#include "core/geometry/srid.h"
#include "core/geometry/wkb.h"

namespace sqc {
namespace {

// A tag after a type's name, and how many numbers it puts in a vertex.
struct DimensionTag {
  std::string_view letters;
  int numbers;
};
constexpr auto dimension_tags = std::to_array<DimensionTag>({{"ZM", 4}, {"Z", 3}, {"M", 3}});

const char* hint_for_other_format(std::string_view token) {
  if (token.starts_with('{')) return "If this is GeoJSON, read it with sqc_from_geojson.";
  return "The types are POINT, LINESTRING, POLYGON, their MULTI forms and GEOMETRYCOLLECTION.";
}

// For no data, SQL Server writes NULL, and GDAL a number that is rounded past the largest double.
bool is_height_or_measure(std::string_view token) {
  return is_number(token) || same_letters(token, "NULL");
}

// It starts with the byte order, perhaps after the \x of a bytea.
std::optional<std::string_view> hexadecimal_wkb(std::string_view token) {
  if (token.starts_with("\\x")) token.remove_prefix(2);
  const bool is_wkb = token.size() > 10 && (token.starts_with("00") || token.starts_with("01"));
  return is_wkb ? std::optional(token) : std::nullopt;
}

Bytes from_hexadecimal(std::string_view digits) {
  Bytes bytes(digits.size() / 2);
  for (size_t at = 0; at < digits.size(); at += 2) {
    poll();
    const std::string_view pair = digits.substr(at, 2);
    if (pair.size() < 2 ||
        std::from_chars(pair.begin(), pair.end(), bytes[at / 2], 16).ptr != pair.end()) {
      fail(Fault::invalid_text, cat("expected two hexadecimal digits of WKB, found ", quote(pair)));
    }
  }
  return bytes;
}

// Its faults are those of a text.
Geometry read_hexadecimal(std::string_view digits, Edges edges) {
  try {
    return read_wkb(from_hexadecimal(digits), edges);
  } catch (const Error& error) {
    if (error.fault() != Fault::invalid_binary) throw;
    fail(Fault::invalid_text, error.what(), error.hint());
  }
}

class WktReader {
 public:
  WktReader(TextScanner& in, Edges edges) : in_(in), out_(edges, Fault::invalid_text) {}

  Geometry read() && {
    if (in_.accept("SRID")) {
      in_.expect("=");
      check_srid(in_.integer());
      in_.expect(";");
    }
    read_element(read_type());
    return std::move(out_).finish();
  }

 private:
  // The tag may stand apart, as in POINT Z, or be joined to the name, as in POINTZ.
  GeometryType read_type() {
    std::string_view name = in_.peek();
    numbers_ = 0;
    for (const DimensionTag& tag : dimension_tags) {
      const size_t stem = name.size() - std::min(name.size(), tag.letters.size());
      if (numbers_ == 0 && same_letters(name.substr(stem), tag.letters)) {
        name = name.substr(0, stem);
        numbers_ = tag.numbers;
      }
    }
    in_.blame_next();
    const std::optional<GeometryType> type = type_named(name);
    if (!type) in_.reject("a geometry type", hint_for_other_format(name));
    in_.take();
    for (const DimensionTag& tag : dimension_tags) {
      if (numbers_ == 0 && in_.accept(tag.letters)) numbers_ = tag.numbers;
    }
    return *type;
  }

  void read_element(GeometryType type) {
    out_.open(type);
    if (!in_.accept("EMPTY")) {
      if (!in_.accept("(")) in_.reject(R"("(" or EMPTY)");
      do {
        read_member_of(type);
      } while (type != GeometryType::point && in_.accept(","));
      if (!in_.accept(")")) in_.reject(type == GeometryType::point ? "\")\"" : "\",\" or \")\"");
    }
    out_.close();
  }

  void read_member_of(GeometryType type) {
    if (type <= GeometryType::line) {
      read_vertex();
    } else if (type == GeometryType::collection) {
      read_element(read_type());
    } else if (type == GeometryType::multipoint && parse_number(in_.peek())) {
      // The points of a multipoint often lack their parentheses.
      out_.open(GeometryType::point);
      read_vertex();
      out_.close();
    } else {
      read_element(member_type(type));
    }
  }

  // All vertices must have as many numbers, or a lost comma would pass for Z and M values.
  void read_vertex() {
    const double lon = in_.number();
    out_.add_vertex(lon, in_.number());
    int numbers = 2;
    for (; numbers < 4 && is_height_or_measure(in_.peek()); ++numbers) in_.take();
    if (numbers_ == 0) numbers_ = numbers;
    if (numbers != numbers_) {
      fail(Fault::invalid_text, cat("the vertex has ", numbers, " numbers instead of ", numbers_),
           "Put spaces between the numbers of a vertex, and commas between vertices.");
    }
  }

  TextScanner& in_;
  GeometryBuilder out_;
  int numbers_ = 0;  // in each vertex of the current geometry, or 0 before that is known
};

// Writes the element at the front of the spans, and moves them past it. Only the members of a
// collection are written with the name of their type.
void write_wkt_element(Vector<char>& out, std::span<const Element>& elements,
                       std::span<const LonLat>& vertices, GeometryType parent) {
  const bool named = parent == GeometryType::collection;
  const Element element = elements.front();
  elements = elements.subspan(1);
  if (named) append_text(out, name_of(element.type));
  if (element.count == 0) {
    append_text(out, named ? " EMPTY" : "EMPTY");
    return;
  }
  for (size_t i = 0; i < element.count; ++i) {
    poll();
    out.push_back(i == 0 ? '(' : ',');
    if (element.has_vertices()) {
      append_text(out, spell(vertices.front().lon));
      out.push_back(' ');
      append_text(out, spell(vertices.front().lat));
      vertices = vertices.subspan(1);
    } else {
      write_wkt_element(out, elements, vertices, element.type);
    }
  }
  out.push_back(')');
}

}  // namespace

Geometry read_wkt(std::string_view text, Edges edges) {
  return TextScanner::read_all(text, "WKT",
                               [edges](TextScanner& in) { return scan_wkt(in, edges); });
}

Geometry scan_wkt(TextScanner& in, Edges edges) {
  const std::optional<std::string_view> digits = hexadecimal_wkb(in.peek());
  if (!digits) return WktReader(in, edges).read();
  in.take();
  return read_hexadecimal(*digits, edges);
}

void append_wkt(Vector<char>& out, const Geometry& geometry) {
  std::span<const Element> elements = geometry.elements;
  std::span<const LonLat> vertices = geometry.vertices;
  write_wkt_element(out, elements, vertices, GeometryType::collection);
}

}  // namespace sqc
