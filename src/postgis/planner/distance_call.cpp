#include "postgis/planner/distance_call.h"

#include "core/sphere/spheroid.h"
#include "pg/planner/distance_bounds.h"
#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"

extern "C" {
#include "catalog/pg_language.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::list_of;

enum class Measurer { distance, distance_sphere, distance_spheroid };

// Only a superuser can make a function in C, so a namesake is never taken for PostGIS's own.
std::optional<Measurer> measurer_of(const FormData_pg_proc& function) {
  const std::string_view name = NameStr(function.proname);
  if (function.prolang != ClanguageId || !name.starts_with("st_distance") ||
      function.pronargs < 2) {
    return std::nullopt;
  }
  const auto [type, schema] = pg::name_of_type(function.proargtypes.values[0]);
  if (schema != function.pronamespace) return std::nullopt;
  const std::string_view type_name = NameStr(type);
  if (type_name == "geography" && name == "st_distance" && function.pronargs == 3) {
    return Measurer::distance;
  }
  if (type_name != "geometry") return std::nullopt;
  if (name == "st_distancesphere" && function.pronargs == 3) return Measurer::distance_sphere;
  if (name == "st_distancespheroid") return Measurer::distance_spheroid;
  return std::nullopt;
}

bool may_be_computed_again(void* expression) {
  return !contain_volatile_functions(as_node(expression)) && !contain_subplans(as_node(expression));
}

Expr* call_of(Oid function, List* args) {
  return &makeFuncExpr(function, get_func_rettype(function), args, InvalidOid, InvalidOid,
                       COERCE_EXPLICIT_CALL)
              ->xpr;
}

Const* float_constant(double value) {
  return makeConst(FLOAT8OID, -1, InvalidOid, sizeof(double), Float8GetDatum(value), false, true);
}

// Of ST_DistanceSpheroid. Empty if a plan cannot compute them.
List* radii_of(PlannerInfo* root, const FuncExpr* call, Oid known) {
  if (list_length(call->args) == 2) {
    constexpr double polar_share = 1 - spheroid::flattening;
    return list_of({float_constant(spheroid::semimajor * polar_share * polar_share),
                    float_constant(spheroid::semimajor / polar_share)});
  }
  List* radii = NIL;
  for (const bool at_pole : {false, true}) {
    Expr* radius = call_of_ours(root, known, "sqc_meridian_radius",
                                list_of({lthird(call->args), makeBoolConst(at_pole, false)}));
    if (radius == nullptr) return NIL;
    radii = lappend(radii, IsA(lthird(call->args), Const)
                               ? eval_const_expressions(root, as_node(radius))
                               : as_node(radius));
  }
  return radii;
}

// The argument of a call of PostGIS's cast between two types, if the expression is one.
Expr* before_cast(const Expr* expression, std::string_view from, std::string_view to) {
  if (expression == nullptr || !IsA(expression, FuncExpr)) return nullptr;
  const pg::Call call = pg::to_call(expression);
  const auto argument = [&](Form_pg_proc entry) -> std::optional<Expr*> {
    if (entry->prolang != ClanguageId || NameStr(entry->proname) != to || call.args == NIL) {
      return std::nullopt;
    }
    const auto [type, schema] = pg::name_of_type(entry->proargtypes.values[0]);
    if (schema != entry->pronamespace || NameStr(type) != from) return std::nullopt;
    return static_cast<Expr*>(linitial(call.args));
  };
  return pg::with_function(call.function, argument).value_or(nullptr);
}

// A geography is in the same place after a cast that checks its kind and SRID, which ORMs are fond
// of, and after one to geometry and back.
Expr* without_idle_casts(Expr* geography) {
  Expr* before = before_cast(geography, "geography", "geography");
  if (before == nullptr) {
    before = before_cast(before_cast(geography, "geometry", "geography"), "geography", "geometry");
  }
  return before != nullptr ? without_idle_casts(before) : geography;
}

}  // namespace

std::optional<IndexedValues> DistanceCall::seen_by(PlannerInfo* root, IndexOptInfo* index,
                                                   int column) const {
  Expr* key = list_nth_node(TargetEntry, index->indextlist, column)->expr;
  if (const Oid type = index->opcintype[column]; exprType(as_node(key)) != type) {
    key = &makeRelabelType(key, type, -1, InvalidOid, COERCE_IMPLICIT_CAST)->xpr;  // of a domain
  }
  for (int position = 0; position < 2; ++position) {
    auto* value = static_cast<Expr*>(list_nth(geographies, position));
    auto* other = static_cast<Expr*>(list_nth(geographies, 1 - position));
    if ((match_index_to_operand(as_node(value), column, index) ||
         equal(without_idle_casts(value), without_idle_casts(key))) &&
        is_pseudo_constant_for_index(root, as_node(list_of({other, body})), index)) {
      return IndexedValues{key, other};
    }
  }
  return std::nullopt;
}

