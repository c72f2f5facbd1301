#include "core/analysis/maps/regrid.h"

#include "core/analysis/maps/tally.h"
#include "core/error.h"
#include "core/map/map_algebra.h"
#include "core/set/descent.h"
#include "core/sphere/lonlat.h"

namespace sqc {
namespace {

// Areas that are equal but for the errors of PixelGrid count as equal.
constexpr double area_slack = 1e-6;

bool is_half_of(double part, double whole) { return part >= whole / 2 * (1 - area_slack); }

// A value that is too large or small for a float is left as it is.
double rounded_to_float(double value) {
  using Limits = std::numeric_limits<float>;
  const bool fits = std::abs(value) >= Limits::min() && std::abs(value) <= Limits::max();
  return fits ? static_cast<float>(value) : value;
}

// Is shown categories in rising order.
struct Majority {
  void add(double category, double area) {
    if (area > largest * (1 + area_slack)) {
      value = category;
      largest = area;
    }
    covered += area;
  }

  double value = no_value;
  double largest = 0;
  double covered = 0;
};

void check_pixels(const PixelGrid& grid, std::span<const double> pixels) {
  for (size_t i = 0; i < pixels.size(); ++i) {
    poll();
    if (!std::isinf(pixels[i])) continue;
    fail(Fault::invalid_parameter,
         cat("the pixel in row ", i / grid.columns() + 1, " and column ", i % grid.columns() + 1,
             " is ", pixels[i]),
         "A pixel without a value is NULL or NaN.");
  }
}

// The values of cells, from the pixels that they overlap.
class CellValues {
 public:
  CellValues(const PixelGrid& grid, std::span<const double> pixels, PixelKind kind)
      : grid_(grid), pixels_(pixels), kind_(kind) {
    row_scales_.reserve(grid.rows());
    for (int64_t row = 0; row < grid.rows(); ++row) {
      poll();
      row_scales_.push_back(kind == PixelKind::total ? 1 / square_meters(grid.pixel_area(row)) : 1);
    }
  }

  // The one value, or no_value, of a few pixels, if they agree.
  std::optional<double> common_to(const PixelGrid::Patch& patch) const {
    constexpr int64_t few = 16;
    if (patch.size() > few) return std::nullopt;
    const double first = pixel(patch.row, patch.column);
    for (int64_t row = patch.row; row < patch.row_end; ++row) {
      for (int64_t column = patch.column; column < patch.column_end; ++column) {
        const double value = pixel(row, column);
        if (value != first && !(std::isnan(value) && std::isnan(first))) return std::nullopt;
      }
    }
    return kind_ == PixelKind::category ? first : rounded_to_float(first);
  }

  double of(const Cell& cell) { return kind_ == PixelKind::category ? majority(cell) : mean(cell); }

 private:
  double pixel(int64_t row, int64_t column) const {
    return pixels_[grid_.index(row, column)] * row_scales_[row];
  }

  double mean(const Cell& cell) const {
    double covered = 0;
    double total = 0;
    grid_.for_each_part(cell, [&](int64_t row, int64_t column, double part) {
      const double value = pixel(row, column);
      if (std::isnan(value)) return;
      covered += part;
      total += value * part;
    });
    if (covered == 0) return no_value;
    const double whole = area_by_row(cell);
    if (kind_ == PixelKind::mean && !is_half_of(covered, whole)) return no_value;
    const bool is_full = std::abs(covered - whole) < whole * area_slack / 4;
    return rounded_to_float(total / (kind_ == PixelKind::mean || is_full ? covered : whole));
  }

  double majority(const Cell& cell) {
    categories_.clear();
    grid_.for_each_part(cell, [&](int64_t row, int64_t column, double part) {
      if (!std::isnan(pixel(row, column))) categories_.add(pixel(row, column), part);
    });
    Majority found;
    for (const auto [category, part] : categories_.entries()) found.add(category, part);
    return is_half_of(found.covered, area_by_row(cell)) ? found.value : no_value;
  }

