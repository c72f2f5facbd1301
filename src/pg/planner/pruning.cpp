#include "pg/planner/pruning.h"

#include <limits>

#include "pg/datum/stored_value.h"
#include "pg/planner/alternatives.h"
#include "pg/planner/gates.h"
#include "pg/planner/nodes.h"
#include "pg/planner/rights.h"

extern "C" {
#include "access/detoast.h"
#include "access/transam.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/paramassign.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "partitioning/partprune.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"
}

namespace sqc::pg {
namespace {

// Marks a hint. Pruning ignores the level.
constexpr Index hint_security_level = std::numeric_limits<Index>::max();

// A hint for a region that is not known yet has a fixed number of ranges. The coarser cells around
// a region are far apart in id order, so a search that includes them needs more.
constexpr size_t most_run_time_ranges = 16;

constexpr size_t run_time_ranges(Search search) {
  const bool is_within = search.match == Match::within || search.match == Match::center_within;
  return is_within && !search.is_any ? 8 : most_run_time_ranges;
}

// Whether a table is partitioned by range or list on a column of some extension's type. A hint on
// another column than that does no harm.
bool may_be_cut_by_cell(const RelOptInfo* rel) {
  const PartitionSchemeData* scheme = rel->part_scheme;
  return scheme != nullptr && scheme->strategy != PARTITION_STRATEGY_HASH &&
         std::any_of(scheme->partopcintype, scheme->partopcintype + scheme->partnatts,
                     [](Oid type) { return type >= FirstNormalObjectId; });
}

// Up to 15.18 and 16.10 at least, the server may lose a default partition if it prunes by `key IS
// NOT NULL` and by something else. with_hint() keeps it from doing the first, but cannot reach into
// an OR. So a query that has such a test there gets no hints.
bool has_null_test_in_or(const Query* query) {
  const auto is_null_test = [](Node* node) {
    return IsA(node, NullTest) && castNode(NullTest, node)->nulltesttype == IS_NOT_NULL &&
           exprType(as_node(castNode(NullTest, node)->arg)) >= FirstNormalObjectId;
  };
  List* conditions = list_of({query->jointree});
  for (const RangeTblEntry* entry : Each<RangeTblEntry>(query->rtable)) {
    conditions = list_concat(conditions, entry->securityQuals);
  }
  return any_node(as_node(conditions),
                  [&](Node* node) { return is_orclause(node) && any_node(node, is_null_test); });
}

// The arms of a clause whose subjects are one value from this table alone, and whose regions are
// the same for all of its rows.
std::optional<Alternatives> search_of_table(PlannerInfo* root, const RelOptInfo* rel,
                                            Expr* clause) {
  const Expr* subject = nullptr;
  const auto found = find_alternatives(clause, [&](const Condition& view) {
    const bool fits = (subject == nullptr || equal(subject, view.subject())) &&
                      bms_equal(pull_varnos(root, as_node(view.subject())), rel->relids) &&
                      !bms_overlap(pull_varnos(root, as_node(view.region_args())), rel->relids);
    if (fits) subject = view.subject();
    return fits;
  });
  const bool is_steady =
      found && !contain_volatile_functions(as_node(clause)) && !contain_subplans(as_node(clause));
  return is_steady && !has_null_test_in_or(root->parse) ? found : std::nullopt;
}

bool is_constant(const Alternatives& search) {
  for (const Condition* arm : search.each()) {
    if (!arm->constants()) return false;
  }
  return true;
}

// Appends a hint to a list of clauses. `bounds` has the two ends of each range in turn.
List* with_hint(PlannerInfo* root, List* clauses, const Alternatives& search, List* bounds) {
  const Condition* any_arm = *search.each().begin();
  const Oid family = lookup_type_cache(any_arm->subject_type, TYPECACHE_BTREE_OPFAMILY)->btree_opf;
  List* arms = NIL;
  List* conjuncts = NIL;
  for (int i = 0; i < list_length(bounds); i += 2) {
    conjuncts = between(any_arm->subject(), static_cast<Expr*>(list_nth(bounds, i)),
                        static_cast<Expr*>(list_nth(bounds, i + 1)), family);
    arms = lappend(arms, make_andclause(conjuncts));
  }
  // A comparison outside the OR, though it always holds, makes the server ignore IS NOT NULL.
  if (list_length(arms) > 1) {
    conjuncts =
        lappend(between(any_arm->subject(), cell_constant(any_arm->subject_type, all_ids.first),
                        cell_constant(any_arm->subject_type, all_ids.last), family),
                make_orclause(arms));
  }
  for (Expr* clause : Each<Expr>(conjuncts)) {
    RestrictInfo* hint = make_simple_restrictinfo(root, clause);
    hint->security_level = hint_security_level;
    hint->norm_selec = 1;
    hint->outer_selec = 1;
    clauses = lappend(clauses, hint);
  }
  return clauses;
}

std::span<const IdRange> constant_ranges(const Alternatives& search, size_t budget) {
  auto& all = *create<IdRanges>();
  for (const Condition* arm : search.each()) {
    const auto [value, meters] = arm->constants().value_or(std::pair<Datum, Datum>());
    const IdRanges own = ranges_of(arm->search, value, meters, {budget});
    all.insert(all.end(), own.begin(), own.end());
  }
  unite(all);
  limit_ranges(all, 8 * budget);
  if (all.empty()) all.push_back({all_ids.last, all_ids.first});
  return all;
}

void hint_at_constant(PlannerInfo* root, RelOptInfo* rel, Expr* clause) {
  const std::optional<Alternatives> search = search_of_table(root, rel, clause);
  if (!search || !is_constant(*search)) return;
  const Oid type = (*search->each().begin())->subject_type;
  List* bounds = NIL;
  for (const IdRange range : constant_ranges(*search, std::clamp(2 * rel->nparts, 32, 256))) {
    bounds =
        lappend(lappend(bounds, cell_constant(type, range.first)), cell_constant(type, range.last));
  }
  rel->baserestrictinfo = with_hint(root, rel->baserestrictinfo, *search, bounds);
}

// Gathers the clauses of a join tree that every useful row of a table satisfies. Returns whether
// that holds for the clauses above this part of the tree too: the table is in it, and no outer join
// has put NULLs in its place.
bool gather_filters(Node* tree, Index table, List*& filters) {
  const auto gather = [&filters](Node* quals) {
    filters = list_concat(filters, castNode(List, quals));
  };
  if (IsA(tree, RangeTblRef)) {
    return castNode(RangeTblRef, tree)->rtindex == static_cast<int>(table);
  }
  if (IsA(tree, FromExpr)) {
    for (Node* item : Each<Node>(castNode(FromExpr, tree)->fromlist)) {
      if (!gather_filters(item, table, filters)) continue;
      gather(castNode(FromExpr, tree)->quals);
      return true;
    }
    return false;
  }
  // The planner has turned right joins into left ones by now.
  const JoinExpr* join = castNode(JoinExpr, tree);
  const bool is_left = gather_filters(join->larg, table, filters);
  if (!is_left && !gather_filters(join->rarg, table, filters)) return false;
  const bool is_outer = join->jointype == JOIN_LEFT || join->jointype == JOIN_ANTI;
  if (!is_outer && join->jointype != JOIN_INNER && join->jointype != JOIN_SEMI) return false;
  if (!is_outer || !is_left) gather(join->quals);
  return is_left || join->jointype == JOIN_INNER;
}

List* without_hints(List* clauses) {
  List* kept = NIL;
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    if (clause->security_level != hint_security_level) kept = lappend(kept, clause);
  }
  return kept;
}

// The server has not given the table its clauses yet, so they are taken from the query.
void hint_top_table(PlannerInfo* root, RelOptInfo* rel) {
  List* filters = NIL;
  gather_filters(as_node(root->parse->jointree), rel->relid, filters);
  for (const List* policy : Each<List>(root->simple_rte_array[rel->relid]->securityQuals)) {
    filters = list_concat(filters, policy);
  }
  for (Expr* clause : Each<Expr>(filters)) hint_at_constant(root, rel, clause);
}

// A partitioned table below the top, such as an arm of a UNION ALL, gets its clauses and is pruned
// with no hook in between. So it is pruned again while the server opens the first partition that
// is left. That one cannot be taken back, only marked as empty.
void prune_lower_table(PlannerInfo* root, RelOptInfo* rel, RelOptInfo* first_partition) {
  Bitmapset* wanted = nullptr;
  if (!IS_DUMMY_REL(rel)) {
    if (!may_be_cut_by_cell(rel)) return;
    List* clauses = rel->baserestrictinfo;
    rel->baserestrictinfo = list_copy(clauses);
    for (const RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
      hint_at_constant(root, rel, clause->clause);
    }
    const bool has_hints = list_length(rel->baserestrictinfo) > list_length(clauses);
    wanted = has_hints ? prune_append_rel_partitions(rel) : bms_copy(rel->live_parts);
    rel->baserestrictinfo = clauses;
  }
  const int first = bms_next_member(rel->live_parts, -1);
  if (!bms_is_member(first, wanted)) mark_dummy_rel(first_partition);
  rel->live_parts = bms_int_members(rel->live_parts, bms_add_member(wanted, first));
}

// The table's own gates are tested in each partition, and so only after pruning. A policy is no
// gate of the query's conditions.
List* own_gates(PlannerInfo* root, const RelOptInfo* rel, const RestrictInfo* searched) {
  List* gates = NIL;
  for (RestrictInfo* clause :
       Each<RestrictInfo>(in_order_of_testing(root, rel->baserestrictinfo))) {
    if (clause->pseudoconstant && clause->security_level >= searched->security_level) {
      gates = lappend(gates, clause->clause);
    }
  }
  return gates;
}

// What sqc_range_bound needs to know of a region. Nothing if that cannot be computed safely.
//
// The server prunes when the whole statement starts, unless a bound has a parameter of the
// executor. Then it waits until the table is first read, and so for the gates above. That has it
// start the scan of every partition, so a region gets such a parameter only if it needs one.
List* region_to_prune_by(PlannerInfo* root, const RelOptInfo* rel, List* gates,
                         const Condition& condition) {
  List* args = NIL;
  bool may_fail = false;
  for (Expr* arg : Each<Expr>(condition.region_args())) {
    may_fail |= is_computed(arg);
    args = lappend(args, is_computed(arg) ? behind_gates(gates, arg) : arg);
  }
  if (contain_subplans(as_node(args))) return NIL;
  if (!may_fail || !has_gates_above(root, rel)) return args;
  return lappend(args, generate_new_exec_param(root, INT4OID, -1, InvalidOid));
}

// The two ends of each range in turn, or nothing if there can be no hint.
List* run_time_bounds(PlannerInfo* root, const RelOptInfo* rel, List* gates,
                      const Alternatives& search) {
  const auto integer = [](Oid as, int value) {
    return makeConst(as, -1, InvalidOid, sizeof value, Int32GetDatum(value), false, true);
  };
  List* bounds = NIL;
  for (const Condition* arm : search.each()) {
    const Oid function =
        sibling_function(arm->function, "sqc_range_bound", {INTERNALOID, INT4OID, ANYOID});
    const List* region = region_to_prune_by(root, rel, gates, *arm);
    if (region == NIL || !may_add_call(root, function)) return NIL;
    for (int n = 0; n < 2 * static_cast<int>(run_time_ranges(arm->search)); ++n) {
      List* args = list_of({integer(INTERNALOID, arm->search.code()), integer(INT4OID, n)});
      bounds = lappend(bounds, makeFuncExpr(function, arm->subject_type, list_concat(args, region),
                                            InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL));
    }
  }
  return bounds;
}

List* with_run_time_hints(PlannerInfo* root, const RelOptInfo* rel, List* clauses) {
  List* hinted = list_copy(clauses);
  for (const RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    const std::optional<Alternatives> search = search_of_table(root, rel, clause->clause);
    if (!search || is_constant(*search)) continue;
    if (List* bounds = run_time_bounds(root, rel, own_gates(root, rel, clause), *search)) {
      hinted = with_hint(root, hinted, *search, bounds);
    }
  }
  return hinted;
}

// The bytes that tell one search from another. A long set or shape ends with its digest.
Bytes telling_bytes_of(Search search, Datum value, Datum meters) {
  Bytes bytes;
  if (search.is_any) {
    append(bytes, digest_of(to_bytes(value), 0));
  } else if (is_by_value(search.kind)) {
    append(bytes, value);
  } else {
    const auto size = static_cast<int32>(toast_raw_datum_size(value) - VARHDRSZ);
    const int32 length = size <= int32{longest_undigested} ? size : int32{digest_size};
    const varlena* ending =
        call([&] { return PG_DETOAST_DATUM_SLICE(value, size - length, length); });
    append_all(bytes, to_bytes(PointerGetDatum(ending)));
    append(bytes, size);
  }
  if (has_meters(search.kind)) append(bytes, meters);
  append(bytes, search.code());
  static_assert(longest_undigested + 2 * sizeof(int32) <= Fingerprint::capacity);
  return bytes;
}

}  // namespace

