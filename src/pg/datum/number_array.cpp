#include "pg/datum/number_array.h"

extern "C" {
#include "catalog/pg_type.h"
#include "utils/array.h"
}

namespace sqc::pg {

NumberArray::NumberArray(FunctionCallInfo fcinfo, int n) {
  const ArrayType* array = call([&] { return PG_GETARG_ARRAYTYPE_P(n); });
  dimensions_ = {ARR_DIMS(array), static_cast<size_t>(ARR_NDIM(array))};
  size_t count = dimensions_.empty() ? 0 : 1;
  for (const int length : dimensions_) count *= length;
  const auto* present = reinterpret_cast<const double*>(ARR_DATA_PTR(array));
  if (const bits8* is_present = ARR_NULLBITMAP(array)) {
    unpacked_.reserve(count);
    for (size_t i = 0; i < count; ++i) {
      poll();
      unpacked_.push_back((is_present[i / 8] >> i % 8 & 1) != 0 ? *present++ : std::nan(""));
    }
    present = unpacked_.data();
  }
  numbers_ = {present, count};
}

// The server's construct_md_array() could not be canceled.
Datum number_table_datum(std::span<const double> numbers, int columns) {
  const size_t present = std::ranges::count_if(numbers, [](double x) {
    poll();
    return !std::isnan(x);
  });
  const bool has_nulls = present < numbers.size();
  const size_t header =
      has_nulls ? ARR_OVERHEAD_WITHNULLS(2, numbers.size()) : ARR_OVERHEAD_NONULLS(2);
  auto* array =
      reinterpret_cast<ArrayType*>(allocate_varlena(header - VARHDRSZ + present * sizeof(double)));
  std::memset(VARDATA(array), 0, header - VARHDRSZ);
  array->ndim = 2;
  array->dataoffset = has_nulls ? static_cast<int32>(header) : 0;
  array->elemtype = FLOAT8OID;
  ARR_DIMS(array)[0] = static_cast<int>(numbers.size() / columns);
  ARR_DIMS(array)[1] = columns;
  ARR_LBOUND(array)[0] = ARR_LBOUND(array)[1] = 1;
  bits8* is_present = ARR_NULLBITMAP(array);
  auto* element = reinterpret_cast<double*>(ARR_DATA_PTR(array));
  for (size_t i = 0; i < numbers.size(); ++i) {
    poll();
    if (std::isnan(numbers[i])) continue;
    *element++ = numbers[i];
    if (is_present != nullptr) is_present[i / 8] |= 1 << i % 8;
  }
  return PointerGetDatum(array);
}

}  // namespace sqc::pg
