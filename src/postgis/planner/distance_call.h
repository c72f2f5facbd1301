// Calls of PostGIS's functions that measure on the globe, and bounds on them:
//
//     ST_Distance(geography, geography, use_spheroid)
//     ST_DistanceSpheroid(geometry, geometry [, spheroid])
//     ST_DistanceSphere(geometry, geometry, radius)
//
// ST_DistanceSphere of two arguments is written in SQL, and reaches the planner as the first.
//
// This is for the planner, and may raise a server error. `known` is any function of sqc_postgis.
#pragma once

#include "pg/planner/catalog.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// The two values of a distance, as an index that has one of them sees them.
struct IndexedValues {
  Expr* key;
  Expr* other;
};

struct DistanceCall {
  bool is_of_geometry;
  List* values;       // the two, as the call has them
  List* geographies;  // the same, cast if need be
  List* body;         // use_spheroid, or for geometry the least and the greatest radius

  // If one is this column of an index, and the other arguments are not of the index's table.
  std::optional<IndexedValues> seen_by(PlannerInfo* root, IndexOptInfo* index, int column) const;
};

// `distance < meters`, or `<=`.
struct DistanceBound {
  DistanceCall distance;
  Expr* meters;
};

// These find only a call whose arguments a plan of ours may compute once more.
std::optional<DistanceCall> to_distance_call(PlannerInfo* root, Expr* expression, Oid known);
std::optional<DistanceBound> to_distance_bound(PlannerInfo* root, Expr* clause, Oid known);

// A bound on ST_Distance as a call of that with the arguments of ST_DWithin. It needs no planner.
std::optional<pg::Call> call_behind_bound(const Expr* clause);

// A call of ST_DWithin on the spheroid.
FuncExpr* dwithin_of(List* geographies, Expr* meters);

// A call of the function of sqc_postgis that has this name and takes these arguments. Null if the
// catalog is too old to have it, or if the role may not execute it.
Expr* call_of_ours(PlannerInfo* root, Oid known, const char* name, List* args);

// `key OP maker(args, NULL::internal)`, for &&# and <#>. Null on the same grounds.
Expr* probe_of_index(PlannerInfo* root, Oid op, Expr* key, const char* maker, List* args);

}  // namespace sqc::postgis
