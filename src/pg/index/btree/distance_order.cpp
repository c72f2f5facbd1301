#include "pg/index/btree/distance_order.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/stratnum.h"
#include "catalog/pg_type.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/typcache.h"
}

namespace sqc::pg {
namespace {

bool is_ascending(const PathKey* key) {
#if PG_VERSION_NUM >= 180000
  return key->pk_cmptype == COMPARE_LT && !key->pk_nulls_first;
#else
  return key->pk_strategy == BTLessStrategyNumber && !key->pk_nulls_first;
#endif
}

// With those that stand for a partition's columns.
List* members_of(EquivalenceClass* equals, [[maybe_unused]] const RelOptInfo* rel) {
#if PG_VERSION_NUM >= 180000
  List* members = NIL;
  EquivalenceMemberIterator iterator;
  setup_eclass_member_iterator(&iterator, equals, rel->relids);
  while (EquivalenceMember* member = eclass_member_iterator_next(&iterator)) {
    members = lappend(members, member);
  }
  return members;
#else
  return equals->ec_members;
#endif
}

// Whether it is the same for all rows, and known before the first is read.
bool is_one_value(Node* target) {
  return !contain_var_clause(target) && !contain_volatile_functions(target) &&
         !expression_returns_set(target) && !contain_window_function(target) &&
         !contain_agg_clause(target);
}

std::optional<DistanceOrder> order_by(Expr* expression, IndexOptInfo* index, int column) {
  const std::optional<Distance> distance = to_distance(expression);
  for (int subject = 0; distance && subject < 2; ++subject) {
    Node* target = as_node(list_nth(distance->args, 1 - subject));
    if (distance->types[subject] != index->opcintype[column] ||
        distance->types[subject] != sibling_type(distance->function, "sqcell") ||
        !match_index_to_operand(as_node(list_nth(distance->args, subject)), column, index) ||
        !is_one_value(target)) {
      continue;
    }
    const Oid type = distance->types[1 - subject];
    return DistanceOrder{expression, reinterpret_cast<Expr*>(target),
                         type == distance->types[subject] ? TargetKind::cell
                         : type == POINTOID               ? TargetKind::point
                                                          : TargetKind::shape};
  }
  return std::nullopt;
}

}  // namespace

std::optional<DistanceOrder> distance_order(const PathKey* key, IndexOptInfo* index, int column) {
  if (!is_ascending(key) || key->pk_eclass->ec_has_volatile ||
      key->pk_opfamily != lookup_type_cache(FLOAT8OID, TYPECACHE_BTREE_OPFAMILY)->btree_opf) {
    return std::nullopt;
  }
  for (const auto* member : Each<EquivalenceMember>(members_of(key->pk_eclass, index->rel))) {
    if (!bms_equal(member->em_relids, index->rel->relids)) continue;
    if (const auto order = order_by(member->em_expr, index, column)) return order;
  }
  return std::nullopt;
}

}  // namespace sqc::pg
