#include "core/geometry/geojson.h"

#include <utility>

#include "core/geometry/geometry_builder.h"
#include "core/geometry/srid.h"
#include "core/grid/cell_text.h"
#include "core/located.h"
#include "core/text_scanner.h"

namespace sqc {
namespace {

[[noreturn]] void reject_json(const Json& found, std::string_view expected, std::string hint = {}) {
  fail(Fault::invalid_text, cat("expected ", expected, ", found ", found.description()),
       std::move(hint));
}

// A system is named as EPSG:4326, urn:ogc:def:crs:OGC:1.3:CRS84 or the like, or by a bare code.
void check_crs(const Json& crs) {
  const Json* properties = crs.member("properties");
  const Json* code = properties != nullptr ? properties->member("code") : nullptr;
  if (const std::optional<double> number = code != nullptr ? code->number() : std::nullopt;
      number && std::abs(*number) < 1e9) {
    check_srid(static_cast<int64_t>(*number));
    return;
  }
  const Json* named = properties != nullptr ? properties->member("name") : nullptr;
  const Json& name = named != nullptr ? *named : crs;
  if (!name.is(Json::Kind::string)) reject_json(name, "a coordinate system with a name");
  const std::string_view last = name.string().substr(name.string().find_last_of(":/") + 1);
  if (same_letters(last, "CRS84") || same_letters(last, "CRS84h") || same_letters(last, "WGS84")) {
    return;
  }
  const std::optional<int64_t> srid = parse_integer(last);
  if (!srid) reject_json(name, "the coordinate system CRS84 or EPSG:4326");
  check_srid(*srid);
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(Edges edges)
      : out_(edges, Fault::invalid_text, GeometryBuilder::OpenRings::closed) {}

  Geometry read(const Json& root) && {
    with_path([&] { read_object(root, Allowed::any_object); });
    return std::move(out_).finish();
  }

  Geometry read_feature(const Json& feature, uint32_t index) && {
    path_ = {{"features", 0}, {nullptr, index}};
    with_path([&] { read_or_empty(feature, Allowed::any_object); });
    return std::move(out_).finish();
  }

  // The array of a FeatureCollection.
  const Json& features_of(const Json& root) {
    with_path([&] {
      check_system(root);
      in_member(root, "features", [](const Json& array) {
        if (!array.is(Json::Kind::array)) reject_json(array, "an array");
      });
    });
    return *root.member("features");
  }

 private:
  void with_path(auto read) {
    located(read, [this] { return cat("invalid GeoJSON at ", path_text()); });
  }

  enum class Allowed : uint8_t { geometry, any_object };

  // A member's name, or else an index.
  struct Step {
    const char* name;
    uint32_t index;
  };

  // The member must be there. After an error, the path is left leading to the value at fault.
  template <class Read>
  void in_member(const Json& object, const char* name, Read read, const char* hint = "") {
    const Json* value = object.member(name);
    if (value == nullptr) reject_json(object, cat("a member ", quote(name)), hint);
    path_.push_back({name, 0});
    read(*value);
    path_.pop_back();
  }

  template <class Read>
  void in_elements(const Json& array, Read read) {
    if (!array.is(Json::Kind::array)) reject_json(array, "an array");
    const Json* element = array.first();
    for (uint32_t i = 0; i < array.size(); ++i, element = element->next()) {
      path_.push_back({nullptr, i});
      read(*element);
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

  void check_system(const Json& object) {
    if (const Json* crs = object.member("crs"); crs != nullptr && !crs->is(Json::Kind::null)) {
      in_member(object, "crs", [](const Json& given) { check_crs(given); });
    }
  }

  void read_object(const Json& object, Allowed allowed) {
    const bool may_be_feature = allowed == Allowed::any_object;
    if (!object.is(Json::Kind::object)) reject_json(object, "an object");
    check_system(object);
    std::string_view name;
    std::optional<GeometryType> type;
    in_member(object, "type", [&](const Json& given) {
      name = trim_spaces(given.string());
      type = type_named(name);
      const bool feature = same_letters(name, "Feature") || same_letters(name, "FeatureCollection");
      if (!type && !(feature && may_be_feature)) {
        reject_json(given, may_be_feature ? "a GeoJSON type" : "a geometry type");
      }
    });
    if (type == GeometryType::collection) {
      read_collection(object, "geometries", Allowed::geometry);
    } else if (type) {
      in_member(object, "coordinates", [&](const Json& array) { read_coordinates(array, *type); });
    } else if (same_letters(name, "Feature")) {
      in_member(
          object, "geometry",
          [this](const Json& inner) { read_or_empty(inner, Allowed::geometry); },
          R"(For a Feature without a place, write "geometry": null.)");
    } else {
      read_collection(object, "features", Allowed::any_object);
    }
  }

  void read_or_empty(const Json& object, Allowed allowed) {
    if (object.is(Json::Kind::null)) {
      out_.open(GeometryType::collection);
      out_.close();
    } else {
      read_object(object, allowed);
    }
  }

  void read_collection(const Json& object, const char* name, Allowed allowed) {
    out_.open(GeometryType::collection);
    in_member(object, name, [&](const Json& array) {
      in_elements(array, [&](const Json& inner) { read_or_empty(inner, allowed); });
    });
    out_.close();
  }

  void read_coordinates(const Json& array, GeometryType type) {
    out_.open(type);
    if (type == GeometryType::point) {
      if (!array.is(Json::Kind::array) || array.size() != 0) read_position(array);
    } else if (type <= GeometryType::line) {
      in_elements(array, [this](const Json& position) { read_position(position); });
    } else {
      in_elements(array, [&](const Json& inner) { read_coordinates(inner, member_type(type)); });
    }
    out_.close();
  }

  void read_position(const Json& position) {
    if (!position.is(Json::Kind::array) || position.size() < 2) {
      reject_json(position, "[longitude, latitude]");
    }
    const double lon = read_coordinate(*position.first(), 0);
    out_.add_vertex(lon, read_coordinate(*position.first()->next(), 1));
  }

  double read_coordinate(const Json& given, uint32_t index) {
    path_.push_back({nullptr, index});
    const std::optional<double> number = given.number();
    if (!number && !given.is(Json::Kind::number)) reject_json(given, "a number");
    if (!number) fail(Fault::invalid_parameter, "the number is out of range for double precision");
    path_.pop_back();
    return *number;
  }

  GeometryBuilder out_;
  Vector<Step> path_;
};

}  // namespace

Geometry read_geojson(const Json& root, Edges edges) { return GeoJsonReader(edges).read(root); }

GeoJsonFeatures::GeoJsonFeatures(const Json& root, Edges edges) : edges_(edges), next_(&root) {
  const Json* type = root.is(Json::Kind::object) ? root.member("type") : nullptr;
  is_collection_ =
      type != nullptr && same_letters(trim_spaces(type->string()), "FeatureCollection");
  if (!is_collection_) return;
  GeoJsonReader reader(edges);
  const Json& features = reader.features_of(root);
  next_ = features.first();
  count_ = features.size();
}

std::optional<GeoJsonFeatures::Row> GeoJsonFeatures::next() {
  if (index_ == count_) return std::nullopt;
  const Json& feature = *std::exchange(next_, next_->next());
  const uint32_t index = index_++;
  const Json* properties = feature.is(Json::Kind::object) ? feature.member("properties") : nullptr;
  return Row{properties != nullptr && !properties->is(Json::Kind::null) ? properties : nullptr,
             is_collection_ ? GeoJsonReader(edges_).read_feature(feature, index)
                            : read_geojson(feature, edges_)};
}

}  // namespace sqc
