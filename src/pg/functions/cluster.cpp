// The window function sqc_cluster. Its first call in a partition reads every row and numbers them
// all.
#include "core/analysis/clusters.h"
#include "pg/datum/datum.h"

extern "C" {
#include "miscadmin.h"
#include "utils/memutils.h"
#include "windowapi.h"
}

namespace sqc::pg {
namespace {

enum ClusterArgument : uint8_t { cell_argument, meters_argument, min_points_argument };

// An argument's value for each row of the partition, in the current memory context.
std::span<const NullableDatum> column_of(WindowObject window, int argument, int rows) {
  auto* column = static_cast<NullableDatum*>(allocate(rows * sizeof(NullableDatum)));
  call([=] {
    // The server would keep what each evaluation leaves behind. The values need no memory.
    MemoryContext scratch =
        AllocSetContextCreate(CurrentMemoryContext, "sqc_cluster row", ALLOCSET_DEFAULT_SIZES);
    MemoryContext before = MemoryContextSwitchTo(scratch);
    for (int i = 0; i < rows; ++i) {
      CHECK_FOR_INTERRUPTS();
      column[i].value = WinGetFuncArgInPartition(window, argument, i, WINDOW_SEEK_HEAD, false,
                                                 &column[i].isnull, nullptr);
      MemoryContextReset(scratch);
    }
    MemoryContextSwitchTo(before);
    MemoryContextDelete(scratch);
  });
  return {column, static_cast<size_t>(rows)};
}

NullableDatum setting_of(FunctionCallInfo fcinfo, int argument, int rows, const char* name) {
  const bool is_constant = get_fn_expr_arg_stable(fcinfo->flinfo, argument);
  const auto column = column_of(PG_WINDOW_OBJECT(), argument, is_constant ? 1 : rows);
  const auto differs = [first = column[0]](NullableDatum other) {
    return other.isnull != first.isnull || (!other.isnull && other.value != first.value);
  };
  if (std::ranges::any_of(column, differs)) {
    fail(Fault::invalid_parameter,
         cat("the ", name, " of sqc_cluster must be the same for all rows of a partition"));
  }
  return column[0];
}

// Each becomes its row's cluster, or noise.
void number_rows(FunctionCallInfo fcinfo, std::span<int32_t> numbers) {
  const auto rows = static_cast<int>(numbers.size());
  std::ranges::fill(numbers, noise);
  const NullableDatum bound = setting_of(fcinfo, meters_argument, rows, "meters");
  const NullableDatum least = setting_of(fcinfo, min_points_argument, rows, "min_points");
  if (bound.isnull || least.isnull) return;
  const double meters = DatumGetFloat8(bound.value);
  const int min_points = DatumGetInt32(least.value);
  if (!(meters >= 0))
    fail(Fault::invalid_parameter, cat("distance ", meters, " is not a number from 0 up"));
  if (min_points < 1)
    fail(Fault::invalid_parameter, cat("min_points ", min_points, " is less than 1"));

  const auto column = column_of(PG_WINDOW_OBJECT(), cell_argument, rows);
  Vector<CellId> cells;
  cells.reserve(rows);
  for (const NullableDatum row : column) {
    if (!row.isnull) cells.push_back(to_cell(row.value));
  }
  const Vector<int32_t> found = clusters(cells, meters, min_points);
  auto next = found.begin();
  for (int i = 0; i < rows; ++i) numbers[i] = column[i].isnull ? noise : *next++;
}

}  // namespace

SQC_FUNCTION(sqc_cluster) {
  WindowObject window = PG_WINDOW_OBJECT();
  const int64 rows = WinGetPartitionRowCount(window);
  if (rows >= static_cast<int64>(MaxAllocSize / sizeof(int32_t))) {
    fail(Fault::limit_exceeded, cat("sqc_cluster cannot take a partition of ", rows, " rows"));
  }

  // The first word, which starts as 0, says whether the others are set.
  auto* memory =
      static_cast<int32_t*>(WinGetPartitionLocalMemory(window, (1 + rows) * sizeof(int32_t)));
  if (std::exchange(memory[0], 1) == 0)
    number_rows(fcinfo, {memory + 1, static_cast<size_t>(rows)});
  const int32_t number = memory[1 + WinGetCurrentPosition(window)];
  if (number == noise) PG_RETURN_NULL();
  PG_RETURN_INT32(number);
}

}  // namespace sqc::pg
