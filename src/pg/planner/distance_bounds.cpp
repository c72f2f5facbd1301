#include "pg/planner/distance_bounds.h"

#include "pg/datum/region_datum.h"
#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"
#include "pg/planner/table_expressions.h"

extern "C" {
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "utils/fmgroids.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

struct Comparison {
  Oid function;
  int lesser;  // the position of the argument that is to be the lesser
  bool may_be_equal;
};

// The other argument is a float8 or a real.
constexpr std::array<Comparison, 8> comparisons = {{
    {F_FLOAT8LT, 0, false},
    {F_FLOAT8LE, 0, true},
    {F_FLOAT8GT, 1, false},
    {F_FLOAT8GE, 1, true},
    {F_FLOAT84LT, 0, false},
    {F_FLOAT84LE, 0, true},
    {F_FLOAT48GT, 1, false},
    {F_FLOAT48GE, 1, true},
}};

// The call of a function of one value and perhaps some constants, or its result if that is known.
Node* folded_call(PlannerInfo* root, Oid function, List* args) {
  Node* call = as_node(makeFuncExpr(function, get_func_rettype(function), args, InvalidOid,
                                    InvalidOid, COERCE_EXPLICIT_CALL));
  return IsA(linitial(args), Const) ? eval_const_expressions(root, call) : call;
}

// A constant point becomes a circle while planning. One that is no place must fail only if a row
// comes to it.
bool may_become_circle(const Expr* point) {
  if (!IsA(point, Const) || is_null_constant(point)) return true;
  const Point* place = DatumGetPointP(reinterpret_cast<const Const*>(point)->constvalue);
  return std::abs(place->x) <= LonLat::farthest_copy && std::abs(place->y) <= 90;
}

Node* dwithin_for(PlannerInfo* root, const RelOptInfo* rel, const OpExpr* clause) {
  const std::optional<UpperBound> upper = to_upper_bound(&clause->xpr);
  if (!upper) return nullptr;
  Expr* measure = upper->value;
  const std::optional<Distance> distance = to_distance(measure);
  if (!distance) return nullptr;
  const Oid known = distance->function;
  std::array<Oid, 2> types = distance->types;
  List* args = list_copy(distance->args);
  const auto is_of_table = [&](int i) {
    return types[i] != POINTOID &&
           bms_overlap(pull_varnos(root, as_node(list_nth(args, i))), rel->relids);
  };
  if (!is_of_table(0) && !is_of_table(1)) return nullptr;
  const RangeTblEntry* table = root->simple_rte_array[rel->relid];
  if (bms_equal(pull_varnos(root, as_node(measure)), rel->relids) &&
      defines_call_like(measure, table->relid, table->inh)) {
    return nullptr;
  }

  for (int i = 0; i < 2; ++i) {
    if (types[i] != POINTOID) continue;
    void*& arg = lfirst(list_nth_cell(args, i));
    const Oid circle = sibling_function(known, "sqc_point_circle", {POINTOID});
    if (!may_add_call(root, circle) || !may_become_circle(static_cast<Expr*>(arg))) return nullptr;
    arg = folded_call(root, circle, list_of({arg}));
    types[i] = sibling_type(known, "sqcshape");
  }
  const bool of_cells = types[0] == types[1] && types[0] == sibling_type(known, "sqcell");
  const Oid dwithin = sibling_function(
      known, "sqc_dwithin",
      {types[0], types[1], of_cells ? Oid{FLOAT8OID} : sibling_type(known, "sqcmeters")});
  const Oid bound = sibling_function(known, "sqc_distance_bound", {FLOAT8OID, BOOLOID});
  if (!may_drop_call(root, known) || !may_add_call(root, dwithin) || !may_add_call(root, bound)) {
    return nullptr;
  }

  Node* meters = folded_call(
      root, bound,
      list_of({upper->limit_as_float8(root), makeBoolConst(upper->may_be_equal, false)}));
  return as_node(makeFuncExpr(dwithin, BOOLOID, lappend(args, meters), InvalidOid, InvalidOid,
                              COERCE_EXPLICIT_CALL));
}

// `parts` are clauses, or the items of a join tree.
void replace_bounds(PlannerInfo* root, const RelOptInfo* rel, List* parts) {
  for (int i = 0; i < list_length(parts); ++i) {
    void*& part = lfirst(list_nth_cell(parts, i));
    if (IsA(part, OpExpr)) {
      if (Node* call = dwithin_for(root, rel, castNode(OpExpr, part))) part = call;
    } else if (IsA(part, BoolExpr)) {
      replace_bounds(root, rel, castNode(BoolExpr, part)->args);
    } else if (IsA(part, FromExpr)) {
      replace_bounds(root, rel, castNode(FromExpr, part)->fromlist);
      replace_bounds(root, rel, castNode(List, castNode(FromExpr, part)->quals));
    } else if (IsA(part, JoinExpr)) {
      const JoinExpr* join = castNode(JoinExpr, part);
      replace_bounds(root, rel, list_of({join->larg, join->rarg}));
      replace_bounds(root, rel, castNode(List, join->quals));
    }
  }
}

}  // namespace

std::optional<UpperBound> to_upper_bound(const Expr* clause) {
  if (!IsA(clause, OpExpr)) return std::nullopt;
  const Call call = to_call(clause);
  const auto* comparison = std::ranges::find(comparisons, call.function, &Comparison::function);
  if (comparison == comparisons.end()) return std::nullopt;
  return UpperBound{static_cast<Expr*>(list_nth(call.args, comparison->lesser)),
                    static_cast<Expr*>(list_nth(call.args, 1 - comparison->lesser)),
                    comparison->may_be_equal};
}

Expr* UpperBound::limit_as_float8(PlannerInfo* root) const {
  if (getBaseType(exprType(as_node(limit))) != FLOAT4OID) return limit;
  return reinterpret_cast<Expr*>(folded_call(root, F_FLOAT8_FLOAT4, list_of({limit})));
}

// A foreign table's server gets the clause as it was written, and replaces it by itself.
void replace_distance_bounds(PlannerInfo* root, const RelOptInfo* rel) {
  if (!OidIsValid(rel->serverid)) replace_bounds(root, rel, list_of({root->parse->jointree}));
}

// No distance is NaN, and the server takes every number to be less than NaN.
SQC_FUNCTION(sqc_distance_bound) {
  const double meters = PG_GETARG_FLOAT8(0);
  if (std::isnan(meters)) PG_RETURN_FLOAT8(HUGE_VAL);
  PG_RETURN_FLOAT8(PG_GETARG_BOOL(1) ? meters : std::nextafter(meters, -HUGE_VAL));
}

// A cell is as far from this circle as from the point, to the last bit.
SQC_FUNCTION(sqc_point_circle) { return shape_datum(CircleSpec::checked(point_arg(fcinfo, 0), 0)); }

}  // namespace sqc::pg
