#include "postgis/format/reference_system.h"

#include <map>

#include "core/error.h"
#include "postgis/format/owner_query.h"
#include "postgis/format/system_definition.h"

namespace sqc::postgis {
namespace {

// From here on PostGIS has projections of its own, which spatial_ref_sys does not list.
constexpr int32_t first_reserved_srid = 999000;

// The latest SRIDs to pass a check.
class PassedSrids {
 public:
  bool has(int32_t srid) const {
    return srid == wgs84_srid || srid == unknown_srid || std::ranges::count(srids_, srid) > 0;
  }
  void add(int32_t srid) { srids_[added_++ % srids_.size()] = srid; }

 private:
  std::array<int32_t, 16> srids_{};
  size_t added_ = 0;
};

// Empty for NULL or no row.
std::string_view first_value(const std::string& query, int32_t srid) {
  return ask_postgis(query, srid).value_or(TextRow()).front();
}

// An SRID's srtext and proj4text, if it has a row.
std::optional<TextRow> listed_texts(int32_t srid) {
  return ask_postgis(
      cat("SELECT srtext, proj4text FROM ", postgis_schema(), ".spatial_ref_sys WHERE srid = $1"),
      srid);
}

// A row may only name a system, by its authority's code or by +init. Then another row defines it.
TextRow texts_of_named_system(int32_t srid) {
  const std::string table = cat(postgis_schema(), ".spatial_ref_sys");
  const auto code = [](const char* row) {
    return cat("upper(concat(", row, ".auth_name, ':', ", row, ".auth_srid))");
  };
  const std::string query =
      cat("SELECT b.srtext, b.proj4text FROM ", table, " AS a, ", table, " AS b ",
          "WHERE a.srid = $1 AND b.srid = b.auth_srid AND ", code("b"), " IN (", code("a"),
          ", substring(upper(a.proj4text), 'INIT=([^ ]+)'))");
  return ask_postgis(query, srid).value_or(TextRow());
}

// The SQL for a geography whose SRID is $1.
std::string point_at(double lon, double lat) {
  return cat("concat('SRID=', $1, ';POINT(", lon, " ", lat, ")')::", postgis_schema(),
             ".geography");
}

[[noreturn]] void reject_system(const Serialized& value, std::string_view objection) {
  fail(Fault::invalid_parameter, cat("SRID ", value.srid(), " ", objection),
       value.is_geodetic() ? "Convert the geography with ST_Transform(geography::geometry, 4326)."
                           : "Convert the geometry with ST_Transform(geometry, 4326).");
}

}  // namespace

void check_degrees(const Serialized& value) {
  static PassedSrids passed_geometries;
  static PassedSrids passed_geographies;
  PassedSrids& passed = value.is_geodetic() ? passed_geographies : passed_geometries;
  const int32_t srid = value.srid();
  if (passed.has(srid)) return;
  if (srid >= first_reserved_srid) reject_system(value, not_geographic);

  // PostGIS has seen to it that a geography is not projected, so one needs no definition to pass.
  const std::optional<TextRow> texts = listed_texts(srid);
  if (!texts) return;
  std::optional<SystemDefinition> system = std::apply(read_definition, *texts);
  if (!system) system = std::apply(read_definition, texts_of_named_system(srid));
  if (system && !system->objection.empty()) reject_system(value, system->objection);
  if (!system && !value.is_geodetic()) {
    fail(Fault::invalid_parameter, cat("SRID ", srid, " has no readable definition"),
         "Set its srtext or proj4text in spatial_ref_sys.");
  }
  passed.add(srid);
}

// The body is measured with the very operator that the index must agree with.
void check_earth_sized(int32_t srid) {
  static PassedSrids passed;
  if (passed.has(srid)) return;
  if (!listed_texts(srid)) return;
  const std::string quarter(first_value(cat("SELECT (", point_at(0, 0), " OPERATOR(",
                                            postgis_schema(), ".<->) ", point_at(90, 0), ")::int8"),
                                        srid));
  const double radius = std::strtod(quarter.c_str(), nullptr) / (pi / 2);
  if (radius >= least_body_radius) return passed.add(srid);
  fail(Fault::not_supported,
       cat("sqc_geography_ops cannot index SRID ", srid, ", whose body has a radius of ",
           std::lround(radius / 1000), " km"),
       "PostGIS gives every index the bounds of a search on the Earth, so an index on a smaller "
       "body would miss rows.");
}

// A spheroid is most curved along a meridian at the equator, and least at a pole.
Body measured_body(int32_t srid, bool use_spheroid) {
  static std::map<std::pair<int32_t, bool>, Body> bodies;
  const auto known = bodies.find({srid, use_spheroid});
  if (known != bodies.end()) return known->second;
  constexpr double step = 0.125;
  constexpr double doubt = 1e-5;
  const auto radius_at = [&](double lat) {
    const std::string meters(
        first_value(cat("SELECT ", postgis_schema(), ".st_distance(", point_at(0, lat), ", ",
                        point_at(0, lat + step), use_spheroid ? ", true" : ", false", ")::numeric"),
                    srid));
    return std::strtod(meters.c_str(), nullptr) / (step * radians_per_degree);
  };
  const auto [least, greatest] = std::minmax({radius_at(0), radius_at(90 - step)});
  return bodies[{srid, use_spheroid}] = {(1 - doubt) * least, (1 + doubt) * greatest};
}

}  // namespace sqc::postgis
