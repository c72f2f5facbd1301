// Queries on PostGIS's own objects, which work for every role.
//
// PostGIS's index takes a row without a look at spatial_ref_sys, and ours must need no more rights
// than that. So these queries run as the owner of that table, as a foreign key's check would, with
// no row security and with only pg_catalog on the path. No text of a user's may go into one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sqc::postgis {

// Quoted where it must be.
std::string_view postgis_schema();

// Up to two values, in the current memory context. NULL is empty.
using TextRow = std::array<std::string_view, 2>;

// The first row of a query, in which $1 is the SRID.
std::optional<TextRow> ask_postgis(const std::string& query, int32_t srid);

}  // namespace sqc::postgis
