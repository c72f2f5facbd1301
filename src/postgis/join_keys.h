// PostGIS's values as the keys of a Cell Join.
#pragma once

#include "pg/join/guest.h"

namespace sqc::postgis {

pg::GuestKeys* start_join(Expr* clause, const pg::CellJoinPlan& plan);

}  // namespace sqc::postgis
