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

}  // namespace

std::optional<int> DistanceCall::position_of(PlannerInfo* root, IndexOptInfo* index,
                                             int column) const {
  for (int position = 0; position < 2; ++position) {
    Node* others = as_node(list_of({list_nth(values, 1 - position), body}));
    if (match_index_to_operand(as_node(list_nth(geographies, position)), column, index) &&
        is_pseudo_constant_for_index(root, others, index)) {
      return position;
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
