#include <charconv>

#include "pg/datum/outline_datum.h"

#include "core/geometry/wkb.h"

extern "C" {
#include "utils/fmgrprotos.h"
#include "utils/jsonb.h"
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

// A point takes up to about 50 of the 2^28 bytes that a jsonb can have.
constexpr size_t max_jsonb_points = 5'000'000;

JsonbValue jsonb_string(std::string_view text) {
  JsonbValue value{};
  value.type = jbvString;
  value.val.string = {static_cast<int>(text.size()), const_cast<char*>(text.data())};
  return value;
}

// The server's cast from float8 would keep only 15 digits.
JsonbValue jsonb_number(double number) {
  std::array<char, 32> text{};
  std::to_chars(text.data(), text.data() + text.size() - 1, number);
  JsonbValue value{};
  value.type = jbvNumeric;
  value.val.numeric = DatumGetNumeric(call([&] {
    return DirectFunctionCall3(numeric_in, CStringGetDatum(text.data()),
                               ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
  }));
  return value;
}

template <class MakeElement>
JsonbValue jsonb_array(size_t count, MakeElement make_element) {
  auto* elements = static_cast<JsonbValue*>(allocate(count * sizeof(JsonbValue)));
  std::generate_n(elements, count, make_element);
  JsonbValue value{};
  value.type = jbvArray;
  value.val.array = {static_cast<int>(count), elements, false};
  return value;
}

// These three move their pointers past what they have written.
JsonbValue jsonb_position(const LonLat*& vertex) {
  poll();
  const std::array numbers{vertex->lon, vertex->lat};
  ++vertex;
  return jsonb_array(2, [&, i = 0]() mutable { return jsonb_number(numbers[i++]); });
}

JsonbValue jsonb_coordinates(const Element*& next, const LonLat*& vertex) {
  const Element element = *next++;
  if (element.type == GeometryType::point && element.count > 0) return jsonb_position(vertex);
  return jsonb_array(element.count, [&] {
    return element.has_vertices() ? jsonb_position(vertex) : jsonb_coordinates(next, vertex);
  });
}

// Keys are stored in order of length.
JsonbValue jsonb_geometry(const Element*& next, const LonLat*& vertex) {
  static constexpr std::array names = {
      "",           "Point",           "LineString",   "Polygon",
      "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"};
  poll();
  auto& pairs = *create<std::array<JsonbPair, 2>>();
  pairs[0] = {jsonb_string("type"), jsonb_string(names.at(static_cast<size_t>(next->type))), 0};
  if (next->type == GeometryType::collection) {
    const auto member = [&] { return jsonb_geometry(next, vertex); };
    pairs[1] = {jsonb_string("geometries"), jsonb_array(next++->count, member), 1};
  } else {
    pairs[1] = {jsonb_string("coordinates"), jsonb_coordinates(next, vertex), 1};
  }
  JsonbValue value{};
  value.type = jbvObject;
  value.val.object = {2, pairs.data()};
  return value;
}

}  // namespace

Datum wkb_datum(const Geometry& geometry) {
  Bytes wkb;
  append_wkb(wkb, geometry);
  return bytes_datum(wkb);
}

Datum geojson_datum(const Geometry& geometry) {
  if (geometry.vertices.size() > max_jsonb_points) {
    fail(Fault::limit_exceeded,
         cat("outline of ", geometry.vertices.size(), " points is too large for jsonb"),
         "Use a larger tolerance or a coarser set, or sqc_to_wkb.");
  }
  MemoryContext scratch = call([] {
    return AllocSetContextCreate(CurrentMemoryContext, "GeoJSON", ALLOCSET_DEFAULT_SIZES);
  });
  const Element* element = geometry.elements.data();
  const LonLat* vertex = geometry.vertices.data();
  JsonbValue tree = [&] {
    const InContext scope(scratch);
    return jsonb_geometry(element, vertex);
  }();
  const Jsonb* result = call([&] { return JsonbValueToJsonb(&tree); });
  MemoryContextDelete(scratch);
  return PointerGetDatum(result);
}

}  // namespace sqc::pg
