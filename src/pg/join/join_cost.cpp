// The factors of cpu_operator_cost here are measured times. Their unit is the time of one
// comparison in a scan's filter.
#include "pg/join/join_cost.h"

#include "pg/join/lookup_path.h"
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

// The server takes two paths to cost the same if they are within 1%.
constexpr double clearly_cheaper = 0.95;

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

SideCost side_cost(PlannerInfo* root, const JoinWork& work, const JoinSide& side) {
  List* args = to_call(work.clause->clause).args;
  const bool may_be_large = !work.guest && side.kind != RegionKind::cell;
  const GuestValues values =
      work.guest
          ? work.guest->values[side.position]
          : GuestValues{.bytes = may_be_large
                                     ? mean_bytes(root, as_node(list_nth(args, side.position)))
                                     : 0};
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
  add_function_cost(root, to_call(work.clause->clause).function, nullptr, &call);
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

double pairs_with_one_key(PlannerInfo* root, const JoinWork& work) {
  return work.streamed->rows * work.indexed->rows * share_of_pairs(root, work, work.equalities);
}

// Of those, how many one row of the left input must be tested against to find its first partner.
double share_tested(PlannerInfo* root, const JoinWork& work) {
  if (!wants_one_match(work.plan.type)) return 1;
  const double left_rows = (work.plan.indexes_left ? work.indexed : work.streamed)->rows;
  const double near =
      work.guest ? work.guest->pairs : share_of_pairs(root, work, list_of({work.clause}));
  return 1 / (1 + pairs_with_one_key(root, work) * near / std::max(left_rows, 1.0) / 2);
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
  double sum = 1;
  for (const Path* part : Each<Path>(reinterpret_cast<const AppendPath*>(scan)->subpaths)) {
    sum += operators_per_lookup(part);
  }
  return sum;
}

void lower_to(Path& path, Cost total) {
  path.total_cost = std::min(path.total_cost, total);
  path.startup_cost = std::min(path.startup_cost, path.total_cost);
}

// The cheapest of the server's own joins of one kind, if there is one.
const JoinPath* cheapest_of(const List* paths, NodeTag kind) {
  for (const Path* path : Each<Path>(paths)) {
    if (nodeTag(path) == kind && path->param_info == nullptr) {
      return reinterpret_cast<const JoinPath*>(path);
    }
  }
  return nullptr;
}

double work_of_lookups(const JoinWork& work) {
  return work.driver()->rows * work.plan.lookups.lookup_work +
         work.pairs * operators_per_row_looked_up;
}

// With lookups, this join does all that a nested loop over the same index does. It is to be chosen
// over that if it calls a guest's function less, or if the driver may well be far larger than it
// seems. Of two such joins, the one with the cheaper pass is to win.
void undercut_nested_loop(const JoinWork& work, Path& path, const List* rivals) {
  const Path* driver = work.driver();
  const Cost as_priced = driver->rows * work.lookup_scan->total_cost;
  Cost loop = driver->total_cost + std::min(work_of_lookups(work) * cpu_operator_cost, as_priced);
  const JoinPath* rival = cheapest_of(rivals, T_NestPath);
  if (rival != nullptr && rival->outerjoinpath->parent == driver->parent &&
      rival->innerjoinpath->param_info != nullptr) {
    loop = std::min(loop, rival->path.total_cost);
  }
  if (work.plan.lookups.may_stop_early) path.startup_cost = driver->startup_cost;
  if (loop > path.total_cost / clearly_cheaper || path.total_cost <= 0) return;
  lower_to(path, loop * (clearly_cheaper - 0.01 * loop / path.total_cost));
}

// The server takes a nested loop to meet each row's first partner soon, if partners are many. But
// they may lie together at the table's end, and a row that has none reads all of it. This join too
// stops as soon as it can.
void undercut_scans_for_one(const JoinWork& work, Path& path, const List* rivals) {
  constexpr double fewest_rows = 4;
  const JoinPath* rival = cheapest_of(rivals, T_NestPath);
  if (rival == nullptr || !wants_one_match(rival->jointype) ||
      rival->innerjoinpath->param_info != nullptr || rival->outerjoinpath->rows < fewest_rows) {
    return;
  }
  lower_to(path, clearly_cheaper * rival->path.total_cost);
  if (work.plan.starts_early)
    path.startup_cost = std::min(path.startup_cost, rival->path.startup_cost);
}

// The server charges a hash semi or anti join for one test of its other clauses for each row that
// matches. In truth a row that matches late, or never, is tested against all that have its key.
void undercut_hash_join(PlannerInfo* root, const JoinWork& work, Path& path, const List* rivals) {
  const JoinPath* rival = cheapest_of(rivals, T_HashPath);
  if (rival == nullptr || !wants_one_match(rival->jointype)) return;
  const double tests = pairs_with_one_key(root, work) * share_tested(root, work);
  const Cost test = work.guest ? work.guest->test_cost : cost_of(root, work.clause);
  if (path.total_cost < rival->path.total_cost + tests * test) {
    lower_to(path, clearly_cheaper * rival->path.total_cost);
  }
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

// The other way is to read the table once, and test each pair that has one key. For a semi or anti
// join the server overlooks most of those tests: see undercut_hash_join().
bool would_look_up(PlannerInfo* root, const JoinWork& work) {
  const Path* driver = work.driver();
  const Path* table = work.plan.lookups.is_of_indexed ? work.indexed : work.streamed;
  const double share = share_tested(root, work);
  const bool is_underpriced = work.equalities != NIL && wants_one_match(work.plan.type);
  const double tests = is_underpriced ? driver->rows : pairs_with_one_key(root, work) * share;
  return driver->rows * work.lookup_scan->total_cost * share <
         table->total_cost + tests * (cost_of(root, work.clause) + cpu_tuple_cost);
}

bool favors_pass(const JoinWork& work) {
  return work_of_lookups(work) > work.plan.lookups.pass_work;
}

bool beats_hash_join(PlannerInfo* root, const JoinWork& work, const GuestClause& guest) {
  const auto placing = [&](const Path* input, const JoinSide& side) {
    return input->rows * (side_cost(root, work, side).operand + 8 * cpu_operator_cost);
  };
  return pairs_with_one_key(root, work) * guest.test_cost >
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
  const double near_share =
      work.guest ? work.guest->pairs : share_of_pairs(root, work, list_of({work.clause}));
  if (batches > 1) {
    // Batches are cut by place alone, so a row meets all that are near, whatever their keys.
    indexing +=
        (2 * depth * cpu_operator_cost + 2 * per_indexed) * indexed->rows + 3 * file_cost(indexed);
    streaming += (1 + near_share * batches) * (file_cost(streamed) + per_streamed * streamed->rows);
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
  double& pairs = work.pairs = pairs_with_one_key(root, work) * near_share;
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
    const Cost pass = plan.lookups.is_of_indexed ? indexing : streaming;
    plan.lookups.pass_work = in_operators(pass);
    plan.lookups.lookup_work = operators_per_lookup(work.lookup_scan);
  }
}

void undercut_rivals(PlannerInfo* root, const JoinWork& work, Path& path, const List* rivals) {
  if (work.lookup_scan != nullptr && (work.guest || !has_known_size(root, work.driver()->parent))) {
    undercut_nested_loop(work, path, rivals);
  }
  undercut_scans_for_one(work, path, rivals);
  if (work.equalities != NIL) undercut_hash_join(root, work, path, rivals);
}

}  // namespace sqc::pg
