#include "pg/index/btree/index_match.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/stratnum.h"
#include "access/sysattr.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/prep.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

IndexClause* index_clause(RestrictInfo* clause, int column, RestrictInfo* qual) {
  IndexClause* made = makeNode(IndexClause);
  made->rinfo = clause;
  made->indexquals = qual != nullptr ? list_of({qual}) : NIL;
  made->indexcol = static_cast<AttrNumber>(column);
  return made;
}

// A clause in the form that a B-tree takes, with the column on the left.
struct ColumnQual {
  RestrictInfo* qual = nullptr;
  bool is_equality = false;
};

ColumnQual column_qual(PlannerInfo* root, IndexOptInfo* index, int column, RestrictInfo* clause) {
  const auto is_column = [&](void* operand) {
    return match_index_to_operand(as_node(operand), column, index);
  };
  const auto strategy_of = [&](Oid op, Oid collation, void* key, void* value) {
    const Oid own_collation = index->indexcollations[column];
    const bool fits = is_column(key) &&
                      (!OidIsValid(own_collation) || own_collation == collation) &&
                      is_pseudo_constant_for_index(root, as_node(value), index);
    return fits ? get_op_opfamily_strategy(op, index->opfamily[column]) : InvalidStrategy;
  };

  Expr* test = clause->clause;
  if (is_opclause(test) && list_length(castNode(OpExpr, test)->args) == 2) {
    const OpExpr* op = castNode(OpExpr, test);
    void* left = linitial(op->args);
    void* right = lsecond(op->args);
    if (const int strategy = strategy_of(op->opno, op->inputcollid, left, right)) {
      return {clause, strategy == BTEqualStrategyNumber};
    }
    if (!is_column(right)) return {};
    const Oid commutator = get_commutator(op->opno);
    if (const int strategy = strategy_of(commutator, op->inputcollid, right, left)) {
      return {commute_restrictinfo(clause, commutator), strategy == BTEqualStrategyNumber};
    }
  } else if (IsA(test, ScalarArrayOpExpr)) {
    const ScalarArrayOpExpr* any = castNode(ScalarArrayOpExpr, test);
    if (any->useOr && strategy_of(any->opno, any->inputcollid, linitial(any->args),
                                  lsecond(any->args)) == BTEqualStrategyNumber) {
      return {.qual = clause, .is_equality = true};
    }
  } else if (IsA(test, NullTest)) {
    const NullTest* null_test = castNode(NullTest, test);
    if (!null_test->argisrow && is_column(null_test->arg)) {
      return {clause, null_test->nulltesttype == IS_NULL};
    }
  } else if (index->opcintype[column] == BOOLOID) {
    // The server has turned `flag = true` into `flag`, and `flag = false` into `NOT flag`.
    const bool negated = is_notclause(test);
    Expr* flag = negated ? get_notclausearg(test) : test;
    const Oid equals =
        get_opfamily_member(index->opfamily[column], BOOLOID, BOOLOID, BTEqualStrategyNumber);
    if (is_column(flag) && OidIsValid(equals)) {
      auto* value = reinterpret_cast<Expr*>(makeBoolConst(!negated, false));
      Expr* qual = make_opclause(equals, BOOLOID, false, flag, value, InvalidOid, InvalidOid);
      return {.qual = make_simple_restrictinfo(root, qual), .is_equality = true};
    }
  }
  return {};
}

// Whether a partial index holds only rows that satisfy a clause. A row that is to be changed or
// locked may have a newer version by then, which need not be in the index and is checked again.
bool is_implied_by_predicate(PlannerInfo* root, const IndexOptInfo* index, Expr* clause) {
  const Index table = index->rel->relid;
  return index->indpred != NIL &&
         !bms_is_member(static_cast<int>(table), root->all_result_relids) &&
         get_plan_rowmark(root->rowMarks, table) == nullptr &&
         !contain_mutable_functions(as_node(clause)) &&
         predicate_implied_by(list_of({clause}), index->indpred, false);
}

// The server checks pseudoconstant clauses itself, above the scan.
List* clauses_to_enforce(PlannerInfo* root, const IndexOptInfo* index, List* clauses) {
  List* kept = NIL;
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    if (!clause->pseudoconstant && !is_implied_by_predicate(root, index, clause->clause)) {
      kept = lappend(kept, clause);
    }
  }
  return kept;
}

