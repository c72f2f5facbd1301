// Copies of the current row of a Cell Join's input, in memory that the caller provides.
#pragma once

#include "pg/join/join_input.h"

namespace sqc::pg {

// A copy of the kept columns is their values, their null flags, and what the values point to.
size_t size_of_columns(const JoinInput& input);
void copy_columns(const JoinInput& input, char* memory);

// Puts such a copy's columns in the scan slot.
inline void show_columns(const JoinInput& input, const char* copy) {
  const std::span<const int> columns = input.kept_columns();
  const auto* values = reinterpret_cast<const Datum*>(copy);
  const auto* nulls = reinterpret_cast<const bool*>(values + columns.size());
  for (size_t i = 0; i < columns.size(); ++i) {
    input.scan_slot()->tts_values[columns[i]] = values[i];
    input.scan_slot()->tts_isnull[columns[i]] = nulls[i];
  }
}

// A cell, or a missing operand, takes no memory.
size_t size_of_operand(const JoinInput& input);
JoinOperand copy_operand(const JoinInput& input, char* memory);

}  // namespace sqc::pg
