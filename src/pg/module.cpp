// Loading the library: it gives the core the server's memory, interrupts and settings, and hooks
// into the planner. The server loads it to ask a relation's support function about a clause, before
// it looks at any table, or to open an index of sqc_geography_ops. So the hooks serve even that
// first query.
#include "core/host.h"
#include "pg/guard.h"
#include "pg/hooks.h"
#include "pg/settings.h"

extern "C" {
#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/memutils.h"

PG_MODULE_MAGIC;
PGDLLEXPORT void _PG_init(void);  // NOLINT(bugprone-reserved-identifier): the server's name
}

namespace sqc::pg {
namespace {

// A set of this many cells still fits the server's 1 GB limit in its binary form.
constexpr int greatest_max_cells = 130'000'000;

int max_cells_setting = default_max_cells;

void* allocate_in_context(size_t bytes) {
  if (!AllocHugeSizeIsValid(bytes)) return nullptr;
  return palloc_extended(bytes, MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM);
}

// A pending interrupt is not always a cancel, so this may well return.
void serve_interrupt() {
  call([] { CHECK_FOR_INTERRUPTS(); });
}

void define_plan_setting(const char* name, const char* description, bool& value) {
  DefineCustomBoolVariable(name, description, nullptr, &value, true, PGC_USERSET, GUC_EXPLAIN,
                           nullptr, nullptr, nullptr);
}

}  // namespace
}  // namespace sqc::pg

void _PG_init(void) {  // NOLINT(bugprone-reserved-identifier)
  using namespace sqc::pg;
  sqc::host = {allocate_in_context, pfree, &InterruptPending, serve_interrupt, &max_cells_setting};
  DefineCustomIntVariable("sqc.max_cells", "Sets the most cells that one call may generate.",
                          "Work that would pass it fails. It never changes a result.",
                          &max_cells_setting, sqc::default_max_cells, 1, greatest_max_cells,
                          PGC_USERSET, 0, nullptr, nullptr, nullptr);
  define_plan_setting("sqc.enable_cell_scan", "Enables the planner's use of cell index scans.",
                      settings.enable_cell_scan);
  define_plan_setting("sqc.enable_cell_join", "Enables the planner's use of cell joins.",
                      settings.enable_cell_join);
  define_plan_setting("sqc.enable_postgis_shortcuts",
                      "Enables plans that settle PostGIS's relations without calling them.",
                      settings.enable_postgis_shortcuts);
  MarkGUCPrefixReserved("sqc");
  install_hooks();
}
