#include "postgis/planner/samples.h"

#include <numeric>

#include "pg/planner/nodes.h"
#include "postgis/format/head.h"

extern "C" {
#include "access/detoast.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_type.h"
#include "executor/tuptable.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/acl.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"
#include "utils/snapmgr.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;

// Each takes PostGIS about as long as a search of an index does.
constexpr int most_samples = 16;
constexpr double rows_per_sample = 8;

constexpr int samples_of_values = 8;

// To work out the box of a line between antipodes is an error.
bool may_have_no_box(Datum value) {
  return is_plain(value) && !Serialized(content_of(value)).has_box() &&
         !Serialized(content_of(value)).point();
}

// Constants for the values of the first rows of pages that are evenly spaced, the last included.
List* sample_of(::Relation table, const Var* column, BlockNumber pages, int wanted) {
  const int stops = static_cast<int>(std::min<BlockNumber>(pages, wanted));
  TupleTableSlot* row = table_slot_create(table, nullptr);
  List* values = NIL;
  for (int stop = 0; stop < stops; ++stop) {
    const auto page = static_cast<BlockNumber>(uint64{pages - 1} * stop / std::max(stops - 1, 1));
    ItemPointerData first;
    ItemPointerData last;
    ItemPointerSet(&first, page, FirstOffsetNumber);
    ItemPointerSet(&last, page, MaxOffsetNumber);
#if PG_VERSION_NUM >= 190000
    TableScanDesc scan =
        table_beginscan_tidrange(table, GetActiveSnapshot(), &first, &last, SO_NONE);
#else
    TableScanDesc scan = table_beginscan_tidrange(table, GetActiveSnapshot(), &first, &last);
#endif
    for (int i = 0;
         i < wanted / stops && table_scan_getnextslot_tidrange(scan, ForwardScanDirection, row);
         ++i) {
      bool is_null = false;
      const Datum value = slot_getattr(row, column->varattno, &is_null);
      if (is_null) continue;
      values = lappend(values, makeConst(column->vartype, -1, InvalidOid, -1,
                                         datumCopy(value, false, -1), false, false));
    }
    ExecClearTuple(row);
    table_endscan(scan);
  }
  ExecDropSingleTupleTableSlot(row);
  return values;
}

// The user's own right, and not that of a view's owner, since the plan may show what was read.
bool may_read_all(const RangeTblEntry* entry, const Var* column) {
  const Oid user = GetUserId();
  return entry->securityQuals == NIL && check_enable_rls(entry->relid, user, true) != RLS_ENABLED &&
         (pg_class_aclcheck(entry->relid, user, ACL_SELECT) == ACLCHECK_OK ||
          pg_attribute_aclcheck(entry->relid, column->varattno, user, ACL_SELECT) == ACLCHECK_OK);
}

// Of a table with children, those of the largest.
List* values_in(PlannerInfo* root, const Var* column, int wanted) {
  const RelOptInfo* rel = root->simple_rel_array[column->varno];
  const RangeTblEntry* entry = root->simple_rte_array[column->varno];
  if (entry->inh) {
    const Var* best = nullptr;
    const auto rows_of = [root](const Var* part) {
      return root->simple_rel_array[part->varno]->rows;
    };
    for (const AppendRelInfo* child : pg::Each<AppendRelInfo>(root->append_rel_list)) {
      if (child->parent_relid != rel->relid ||
          root->simple_rel_array[child->child_relid] == nullptr)
        continue;
      auto* part = static_cast<Var*>(list_nth(child->translated_vars, column->varattno - 1));
      if (part != nullptr && IsA(part, Var) && (best == nullptr || rows_of(part) > rows_of(best)))
        best = part;
    }
    return best != nullptr ? values_in(root, best, wanted) : NIL;
  }
  ::Relation table = table_open(entry->relid, NoLock);
  List* values = table->rd_tableam == GetHeapamTableAmRoutine()
                     ? sample_of(table, column, rel->pages, wanted)
                     : NIL;
  table_close(table, NoLock);
  return values;
}

// To read rows that the query does not could make a serializable transaction fail.
List* sampled_values(PlannerInfo* root, Node* expression, int wanted) {
  if (!IsA(expression, Var) || !ActiveSnapshotSet() || IsolationIsSerializable()) return NIL;
  const Var* column = castNode(Var, expression);
  const RangeTblEntry* entry = root->simple_rte_array[column->varno];
  const bool is_open =
      entry->rtekind == RTE_RELATION && column->varattno > 0 && may_read_all(entry, column);
  return is_open ? values_in(root, column, wanted) : NIL;
}

bool is_small_point(Datum value) {
  return is_plain(value) && Serialized(content_of(value)).point();
}

bool has_modifier_of_points(const Node* expression) {
  constexpr int32 type_bits = 0xFC;
  constexpr int32 point_bits = static_cast<int32>(GeometryType::point) << 2;
  const int32 modifier = exprTypmod(expression);
  return modifier >= 0 && (modifier & type_bits) == point_bits;
}

// The value with the box that ST_DWithin would give to an index.
Const* widened(Const* value, const RelationCall& call, Datum meters) {
  const std::array<Oid, 2> types = {getBaseType(value->consttype), FLOAT8OID};
  const char* name = call.surface == Surface::sphere ? "_st_expand" : "st_expand";
  const Oid expand = pg::function_in(get_func_namespace(call.function), name, types);
  if (OidIsValid(expand)) value->constvalue = OidFunctionCall2(expand, value->constvalue, meters);
  return value;
}

}  // namespace

