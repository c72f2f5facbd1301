// Arrays of float8 that may be large. In the core a NULL element is NaN.
#pragma once

#include "pg/datum/datum.h"

namespace sqc::pg {

// An argument, which must not be NULL.
class NumberArray {
 public:
  NumberArray(FunctionCallInfo fcinfo, int n);
  NumberArray(const NumberArray&) = delete;
  NumberArray& operator=(const NumberArray&) = delete;

  // The length in each dimension. An empty array has none.
  std::span<const int> dimensions() const { return dimensions_; }
  std::span<const double> numbers() const { return numbers_; }

 private:
  std::span<const int> dimensions_;
  std::span<const double> numbers_;
  Vector<double> unpacked_;  // only if some are NULL
};

// An array of two dimensions, from its rows one after another. There is at least one number.
Datum number_table_datum(std::span<const double> numbers, int columns);

}  // namespace sqc::pg
