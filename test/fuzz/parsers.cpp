// A libFuzzer target for each parser, in one program: `fuzz --parser=wkt CORPUS`.
//
// A parser may reject its input with an Error. What it accepts must survive being written and read
// again, and being used. Any other exception, a failed check or a sanitizer's report is a finding.
#include <cstdlib>
#include <functional>
#include <iostream>
#include <map>

#include "core/analysis/rotation/rotation_formats.h"
#include "core/analysis/sky/healpix.h"
#include "core/analysis/sky/moc.h"
#include "core/geometry/geojson.h"
#include "core/geometry/wkb.h"
#include "core/geometry/wkt.h"
#include "core/grid/cell_text.h"
#include "core/grid/icosahedron.h"
#include "core/grid/projection.h"
#include "core/grid/spelling.h"
#include "core/map/map_algebra.h"
#include "core/map/map_formats.h"
#include "core/set/set_formats.h"
#include "core/set/set_spelling.h"
#include "core/shape/cover.h"
#include "core/shape/shape.h"
#include "core/shape/shape_formats.h"
#include "core/wire.h"
#include "fuzz/server_json.h"
#include "postgis/figure/figure.h"
#include "postgis/format/system_definition.h"

namespace sqc {
namespace {

void require(bool holds, const char* property) {
  if (holds) return;
  std::cerr << "property does not hold: " << property << '\n';
  std::abort();
}

template <class Characters>
std::string_view as_text(const Characters& text) {
  return {reinterpret_cast<const char*>(text.data()), text.size()};
}

// Only read() may throw an Error.
template <class Read, class Use>
void if_accepted(Read read, Use use) {
  std::optional<decltype(read())> value;
  try {
    value = read();
  } catch (const Error&) {
    return;
  }
  use(*value);
}

template <class Id>
void use_id(Id cell) {
  require(Id::is_valid(cell.bits()), "the id is valid");
  require(parse_cell<Id>(to_text(cell)) == cell, "a cell's text reads back");
}

void use_cell(CellId cell) {
  use_id(cell);
  require(cell.contains(leaf_at(center(cell))), "a cell holds its center");
  require(from_semiquad(to_semiquad(cell)) == cell, "a semi-quadcode reads back");
  require(from_qtm(to_qtm(cell)) == cell, "a QTM code reads back");
}

void use_set(const CellSet& set) {
  const Bytes bytes = store(set);
  const StoredSet stored(bytes);
  require(stored.decode() == set, "a stored set decodes");
  require(parse_set(as_text(set_text(stored))) == set, "a set's text reads back");
  require(read_set_binary(set_binary(stored)) == set, "a set's binary form reads back");
  require(from_df(as_text(to_df(set))) == set, "a DF-expression reads back");
  const CellSet rest = complement(stored);
  require(!intersects(stored, rest) && union_of(stored, rest) == CellSet::whole_sphere(),
          "a set and its complement tile the sphere");
}

void use_map(const Bytes& bytes) {
  const StoredMap map(bytes);
  require(parse_map(as_text(map_text(map))) == bytes, "a map's text reads back");
  require(read_map_binary(map_binary(map)) == bytes, "a map's binary form reads back");
  require(combine(MapOperation::least, map, map) == bytes, "a map merges with itself");
  for (auto at = map.cursor(); !at.done(); at.next()) {
    require(map.value_of(at.cell().center_leaf()) == at.value(), "a search finds each value");
  }
}

void query_shape(const Shape& shape) {
  constexpr Level level(3);
  const CellSet touch = cover(shape, level, CoverMode::touch);
  const CellSet centered = cover(shape, level, CoverMode::center);
  require(contains(touch, centered) && contains(centered, cover(shape, level, CoverMode::inside)),
          "the covering modes nest");
  for (const LonLat place : {LonLat{0, 0}, {180, -16}, {0, 90}, {42.1, 12.3}}) {
    require(!shape.contains_leaf(leaf_at(place)) || intersects(touch, leaf_at(place).leaves()),
            "`touch` misses no leaf");
    require(shape.distance_to(place).value >= 0, "a distance is not negative");
  }
  require(shape.area() >= 0 && shape.area() <= 4 * pi + 1e-9, "the area fits on the sphere");
}

void use_shape(const ShapeSpec& spec) {
  const Bytes binary = shape_binary(spec);
  require(shape_binary(parse_shape(as_text(shape_text(spec)))) == binary,
          "a shape's text reads back");
  require(shape_binary(read_shape_binary(binary)) == binary, "a shape's binary form reads back");
  if_accepted([&] { return store(spec); },
              [&](const Bytes& stored) {
                require(shape_binary(Shape(stored).spec()) == binary, "a shape keeps its spec");
                query_shape(Shape(stored));
              });
}

void use_vicinity(const VicinitySpec& spec) {
  const Bytes binary = vicinity_binary(spec);
  require(vicinity_binary(parse_vicinity(as_text(vicinity_text(spec)))) == binary,
          "a vicinity's text reads back");
  require(vicinity_binary(read_vicinity_binary(binary)) == binary,
          "a vicinity's binary form reads back");
}

void use_rotation(const Rotation& rotation) {
  require(read_rotation_text(rotation_text(rotation)) == rotation, "a rotation's text reads back");
  require(read_rotation_binary(rotation_binary(rotation)) == rotation,
          "a rotation's binary form reads back");
}

// Calls read(n, ...) with the input as big-endian integers.
template <size_t count, class Read>
auto read_integers(ByteSpan input, Read read) {
  return WireReader::read_all(input, "integers", [read](WireReader& in) {
    std::array<int64_t, count> numbers{};
    for (int64_t& number : numbers) number = in.read<int64_t>();
    return std::apply(read, numbers);
  });
}

template <class Id>
Id read_id(ByteSpan input) {
  return read_integers<1>(input, [](int64_t id) { return checked_cell<Id>(id); });
}

Geometry read_geojson_text(std::string_view text) {
  ParsedJson::free_texts();
  const ParsedJson json(text);
  for (GeoJsonFeatures features(json.root(), Edges::planar); const auto row = features.next();) {
    if (row->properties == nullptr) continue;
    Vector<char> written;
    Vector<char> again;
    row->properties->append_to(written);
    ParsedJson(as_text(written)).root().append_to(again);
    require(written == again, "properties read back");
  }
  return read_geojson(json.root(), Edges::planar);
}

// The bridge gets coordinates as PostGIS stored them, so it is enough that they can be read.
void read_postgis(ByteSpan input) {
  if_accepted(
      [input] {
        const postgis::Serialized value(input);
        return std::tuple(value.srid(), value.geodetic_box(), value.point(), value.geometry());
      },
      [](const auto& parts) {
        const auto& geometry = std::get<Geometry>(parts);
        size_t vertices = 0;
        for (const Element e : geometry.elements) vertices += e.has_vertices() ? e.count : 0;
        require(vertices == geometry.vertices.size(), "the elements count the vertices");
      });
  if_accepted([input] { return postgis::Figure::store(postgis::Serialized(input)); },
              [](const Bytes& stored) {
                const postgis::Figure figure(stored);
                if (!figure.has_paths()) return;
                require(figure.classify(figure.ball(), {}) != Overlap::outside,
                        "a figure is in its ball");
              });
}

void use_moc(const Moc& moc) {
  const Vector<char> text = moc_text(moc, healpix::finest_order);
  require(parse_moc(as_text(text)) == moc, "a MOC reads back");
  require(moc.empty() || !cover(moc, Level(1), CoverMode::touch).empty(), "a MOC touches a cell");
}

// A bar parts the WKT from the PROJ string. No input is an error.
void read_system(ByteSpan input) {
  const std::string_view text = as_text(input);
  const std::string_view wkt = text.substr(0, text.find('|'));
  const std::string_view proj = text.substr(std::min(wkt.size() + 1, text.size()));
  const auto both = postgis::read_definition(wkt, proj);
  if (const auto alone = postgis::read_definition(wkt, "")) {
    require(both && both->objection == alone->objection, "the WKT comes first");
  }
}

using Target = std::function<void(ByteSpan)>;

template <class Read, class Use>
Target of_bytes(Read read, Use use) {
  return [=](ByteSpan input) { if_accepted([&] { return read(input); }, use); };
}

template <class Read, class Use>
Target of_text(Read read, Use use) {
  return of_bytes([read](ByteSpan input) { return read(as_text(input)); }, use);
}

std::map<std::string_view, Target> all_targets() {
  return {
      {"cell_text", of_text(parse_cell<CellId>, use_cell)},
      {"cell_binary", of_bytes(read_id<CellId>, use_cell)},
      {"icocell_text", of_text(parse_cell<IcoId>, use_id<IcoId>)},
      {"icocell_binary", of_bytes(read_id<IcoId>, use_id<IcoId>)},
      {"set_text", of_text(parse_set, use_set)},
      {"set_binary", of_bytes(read_set_binary, use_set)},
      {"map_text", of_text(parse_map, use_map)},
      {"map_binary", of_bytes(read_map_binary, use_map)},
      {"shape_text", of_text(parse_shape, use_shape)},
      {"shape_binary", of_bytes(read_shape_binary, use_shape)},
      {"vicinity_text", of_text(parse_vicinity, use_vicinity)},
      {"vicinity_binary", of_bytes(read_vicinity_binary, use_vicinity)},
      {"wkt", of_text([](std::string_view text) { return read_wkt(text); }, use_shape)},
      {"wkb", of_bytes([](ByteSpan bytes) { return read_wkb(bytes); }, use_shape)},
      {"geojson", of_text(read_geojson_text, use_shape)},
      {"rotation_text", of_text(read_rotation_text, use_rotation)},
      {"rotation_binary", of_bytes(read_rotation_binary, use_rotation)},
      {"semiquad", of_text(set_from_semiquad, use_set)},
      {"moc", of_text(parse_moc, use_moc)},
      {"qtm", of_text(from_qtm, use_cell)},
      {"df", of_text(from_df, use_set)},
      {"packed32",
       of_bytes([](ByteSpan in) { return read_integers<2>(in, from_packed32); }, use_cell)},
      {"packed48",
       of_bytes([](ByteSpan in) { return read_integers<1>(in, from_packed48); }, use_cell)},
      {"xy", of_bytes([](ByteSpan in) { return read_integers<5>(in, from_xy); }, use_cell)},
      {"postgis", read_postgis},
      {"system", read_system},
  };
}

Target chosen_target;

}  // namespace
}  // namespace sqc

// libFuzzer leaves alone the arguments that start with two dashes.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  for (const auto& [name, target] : sqc::all_targets()) {
    if (std::count(*argv, *argv + *argc, sqc::cat("--parser=", name)) != 0) {
      sqc::chosen_target = target;
    }
  }
  sqc::require(sqc::chosen_target != nullptr, "--parser=NAME names a parser");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  sqc::chosen_target({data, size});
  return 0;
}