  const PixelGrid& grid_;
  std::span<const double> pixels_;
  PixelKind kind_;
  Vector<double> row_scales_;
  Tally<double> categories_;
};

// Calls add(pixel, value, steradians) for the parts of a map that lie in pixels. With `by_means`,
// the cells within one pixel may come together, as their mean.
template <class Add>
void for_each_piece(const StoredMap& map, const PixelGrid& grid, bool by_means, Add add) {
  auto at = map.cursor();
  descend(0, [&](const Cell& cell, int /*state*/) {
    const PixelGrid::Contact contact = grid.contact(cell);
    const Overlap values = contact.any ? at.classify(cell.id) : Overlap::outside;
    if (values == Overlap::outside) return false;
    if (contact.all_in && contact.pixels.size() == 1 && (by_means || values == Overlap::inside)) {
      const Sums sums = at.sums_in(cell.id);
      add(grid.index(contact.pixels.row, contact.pixels.column), sums.mean(), sums.area);
      return false;
    }
    if (values == Overlap::mixed) return true;
    grid.for_each_part(cell, [&](int64_t row, int64_t column, double part) {
      add(grid.index(row, column), at.value(), part);
    });
    return false;
  });
}

template <class T>
Vector<T> one_for_each_pixel(const PixelGrid& grid) {
  constexpr size_t stretch = 1 << 16;
  const size_t count = grid.index(grid.rows(), 0);
  Vector<T> all;
  all.reserve(count);
  while (all.size() < count) {
    poll();
    all.resize(std::min(all.size() + stretch, count));
  }
  return all;
}

// What a pixel has gathered. Its total is of the values less the first, so that the mean of equal
// values is exact.
struct Gathered {
  void add(double value, double area) {
    if (covered == 0) first = value;
    covered += area;
    total += (value / 2 - first / 2) * area;
  }
  double mean() const { return (first / 2 + total / covered) * 2; }

  double first = 0;
  double covered = 0;
  double total = 0;  // halved, so that no difference overflows
};

template <class T, class ValueOf>
Vector<double> values_of_pixels(const PixelGrid& grid, const Vector<T>& all, ValueOf value_of) {
  Vector<double> pixels;
  pixels.reserve(all.size());
  for (int64_t row = 0; row < grid.rows(); ++row) {
    const double whole = grid.pixel_area(row);
    for (const T& pixel : std::span(all).subspan(grid.index(row, 0), grid.columns())) {
      poll();
      pixels.push_back(pixel.covered > 0 ? value_of(pixel, is_half_of(pixel.covered, whole))
                                         : no_value);
    }
  }
  return pixels;
}

}  // namespace

Bytes map_from_grid(const PixelGrid& grid, std::span<const double> pixels, PixelKind kind,
                    Level level) {
  SQC_ASSERT(pixels.size() == grid.index(grid.rows(), 0));
  check_pixels(grid, pixels);
  CellValues values(grid, pixels, kind);
  MapBuilder out(2 * pixels.size());
  // Cells that merge again, or get no value, do not count toward the builder's limit.
  const size_t most_work = 2 * max_cells() + 16 * pixels.size();
  size_t work = 0;
  descend(0, [&](const Cell& cell, int /*state*/) {
    if (cell.level == level) {
      if (++work > most_work) fail_too_many_cells();
      out.add(cell.id, values.of(cell));
      return false;
    }
    const PixelGrid::Contact contact = grid.contact(cell);
    const std::optional<double> common =
        contact.all_in ? values.common_to(contact.pixels) : std::nullopt;
    if (common) out.add(cell.id, *common);
    return contact.any && !common;
  });
  return std::move(out).finish();
}

Vector<double> map_to_grid(const StoredMap& map, const PixelGrid& grid, PixelKind kind) {
  check_cell_count(static_cast<double>(grid.rows()) * static_cast<double>(grid.columns()));
  if (kind == PixelKind::category) {
    Tally<std::pair<size_t, double>> categories;
    for_each_piece(map, grid, false, [&](size_t pixel, double value, double part) {
      categories.add({pixel, value}, part);
    });
    auto all = one_for_each_pixel<Majority>(grid);
    for (const auto& [key, part] : categories.entries()) {
      poll();
      all[key.first].add(key.second, part);
    }
    return values_of_pixels(grid, all, [](const Majority& pixel, bool has_half) {
      return has_half ? pixel.value : no_value;
    });
  }
  auto all = one_for_each_pixel<Gathered>(grid);
  for_each_piece(map, grid, true,
                 [&](size_t pixel, double value, double part) { all[pixel].add(value, part); });
  return values_of_pixels(grid, all, [kind](const Gathered& pixel, bool has_half) {
    if (kind == PixelKind::total) {
      return checked_finite(pixel.mean() * square_meters(pixel.covered), "a pixel's total");
    }
    return has_half ? pixel.mean() : no_value;
  });
}

}  // namespace sqc
