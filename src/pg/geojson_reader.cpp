#include "pg/geojson_reader.h"

#include "core/located.h"
#include "core/shape/geometry_builder.h"
#include "core/shape/text_scanner.h"
#include "pg/datum.h"

extern "C" {
#include "utils/fmgrprotos.h"
#include "utils/jsonb.h"
}

namespace sqc::pg {
namespace {

// A value inside a jsonb datum. A member that is missing is null.
class Json {
 public:
  Json() { value_.type = jbvNull; }
  explicit Json(Jsonb* root) {
    value_.type = jbvBinary;
    value_.val.binary.data = &root->root;
    if (JB_ROOT_IS_SCALAR(root)) call([&] { JsonbExtractScalar(&root->root, &value_); });
  }

  bool is_null() const { return value_.type == jbvNull; }
  bool is_string() const { return value_.type == jbvString; }
  bool is_number() const { return value_.type == jbvNumeric; }
  bool is_array() const { return value_.type == jbvBinary && JsonContainerIsArray(container()); }
  bool is_object() const { return value_.type == jbvBinary && !is_array(); }

  std::string_view string() const {
    return {value_.val.string.val, static_cast<size_t>(value_.val.string.len)};
  }

  // Nothing if no double can hold it.
  std::optional<double> number() const {
    char* digits = DatumGetCString(call(
        [this] { return DirectFunctionCall1(numeric_out, NumericGetDatum(value_.val.numeric)); }));
    const std::optional<double> number = parse_number(digits);
    pfree(digits);
    return number;
  }

  uint32_t size() const { return JsonContainerSize(container()); }

  Json element(uint32_t index) const {
    Json found;
    call([&] {
      JsonbValue* copy = getIthJsonbValueFromContainer(container(), index);
      found.value_ = *copy;
      pfree(copy);
    });
    return found;
  }

  // The member with exactly this name, or else one with its letters in another case.
  Json member(std::string_view name) const {
    Json found;
    if (!is_object()) return found;
    call([&] {
      if (getKeyJsonValueFromContainer(container(), name.data(), static_cast<int>(name.size()),
                                       &found.value_) != nullptr) {
        return;
      }
      JsonbIterator* iterator = JsonbIteratorInit(container());
      Json item;
      while (const JsonbIteratorToken token = JsonbIteratorNext(&iterator, &item.value_, true)) {
        if (token == WJB_KEY && same_letters(item.string(), name)) {
          JsonbIteratorNext(&iterator, &found.value_, true);
        }
      }
    });
    return found;
  }

  [[noreturn]] void reject(std::string_view expected) const {
    fail(Fault::invalid_text, cat("expected ", expected, ", found ", description()));
  }

 private:
  JsonbContainer* container() const { return value_.val.binary.data; }

  std::string description() const {
    if (is_string()) return cat("the string ", quote(string()));
    if (is_array()) return cat("an array of length ", size());
    if (is_object()) return "an object";
    if (is_number()) return "a number";
    return is_null() ? "null or nothing" : "a boolean";
  }

