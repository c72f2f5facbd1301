// The arguments of a window function, for all rows of its partition.
#pragma once

#include "pg/datum/datum.h"

extern "C" {
#include "windowapi.h"
}

namespace sqc::pg {

// The number of rows. The function will keep this many bytes for each, and its name is for the
// error.
int partition_size(FunctionCallInfo fcinfo, size_t bytes_per_row, const char* function);

enum class Passing : uint8_t { by_value, variable_length };

// An argument's value for each of the first rows, in the current memory context. Values of variable
// length are detoasted copies.
std::span<NullableDatum> column_of(FunctionCallInfo fcinfo, int argument, int rows,
                                   Passing passing);

// An argument that is passed by value, and must be the same for all rows.
NullableDatum setting_of(FunctionCallInfo fcinfo, int argument, int rows, const char* name,
                         const char* function);

}  // namespace sqc::pg