void add_plan_time_hints(PlannerInfo* root, RelOptInfo* rel) {
  if (rel->reloptkind == RELOPT_BASEREL) {
    if (may_be_cut_by_cell(rel)) hint_top_table(root, rel);
    return;
  }
  RelOptInfo* parent = root->simple_rel_array[root->append_rel_array[rel->relid]->parent_relid];
  const bool is_first_partition = parent->part_scheme != nullptr && parent->all_partrels == nullptr;
  if (!is_first_partition) return;
  if (parent->reloptkind == RELOPT_BASEREL) {
    // The parent has been pruned, and its partitions are about to inherit its clauses.
    parent->baserestrictinfo = without_hints(parent->baserestrictinfo);
  } else {
    prune_lower_table(root, parent, rel);
  }
}

// The server builds the steps of run-time pruning, for all levels, from the topmost table's clauses
// and from the join clauses of the chosen path.
void add_run_time_hints(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry) {
  if (!entry->inh || rel->reloptkind != RELOPT_BASEREL || IS_DUMMY_REL(rel)) return;
  const auto is_prunable_part = [rel](const RelOptInfo* part) {
    return part != nullptr && may_be_cut_by_cell(part) &&
           (part == rel || bms_equal(part->top_parent_relids, rel->relids));
  };
  if (std::none_of(root->simple_rel_array, root->simple_rel_array + root->simple_rel_array_size,
                   is_prunable_part)) {
    return;
  }
  rel->baserestrictinfo = with_run_time_hints(root, rel, without_hints(rel->baserestrictinfo));
  for (ParamPathInfo* joined : Each<ParamPathInfo>(rel->ppilist)) {
    joined->ppi_clauses = with_run_time_hints(root, rel, joined->ppi_clauses);
  }
}

// One end of one of a region's ranges, or NULL past the last. The server asks for them all in a
// row, through separate calls, so the last region's are kept. Arguments after the region's are
// ignored.
SQC_FUNCTION(sqc_range_bound) {
  static Fingerprint last_search;
  static std::array<IdRange, most_run_time_ranges> ranges;
  static size_t count = 0;

  const Search search = Search::from_code(PG_GETARG_INT32(0));
  const Datum value = PG_GETARG_DATUM(2);
  const Datum meters = has_meters(search.kind) ? PG_GETARG_DATUM(3) : 0;
  if (const Bytes bytes = telling_bytes_of(search, value, meters); !last_search.matches(bytes)) {
    const size_t most = run_time_ranges(search);
    IdRanges found = ranges_of(search, value, meters, {2 * most});
    limit_ranges(found, most);
    std::ranges::copy(found, ranges.begin());
    count = found.size();
    last_search.remember(bytes);
  }
  const auto n = static_cast<size_t>(PG_GETARG_INT32(1));
  if (n / 2 >= count) PG_RETURN_NULL();
  return cell_datum(n % 2 == 0 ? ranges[n / 2].first : ranges[n / 2].last);
}

}  // namespace sqc::pg