  JsonbValue value_ = {};
};

// A system is named as EPSG:4326, urn:ogc:def:crs:OGC:1.3:CRS84 or the like, or by a bare code.
void check_crs(const Json& crs) {
  const Json properties = crs.member("properties");
  if (const Json code = properties.member("code"); code.is_number()) {
    check_srid(static_cast<int64_t>(std::clamp(code.number().value_or(1e9), -1e9, 1e9)));
    return;
  }
  const Json name = crs.is_string() ? crs : properties.member("name");
  if (!name.is_string()) crs.reject("a coordinate system with a name");
  const std::string_view last = name.string().substr(name.string().find_last_of(":/") + 1);
  if (same_letters(last, "CRS84") || same_letters(last, "CRS84h") || same_letters(last, "WGS84")) {
    return;
  }
  const std::optional<int64_t> srid = parse_integer(last);
  if (!srid) name.reject("the coordinate system CRS84 or EPSG:4326");
  check_srid(*srid);
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(Edges edges) : out_(edges, Fault::invalid_text) {}

  Geometry read(const Json& root) && {
    return located(
        [&] {
          read_object(root, true);
          return std::move(out_).finish();
        },
        [this] { return cat("invalid GeoJSON at ", path_text()); });
  }

 private:
  // A member's name, or else an index.
  struct Step {
    const char* name;
    uint32_t index;
  };

  // After an error, the path is left leading to the value at fault.
  template <class Read>
  void in_member(const Json& object, const char* name, Read read) {
    path_.push_back({name, 0});
    read(object.member(name));
    path_.pop_back();
  }

  template <class Read>
  void in_elements(const Json& array, Read read) {
    if (!array.is_array()) array.reject("an array");
    for (uint32_t i = 0; i < array.size(); ++i) {
      path_.push_back({nullptr, i});
      read(array.element(i));
      path_.pop_back();
    }
  }

  // In the server's jsonpath language. A very long path loses its start.
  std::string path_text() const {
    constexpr size_t most_steps = 12;
    std::string text = path_.size() > most_steps ? "$.**" : "$";
    for (const Step step : std::span(path_).last(std::min(path_.size(), most_steps))) {
      text += step.name != nullptr ? cat(".", step.name) : cat("[", step.index, "]");
    }
    return text;
  }

  void read_object(const Json& object, bool may_be_feature) {
    if (!object.is_object()) object.reject("an object");
    in_member(object, "crs", [](const Json& crs) {
      if (!crs.is_null()) check_crs(crs);
    });
    std::string_view name;
    std::optional<GeometryType> type;
    in_member(object, "type", [&](const Json& given) {
      name = given.is_string() ? given.string() : "";
      type = type_named(name);
      const bool feature = same_letters(name, "Feature") || same_letters(name, "FeatureCollection");
      if (!type && !(feature && may_be_feature)) {
        given.reject(may_be_feature ? "a GeoJSON type" : "a geometry type");
      }
    });
    if (type == GeometryType::collection) {
      read_collection(object, "geometries", false);
    } else if (type) {
      in_member(object, "coordinates", [&](const Json& array) { read_coordinates(array, *type); });
    } else if (same_letters(name, "Feature")) {
      in_member(object, "geometry", [this](const Json& inner) { read_or_empty(inner, false); });
    } else {
      read_collection(object, "features", true);
    }
  }

  void read_or_empty(const Json& object, bool may_be_feature) {
    if (object.is_null()) {
      out_.open(GeometryType::collection);
      out_.close();
    } else {
      read_object(object, may_be_feature);
    }
  }

  void read_collection(const Json& object, const char* name, bool of_features) {
    out_.open(GeometryType::collection);
    in_member(object, name, [&](const Json& array) {
      in_elements(array, [&](const Json& inner) { read_or_empty(inner, of_features); });
    });
    out_.close();
  }

  void read_coordinates(const Json& array, GeometryType type) {
    out_.open(type);
    if (type == GeometryType::point) {
      if (!array.is_array() || array.size() != 0) read_position(array);
    } else if (type <= GeometryType::line) {
      in_elements(array, [this](const Json& position) { read_position(position); });
    } else {
      in_elements(array, [&](const Json& inner) { read_coordinates(inner, member_type(type)); });
    }
    out_.close();
  }

  void read_position(const Json& position) {
    if (!position.is_array() || position.size() < 2) position.reject("[longitude, latitude]");
    const double lon = read_coordinate(position, 0);
    out_.add_vertex(lon, read_coordinate(position, 1));
  }

  double read_coordinate(const Json& position, uint32_t index) {
    path_.push_back({nullptr, index});
    const Json given = position.element(index);
    if (!given.is_number()) given.reject("a number");
    const std::optional<double> number = given.number();
    if (!number) fail(Fault::invalid_parameter, "the number is out of range for double precision");
    path_.pop_back();
    return *number;
  }

  GeometryBuilder out_;
  Vector<Step> path_;
};

}  // namespace

Geometry read_geojson(Datum jsonb, Edges edges) {
  return GeoJsonReader(edges).read(Json(call([jsonb] { return DatumGetJsonbP(jsonb); })));
}

Geometry read_geojson(std::string_view text, Edges edges) {
  const Datum json = cstring_datum(without_byte_order_mark(text));
  return read_geojson(call([json] { return DirectFunctionCall1(jsonb_in, json); }), edges);
}

}  // namespace sqc::pg