pg::GuestValues values_of(PlannerInfo* root, Expr* expression) {
  constexpr pg::GuestValues points = {true, 32};
  constexpr pg::GuestValues unknown = {false, 128};
  Node* value = as_node(expression);
  if (has_modifier_of_points(value)) return points;
  if (IsA(value, RelabelType)) return values_of(root, castNode(RelabelType, value)->arg);
  if (IsA(value, FuncExpr) && castNode(FuncExpr, value)->args != NIL) {
    const std::string_view name = get_func_name(castNode(FuncExpr, value)->funcid);
    if (name.starts_with("st_point") || name.starts_with("st_makepoint") || name == "st_centroid") {
      return points;
    }
    auto* first = static_cast<Expr*>(linitial(castNode(FuncExpr, value)->args));
    const NameData type = pg::name_of_type(getBaseType(exprType(as_node(first)))).first;
    const bool keeps_values = (NameStr(type) == std::string_view("geometry") ||
                               NameStr(type) == std::string_view("geography")) &&
                              (name == "geography" || name == "geometry" || name == "st_setsrid" ||
                               name == "st_transform");
    return keeps_values ? values_of(root, first) : unknown;
  }
  const List* sample = sampled_values(root, value, samples_of_values);
  if (sample == NIL) return unknown;
  int point_count = 0;
  double bytes = 0;
  for (const Const* one : pg::Each<Const>(sample)) {
    point_count += is_small_point(one->constvalue) ? 1 : 0;
    bytes += static_cast<double>(toast_raw_datum_size(one->constvalue));
  }
  return {2 * point_count > list_length(sample), bytes / list_length(sample)};
}

std::optional<double> sampled_pairs(PlannerInfo* root, const RelationCall& call, int position) {
  Node* argument = strip_implicit_coercions(as_node(call.value(position)));
  if (!IsA(argument, Var) ||
      getBaseType(exprType(argument)) != getBaseType(exprType(as_node(call.value(position))))) {
    return std::nullopt;
  }
  const RelOptInfo* rel = root->simple_rel_array[castNode(Var, argument)->varno];
  const Const* meters = nullptr;
  if (call.meters() != nullptr) {
    meters = reinterpret_cast<Const*>(estimate_expression_value(root, as_node(call.meters())));
    if (!IsA(meters, Const) || meters->constisnull) return std::nullopt;
  }

  const int wanted =
      static_cast<int>(std::clamp<double>(rel->rows / rows_per_sample, 1, most_samples));
  List* values = NIL;
  for (Const* value : pg::Each<Const>(sampled_values(root, argument, wanted))) {
    if (!may_have_no_box(value->constvalue)) values = lappend(values, value);
  }
  if (values == NIL) return std::nullopt;

  std::array<double, most_samples> shares{};
  auto* end = shares.begin();
  for (Const* value : pg::Each<Const>(values)) {
    Const* box = meters != nullptr ? widened(value, call, meters->constvalue) : value;
    *end++ = function_selectivity(root, call.function, pg::list_of({call.value(1 - position), box}),
                                  InvalidOid, false, 0, JOIN_INNER, nullptr);
  }

  // A condition on the table may well pick its smallest values, which fill the fewest pages.
  std::sort(shares.begin(), end);
  const double kept = std::min(rel->rows / std::max(rel->tuples, 1.0), 1.0);
  const int count = std::max(static_cast<int>(kept * kept * list_length(values)), 1);
  return std::reduce(shares.begin(), shares.begin() + count) / count;
}

}  // namespace sqc::postgis