std::optional<DistanceCall> to_distance_call(PlannerInfo* root, Expr* expression, Oid known) {
  if (!IsA(expression, FuncExpr)) return std::nullopt;
  const FuncExpr* call = castNode(FuncExpr, expression);
  const std::optional<Measurer> measurer =
      pg::with_function(call->funcid, [](Form_pg_proc entry) { return measurer_of(*entry); });
  if (!measurer || !may_be_computed_again(call->args)) return std::nullopt;
  List* values = list_of({linitial(call->args), lsecond(call->args)});
  if (measurer == Measurer::distance) {
    return DistanceCall{false, values, values, list_of({lthird(call->args)})};
  }

  const Oid geometry = getBaseType(exprType(as_node(linitial(values))));
  const Oid cast = pg::function_in(get_func_namespace(call->funcid), "geography", {&geometry, 1});
  List* radii = measurer == Measurer::distance_sphere
                    ? list_of({lthird(call->args), lthird(call->args)})
                    : radii_of(root, call, known);
  if (!OidIsValid(cast) || !pg::may_add_call(root, cast) || radii == NIL) return std::nullopt;
  List* geographies = NIL;
  for (Expr* value : pg::Each<Expr>(values)) {
    geographies = lappend(geographies, call_of(cast, list_of({value})));
  }
  return DistanceCall{true, values, geographies, radii};
}

std::optional<DistanceBound> to_distance_bound(PlannerInfo* root, Expr* clause, Oid known) {
  const std::optional<pg::UpperBound> bound = pg::to_upper_bound(clause);
  const std::optional<DistanceCall> distance =
      bound ? to_distance_call(root, bound->value, known) : std::nullopt;
  if (!bound || !distance || !may_be_computed_again(bound->limit)) return std::nullopt;
  return DistanceBound{*distance, bound->limit_as_float8(root)};
}

std::optional<pg::Call> call_behind_bound(const Expr* clause) {
  const std::optional<pg::UpperBound> bound = pg::to_upper_bound(clause);
  if (!bound || !IsA(bound->value, FuncExpr) || exprType(as_node(bound->limit)) != FLOAT8OID) {
    return std::nullopt;
  }
  const pg::Call call = pg::to_call(bound->value);
  const auto measurer = [](Form_pg_proc entry) { return measurer_of(*entry); };
  if (pg::with_function(call.function, measurer) != Measurer::distance) return std::nullopt;
  return pg::Call{call.function, list_insert_nth(list_copy(call.args), 2, bound->limit)};
}

FuncExpr* dwithin_of(List* geographies, Expr* meters) {
  List* args = lappend(list_copy(geographies), meters);
  const Oid type = getBaseType(exprType(as_node(linitial(args))));
  const Oid function = pg::function_in(pg::name_of_type(type).second, "st_dwithin",
                                       std::array<Oid, 4>{type, type, FLOAT8OID, BOOLOID});
  if (!OidIsValid(function)) elog(ERROR, "function st_dwithin of extension postgis is missing");
  return makeFuncExpr(function, BOOLOID, lappend(args, makeBoolConst(true, false)), InvalidOid,
                      InvalidOid, COERCE_EXPLICIT_CALL);
}

Expr* call_of_ours(PlannerInfo* root, Oid known, const char* name, List* args) {
  std::array<Oid, FUNC_MAX_ARGS> types{};
  size_t count = 0;
  for (Node* arg : pg::Each<Node>(args)) types.at(count++) = getBaseType(exprType(arg));
  const Oid function = pg::function_in(get_func_namespace(known), name, {types.data(), count});

  // An older catalog leaves the name free for anyone who may create in the schema.
  const auto if_in_c = [](Form_pg_proc entry) {
    return entry->prolang == ClanguageId ? std::optional(entry->oid) : std::nullopt;
  };
  if (!pg::with_function(function, if_in_c) || !pg::may_add_call(root, function)) return nullptr;
  return call_of(function, args);
}

Expr* probe_of_index(PlannerInfo* root, Oid op, Expr* key, const char* maker, List* args) {
  const Oid test = get_opcode(op);
  Expr* probe = call_of_ours(root, test, maker,
                             lappend(list_copy(args), makeNullConst(INTERNALOID, -1, InvalidOid)));
  if (probe == nullptr || !pg::may_add_call(root, test)) return nullptr;
  return make_opclause(op, get_func_rettype(test), false, key, probe, InvalidOid, InvalidOid);
}

}  // namespace sqc::postgis
