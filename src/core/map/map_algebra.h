// The algebra of maps. Each operation is one pass, and returns a stored form.
//
//     const Bytes sum = combine(MapOperation::add, StoredMap(a), StoredMap(b));
//
// A result that overflows, or has more than max_cells(), is an error.
#pragma once

#include "core/map/map_builder.h"
#include "core/set/stored_set.h"

namespace sqc {

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

// A division by zero has no value. `first` is the value on the left.
enum class MapOperation : uint8_t { add, subtract, multiply, divide, least, greatest, first };

// Calls use(f), where f(a, b) is the operation. So a loop over cells has no choice to make.
template <class Use>
auto with_operation(MapOperation operation, Use use) {
  using enum MapOperation;
  switch (operation) {
    case add: return use([](double a, double b) { return a + b; });
    case subtract: return use([](double a, double b) { return a - b; });
    case multiply: return use([](double a, double b) { return a * b; });
    case divide: return use([](double a, double b) { return b != 0 ? a / b : no_value; });
    case least: return use([](double a, double b) { return std::min(a, b); });
    case greatest: return use([](double a, double b) { return std::max(a, b); });
    case first: break;
  }
  return use([](double a, double /*b*/) { return a; });
}

// Where a result has values: where both maps do, or either. One that is alone is kept as it is.
enum class Extent : uint8_t { both, either };

Bytes combine(MapOperation operation, const StoredMap& a, const StoredMap& b,
              Extent extent = Extent::both);
Bytes combine(MapOperation operation, const StoredMap& a, double b);
Bytes combine(MapOperation operation, double a, const StoredMap& b);

Bytes constant_map(const StoredSet& set, double value);
Bytes mask(const StoredMap& map, const StoredSet& set);

// A value's class is the number of bounds that it has reached, and it becomes values[class], which
// may be no_value. Bounds that do not rise, or values that are not one more than they, are errors.
Bytes classify_values(const StoredMap& map, std::span<const double> bounds,
                      std::span<const double> values);

// Within each cell of a level, the places that have values all get their mean. So the footprint and
// the total stay as they are.
Bytes average(const StoredMap& map, Level level);

// Where the value is at least `low` and less than `high`. Either may be infinite.
CellSet between(const StoredMap& map, double low, double high);
CellSet footprint(const StoredMap& map);

}  // namespace sqc
