// The factors of cpu_operator_cost here are measured times. Their unit is the time of one
// comparison in a scan's filter.
#include "pg/join/join_cost.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/htup_details.h"
#include "miscadmin.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
}

namespace sqc::pg {
namespace {

Cost operand_cost(PlannerInfo* root, List* args, const JoinSide& side) {
  const Cost meters = side.role == Role::surroundings ? cost_of(root, lthird(args)) : 0;
  const double sketching = side.is_plain_cell() ? 0
                           : side.kind == RegionKind::cell || side.has_guest_points
                               ? (side.has_leaves() ? 4 : 16)
                               : 32;
  return cost_of(root, list_nth(args, side.position)) + meters + sketching * cpu_operator_cost;
}

// The memory for all indexed rows, each with a few cells. A set or shape is kept whole, even if it
// came compressed.
double indexed_bytes(const JoinWork& work) {
  const JoinSide& side = work.plan.indexed;
  const double operand = side.is_plain_cell()                                     ? 32
                         : side.kind == RegionKind::cell || side.has_guest_points ? 80
                                                                                  : 256;
  return work.indexed->rows * (48 + operand + work.indexed->pathtarget->width);
}

// Writing a file and reading it back.
Cost file_cost(const Path* input) {
  const double bytes = input->rows * (input->pathtarget->width + 16 + SizeofMinimalTupleHeader);
  return 2 * (seq_page_cost * bytes / BLCKSZ + 8 * cpu_operator_cost * input->rows);
}

// The pairs for which the clause holds. That is not what the server asks about a semi join.
double pair_count(PlannerInfo* root, const JoinWork& work) {
  const double all = work.streamed->rows * work.indexed->rows;
  if (work.guest) return all * work.guest->pairs;
  SpecialJoinInfo inner = inner_join(work.streamed->parent->relids, work.indexed->parent->relids);
  return all * clause_selectivity(root, as_node(work.clause), 0, JOIN_INNER, &inner);
}

// The planner overprices a nested loop over a guest's index, so this path is overpriced by the same
// factor. Of its inputs' cost, only that of the two scans is raised: an input that is itself a
// guest's join has been raised already.
void inflate(const GuestClause& guest, const JoinWork& work, Path& path) {
  const auto surcharge = [&guest](Cost total, Cost of_inputs) {
    return (guest.inflation - 1) * (total - of_inputs + std::min(of_inputs, guest.scans));
  };
  const Cost indexed = work.indexed->total_cost;
  path.startup_cost += surcharge(path.startup_cost, indexed + work.streamed->startup_cost);
  path.total_cost += surcharge(path.total_cost, indexed + work.streamed->total_cost);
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

void cost_cell_join(PlannerInfo* root, const JoinWork& work, Path& path) {
  const CellJoinPlan& plan = work.plan;
  const Path* streamed = work.streamed;
  const Path* indexed = work.indexed;
  const Call clause = to_call(work.clause->clause);

  // A search takes more steps in a larger index, and more of them miss the processor's cache.
  const double depth = std::log2(indexed->rows + 1);
  const Cost per_indexed = operand_cost(root, clause.args, plan.indexed) + cpu_tuple_cost +
                           (4 + depth / 2) * cpu_operator_cost;
  const Cost per_streamed = operand_cost(root, clause.args, plan.streamed) +
                            (plan.streamed.has_leaves() ? 1 : 3) * (2 + depth) * cpu_operator_cost;

  QualCost test = {0, plan.is_guest ? 24 * cpu_operator_cost : 0};
  if (!plan.is_guest) add_function_cost(root, clause.function, nullptr, &test);
  QualCost others;
  cost_qual_eval(&others, work.other_clauses, root);
  const auto is_spared = [](const JoinSide& points, const JoinSide& other) {
    return points.is_plain_cell() && other.vouches_for(points);
  };
  const bool has_sure_pairs = is_spared(plan.streamed, plan.indexed) ||
                              is_spared(plan.indexed, plan.streamed) ||
                              (plan.is_guest && plan.streamed.has_leaves());

  // Otherwise about as many pairs are tested in vain as match.
  const Cost per_pair = (has_sure_pairs ? 0.5 : 2) * test.per_tuple + others.per_tuple;
  double pairs = pair_count(root, work);
  if ((plan.type == JOIN_SEMI || plan.type == JOIN_ANTI) && !plan.indexes_left &&
      work.other_clauses == NIL) {
    pairs = std::min(pairs, streamed->rows);
  }

  // The server's count of the rows is the guest's own, which may be far too high.
  const double rows = work.guest ? std::min(path.rows, pairs + streamed->rows) : path.rows;
  const QualCost target = path.pathtarget->cost;
  Cost startup = streamed->startup_cost + indexed->total_cost + per_indexed * indexed->rows +
                 others.startup + target.startup;
  Cost run = streamed->total_cost - streamed->startup_cost + per_streamed * streamed->rows +
             (per_pair + cpu_operator_cost) * pairs + (cpu_tuple_cost + target.per_tuple) * rows;
  if (indexed_bytes(work) > static_cast<double>(share_of_rows(get_hash_memory_limit()))) {
    startup +=
        (2 * depth * cpu_operator_cost + 2 * per_indexed) * indexed->rows + 3 * file_cost(indexed);
    run += file_cost(streamed) + per_streamed * streamed->rows;
  }
  path.startup_cost = startup;
  path.total_cost = startup + run;
  if (work.guest) inflate(*work.guest, work, path);
#if PG_VERSION_NUM >= 180000
  path.disabled_nodes = streamed->disabled_nodes + indexed->disabled_nodes;
#endif
}

}  // namespace sqc::pg
