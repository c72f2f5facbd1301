// Simplifying shapes. The window function's first call in a partition does the work for every row.
#include "core/analysis/shapes/simplify.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/window_arguments.h"

extern "C" {
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

enum SimplifyArgument : uint8_t { shape_to_simplify, meters_to_move };

// The results are put in the memory context of the partition.
void simplify_rows(FunctionCallInfo fcinfo, std::span<Datum> results, MemoryContext partition) {
  const auto rows = static_cast<int>(results.size());
  const NullableDatum meters =
      setting_of(fcinfo, meters_to_move, rows, "meters", "sqc_simplify_together");
  if (meters.isnull) return;
  const Radians tolerance = checked_deviation(DatumGetFloat8(meters.value));

  const auto column = column_of(fcinfo, shape_to_simplify, rows, Passing::variable_length);
  Vector<ShapeSpec> shapes;
  shapes.reserve(rows);
  for (const NullableDatum row : column) {
    poll();
    if (row.isnull) continue;
    shapes.push_back(Shape(stored_form(row.value)).spec());
    pfree(DatumGetPointer(row.value));
  }
  simplify(shapes, tolerance);

  auto next = shapes.begin();
  for (int i = 0; i < rows; ++i) {
    poll();
    if (column[i].isnull) continue;
    const Bytes stored = store(*next++);
    const InContext scope(partition);
    results[i] = stored_datum(stored);
  }
}

}  // namespace

SQC_FUNCTION(sqc_simplify) {
  const Radians tolerance = checked_deviation(PG_GETARG_FLOAT8(meters_to_move));
  std::array shape = {shape_arg(fcinfo, shape_to_simplify).spec()};
  simplify(shape, tolerance);
  return shape_datum(shape[0]);
}

SQC_FUNCTION(sqc_simplify_together) {
  WindowObject window = PG_WINDOW_OBJECT();
  const int rows = partition_size(fcinfo, sizeof(Datum), "sqc_simplify_together");

  // The first word, which starts as 0, says whether the others are set. A NULL stays 0.
  auto* memory =
      static_cast<Datum*>(WinGetPartitionLocalMemory(window, (1 + rows) * sizeof(Datum)));
  if (std::exchange(memory[0], 1) == 0) {
    simplify_rows(fcinfo, {memory + 1, static_cast<size_t>(rows)}, GetMemoryChunkContext(memory));
  }
  const Datum result = memory[1 + WinGetCurrentPosition(window)];
  if (result == 0) PG_RETURN_NULL();
  return result;
}

}  // namespace sqc::pg
