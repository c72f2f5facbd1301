// The window function sqc_cluster. Its first call in a partition reads every row and numbers them
// all.
#include "core/analysis/clusters.h"
#include "pg/datum/window_arguments.h"

namespace sqc::pg {
namespace {

enum ClusterArgument : uint8_t { cell_argument, meters_argument, min_points_argument };

// Each becomes its row's cluster, or noise.
void number_rows(FunctionCallInfo fcinfo, std::span<int32_t> numbers) {
  const auto rows = static_cast<int>(numbers.size());
  std::ranges::fill(numbers, noise);
  const NullableDatum bound = setting_of(fcinfo, meters_argument, rows, "meters", "sqc_cluster");
  const NullableDatum least =
      setting_of(fcinfo, min_points_argument, rows, "min_points", "sqc_cluster");
  if (bound.isnull || least.isnull) return;
  const double meters = DatumGetFloat8(bound.value);
  const int min_points = DatumGetInt32(least.value);
  if (!(meters >= 0))
    fail(Fault::invalid_parameter, cat("distance ", meters, " is not a number from 0 up"));
  if (min_points < 1)
    fail(Fault::invalid_parameter, cat("min_points ", min_points, " is less than 1"));

  const auto column = column_of(fcinfo, cell_argument, rows, Passing::by_value);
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
  const int rows = partition_size(fcinfo, sizeof(int32_t), "sqc_cluster");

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
