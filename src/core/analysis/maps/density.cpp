#include "core/analysis/maps/density.h"

#include "core/analysis/maps/shares.h"
#include "core/analysis/maps/trace.h"
#include "core/error.h"
#include "core/shape/shape_measures.h"

namespace sqc {
namespace {

double checked_density(double density, double amount) {
  if (std::isfinite(density)) return density;
  fail(Fault::invalid_parameter, cat("the density of amount ", amount, " overflows"));
}

// All cells inside get the very same density, so that they merge.
Vector<CellValue> spread_over_area(double amount, std::span<const Share> shares) {
  double whole = 0;
  for (const Share& share : shares) whole += share.area;
  const double density = checked_density(amount / square_meters(whole), amount);
  Vector<CellValue> cells;
  cells.reserve(shares.size());
  for (const Share& share : shares) {
    poll();
    cells.push_back({share.cell, density * (share.area / area(share.cell))});
  }
  return cells;
}

Vector<CellValue> spread_along_lines(double amount, std::span<const Transit> transits,
                                     Level level) {
  Vector<CellValue> cells;
  cells.reserve(transits.size());
  for (const Transit& transit : transits) {
    poll();
    const double part = (transit.to - transit.from).value / transits.back().to.value;
    if (part > 0) cells.push_back(spread(amount * part, transit.cell, level));
  }
  return cells;
}

// A circle, ellipse or box that has no area counts as its middle.
Vector<CellValue> spread_among_points(double amount, const Shape& shape, Level level) {
  const ShapeSpec spec = shape.spec();
  const auto* geometry = std::get_if<Geometry>(&spec);
  const LonLat middle =
      geometry != nullptr ? LonLat() : centroid(shape).value_or(shape.rough_box().middle());
  const std::span<const LonLat> points =
      geometry != nullptr ? std::span(geometry->vertices) : std::span(&middle, 1);
  Vector<CellValue> cells;
  cells.reserve(points.size());
  for (const LonLat point : points) {
    poll();
    cells.push_back(spread(amount / static_cast<double>(points.size()), leaf_at(point), level));
  }
  return cells;
}

}  // namespace

CellValue spread(double amount, CellId cell, Level level) {
  const CellId whole = cell.parent(std::min(level, cell.level()));
  return {whole, checked_density(amount / square_meters(area(whole)), amount)};
}

Vector<CellValue> spread(double amount, const Shape& shape, Level level) {
  if (shape.empty()) {
    if (amount == 0) return {};
    fail(Fault::invalid_parameter, cat("amount ", amount, " cannot be spread over an empty shape"),
         "Leave such rows out, or make their shapes NULL.");
  }
  if (const Vector<Share> shares = shares_of(shape, level); !shares.empty()) {
    return spread_over_area(amount, shares);
  }
  const Vector<Transit> transits = trace(shape, level);
  if (!transits.empty() && transits.back().to.value > 0) {
    return spread_along_lines(amount, transits, level);
  }
  return spread_among_points(amount, shape, level);
}

}  // namespace sqc
