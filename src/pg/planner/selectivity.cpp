// A region that is known is laid over the subject's sample. For a circle of a generic plan we
// average over a few that are like it. For a join, the samples of the two sides are compared.
#include "pg/planner/selectivity.h"

#include "core/grid/projection.h"
#include "pg/planner/gates.h"
#include "pg/planner/nodes.h"
#include "pg/planner/statistics.h"

extern "C" {
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

// For a region of which nothing is known, not even its size.
constexpr Selectivity default_selectivity = 0.0005;

constexpr size_t most_tested = 2000;
constexpr size_t trial_circles = 32;

// The share of the ranges' ids that are the region's.
double fill_of(const SearchRegion& region, Match match, std::span<const IdRange> ranges) {
  if (ranges.empty() || match == Match::contains) return 1;
  double leaves = 0;
  for (const IdRange range : ranges) leaves += range.leaves();
  return std::min(estimate_leaves(region) / leaves, 1.0);
}

// The share of the cells in the ranges that satisfy the condition. The sampled cells there are put
// to the test, and the guess counts as one more, so it decides where they are few.
double passing_share(const Condition& condition, std::span<const CellId> cells,
                     std::span<const IdRange> ranges, double guess) {
  FmgrInfo function;
  fmgr_info(condition.function, &function);
  std::array<Datum, 3> args{};
  for (int i = 0; i < list_length(condition.args); ++i) {
    if (i != condition.subject_position)
      args[i] = list_nth_node(Const, condition.args, i)->constvalue;
  }
  const auto passes = [&](CellId cell) {
    args[condition.subject_position] = cell_datum(cell);
    return DatumGetBool(condition.meters() != nullptr
                            ? FunctionCall3(&function, args[0], args[1], args[2])
                            : FunctionCall2(&function, args[0], args[1]));
  };
  const size_t stride = 1 + cells.size() / (most_tested + 1);
  double tested = 1;
  double passed = guess;
  for (const IdRange range : ranges) {
    size_t i = std::ranges::lower_bound(cells, range.first) - cells.begin();
    for (; i < cells.size() && cells[i] <= range.last; i += stride) {
      tested += 1;
      passed += passes(cells[i]) ? 1 : 0;
    }
  }
  return passed / tested;
}

Selectivity of_known_region(const Condition& condition, const SearchRegion& region,
                            const CellSample& subjects) {
  // Cells that stand for sets or shapes cannot be tested, so their ranges must fit better.
  const bool testable = condition.subject_kind == RegionKind::cell;
  Match match = condition.search.match;
  if (match == Match::contains && condition.search.kind == RegionKind::shape) {
    if (testable) return default_selectivity;
    match = Match::intersects;
  }
  const auto ranges = lasting_ranges(region, match, {.ranges = testable ? size_t{5} : size_t{32}});
  const double fill = fill_of(region, match, ranges);
  return subjects.regions().share_in(ranges) *
         (testable ? passing_share(condition, subjects.cells(), ranges, fill)
                   : std::max(fill, 0.5));
}

// Where nothing tells the places of circles, they are taken to lie where the subjects do.
Selectivity of_trial_circles(double meters, Match match, const RegionSample& subjects) {
  const std::span<const CellId> seeds = subjects.cells;
  if (seeds.empty()) return estimate_leaves(CircleSpec{{}, meters}) * 0x1p-63;
  const size_t count = std::min(seeds.size(), trial_circles);
  double sum = 0;
  for (size_t i = 0; i < count; ++i) {
    const SearchRegion region =
        CircleSpec{center(seeds[(2 * i + 1) * seeds.size() / (2 * count)]), meters};
    const IdRanges ranges = id_ranges(region, match, {.ranges = 5});
    sum += subjects.share_in(ranges) * fill_of(region, match, ranges);
  }
  return sum / static_cast<double>(count);
}

// The arguments that make the region, if it is sqc_dwithin's or a call that returns a circle. The
// radius is the last.
List* circle_args(const Condition& condition) {
  if (condition.meters() != nullptr) return condition.region_args();
  if (!IsA(condition.region(), FuncExpr)) return NIL;
  const FuncExpr* maker = castNode(FuncExpr, condition.region());
  const std::string_view name = get_func_name(maker->funcid);
  const bool is_circle =
      (name == "sqc_circle" || name == "sqc_dwithin_circle") &&
      get_func_namespace(maker->funcid) == get_func_namespace(condition.function);
  return is_circle ? maker->args : NIL;
}

std::optional<double> known_radius(List* circle) {
  void* meters = circle != NIL ? llast(circle) : nullptr;
  if (meters == nullptr || !IsA(meters, Const)) return std::nullopt;
  const Const* radius = castNode(Const, meters);
  if (getBaseType(radius->consttype) != FLOAT8OID || radius->constisnull) return std::nullopt;
  const double value = DatumGetFloat8(radius->constvalue);
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

// The product of a field of the tables in a set.
double product_over(PlannerInfo* root, Relids tables, Cardinality RelOptInfo::*field) {
  double product = 1;
  for (int table = -1; (table = bms_next_member(tables, table)) >= 0;) {
    if (const RelOptInfo* rel = root->simple_rel_array[table]) {
      product *= std::max(rel->*field, 1.0);
    }
  }
  return product;
}

// The subject is the side that varies. If both do, it is the one that lies within the other, or
// else the one of cells, or else the one from the larger table.
Condition with_best_subject(PlannerInfo* root, const Condition& first) {
  const Condition second = first.commuted();
  Relids first_tables = pull_varnos(root, as_node(first.subject()));
  Relids second_tables = pull_varnos(root, as_node(second.subject()));
  if (bms_is_empty(second_tables)) return first;
  if (bms_is_empty(first_tables)) return second;
  const auto merit = [root](const Condition& view, Relids tables) {
    return std::tuple(view.search.match != Match::contains, view.subject_kind == RegionKind::cell,
                      product_over(root, tables, &RelOptInfo::tuples));
  };
  return merit(first, first_tables) >= merit(second, second_tables) ? first : second;
}

// Whether a join has a condition such as `a.id < b.id`, which no row meets with itself.
bool keeps_rows_apart(const RelOptInfo* table, int other) {
  for (const RestrictInfo* clause : Each<RestrictInfo>(table->joininfo)) {
    if (!is_opclause(clause->clause) || !bms_is_member(other, clause->clause_relids)) continue;
    const Node* left = strip_implicit_coercions(get_leftop(clause->clause));
    const Node* right = strip_implicit_coercions(get_rightop(clause->clause));
    if (right == nullptr || !IsA(left, Var) || !IsA(right, Var)) continue;
    const Oid estimator = get_oprrest(castNode(OpExpr, clause->clause)->opno);
    if (reinterpret_cast<const Var*>(left)->varattno ==
            reinterpret_cast<const Var*>(right)->varattno &&
        (estimator == F_NEQSEL || estimator == F_SCALARLTSEL || estimator == F_SCALARGTSEL)) {
      return true;
    }
  }
  return false;
}

// The share of a join's pairs that are a row and itself.
double share_of_same_rows(PlannerInfo* root, Expr* first, Expr* second) {
  int a = 0;
  int b = 0;
  if (!bms_get_singleton_member(pull_varnos(root, as_node(first)), &a) ||
      !bms_get_singleton_member(pull_varnos(root, as_node(second)), &b) || a == b) {
    return 0;
  }
  const RelOptInfo* table = root->simple_rel_array[a];
  const Oid id = root->simple_rte_array[a]->relid;
  const bool has_them = table != nullptr && OidIsValid(id) &&
                        id == root->simple_rte_array[b]->relid && !keeps_rows_apart(table, b);
  return has_them ? 1 / std::max(table->tuples, 1.0) : 0;
}

// For a semi or anti join, the server asks for the share of outer rows that have any partner.
struct Partners {
  Relids tables;
  double rows;
};

// The expressions of a join's inner tables that must equal one of the outer side. The planner keeps
// a semi join's equalities as classes, and an anti join's as clauses.
List* inner_keys(PlannerInfo* root, Relids inner, Relids outer) {
  const auto is_of = [](Relids tables, Relids side) {
    return !bms_is_empty(tables) && bms_is_subset(tables, side);
  };
  List* keys = NIL;
  for (const EquivalenceClass* equals : Each<EquivalenceClass>(root->eq_classes)) {
    if (equals->ec_has_const || !bms_overlap(equals->ec_relids, outer)) continue;
    for (const EquivalenceMember* member : Each<EquivalenceMember>(equals->ec_members)) {
      if (is_of(member->em_relids, inner)) keys = lappend(keys, member->em_expr);
    }
  }
  for (int at = -1; (at = bms_next_member(inner, at)) >= 0;) {
    const RelOptInfo* table = root->simple_rel_array[at];
    for (const RestrictInfo* clause :
         Each<RestrictInfo>(table != nullptr ? table->joininfo : NIL)) {
      if (clause->mergeopfamilies == NIL) continue;
      if (is_of(clause->left_relids, inner) && is_of(clause->right_relids, outer)) {
        keys = lappend(keys, get_leftop(clause->clause));
      } else if (is_of(clause->right_relids, inner) && is_of(clause->left_relids, outer)) {
        keys = lappend(keys, get_rightop(clause->clause));
      }
    }
  }
  return keys;
}

// The server allows for the outer rows whose keys the inner side lacks. For the others, only the
// rows with their keys can be partners.
Partners partners_in(PlannerInfo* root, const SpecialJoinInfo& join, List* args) {
  Relids inner = bms_intersect(pull_varnos(root, as_node(args)), join.syn_righthand);
  const double rows = product_over(root, inner, &RelOptInfo::rows);
  List* keys = inner_keys(root, inner, join.syn_lefthand);
  return {inner, rows / estimate_num_groups(root, keys, rows, nullptr, nullptr)};
}

Selectivity as_asked(Selectivity of_pairs, const std::optional<Partners>& partners) {
  return partners ? -std::expm1(-of_pairs * partners->rows) : of_pairs;
}

// `source` is the region, or the center of a circle, and has a sample.
Selectivity of_two_columns(PlannerInfo* root, const Condition& condition, Expr* source,
                           RegionSample subjects, RegionSample regions, Radians distance,
                           const std::optional<Partners>& partners) {
  // Subjects of which nothing is known are taken to be points that lie where the regions do.
  const bool is_known = !subjects.cells.empty();
  if (!is_known) subjects = regions;
  subjects.has_size = is_known && condition.search.match != Match::within;
  regions.has_size = condition.search.kind != RegionKind::circle;

  const double same_rows = std::ranges::equal(subjects.cells, regions.cells)
                               ? share_of_same_rows(root, condition.subject(), source)
                               : 0;
  if (!partners) return same_rows + share_of_pairs(regions, subjects, distance);
  const bool subject_is_inner =
      bms_overlap(pull_varnos(root, as_node(condition.subject())), partners->tables);
  const double by_others = subject_is_inner
                               ? share_with_partner(regions, subjects, distance, partners->rows)
                               : share_with_partner(subjects, regions, distance, partners->rows);
  return std::lerp(
      by_others, 1,
      std::min(same_rows * product_over(root, partners->tables, &RelOptInfo::rows), 1.0));
}

Selectivity of_unknown_region(PlannerInfo* root, const Condition& condition,
                              const CellSample& subjects, const std::optional<Partners>& partners) {
  List* circle = circle_args(condition);
  Expr* source = circle != NIL ? static_cast<Expr*>(linitial(circle)) : condition.region();
  const std::optional<double> meters = circle != NIL ? known_radius(circle) : 0;
  const Match match = condition.search.match;
  CellSample regions(root, source);
  Selectivity share = as_asked(default_selectivity, partners);
  if (meters && (circle == NIL || match != Match::contains)) {
    if (*meters < 0) {
      share = 0;
    } else if (!regions.cells().empty()) {
      share = of_two_columns(root, condition, source, subjects.regions(), regions.regions(),
                             Radians::from_meters(*meters), partners);
    } else if (circle != NIL) {
      share = as_asked(of_trial_circles(*meters, match, subjects.regions()), partners);
    }
  }
  share *= regions.not_null_share();
  regions.release();
  return share;
}

Selectivity of_condition(PlannerInfo* root, Condition condition,
                         const std::optional<Partners>& partners) {
  condition.args = list_copy(condition.args);
  for (int i = 0; i < list_length(condition.args); ++i) {
    if (i == condition.subject_position) continue;
    void*& arg = lfirst(list_nth_cell(condition.args, i));
    if (!IsA(arg, Const)) arg = estimate_expression_value(root, as_node(arg));
    arg = without_gates(static_cast<Expr*>(arg));
    if (is_null_constant(static_cast<Expr*>(arg))) return 0;
  }
  if (condition.has_nan_meters()) return default_selectivity;
  CellSample subjects(root, condition.subject(),
                      condition.subject_kind == RegionKind::cell ? condition.function : InvalidOid);
  Selectivity share = subjects.not_null_share();
  if (const std::optional<SearchRegion> region = condition.constant_region()) {
    share *= as_asked(of_known_region(condition, *region, subjects), partners);
  } else {
    share *= of_unknown_region(root, condition, subjects, partners);
  }
  subjects.release();
  return std::clamp(share, 0.0, 1.0);
}

// The call of sqc_dwithin for which `subject @~ sqc_vicinity(other, meters)` stands.
std::optional<Condition> reached_condition(Oid function, List* args) {
  if (list_length(args) != 2 || !IsA(lsecond(args), FuncExpr) ||
      std::string_view(get_func_name(function)) != "sqc_is_reached") {
    return std::nullopt;
  }
  const FuncExpr* maker = lsecond_node(FuncExpr, args);
  if (std::string_view(get_func_name(maker->funcid)) != "sqc_vicinity" ||
      get_func_namespace(maker->funcid) != get_func_namespace(function) ||
      list_length(maker->args) != 2) {
    return std::nullopt;
  }
  const Oid subject_type = getBaseType(exprType(as_node(linitial(args))));
  const Oid other_type = getBaseType(exprType(as_node(linitial(maker->args))));
  const Oid cell = sibling_type(function, "sqcell");
  const Oid shape = sibling_type(function, "sqcshape");
  if (other_type != cell && other_type != shape) return std::nullopt;
  const Oid bound =
      subject_type == cell && other_type == cell ? FLOAT8OID : sibling_type(function, "sqcmeters");
  if (getBaseType(exprType(as_node(lsecond(maker->args)))) != FLOAT8OID) return std::nullopt;
  return to_condition(sibling_function(function, "sqc_dwithin", {subject_type, other_type, bound}),
                      lcons(linitial(args), list_copy(maker->args)));
}

}  // namespace

Selectivity estimate_selectivity(PlannerInfo* root, Oid function, List* args,
                                 const SpecialJoinInfo* join) {
  std::optional<Condition> condition = to_condition(function, args);
  if (!condition) condition = reached_condition(function, args);
  if (!condition || root == nullptr) return default_selectivity;
  std::optional<Partners> partners;
  if (join != nullptr && (join->jointype == JOIN_SEMI || join->jointype == JOIN_ANTI)) {
    partners = partners_in(root, *join, args);
  }
  return of_condition(root, with_best_subject(root, *condition), partners);
}

SQC_FUNCTION(sqc_sel) {
  PG_RETURN_FLOAT8(estimate_selectivity(reinterpret_cast<PlannerInfo*>(PG_GETARG_POINTER(0)),
                                        get_opcode(PG_GETARG_OID(1)),
                                        reinterpret_cast<List*>(PG_GETARG_POINTER(2)), nullptr));
}

SQC_FUNCTION(sqc_joinsel) {
  PG_RETURN_FLOAT8(estimate_selectivity(reinterpret_cast<PlannerInfo*>(PG_GETARG_POINTER(0)),
                                        get_opcode(PG_GETARG_OID(1)),
                                        reinterpret_cast<List*>(PG_GETARG_POINTER(2)),
                                        reinterpret_cast<SpecialJoinInfo*>(PG_GETARG_POINTER(4))));
}

}  // namespace sqc::pg
