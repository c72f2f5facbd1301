// The support functions, through which the planner asks about the relations and about the
// functions that return cells.
#include "core/grid/projection.h"
#include "core/shape/shape.h"
#include "pg/datum/stored_value.h"
#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"
#include "pg/planner/selectivity.h"
#include "pg/planner/statistics.h"

extern "C" {
#include "catalog/pg_am.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

// A null pointer, which leaves a request to the server.
constexpr Datum no_answer = 0;

// The operator that means what a call of two arguments does, with a view's subject on its left.
const char* operator_for(const Condition& call, const Condition& view) {
  if (call.search.match == Match::center_within) return "@@";
  if (view.search.match == Match::intersects) return view.is_touch ? "-|-" : "&&";
  return view.search.match == Match::within ? "<@" : "@>";
}

// An index condition is an operator, so GiST and BRIN get one that means the same as the call:
//
//     sqc_dwithin(cell, cell, meters)     subject @@ sqc_dwithin_circle(other, meters)
//     sqc_dwithin with a shape            subject @~ sqc_vicinity(other, meters)
//     sqc_within, sqc_touches and so on   subject <@ other, subject -|- other
//
// A B-tree has no such operators, and gets a Cell Index Scan instead.
List* index_quals(SupportRequestIndexCondition& request) {
  if (request.index->relam == BTREE_AM_OID || request.indexarg > 1) return NIL;
  const std::optional<Condition> first = to_condition(reinterpret_cast<Expr*>(request.node));
  if (!first || first->has_nan_meters()) return NIL;
  const Condition condition =
      request.indexarg == first->subject_position ? *first : first->commuted();
  const Oid function = request.funcid;
  List* args = condition.region_args();
  if (!is_pseudo_constant_for_index(request.root, as_node(args), request.index)) return NIL;

  const char* name = operator_for(*first, condition);
  Node* operand = as_node(condition.region());
  Oid operand_type = condition.region_type;
  if (condition.meters() != nullptr) {
    const bool of_cells = condition.subject_type == condition.region_type &&
                          condition.subject_kind == RegionKind::cell;
    const Oid maker = sibling_function(function, of_cells ? "sqc_dwithin_circle" : "sqc_vicinity",
                                       {condition.region_type, FLOAT8OID});
    if (!may_add_call(request.root, maker)) return NIL;
    name = of_cells ? "@@" : "@~";
    operand_type = get_func_rettype(maker);
    operand = as_node(
        makeFuncExpr(maker, operand_type, args, InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL));

    // A vicinity stays a call, from whose arguments the rows can be estimated.
    if (of_cells) operand = eval_const_expressions(request.root, operand);
  }
  const Oid op = sibling_operator(function, name, condition.subject_type, operand_type);
  if (!op_in_opfamily(op, request.opfamily) || !may_add_call(request.root, get_opcode(op))) {
    return NIL;
  }
  request.lossy = !may_drop_call(request.root, function);
  return list_of({make_opclause(op, BOOLOID, false, condition.subject(),
                                reinterpret_cast<Expr*>(operand), InvalidOid, InvalidOid)});
}

// The value that an argument is expected to have.
std::optional<Datum> expected_value(PlannerInfo* root, void* arg) {
  const Node* value =
      root != nullptr ? estimate_expression_value(root, as_node(arg)) : as_node(arg);
  const auto* constant = reinterpret_cast<const Const*>(value);
  if (!IsA(value, Const) || constant->constisnull) return std::nullopt;
  return constant->constvalue;
}

// A cell that is finer than the level makes the call fail, so any count will do.
double descendant_count(CellId cell, int level) {
  return std::ldexp(1, 2 * (std::clamp<int>(level, cell.level(), leaf_level) - cell.level()));
}

std::optional<double> children_rows(PlannerInfo* root, List* args) {
  const std::optional<Datum> level = expected_value(root, lsecond(args));
  if (!level) return std::nullopt;
  if (const std::optional<Datum> cell = expected_value(root, linitial(args))) {
    return descendant_count(to_cell(*cell), DatumGetInt32(*level));
  }
  if (root == nullptr || root->simple_rel_array == nullptr) return std::nullopt;
  CellSample parents(root, static_cast<Expr*>(linitial(args)));
  double sum = 0;
  for (const CellId cell : parents.cells()) sum += descendant_count(cell, DatumGetInt32(*level));
  const auto count = static_cast<double>(parents.cells().size());
  parents.release();
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

std::optional<double> cells_rows(PlannerInfo* root, List* args) {
  const std::optional<Datum> value = expected_value(root, linitial(args));
  if (!value) return std::nullopt;
  const StoredSet set(stored_form(*value));
  if (list_length(args) == 1) return static_cast<double>(set.size());
  const std::optional<Datum> level = expected_value(root, lsecond(args));
  if (!level) return std::nullopt;
  double sum = 0;
  for (auto cursor = set.cursor(); !cursor.done(); cursor.next()) {
    poll();
    sum += descendant_count(cursor.cell(), DatumGetInt32(*level));
  }
  return sum;
}

Datum answer_rows(FunctionCallInfo fcinfo, std::optional<double> (*count)(PlannerInfo*, List*)) {
  Node* node = as_node(PG_GETARG_POINTER(0));
  if (!IsA(node, SupportRequestRows)) return no_answer;
  auto* request = castNode(SupportRequestRows, node);
  if (!is_funcclause(request->node)) return no_answer;
  const std::optional<double> rows = count(request->root, castNode(FuncExpr, request->node)->args);
  if (!rows) return no_answer;
  request->rows = clamp_row_est(*rows);
  PG_RETURN_POINTER(request);
}

}  // namespace

SQC_FUNCTION(sqc_relation_support) {
  Node* node = as_node(PG_GETARG_POINTER(0));
  if (IsA(node, SupportRequestSelectivity)) {
    auto* request = castNode(SupportRequestSelectivity, node);
    request->selectivity = estimate_selectivity(request->root, request->funcid, request->args,
                                                request->is_join ? request->sjinfo : nullptr);
    PG_RETURN_POINTER(request);
  }
  if (IsA(node, SupportRequestIndexCondition)) {
    PG_RETURN_POINTER(index_quals(*castNode(SupportRequestIndexCondition, node)));
  }
  return no_answer;
}

// Unlike sqc_circle, this takes every distance that sqc_dwithin does.
SQC_FUNCTION(sqc_dwithin_circle) {
  const double meters = PG_GETARG_FLOAT8(1);
  if (meters < 0) PG_RETURN_NULL();
  return stored_datum(store(CircleSpec::checked(center(cell_arg(fcinfo, 0)),
                                                std::min(meters, Radians{2 * pi}.meters()))));
}

SQC_FUNCTION(sqc_children_support) { return answer_rows(fcinfo, children_rows); }
SQC_FUNCTION(sqc_cells_support) { return answer_rows(fcinfo, cells_rows); }

}  // namespace sqc::pg
