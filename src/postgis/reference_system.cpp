// Questions to PostGIS about an SRID. They run under any search_path, so every name is qualified.
#include "postgis/reference_system.h"

#include "core/error.h"
#include "pg/guard.h"
#include "postgis/probe.h"

extern "C" {
#include "executor/spi.h"
}

namespace sqc::postgis {
namespace {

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

// The first value that a query returns, as text. It is empty for NULL or no row.
std::string first_value(const std::string& query) {
  MemoryContext caller = CurrentMemoryContext;
  return pg::call([&] {
    SPI_connect();
    const char* value = nullptr;
    if (SPI_execute(query.c_str(), true, 1) == SPI_OK_SELECT && SPI_processed > 0) {
      value = SPI_getvalue(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, 1);
    }
    value = value != nullptr ? MemoryContextStrdup(caller, value) : "";
    SPI_finish();
    return value;
  });
}

// Quoted where it must be.
std::string postgis_schema() {
  return first_value(
      "SELECT extnamespace::pg_catalog.regnamespace FROM pg_catalog.pg_extension "
      "WHERE extname OPERATOR(pg_catalog.=) 'postgis'");
}

}  // namespace

void check_geographic(int32_t srid) {
  static PassedSrids passed;
  if (passed.has(srid)) return;
  const std::string geographic = first_value(
      cat(R"(SELECT coalesce(proj4text OPERATOR(pg_catalog.~) '[+]proj=(longlat|latlon)', false) )",
          "OR srtext OPERATOR(pg_catalog.~) '^GEOG' FROM ", postgis_schema(),
          ".spatial_ref_sys WHERE srid OPERATOR(pg_catalog.=) '", srid, "'"));
  if (geographic == "t") return passed.add(srid);
  fail(Fault::invalid_parameter, cat("SRID ", srid, " is not a system of longitude and latitude"),
       "Convert the geometry with ST_Transform(geometry, 4326).");
}

// The body is measured with the very operator that the index must agree with.
void check_earth_sized(int32_t srid) {
  static PassedSrids passed;
  if (passed.has(srid)) return;
  const std::string schema = postgis_schema();
  const auto point = [&](int lon) {
    return cat("'SRID=", srid, ";POINT(", lon, " 0)'::", schema, ".geography");
  };
  const std::string quarter = first_value(
      cat("SELECT (", point(0), " OPERATOR(", schema, ".<->) ", point(90), ")::pg_catalog.int8"));
  const double radius = std::strtod(quarter.c_str(), nullptr) / (pi / 2);
  if (radius >= least_body_radius) return passed.add(srid);
  fail(Fault::not_supported,
       cat("sqc_geography_ops cannot index SRID ", srid, ", whose body has a radius of ",
           std::lround(radius / 1000), " km"),
       "PostGIS gives every index the bounds of a search on the Earth, so an index on a smaller "
       "body would miss rows.");
}

}  // namespace sqc::postgis
