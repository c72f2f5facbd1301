#include "pg/planner/catalog.h"

extern "C" {
#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {

Call to_call(const Expr* expression) {
  if (IsA(expression, OpExpr)) {
    const auto* op = reinterpret_cast<const OpExpr*>(expression);
    return {OidIsValid(op->opfuncid) ? op->opfuncid : get_opcode(op->opno), op->args};
  }
  if (!IsA(expression, FuncExpr)) return {};
  const auto* function = reinterpret_cast<const FuncExpr*>(expression);
  return {function->funcid, function->args};
}

bool has_support(const FormData_pg_proc& function, std::string_view name) {
  return OidIsValid(function.prosupport) && get_func_name(function.prosupport) == name;
}

std::pair<NameData, Oid> name_of_type(Oid type) {
  HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "cache lookup failed for type %u", type);
  const FormData_pg_type& entry = *reinterpret_cast<Form_pg_type>(GETSTRUCT(tuple));
  const std::pair found(entry.typname, entry.typnamespace);
  ReleaseSysCache(tuple);
  return found;
}

Oid function_in(Oid schema, const char* name, std::span<const Oid> argument_types) {
  const oidvector* types =
      buildoidvector(argument_types.data(), static_cast<int>(argument_types.size()));
  return GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                         PointerGetDatum(types), ObjectIdGetDatum(schema));
}

Oid sibling_function(Oid known, const char* name, std::initializer_list<Oid> argument_types) {
  const Oid found = function_in(get_func_namespace(known), name, argument_types);
  if (!OidIsValid(found)) elog(ERROR, "function %s of extension sqc is missing", name);
  return found;
}

Oid sibling_type(Oid known, const char* name) {
  const Oid found = GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
                                    ObjectIdGetDatum(get_func_namespace(known)));
  if (!OidIsValid(found)) elog(ERROR, "type %s of extension sqc is missing", name);
  return found;
}

Oid sibling_operator(Oid known, const char* name, Oid left, Oid right) {
  return GetSysCacheOid4(OPERNAMENSP, Anum_pg_operator_oid, CStringGetDatum(name),
                         ObjectIdGetDatum(left), ObjectIdGetDatum(right),
                         ObjectIdGetDatum(get_func_namespace(known)));
}

}  // namespace sqc::pg
