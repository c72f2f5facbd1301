// Questions to PostGIS about an SRID. They run under any search_path, so every name is qualified.
#include "postgis/reference_system.h"

#include <map>

#include "core/error.h"
#include "pg/guard.h"
#include "postgis/probe.h"
#include "postgis/system_definition.h"

extern "C" {
#include "catalog/pg_type_d.h"
#include "executor/spi.h"
}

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

// Up to two values as text. NULL is empty.
using Row = std::array<std::string_view, 2>;

// The first row of a query, in which $1 is the SRID. Plans are kept for the session, since an
// absent SRID is looked up again for each value.
std::optional<Row> first_row(const std::string& query, int32_t srid = unknown_srid) {
  static std::map<std::string, SPIPlanPtr> plans;
  SPIPlanPtr& plan = plans[query];
  MemoryContext caller = CurrentMemoryContext;
  return pg::call([&] {
    SPI_connect();
    if (plan == nullptr) {
      Oid type = INT4OID;
      SPIPlanPtr prepared = SPI_prepare(query.c_str(), 1, &type);
      SPI_keepplan(prepared);
      plan = prepared;
    }
    Datum argument = Int32GetDatum(srid);
    if (SPI_execute_plan(plan, &argument, nullptr, true, 1) != SPI_OK_SELECT) {
      elog(ERROR, "could not run \"%s\"", query.c_str());
    }
    std::optional<Row> row;
    if (SPI_processed > 0) {
      row.emplace();
      for (int i = 0; i < SPI_tuptable->tupdesc->natts; ++i) {
        const char* value = SPI_getvalue(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, i + 1);
        if (value != nullptr) (*row)[i] = MemoryContextStrdup(caller, value);
      }
    }
    SPI_finish();
    return row;
  });
}

// Empty for NULL or no row.
std::string_view first_value(const std::string& query, int32_t srid = unknown_srid) {
  return first_row(query, srid).value_or(Row()).front();
}

// Quoted where it must be.
std::string_view postgis_schema() {
  return first_value(
      "SELECT extnamespace::pg_catalog.regnamespace FROM pg_catalog.pg_extension "
      "WHERE extname OPERATOR(pg_catalog.=) 'postgis'");
}

// An SRID's srtext and proj4text, if it has a row.
std::optional<Row> listed_texts(int32_t srid) {
  return first_row(cat("SELECT srtext, proj4text FROM ", postgis_schema(),
                       ".spatial_ref_sys WHERE srid OPERATOR(pg_catalog.=) $1"),
                   srid);
}

// Under row security, an SRID without a row is not known to be absent.
bool rows_may_be_hidden() {
  return first_value(
             "SELECT pg_catalog.row_security_active(c.oid) "
             "FROM pg_catalog.pg_extension AS e, pg_catalog.pg_class AS c "
             "WHERE extname OPERATOR(pg_catalog.=) 'postgis' "
             "AND relname OPERATOR(pg_catalog.=) 'spatial_ref_sys' "
             "AND relnamespace OPERATOR(pg_catalog.=) extnamespace") == "t";
}

// A row may only name a system, by its authority's code or by +init. Then another row defines it.
Row texts_of_named_system(int32_t srid) {
  const std::string table = cat(postgis_schema(), ".spatial_ref_sys");
  const auto code = [](const char* row) {
    return cat("pg_catalog.upper(pg_catalog.concat(", row, ".auth_name, ':', ", row,
               ".auth_srid))");
  };
  const std::string query = cat(
      "SELECT b.srtext, b.proj4text FROM ", table, " AS a, ", table, " AS b ",
      "WHERE a.srid OPERATOR(pg_catalog.=) $1 AND b.srid OPERATOR(pg_catalog.=) b.auth_srid AND ",
      code("b"), " OPERATOR(pg_catalog.=) ANY (ARRAY[", code("a"),
      ", pg_catalog.substring(pg_catalog.upper(a.proj4text), 'INIT=([^ ]+)')])");
  return first_row(query, srid).value_or(Row());
}

// The SQL for a geography whose SRID is $1.
std::string point_at(double lon, double lat) {
  return cat("pg_catalog.concat('SRID=', $1, ';POINT(", lon, " ", lat, ")')::", postgis_schema(),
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
  const std::optional<Row> texts = listed_texts(srid);
  if (!texts) {
    if (value.is_geodetic() || !rows_may_be_hidden()) return;
    fail(Fault::invalid_parameter,
         cat("SRID ", srid, " is not in the rows of spatial_ref_sys that this role may read"),
         "Add a policy that lets the role read spatial_ref_sys.");
  }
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
  if (!listed_texts(srid) && !rows_may_be_hidden()) return;
  const std::string quarter(
      first_value(cat("SELECT (", point_at(0, 0), " OPERATOR(", postgis_schema(), ".<->) ",
                      point_at(90, 0), ")::pg_catalog.int8"),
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
    const std::string meters(first_value(
        cat("SELECT ", postgis_schema(), ".st_distance(", point_at(0, lat), ", ",
            point_at(0, lat + step), use_spheroid ? ", true" : ", false", ")::pg_catalog.numeric"),
        srid));
    return std::strtod(meters.c_str(), nullptr) / (step * radians_per_degree);
  };
  const auto [least, greatest] = std::minmax({radius_at(0), radius_at(90 - step)});
  return bodies[{srid, use_spheroid}] = {(1 - doubt) * least, (1 + doubt) * greatest};
}

}  // namespace sqc::postgis
