// The factors of cpu_operator_cost here are measured times. Their unit is the time of one
// comparison in a scan's filter.
#include "pg/join/join_cost.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_am.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"
}

namespace sqc::pg {
namespace {

// A column's width is that of a pointer for the values in TOAST storage. All that its table has
// there is taken to be theirs.
double mean_bytes(PlannerInfo* root, Node* value) {
  if (!IsA(value, Var)) return 0;
  const RelOptInfo* rel = root->simple_rel_array[castNode(Var, value)->varno];
  const RangeTblEntry* entry = root->simple_rte_array[rel->relid];
  if (entry->rtekind != RTE_RELATION || entry->inh) return 0;
  Relation table = table_open(entry->relid, NoLock);
  const Oid toast_id = table->rd_rel->reltoastrelid;
  table_close(table, NoLock);
  if (!OidIsValid(toast_id)) return 0;
  Relation toast = table_open(toast_id, AccessShareLock);
  const double pages = RelationGetNumberOfBlocks(toast);
  table_close(toast, AccessShareLock);
  return pages * BLCKSZ / std::max(rel->tuples, 1.0);
}

// What the join does for each row of one input.
struct SideCost {
  bool has_leaves;
  double bytes;  // of an operand and its cells
  Cost operand;
};

GuestValues values_of(PlannerInfo* root, const JoinWork& work, const JoinSide& side) {
  if (work.guest) return work.guest->values[side.position];
  Node* value = as_node(list_nth(call_of(work.clause->clause).args, side.position));
  return {.bytes = side.kind != RegionKind::cell ? mean_bytes(root, value) : 0};
}

// A guest's large value is prepared, which takes longer and more memory than to read it.
SideCost side_cost(PlannerInfo* root, const JoinWork& work, const JoinSide& side) {
  List* args = call_of(work.clause->clause).args;
  const GuestValues values = values_of(root, work, side);
  const bool is_point = side.kind == RegionKind::cell || values.are_points;
  const bool has_leaves = is_point && side.role != Role::surroundings;
  const double sketching = side.is_plain_cell() ? 0 : has_leaves ? 4 : is_point ? 16 : 32;
  const double reading = values.are_points ? 0 : values.bytes / (work.guest ? 8 : 16);
  const double hashing = 3 * list_length(work.equalities);
  const Cost meters = side.role == Role::surroundings ? cost_of(root, lthird(args)) : 0;
  return {has_leaves,
          side.is_plain_cell() ? 32
          : is_point           ? 80
                               : 256 + (work.guest ? 4 : 1) * values.bytes,
          cost_of(root, list_nth(args, side.position)) + meters +
              (sketching + reading + hashing) * cpu_operator_cost};
}

Cost cost_of_call(PlannerInfo* root, const JoinWork& work) {
  QualCost call = {};
  add_function_cost(root, call_of(work.clause->clause).function, nullptr, &call);
  return call.per_tuple;
}

// Writing a file and reading it back.
Cost file_cost(const Path* input) {
  const double bytes = input->rows * (input->pathtarget->width + 16 + SizeofMinimalTupleHeader);
  return 2 * (seq_page_cost * bytes / BLCKSZ + 8 * cpu_operator_cost * input->rows);
}

// The share of all pairs for which clauses hold. That is not what the server asks about a semi
// join.
double share_of_pairs(PlannerInfo* root, const JoinWork& work, List* clauses) {
  SpecialJoinInfo inner = inner_join(work.streamed->parent->relids, work.indexed->parent->relids);
  return clauselist_selectivity(root, clauses, 0, JOIN_INNER, &inner);
}

double in_operators(Cost cost) { return cost / std::max(cpu_operator_cost, 1e-10); }

// Our own scans charge for preparing a region before their first row.
double operators_per_lookup(const Path* scan) {
  if (IsA(scan, BitmapHeapPath)) return operators_per_gist_lookup;
  if (!IsA(scan, AppendPath)) {
    const bool is_of_gist =
        IsA(scan, IndexPath) &&
        reinterpret_cast<const IndexPath*>(scan)->indexinfo->relam != BTREE_AM_OID;
    return (is_of_gist ? operators_per_gist_lookup : operators_per_btree_lookup) +
           in_operators(scan->startup_cost);
  }

  // Pruning may leave only one of the partitions.
  double most = 1;
  for (const Path* part : Each<Path>(reinterpret_cast<const AppendPath*>(scan)->subpaths)) {
    most = std::max(most, operators_per_lookup(part));
  }
  return most;
}

}  // namespace

SpecialJoinInfo inner_join(Relids left, Relids right) {
  SpecialJoinInfo inner = {};
  inner.type = T_SpecialJoinInfo;
  inner.jointype = JOIN_INNER;
  inner.min_lefthand = inner.syn_lefthand = left;
  inner.min_righthand = inner.syn_righthand = right;
  return inner;
}

void estimate_shares(PlannerInfo* root, JoinWork& work) {
  work.key_share = share_of_pairs(root, work, work.equalities);
  work.near_share =
      work.guest ? work.guest->pairs : share_of_pairs(root, work, list_of({work.clause}));
}

bool beats_hash_join(PlannerInfo* root, const JoinWork& work, const GuestClause& guest) {
  const auto placing = [&](const Path* input, const JoinSide& side) {
    return input->rows * (side_cost(root, work, side).operand + 8 * cpu_operator_cost);
  };
  return work.pairs_with_one_key() * guest.test_cost >
         placing(work.streamed, work.plan.streamed) + placing(work.indexed, work.plan.indexed);
}

void cost_cell_join(PlannerInfo* root, JoinWork& work, Path& path) {
  CellJoinPlan& plan = work.plan;
  const Path* streamed = work.streamed;
  const Path* indexed = work.indexed;
  const SideCost of_streamed = side_cost(root, work, plan.streamed);
  const SideCost of_indexed = side_cost(root, work, plan.indexed);

  // A search takes more steps in a larger index, and more of them miss the processor's cache.
  const double depth = std::log2(indexed->rows + 1);
  const Cost per_indexed =
      of_indexed.operand + cpu_tuple_cost + (4 + depth / 2) * cpu_operator_cost;
  const Cost per_streamed =
      of_streamed.operand + (of_streamed.has_leaves ? 1 : 3) * (2 + depth) * cpu_operator_cost;
  Cost indexing = indexed->total_cost + per_indexed * indexed->rows;
  Cost streaming = streamed->total_cost + per_streamed * streamed->rows;
  const double bytes = indexed->rows * (56 + of_indexed.bytes + indexed->pathtarget->width);
  const double batches = bytes / static_cast<double>(share_of_rows(get_hash_memory_limit()));
  if (batches > 1) {
    // Batches are cut by place alone, so a row meets all that are near, whatever their keys.
    indexing +=
        (2 * depth * cpu_operator_cost + 2 * per_indexed) * indexed->rows + 3 * file_cost(indexed);
    streaming +=
        (1 + work.near_share * batches) * (file_cost(streamed) + per_streamed * streamed->rows);
  }

  // The server does not charge an index scan for the tests that it makes, which are the same.
  const Cost test = std::min(cost_of_call(root, work), 24 * cpu_operator_cost);
  QualCost others;
  cost_qual_eval(&others, work.other_clauses, root);
  const auto is_spared = [](const JoinSide& points, const JoinSide& other) {
    return points.is_plain_cell() && other.vouches_for(points);
  };
  const bool has_sure_pairs = is_spared(plan.streamed, plan.indexed) ||
                              is_spared(plan.indexed, plan.streamed) ||
                              (plan.is_guest && of_streamed.has_leaves);

  // Otherwise about as many pairs are tested in vain as match.
  const Cost per_pair = (has_sure_pairs ? 0.5 : 2) * test + others.per_tuple;
  double& pairs = work.pairs = work.pairs_with_one_key() * work.near_share;
  if (wants_one_match(plan.type)) {
    List* filter = list_difference_ptr(work.other_clauses, work.equalities);
    const double left_rows = (plan.indexes_left ? indexed : streamed)->rows;
    pairs = std::min(pairs, left_rows / std::max(share_of_pairs(root, work, filter), 1e-10));
  }

  // The server's count of the rows is the guest's own, which may be far too high.
  const double rows = work.guest ? std::min(path.rows, pairs + streamed->rows) : path.rows;
  const QualCost target = path.pathtarget->cost;
  path.startup_cost = streamed->startup_cost + indexing + others.startup + target.startup;
  if (work.is_partial && work.guest) path.startup_cost += guest_setups * parallel_setup_cost;
  path.total_cost = path.startup_cost + streaming - streamed->startup_cost +
                    (per_pair + cpu_operator_cost) * pairs +
                    (cpu_tuple_cost + target.per_tuple) * rows;
#if PG_VERSION_NUM >= 180000
  path.disabled_nodes = streamed->disabled_nodes + indexed->disabled_nodes;
#endif

  if (work.lookup_scan != nullptr) {
    // Lookups that may stop early have not read all of the driver, as its index would.
    const Cost pass = plan.lookups.is_of_indexed
                          ? indexing
                          : streaming + (plan.lookups.may_stop_early ? indexing : 0);
    plan.lookups.pass_work = in_operators(pass);
    plan.lookups.lookup_work = operators_per_lookup(work.lookup_scan);
  }
}

}  // namespace sqc::pg
