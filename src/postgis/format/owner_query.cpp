#include "postgis/format/owner_query.h"

#include <map>

#include "pg/guard.h"

extern "C" {
#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_class.h"
#include "catalog/pg_extension.h"
#include "catalog/pg_type_d.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
}

namespace sqc::postgis {
namespace {

// From version 16 on the server has get_extension_schema().
Oid schema_of_postgis() {
  ScanKeyData key;
  ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ,
              CStringGetDatum("postgis"));
  ::Relation catalog = table_open(ExtensionRelationId, AccessShareLock);
  SysScanDesc scan = systable_beginscan(catalog, ExtensionNameIndexId, true, nullptr, 1, &key);
  HeapTuple tuple = systable_getnext(scan);
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "extension postgis is missing");
  const Oid schema = reinterpret_cast<Form_pg_extension>(GETSTRUCT(tuple))->extnamespace;
  systable_endscan(scan);
  table_close(catalog, AccessShareLock);
  return schema;
}

// A role with more rights than this one would run whatever this one has attached to the table.
Oid owner_of_spatial_ref_sys(Oid schema) {
  const Oid table = get_relname_relid("spatial_ref_sys", schema);
  HeapTuple tuple = SearchSysCache1(RELOID, ObjectIdGetDatum(table));
  if (!HeapTupleIsValid(tuple))
    elog(ERROR, "table spatial_ref_sys of extension postgis is missing");
  const Oid owner = reinterpret_cast<Form_pg_class>(GETSTRUCT(tuple))->relowner;
  ReleaseSysCache(tuple);
  return owner;
}

// That owner may have been locked out of the schema. Then the role has only its own rights to go
// by.
Oid role_to_ask_as() {
  const Oid schema = schema_of_postgis();
  const Oid owner = owner_of_spatial_ref_sys(schema);
  const bool may_use =
      DatumGetBool(DirectFunctionCall3(has_schema_privilege_id_id, ObjectIdGetDatum(owner),
                                       ObjectIdGetDatum(schema), CStringGetTextDatum("USAGE")));
  return may_use && !superuser() ? owner : GetUserId();
}

// After an error, the end of the transaction restores the role and the path. PostGIS's own queries
// run under that path too, and they do not qualify their operators.
template <class Action>
auto as_owner(Action action) {
  Oid role = InvalidOid;
  int context = 0;
  GetUserIdAndSecContext(&role, &context);
  SetUserIdAndSecContext(role_to_ask_as(), context | SECURITY_LOCAL_USERID_CHANGE |
                                               SECURITY_RESTRICTED_OPERATION |
                                               SECURITY_NOFORCE_RLS);
  const int level = NewGUCNestLevel();
  set_config_option("search_path", "pg_catalog, pg_temp", PGC_USERSET, PGC_S_SESSION,
                    GUC_ACTION_SAVE, true, 0, false);
  const auto result = action();
  AtEOXact_GUC(false, level);
  SetUserIdAndSecContext(role, context);
  return result;
}

std::optional<TextRow> first_row(const char* query, SPIPlanPtr& plan, int32_t srid) {
  MemoryContext caller = CurrentMemoryContext;
  SPI_connect();
  if (plan == nullptr) {
    Oid type = INT4OID;
    SPIPlanPtr prepared = SPI_prepare(query, 1, &type);
    SPI_keepplan(prepared);
    plan = prepared;
  }
  Datum argument = Int32GetDatum(srid);
  if (SPI_execute_plan(plan, &argument, nullptr, true, 1) != SPI_OK_SELECT) {
    elog(ERROR, "could not run \"%s\"", query);
  }
  std::optional<TextRow> row;
  if (SPI_processed > 0) {
    row.emplace();
    for (int i = 0; i < SPI_tuptable->tupdesc->natts; ++i) {
      const char* value = SPI_getvalue(SPI_tuptable->vals[0], SPI_tuptable->tupdesc, i + 1);
      if (value != nullptr) (*row)[i] = MemoryContextStrdup(caller, value);
    }
  }
  SPI_finish();
  return row;
}

}  // namespace

std::string_view postgis_schema() {
  return pg::call([] { return quote_identifier(get_namespace_name(schema_of_postgis())); });
}

// Plans are kept for the session, since an absent SRID is looked up again for each value.
std::optional<TextRow> ask_postgis(const std::string& query, int32_t srid) {
  static std::map<std::string, SPIPlanPtr> plans;
  SPIPlanPtr& plan = plans[query];
  return pg::call([&] { return as_owner([&] { return first_row(query.c_str(), plan, srid); }); });
}

}  // namespace sqc::postgis
