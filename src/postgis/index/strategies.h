// The numbers of the operators of sqc_geography_ops.
#pragma once

#include <cstdint>

namespace sqc::postgis {

// PostGIS's planner support takes whatever operator has strategy 3 for ST_DWithin, ST_Intersects,
// ST_Covers and ST_CoveredBy. That is &&~, so && has another number.
inline constexpr uint16_t may_touch_strategy = 3;
inline constexpr uint16_t overlap_strategy = 30;
inline constexpr uint16_t search_strategy = 31;
inline constexpr uint16_t nearest_strategy = 32;

}  // namespace sqc::postgis
