// Calls of the relations of PostGIS that we can settle: how to know one, and how to make one.
//
// to_relation_call() is for the planner, and may raise a server error. An OriginalFunction is for
// the executor, and turns such errors into exceptions.
#pragma once

#include "pg/planner/condition.h"
#include "postgis/figure/settle.h"

namespace sqc::postgis {

// The two values are the first arguments. ST_DWithin goes on with the distance, which is in
// meters only on the sphere, and there with use_spheroid.
struct RelationCall {
  Oid function;
  List* args;
  Relation relation;
  Surface surface;

  Expr* value(int position) const { return static_cast<Expr*>(list_nth(args, position)); }
  Expr* meters() const { return relation == Relation::dwithin ? value(2) : nullptr; }
  Expr* use_spheroid() const { return list_length(args) == 4 ? value(3) : nullptr; }
};

std::optional<RelationCall> to_relation_call(const Node* expression);

// PostGIS's function for geography, found by way of one of ours with the same arguments.
Oid original_of(Oid shortcut, Relation relation);

// The name of that function of ours.
const char* shortcut_name(Relation relation);

// One of PostGIS's functions, ready to be called. PostGIS keeps a cache of its own with each, in
// the memory context that is current when this is made.
class OriginalFunction {
 public:
  explicit OriginalFunction(Oid function);

  // No argument may be NULL. The first form is for a relation, to which NULL is false.
  bool operator()(std::span<const NullableDatum> args) {
    const NullableDatum result = result_for(args);
    return !result.isnull && DatumGetBool(result.value);
  }
  NullableDatum result_for(std::span<const NullableDatum> args);

 private:
  FmgrInfo function_{};
};

}  // namespace sqc::postgis
