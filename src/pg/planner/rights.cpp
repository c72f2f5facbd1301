#include "pg/planner/rights.h"

extern "C" {
#include "catalog/objectaccess.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "optimizer/planmain.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

bool may_execute(Oid role, Oid function) {
#if PG_VERSION_NUM >= 160000
  return object_aclcheck(ProcedureRelationId, function, role, ACL_EXECUTE) == ACLCHECK_OK;
#else
  return pg_proc_aclcheck(function, role, ACL_EXECUTE) == ACLCHECK_OK;
#endif
}

bool anyone_may_execute(PlannerInfo* root, Oid function) {
  record_plan_function_dependency(root, function);
  return may_execute(ACL_ID_PUBLIC, function);
}

}  // namespace

bool may_add_call(PlannerInfo* root, Oid function) {
  if (anyone_may_execute(root, function)) return true;
  root->glob->dependsOnRole = true;
  return may_execute(GetUserId(), function);
}

// The role's own right will not do: a saved plan outlives the membership that gave it.
bool may_drop_call(PlannerInfo* root, Oid function) { return anyone_may_execute(root, function); }

void check_right_to_execute(Oid function) {
  if (!may_execute(GetUserId(), function)) {
    aclcheck_error(ACLCHECK_NO_PRIV, OBJECT_FUNCTION, get_func_name(function));
  }
  InvokeFunctionExecuteHook(function);
}

}  // namespace sqc::pg
