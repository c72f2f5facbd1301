#include "pg/planner/table_expressions.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/genam.h"
#include "access/relation.h"
#include "access/table.h"
#include "catalog/index.h"
#include "catalog/pg_constraint.h"
#include "catalog/pg_depend.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_operator.h"
#include "optimizer/optimizer.h"
#include "storage/lmgr.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/partcache.h"
#include "utils/rel.h"
}

namespace sqc::pg {
namespace {

// Columns are not compared, since those of a partition have other numbers.
bool is_like(const Call& a, const Call& b) {
  if (a.function != b.function || list_length(a.args) != list_length(b.args)) return false;
  for (int i = 0; i < list_length(a.args); ++i) {
    const void* first = list_nth(a.args, i);
    const void* second = list_nth(b.args, i);
    if ((IsA(first, Const) || IsA(second, Const)) && !equal(first, second)) return false;
  }
  return true;
}

// The planner's own lists will not do. They are made only for the tables that it has not pruned,
// and before version 16 they lack the indexes of a partitioned table.
List* expressions_of(Relation table, bool with_checks) {
  List* found = NIL;
  const List* indexes = RelationGetIndexList(table);
  for (int i = 0; i < list_length(indexes); ++i) {
    Relation index = index_open(list_nth_oid(indexes, i), AccessShareLock);
    found = list_concat(found, RelationGetIndexExpressions(index));
    found = list_concat(found, RelationGetIndexPredicate(index));
    index_close(index, AccessShareLock);
  }
  if (const PartitionKeyData* key = RelationGetPartitionKey(table)) {
    found = list_concat(found, key->partexprs);
  }
  const TupleConstr* constraints = with_checks ? RelationGetDescr(table)->constr : nullptr;
  for (int i = 0; constraints != nullptr && i < constraints->num_check; ++i) {
    Node* check = as_node(stringToNode(constraints->check[i].ccbin));
    found = lappend(found, eval_const_expressions(nullptr, check));
  }
  return found;
}

// By default the planner looks at the checks of heirs alone. The query may not need an heir, so it
// neither waits for a lock on one nor keeps it.
bool has_call_like(const Call& call, Oid table_id, bool is_heir) {
  if (!ConditionalLockRelationOid(table_id, AccessShareLock)) return false;
  Relation table = try_relation_open(table_id, NoLock);
  const bool found =
      table != nullptr && any_node(as_node(expressions_of(table, is_heir)), [&call](Node* part) {
        return is_like(call, to_call(reinterpret_cast<Expr*>(part)));
      });
  if (table != nullptr) relation_close(table, NoLock);
  UnlockRelationOid(table_id, AccessShareLock);
  return found;
}

// The table that an object is or belongs to, if any. A partition of an index repeats its parent.
Oid table_of(const FormData_pg_depend& object) {
  if (object.classid == RelationRelationId) {
    const Oid indexed = IndexGetRelation(object.objid, true);
    if (!OidIsValid(indexed)) return object.objid;
    return get_rel_relispartition(object.objid) ? InvalidOid : indexed;
  }
  if (object.classid != ConstraintRelationId) return InvalidOid;
  HeapTuple tuple = SearchSysCache1(CONSTROID, ObjectIdGetDatum(object.objid));
  if (!HeapTupleIsValid(tuple)) return InvalidOid;
  const Oid table = reinterpret_cast<Form_pg_constraint>(GETSTRUCT(tuple))->conrelid;
  ReleaseSysCache(tuple);
  return table;
}

// The tables whose definitions name a call's operator or function. As a rule there are none, so
// this is much quicker than to open every partition.
List* tables_that_name(const Expr* call) {
  const bool is_operator = IsA(call, OpExpr);
  std::array<ScanKeyData, 2> keys;
  ScanKeyInit(&keys[0], Anum_pg_depend_refclassid, BTEqualStrategyNumber, F_OIDEQ,
              ObjectIdGetDatum(is_operator ? OperatorRelationId : ProcedureRelationId));
  ScanKeyInit(&keys[1], Anum_pg_depend_refobjid, BTEqualStrategyNumber, F_OIDEQ,
              ObjectIdGetDatum(is_operator ? reinterpret_cast<const OpExpr*>(call)->opno
                                           : to_call(call).function));
  Relation catalog = table_open(DependRelationId, AccessShareLock);
  SysScanDesc scan =
      systable_beginscan(catalog, DependReferenceIndexId, true, nullptr, keys.size(), keys.data());
  List* tables = NIL;
  while (HeapTuple tuple = systable_getnext(scan)) {
    const Oid table = table_of(*reinterpret_cast<Form_pg_depend>(GETSTRUCT(tuple)));
    if (OidIsValid(table)) tables = lappend_oid(tables, table);
  }
  systable_endscan(scan);
  table_close(catalog, AccessShareLock);
  return tables;
}

bool is_below(Oid heir, Oid table) {
  const Oid row_type = get_rel_type_id(heir);
  return heir != table && OidIsValid(row_type) &&
         typeInheritsFrom(row_type, get_rel_type_id(table));
}

}  // namespace

bool defines_call_like(const Expr* call, Oid table, bool inherits) {
  if (has_call_like(to_call(call), table, false)) return true;
  const List* candidates = inherits ? tables_that_name(call) : NIL;
  for (int i = 0; i < list_length(candidates); ++i) {
    const Oid other = list_nth_oid(candidates, i);
    if (is_below(other, table) && has_call_like(to_call(call), other, true)) return true;
  }
  return false;
}

}  // namespace sqc::pg
