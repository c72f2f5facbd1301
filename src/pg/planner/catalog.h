// What the catalog says of functions and types.
//
// The extension may be in any schema, so nothing here goes by the search path: an object is found
// beside a function that a clause names. All of it may raise a server error, so no object with a
// destructor may be alive, or else it goes through call().
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "pg/server.h"

extern "C" {
#include "access/htup_details.h"
#include "access/transam.h"
#include "catalog/pg_proc.h"
#include "nodes/primnodes.h"
#include "utils/syscache.h"
}

namespace sqc::pg {

// An operator or a function call. Anything else has no function.
struct Call {
  Oid function = InvalidOid;
  List* args = NIL;
};
Call to_call(const Expr* expression);

// Gives describe_it(entry of pg_proc), an optional value.
// Most calls are of the server's own functions, which need no look at the catalog.
template <class Describe>
auto with_function(Oid function, Describe describe_it) -> decltype(describe_it(nullptr)) {
  if (function < FirstNormalObjectId) return std::nullopt;
  HeapTuple tuple = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "cache lookup failed for function %u", function);
  const auto description = describe_it(reinterpret_cast<Form_pg_proc>(GETSTRUCT(tuple)));
  ReleaseSysCache(tuple);
  return description;
}

bool has_support(const FormData_pg_proc& function, std::string_view name);

// With its schema.
std::pair<NameData, Oid> name_of_type(Oid type);

// It need not exist.
Oid function_in(Oid schema, const char* name, std::span<const Oid> argument_types);

// The extension's function of this name and signature, found beside one that is known.
Oid sibling_function(Oid known, const char* name, std::initializer_list<Oid> argument_types);

// The same for a type and an operator. The operator need not exist.
Oid sibling_type(Oid known, const char* name);
Oid sibling_operator(Oid known, const char* name, Oid left, Oid right);

}  // namespace sqc::pg
