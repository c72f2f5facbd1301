#include "pg/datum/window_arguments.h"

extern "C" {
#include "miscadmin.h"
#include "utils/memutils.h"
}

namespace sqc::pg {

int partition_size(FunctionCallInfo fcinfo, size_t bytes_per_row, const char* function) {
  const int64 rows = call([fcinfo] { return WinGetPartitionRowCount(PG_WINDOW_OBJECT()); });
  if (rows >= static_cast<int64>(MaxAllocSize / bytes_per_row)) {
    fail(Fault::limit_exceeded, cat(function, " cannot take a partition of ", rows, " rows"));
  }
  return static_cast<int>(rows);
}

std::span<NullableDatum> column_of(FunctionCallInfo fcinfo, int argument, int rows,
                                   Passing passing) {
  auto* column = static_cast<NullableDatum*>(allocate(rows * sizeof(NullableDatum)));
  call([=] {
    // The server would keep what each evaluation leaves behind.
    MemoryContext home = CurrentMemoryContext;
    MemoryContext scratch = AllocSetContextCreate(home, "sqc window row", ALLOCSET_DEFAULT_SIZES);
    for (int i = 0; i < rows; ++i) {
      CHECK_FOR_INTERRUPTS();
      MemoryContextSwitchTo(scratch);
      column[i].value = WinGetFuncArgInPartition(PG_WINDOW_OBJECT(), argument, i, WINDOW_SEEK_HEAD,
                                                 false, &column[i].isnull, nullptr);
      MemoryContextSwitchTo(home);
      if (passing == Passing::variable_length && !column[i].isnull) {
        column[i].value = PointerGetDatum(PG_DETOAST_DATUM_COPY(column[i].value));
      }
      MemoryContextReset(scratch);
    }
    MemoryContextDelete(scratch);
  });
  return {column, static_cast<size_t>(rows)};
}

NullableDatum setting_of(FunctionCallInfo fcinfo, int argument, int rows, const char* name,
                         const char* function) {
  const bool is_constant = get_fn_expr_arg_stable(fcinfo->flinfo, argument);
  const auto column = column_of(fcinfo, argument, is_constant ? 1 : rows, Passing::by_value);
  const auto differs = [first = column[0]](NullableDatum other) {
    return other.isnull != first.isnull || (!other.isnull && other.value != first.value);
  };
  if (std::ranges::any_of(column, differs)) {
    fail(Fault::invalid_parameter,
         cat("the ", name, " of ", function, " must be the same for all rows of a partition"));
  }
  return column[0];
}

}  // namespace sqc::pg
