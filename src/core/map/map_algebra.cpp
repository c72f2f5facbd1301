#include "core/map/map_algebra.h"

#include "core/error.h"

namespace sqc {
namespace {

// The one merge. Either side may be a set. Where two cells overlap, the finer one gets
// value_of(a, b), which is given the cursors.
template <class A, class B, class ValueOf>
void merge_overlaps(A& a, B& b, ValueOf value_of, MapBuilder& out) {
  while (find_overlap(a, b)) {
    const uint64_t of_a = a.cell().leaf_count();
    const uint64_t of_b = b.cell().leaf_count();
    out.add(of_a <= of_b ? a.cell() : b.cell(), value_of(a, b));
    if (of_a <= of_b) a.next();
    if (of_b <= of_a) b.next();
  }
}

// The same for a result that also has what is on one side alone. All before `from` is done.
template <class Operate>
void merge_all(StoredMap::Cursor& a, StoredMap::Cursor& b, Operate operate, MapBuilder& out) {
  constexpr Range past_all = {all_leaves.end, all_leaves.end};
  for (uint64_t from = 0; !a.done() || !b.done();) {
    const Range of_a = a.done() ? past_all : a.cell().leaves();
    const Range of_b = b.done() ? past_all : b.cell().leaves();
    from = std::max(from, std::min(of_a.begin, of_b.begin));
    const bool in_a = of_a.begin <= from;
    const bool in_b = of_b.begin <= from;
    const uint64_t to = std::min(in_a ? of_a.end : of_a.begin, in_b ? of_b.end : of_b.begin);
    out.add(Range{from, to}, in_a && in_b ? operate(a.value(), b.value()) : (in_a ? a : b).value());
    from = to;
    if (in_a && of_a.end == to) a.next();
    if (in_b && of_b.end == to) b.next();
  }
}

template <class Change>
Bytes change_values(const StoredMap& map, Change change) {
  MapBuilder out(map.size());
  for (auto at = map.cursor(); !at.done(); at.next()) out.add(at.cell(), change(at.value()));
  return std::move(out).finish();
}

void check_classes(std::span<const double> bounds, std::span<const double> values) {
  for (size_t i = 0; i < bounds.size(); ++i) {
    if (std::isnan(bounds[i]))
      fail(Fault::invalid_parameter, cat("bound ", i + 1, " is null or NaN"));
    if (i > 0 && bounds[i] <= bounds[i - 1]) {
      fail(Fault::invalid_parameter,
           cat("bound ", bounds[i], " is not greater than the bound before it, ", bounds[i - 1]));
    }
  }
  if (values.size() != bounds.size() + 1) {
    fail(Fault::invalid_parameter,
         cat("the bounds make ", bounds.size() + 1, " classes, but the number of values is ",
             values.size()),
         "The first value is for all that is below the first bound.");
  }
  for (const double value : values) {
    if (!std::isnan(value)) checked_value(value);
  }
}

}  // namespace

Bytes combine(MapOperation operation, const StoredMap& a, const StoredMap& b, Extent extent) {
  MapBuilder out(extent == Extent::both ? std::max(a.size(), b.size()) : a.size() + b.size());
  auto in_a = a.cursor();
  auto in_b = b.cursor();
  with_operation(operation, [&](auto operate) {
    if (extent == Extent::either) return merge_all(in_a, in_b, operate, out);
    merge_overlaps(
        in_a, in_b, [operate](auto& x, auto& y) { return operate(x.value(), y.value()); }, out);
  });
  return std::move(out).finish();
}

Bytes combine(MapOperation operation, const StoredMap& a, double b) {
  return with_operation(operation, [&](auto operate) {
    return change_values(a, [=](double value) { return operate(value, b); });
  });
}

Bytes combine(MapOperation operation, double a, const StoredMap& b) {
  return with_operation(operation, [&](auto operate) {
    return change_values(b, [=](double value) { return operate(a, value); });
  });
}

Bytes constant_map(const StoredSet& set, double value) {
  MapBuilder out;
  for (auto at = set.cursor(); !at.done(); at.next()) {
    poll();
    out.add(at.cell(), value);
  }
  return std::move(out).finish();
}

Bytes mask(const StoredMap& map, const StoredSet& set) {
  MapBuilder out;
  auto in_set = set.cursor();
  auto in_map = map.cursor(set.empty() ? all_leaves.end : in_set.cell().leaves().begin);
  merge_overlaps(
      in_map, in_set, [](auto& valued, auto& /*set*/) { return valued.value(); }, out);
  return std::move(out).finish();
}

Bytes classify_values(const StoredMap& map, std::span<const double> bounds,
                      std::span<const double> values) {
  check_classes(bounds, values);
  return change_values(map, [=](double value) {
    return values[std::ranges::upper_bound(bounds, value) - bounds.begin()];
  });
}

Bytes average(const StoredMap& map, Level level) {
  MapBuilder out;
  auto ahead = map.cursor();
  for (auto at = map.cursor(); !at.done();) {
    const CellId whole = at.cell().parent(std::min(level, at.cell().level()));
    const double mean = ahead.sums_in(whole).checked_mean();
    for (; !at.done() && whole.contains(at.cell()); at.next()) out.add(at.cell(), mean);
  }
  return std::move(out).finish();
}

CellSet between(const StoredMap& map, double low, double high) {
  if (std::isnan(low) || std::isnan(high)) fail(Fault::invalid_parameter, "a bound is NaN");
  SetBuilder out;
  for (auto at = map.cursor(); !at.done(); at.next()) {
    if (low <= at.value() && at.value() < high) out.add(at.cell());
  }
  return std::move(out).finish();
}

CellSet footprint(const StoredMap& map) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return between(map, -infinity, infinity);
}

}  // namespace sqc
