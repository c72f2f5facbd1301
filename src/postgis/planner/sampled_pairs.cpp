#include "postgis/planner/sampled_pairs.h"

#include <numeric>

#include "pg/planner/nodes.h"
#include "postgis/format/head.h"

extern "C" {
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_type.h"
#include "executor/tuptable.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/selfuncs.h"
#include "utils/snapmgr.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;

// Each takes PostGIS about as long as a search of an index does.
constexpr int most_samples = 16;
constexpr double rows_per_sample = 8;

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
      if (is_null || may_have_no_box(value)) continue;
      values = lappend(values, makeConst(column->vartype, -1, InvalidOid, -1,
                                         datumCopy(value, false, -1), false, false));
    }
    ExecClearTuple(row);
    table_endscan(scan);
  }
  ExecDropSingleTupleTableSlot(row);
  return values;
}

bool may_read_all(PlannerInfo* root, Var* column) {
  VariableStatData variable;
  examine_variable(root, as_node(column), 0, &variable);
  const bool is_allowed = HeapTupleIsValid(variable.statsTuple) && variable.acl_ok;
  ReleaseVariableStats(variable);
  return is_allowed;
}

// The value with the box that ST_DWithin would give to an index.
Const* widened(Const* value, const RelationCall& call, Datum meters) {
  const std::array<Oid, 2> types = {getBaseType(value->consttype), FLOAT8OID};
  const Oid expand = pg::function_in(get_func_namespace(call.function), "_st_expand", types);
  if (OidIsValid(expand)) value->constvalue = OidFunctionCall2(expand, value->constvalue, meters);
  return value;
}

}  // namespace

std::optional<double> sampled_pairs(PlannerInfo* root, const RelationCall& call, int position) {
  Node* argument = strip_implicit_coercions(as_node(call.value(position)));
  // To read rows that the query does not could make a serializable transaction fail.
  if (!IsA(argument, Var) || !ActiveSnapshotSet() || IsolationIsSerializable()) return std::nullopt;
  Var* column = castNode(Var, argument);
  const RelOptInfo* rel = root->simple_rel_array[column->varno];
  const RangeTblEntry* entry = root->simple_rte_array[column->varno];
  if (entry->rtekind != RTE_RELATION || entry->inh || column->varattno <= 0 ||
      getBaseType(column->vartype) != getBaseType(exprType(as_node(call.value(position)))) ||
      !may_read_all(root, column)) {
    return std::nullopt;
  }
  const Const* meters = nullptr;
  if (call.meters() != nullptr) {
    meters = reinterpret_cast<Const*>(estimate_expression_value(root, as_node(call.meters())));
    if (!IsA(meters, Const) || meters->constisnull) return std::nullopt;
  }

  ::Relation table = table_open(entry->relid, NoLock);
  const int wanted =
      static_cast<int>(std::clamp<double>(rel->rows / rows_per_sample, 1, most_samples));
  List* values = table->rd_tableam == GetHeapamTableAmRoutine()
                     ? sample_of(table, column, rel->pages, wanted)
                     : NIL;
  table_close(table, NoLock);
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