// The relations alone see the entries. Their other arguments are evaluated once, without them.
bool may_test_entries(const Alternatives& search, RestrictInfo* clause, RelOptInfo* rel) {
  if (restriction_is_securely_promotable(clause, rel)) return true;
  for (const Condition* arm : search.each()) {
    if (!get_func_leakproof(arm->function)) return false;
  }
  return true;
}

IndexMatch match_region(PlannerInfo* root, IndexOptInfo* index, int column, List* clauses) {
  const auto selectivity = [&](RestrictInfo* clause) {
    return clause_selectivity(root, as_node(clause), static_cast<int>(index->rel->relid),
                              JOIN_INNER, nullptr);
  };
  IndexMatch match;
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    const std::optional<Alternatives> search = search_of_column(root, index, column, clause);
    if (!search) continue;
    if (match.region != nullptr && selectivity(clause) >= selectivity(match.region->rinfo))
      continue;
    match = {.search = *search, .region = index_clause(clause, column, nullptr)};
    match.region->lossy = !search->is_exact || !may_test_entries(*search, clause, index->rel);
  }
  return match;
}

}  // namespace

List* IndexMatch::all() const {
  if (region == nullptr) return others;
  int position = 0;
  for (const IndexClause* other : Each<IndexClause>(others)) {
    if (other->indexcol <= region->indexcol) ++position;
  }
  return list_insert_nth(list_copy(others), position, region);
}

List* IndexMatch::clauses_on(int first, int last) const {
  List* clauses = NIL;
  for (const IndexClause* other : Each<IndexClause>(others)) {
    if (first <= other->indexcol && other->indexcol <= last) {
      clauses = lappend(clauses, other->rinfo);
    }
  }
  return clauses;
}

// A cast that only relabels a cell, as to bigint, makes a column that matches but is no cell.
std::optional<Alternatives> search_of_column(PlannerInfo* root, IndexOptInfo* index, int column,
                                             const RestrictInfo* clause) {
  return find_alternatives(clause->clause, [&](const Condition& view) {
    return view.subject_type == index->opcintype[column] &&
           match_index_to_operand(as_node(view.subject()), column, index) &&
           is_pseudo_constant_for_index(root, as_node(view.region_args()), index);
  });
}

IndexMatch match_index(PlannerInfo* root, IndexOptInfo* index, int column, List* clauses) {
  clauses = clauses_to_enforce(root, index, clauses);
  IndexMatch match = match_region(root, index, column, clauses);
  List* answered =
      match.region == nullptr || match.region->lossy ? NIL : list_of({match.region->rinfo});
  for (int other = 0; other < index->nkeycolumns; ++other) {
    bool bound = false;
    for (RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
      if (!restriction_is_securely_promotable(clause, index->rel)) continue;
      const ColumnQual found = column_qual(root, index, other, clause);
      if (found.qual == nullptr) continue;
      match.others = lappend(match.others, index_clause(clause, other, found.qual));
      match.has_arrays |= IsA(clause->clause, ScalarArrayOpExpr);
      answered = lappend(answered, clause);
      bound |= found.is_equality;
    }
    if (!bound && other < column && ++match.unbound_columns == 1) match.unbound_column = other;
  }
  match.unmatched = extract_actual_clauses(list_difference_ptr(clauses, answered), false);
  return match;
}

bool index_suffices(const IndexOptInfo* index, List* unmatched) {
  if (!enable_indexonlyscan) return false;
  const RelOptInfo* rel = index->rel;
  Bitmapset* needed = nullptr;
  pull_varattnos(as_node(rel->reltarget->exprs), rel->relid, &needed);
  pull_varattnos(as_node(unmatched), rel->relid, &needed);
  for (int column = 0; column < index->ncolumns; ++column) {
    // An index stores a `name` as a shorter string.
    if (index->indexkeys[column] > 0 && index->canreturn[column] &&
        get_atttype(index->indexoid, static_cast<AttrNumber>(column + 1)) != CSTRINGOID) {
      needed =
          bms_del_member(needed, index->indexkeys[column] - FirstLowInvalidHeapAttributeNumber);
    }
  }
  return bms_is_empty(needed);
}

}  // namespace sqc::pg
