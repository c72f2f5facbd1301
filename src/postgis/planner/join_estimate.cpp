#include "postgis/planner/join_estimate.h"

#include "pg/join/join_cost.h"
#include "pg/planner/nodes.h"
#include "pg/settings.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/relation_call.h"
#include "postgis/planner/samples.h"

extern "C" {
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;
using pg::GuestClause;

// Measured times, over that of a comparison in a scan's filter. Where they vary, they favor the
// other plan.
constexpr double operators_per_test_on_plane = 16;
constexpr double operators_per_test_on_sphere = 100;
constexpr double operators_per_streamed_row = 12;

// The table that all of an expression's columns are of, if there is one.
RelOptInfo* table_of(PlannerInfo* root, Expr* value) {
  int position = 0;
  const bool has_several = pg::any_node(as_node(value), [&position](Node* part) {
    if (!IsA(part, Var)) return false;
    const int before = std::exchange(position, castNode(Var, part)->varno);
    return before != 0 && before != position;
  });
  return has_several || position == 0 ? nullptr : root->simple_rel_array[position];
}

// Whether an index of a table can be searched for each row of the other.
bool has_lookup(const RelOptInfo* table, const RelOptInfo* other) {
  for (const Path* path : Each<Path>(table->pathlist)) {
    if (bms_overlap(PATH_REQ_OUTER(path), other->relids)) return true;
  }
  return false;
}

bool has_searches(const PlannerInfo* root, Relids tables) {
  for (int at = bms_next_member(tables, -1); at >= 0; at = bms_next_member(tables, at)) {
    const RelOptInfo* table =
        at < root->simple_rel_array_size ? root->simple_rel_array[at] : nullptr;
    for (const Path* path : Each<Path>(table != nullptr ? table->pathlist : NIL)) {
      if (path->param_info != nullptr) return true;
    }
  }
  return false;
}

// For tables of which at least one has an index. It may improve the count of pairs.
bool is_pass_quicker(PlannerInfo* root, const RelationCall& call,
                     const std::array<RelOptInfo*, 2>& tables, GuestClause& found) {
  const int small = tables[0]->rows <= tables[1]->rows ? 0 : 1;
  const int large = 1 - small;
  if (!found.has_index[large]) return true;
  const pg::GuestValues& values = found.values[large];
  const double per_row =
      operators_per_streamed_row + (values.are_points ? 0 : 32 + values.bytes / 8);
  const Cost one_pass = tables[large]->cheapest_total_path->total_cost +
                        tables[large]->rows * per_row * cpu_operator_cost;
  const auto costs_more = [&](double pairs) {
    return cpu_operator_cost * tables[small]->rows *
               (pg::operators_per_gist_lookup +
                pairs * tables[large]->rows * pg::operators_per_row_looked_up) >
           one_pass;
  };

  // PostGIS counts each pair that shares a square of its histogram, which is as a rule too many.
  if (!costs_more(found.pairs)) return false;
  const std::optional<double> sampled = sampled_pairs(root, call, small);
  found.pairs = sampled.value_or(std::min(found.pairs, 1 / tables[large]->rows));
  return costs_more(sampled.value_or(0));
}

std::optional<GuestClause> estimate(PlannerInfo* root, RestrictInfo* clause,
                                    const RelationCall& call) {
  SpecialJoinInfo inner = pg::inner_join(pull_varnos(root, as_node(call.value(0))),
                                         pull_varnos(root, as_node(call.value(1))));
  GuestClause found = {
      .values = {values_of(root, call.value(0)), values_of(root, call.value(1))},
      .pairs = function_selectivity(root, call.function, call.args, InvalidOid, true, 0, JOIN_INNER,
                                    &inner),
      .test_cost =
          cpu_operator_cost * (call.surface == Surface::sphere ? operators_per_test_on_sphere
                                                               : operators_per_test_on_plane),
  };
  found.test_cost += cpu_operator_cost * (found.values[0].bytes + found.values[1].bytes) / 16;
  const std::array<RelOptInfo*, 2> tables = {table_of(root, call.value(0)),
                                             table_of(root, call.value(1))};
  if (tables[0] == nullptr || tables[1] == nullptr || tables[0] == tables[1]) {
    found.has_index.fill(has_searches(root, clause->clause_relids));
    return found;
  }
  found.has_index = {has_lookup(tables[0], tables[1]), has_lookup(tables[1], tables[0])};
  if (found.has_index[0] || found.has_index[1]) {
    found.is_pass_quicker = is_pass_quicker(root, call, tables, found);
    return found;
  }

  // A nested loop's look at a box is as quick as the join's.
  const int large = tables[0]->rows <= tables[1]->rows ? 1 : 0;
  const bool has_few =
      tables[large]->rows < 8 || (tables[1 - large]->rows < 4 && !found.values[large].are_points);
  return has_few ? std::nullopt : std::optional(found);
}

// A bound on a distance is estimated as ST_DWithin is.
std::optional<RelationCall> relation_of(const Expr* clause) {
  const std::optional<pg::Call> bound = call_behind_bound(clause);
  if (!bound) return to_relation_call(reinterpret_cast<const Node*>(clause));
  const FuncExpr* dwithin =
      dwithin_of(list_truncate(list_copy(bound->args), 2), static_cast<Expr*>(lthird(bound->args)));
  return RelationCall{dwithin->funcid, bound->args, Relation::dwithin, Surface::sphere};
}

// A clause comes up for every join that it could be tested at. The estimates are kept while the
// planner's memory is.
class Estimates {
 public:
  static Estimates& of(const PlannerInfo* root) {
    if (current_ == nullptr || current_->context_ != root->planner_cxt) {
      const pg::InContext scope(root->planner_cxt);
      current_ = pg::create<Estimates>();
    }
    return *current_;
  }

  Estimates() {
    on_reset_.func = [](void* own) { current_ = current_ == own ? nullptr : current_; };
    on_reset_.arg = this;
    MemoryContextRegisterResetCallback(context_, &on_reset_);
  }

  std::optional<GuestClause> get(PlannerInfo* root, RestrictInfo* clause,
                                 const RelationCall& call) {
    for (const Entry& entry : entries_) {
      if (entry.root == root && equal(entry.clause, clause->clause)) return entry.estimate;
    }
    std::optional<GuestClause> found = estimate(root, clause, call);
    MemoryContext before = MemoryContextSwitchTo(context_);
    entries_.push_back({root, copyObjectImpl(clause->clause), found});
    MemoryContextSwitchTo(before);
    return found;
  }

 private:
  struct Entry {
    const PlannerInfo* root;
    const void* clause;
    std::optional<GuestClause> estimate;
  };

  static inline Estimates* current_ = nullptr;

  MemoryContext context_ = CurrentMemoryContext;
  MemoryContextCallback on_reset_{};
  Vector<Entry> entries_;
};

}  // namespace

std::optional<GuestClause> read_join_clause(PlannerInfo* root, RestrictInfo* clause) {
  if (!pg::settings.enable_postgis_shortcuts) return std::nullopt;
  const std::optional<RelationCall> call = relation_of(clause->clause);
  if (!call) return std::nullopt;
  if (const Expr* use_spheroid = call->use_spheroid()) {
    if (!IsA(use_spheroid, Const) || reinterpret_cast<const Const*>(use_spheroid)->constisnull) {
      return std::nullopt;
    }
  }
  return Estimates::of(root).get(root, clause, *call);
}

}  // namespace sqc::postgis
