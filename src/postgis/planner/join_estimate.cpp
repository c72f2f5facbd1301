#include "postgis/planner/join_estimate.h"

#include "pg/join/join_cost.h"
#include "pg/planner/nodes.h"
#include "pg/settings.h"
#include "postgis/planner/relation_call.h"
#include "postgis/planner/rewrites.h"
#include "postgis/planner/sampled_pairs.h"

extern "C" {
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;
using pg::GuestClause;

// Measured times, over that of a comparison in a scan's filter. Where they vary, they favor the
// index.
constexpr double operators_per_probe = 1600;
constexpr double operators_per_pair = 80;
constexpr double operators_per_pair_with_shortcut = 45;
constexpr double operators_per_pair_with_geodesic_edges = 1600;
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

// By the type's modifier, by the widths that ANALYZE found, or by the function that makes them.
bool has_points(PlannerInfo* root, Node* value) {
  constexpr int32 type_bits = 0xFC;
  constexpr int32 point_bits = static_cast<int32>(GeometryType::point) << 2;
  constexpr int32 widest_point = 48;  // with a box
  const int32 modifier = exprTypmod(value);
  if (modifier >= 0 && (modifier & type_bits) != 0) return (modifier & type_bits) == point_bits;
  if (IsA(value, RelabelType)) return has_points(root, as_node(castNode(RelabelType, value)->arg));
  if (IsA(value, Var)) {
    const Var* column = castNode(Var, value);
    const RelOptInfo* table = root->simple_rel_array[column->varno];
    const int32 width = table->attr_widths[column->varattno - table->min_attr];
    const RangeTblEntry* entry = root->simple_rte_array[column->varno];
    const bool is_measured = entry->rtekind != RTE_RELATION ||
                             table->reloptkind != RELOPT_BASEREL || entry->inh ||
                             get_attavgwidth(entry->relid, column->varattno) > 0;
    return is_measured && width <= widest_point;
  }
  if (!IsA(value, FuncExpr) || castNode(FuncExpr, value)->args == NIL) return false;
  const std::string_view name = get_func_name(castNode(FuncExpr, value)->funcid);
  if (name.starts_with("st_point") || name.starts_with("st_makepoint") || name == "st_centroid") {
    return true;
  }
  const bool keeps_type =
      name == "geography" || name == "geometry" || name == "st_setsrid" || name == "st_transform";
  return keeps_type && has_points(root, as_node(linitial(castNode(FuncExpr, value)->args)));
}

// What the planner takes one search of a table to cost, for a row of the other.
std::optional<Cost> priced_probe(const RelOptInfo* table, const RelOptInfo* other) {
  std::optional<Cost> least;
  for (const Path* path : Each<Path>(table->pathlist)) {
    if (!bms_overlap(PATH_REQ_OUTER(path), other->relids)) continue;
    least = std::min(least.value_or(path->total_cost), path->total_cost);
  }
  return least;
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

// An index gives the first rows at once.
bool wants_few_rows(const PlannerInfo* root) {
  constexpr double few = 10'000;
  return root->limit_tuples >= 0 && root->limit_tuples < few && root->parse->sortClause == NIL;
}

std::optional<GuestClause> estimate(PlannerInfo* root, RestrictInfo* clause,
                                    const RelationCall& call) {
  SpecialJoinInfo inner = pg::inner_join(pull_varnos(root, as_node(call.value(0))),
                                         pull_varnos(root, as_node(call.value(1))));
  GuestClause found = {
      .has_points = {has_points(root, as_node(call.value(0))),
                     has_points(root, as_node(call.value(1)))},
      .pairs = clause_selectivity(root, as_node(clause), 0, JOIN_INNER, &inner),
  };
  const std::array<RelOptInfo*, 2> tables = {table_of(root, call.value(0)),
                                             table_of(root, call.value(1))};
  if (tables[0] == nullptr || tables[1] == nullptr || tables[0] == tables[1]) {
    return has_searches(root, clause->clause_relids) ? std::nullopt : std::optional(found);
  }
  const std::array<std::optional<Cost>, 2> probes = {priced_probe(tables[0], tables[1]),
                                                     priced_probe(tables[1], tables[0])};
  const int small = tables[0]->rows <= tables[1]->rows ? 0 : 1;
  const int large = 1 - small;
  found.has_index = probes[0] || probes[1];

  // A nested loop's look at a box is as quick as the join's.
  if (!found.has_index) {
    const bool has_few =
        tables[large]->rows < 8 || (tables[small]->rows < 4 && !found.has_points[large]);
    return has_few ? std::nullopt : std::optional(found);
  }
  if ((!found.has_points[0] && !found.has_points[1]) || wants_few_rows(root)) return std::nullopt;

  const bool on_sphere = call.surface == Surface::sphere;
  const Cost per_pair =
      cpu_operator_cost * (on_sphere && (has_shortcuts(tables[0]) || has_shortcuts(tables[1]))
                               ? operators_per_pair_with_shortcut
                           : on_sphere && found.has_points[0] != found.has_points[1]
                               ? operators_per_pair_with_geodesic_edges
                               : operators_per_pair);
  Cost priced = HUGE_VAL;
  double probe_count = HUGE_VAL;
  for (int i = 0; i < 2; ++i) {
    if (const std::optional<Cost> probe = probes[i]) {
      priced = std::min(priced, *probe * tables[1 - i]->rows);
      probe_count = std::min(probe_count, tables[1 - i]->rows);
    }
  }
  const double all_pairs = tables[0]->rows * tables[1]->rows;
  const auto nested_loop = [&] {
    return probe_count * operators_per_probe * cpu_operator_cost +
           found.pairs * all_pairs * per_pair;
  };

  // PostGIS counts each pair that shares a square of its histogram, which is as a rule too many.
  const Cost one_pass = tables[large]->cheapest_total_path->total_cost +
                        tables[large]->rows * operators_per_streamed_row * cpu_operator_cost;
  if (nested_loop() < one_pass) return std::nullopt;
  found.pairs = sampled_pairs(root, call, small).value_or(1 / tables[large]->rows);
  if (nested_loop() < one_pass) return std::nullopt;
  for (int i = 0; i < 2; ++i) {
    found.is_quick_to_probe[i] =
        probes[i] && tables[1 - i]->rows * operators_per_probe * cpu_operator_cost < one_pass;
  }
  found.inflation = std::max(priced / nested_loop(), 1.0);
  found.scans =
      tables[0]->cheapest_total_path->total_cost + tables[1]->cheapest_total_path->total_cost;
  return found;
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
  const std::optional<RelationCall> call = to_relation_call(as_node(clause->clause));
  if (!call) return std::nullopt;
  if (call->meters() != nullptr) {
    const Expr* use_spheroid = call->value(3);
    if (!IsA(use_spheroid, Const) || reinterpret_cast<const Const*>(use_spheroid)->constisnull) {
      return std::nullopt;
    }
  }
  return Estimates::of(root).get(root, clause, *call);
}

}  // namespace sqc::postgis
