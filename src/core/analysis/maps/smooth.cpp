// The map is taken as point masses, one for each cell of a level at which the kernel is about ten
// cells wide, or of the map's own if that is coarser. Where the map is finer, the means are
// found at the vertices of the next level, and interpolated.
#include "core/analysis/maps/smooth.h"

#include <numeric>

#include "core/analysis/maps/patches.h"
#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

constexpr double least_cells_in_reach = 7.5;

Radians reach_of(Kernel kernel, Radians length) {
  return {std::min((kernel == Kernel::gaussian ? 3 : 1) * length.value, pi)};
}

// A kernel by the square of the chord, for masses that stand for cells of a level.
class Weights {
 public:
  Weights(Kernel kernel, Radians length, Level level) {
    // A cell on the rim of a uniform kernel counts in part.
    const double rim = kernel == Kernel::uniform ? 0.4 * edge_length(level).value : 0;
    reach_ = {std::min(reach_of(kernel, length).value + rim, pi)};
    scale_ = steps / std::pow(chord() + chord_rounding, 2);
    for (size_t i = 0; i < steps; ++i) {
      const double away = from_haversine((static_cast<double>(i) + 0.5) / scale_ / 4).value;
      const double square = std::pow(std::min(away / length.value, 3.0), 2);
      if (kernel == Kernel::gaussian) table_[i] = std::exp(-square / 2);
      if (kernel == Kernel::quartic) table_[i] = std::pow(1 - square, 2);
      if (kernel == Kernel::uniform) table_[i] = std::min((length.value + rim - away) / rim, 2.0);
    }
  }

  Radians reach() const { return reach_; }
  double chord() const { return 2 * std::sin(reach_.value / 2); }

  double at(Vec3 way) const {
    return table_[static_cast<int>(std::min(dot(way, way) * scale_, double{steps}))];
  }

 private:
  static constexpr size_t steps = 2048;

  Radians reach_;
  double scale_;
  std::array<double, steps + 1> table_{};
};

struct Mass {
  Vec3 place;
  double area;
  double total;
};

// The masses of one patch, and the least and greatest of its values.
struct Masses {
  Vector<Mass> all;
  Sums sums;
};

// A cell with several values is two masses: its least value all over, and the rest where that has
// its own center. So a peak in a cell's corner stays there.
void add_masses(CellId cell, StoredMap::Cursor& at, Masses& out) {
  const Overlap overlap = classify_next(at, cell);
  if (overlap == Overlap::outside) return;
  const double first = at.value();
  if (overlap == Overlap::inside) {
    const Sums sums = Sums::of(first, area(cell));
    out.all.push_back({to_vector(center(cell)), sums.area, sums.total});
    out.sums += sums;
    return;
  }
  Sums sums;
  Vec3 of_area;
  Vec3 of_change;  // from the first value
  const Vec3 middle = to_vector(center(cell));
  for (; !at.done() && cell.contains(at.cell()); at.next()) {
    poll();
    const double part = area(at.cell());
    const Vec3 moment = part * (to_vector(center(at.cell())) - middle);
    sums += Sums::of(at.value(), part);
    of_area = of_area + moment;
    of_change = of_change + (at.value() - first) * moment;
  }
  out.sums += sums;
  out.all.push_back({middle + (1 / sums.area) * of_area, sums.area, sums.min * sums.area});
  if (const double rest = sums.total - sums.min * sums.area; rest > 0) {
    const Vec3 offset = (1 / rest) * (of_change + (first - sums.min) * of_area);
    const bool is_rounding = norm(offset) > reach(cell.level()).value;
    out.all.push_back({is_rounding ? middle : middle + offset, 0, rest});
  }
}

class Smoother {
 public:
  Smoother(const StoredMap& map, Radians length, Kernel kernel)
      : map_(map),
        at_(map.cursor()),
        level_(map.finest_level()),
        patching_(level_of_masses(reach_of(kernel, length), level_)),
        weights_(kernel, length, patching_.level()),
        out_(map.size()) {}

  Bytes run() && {
    for_each_neighborhood(
        map_, patching_.patch_level(), weights_.reach(),
        [this](CellId cell, double value) { out_.add(cell, value); },
        [this](const Cell& patch) { smooth_patch(patch); });
    return std::move(out_).finish();
  }

 private:
  struct State {
    size_t begin;  // the masses that may reach the cell, on the stack
    size_t end;
    std::array<double, 3> corners;  // the means there, below the level of the vertices
  };

  static Level level_of_masses(Radians reach, Level finest) {
    return level_for(reach.meters() / least_cells_in_reach, edge_length(Level(0)), finest);
  }

  void smooth_patch(const Cell& patch) {
    gather_masses_around(patch);
    patch_ = patch;
    std::ranges::fill(vertices_, std::nullopt);
    auto visit = [this](const Cell& cell, State& state) { return smooth_cell(cell, state); };
    descend(patch, State{0, stack_.size(), {}}, visit);
  }

  void gather_masses_around(const Cell& patch) {
    const Radians radius = std::min(reach(patch) + weights_.reach(), Radians{pi});
    patches_.forget_if_many();
    stack_.clear();
    around_ = {};
    const auto add = [&](CellId near) {
      const Masses& masses = patches_.at(near, [&](Masses& fresh) {
        StoredMap::Cursor at = map_.cursor(near.leaves().begin);
        patching_.for_each_cell(near, [&](size_t, CellId cell) { add_masses(cell, at, fresh); });
      });
      stack_.insert(stack_.end(), masses.all.begin(), masses.all.end());
      around_ += masses.sums;
    };
    for_each_face_box(Window::around(center(patch), radius),
                      [&](const FaceBox& box) { for_each_cell_around(box, patch.level, add); });
  }

  bool smooth_cell(const Cell& cell, State& state) {
    if (classify_next(at_, cell.id) == Overlap::outside) return false;
    const int below_masses = cell.level - patching_.level();
    if (below_masses < 0) keep_near(cell, state);
    if (cell.level == level_ && below_masses == 0) {
      out_.add(cell.id, mean_at(to_vector(center(cell)), state));
      return false;
    }
    if (below_masses < 1) return true;
    if (below_masses == 1) {
      std::ranges::transform(cell.corners(), state.corners.begin(),
                             [&](LatticePoint corner) { return mean_at(corner, cell, state); });
    } else {
      state.corners = of_child(state.corners, cell.id.digit_at(cell.level));
    }
    const auto [apex, west, east] = state.corners;
    const bool is_flat = apex == west && apex == east;
    if (cell.level < level_ && !(is_flat && at_.cell().contains(cell.id))) return true;
    out_.add(cell.id, apex + ((west - apex) + (east - apex)) / 3);
    return false;
  }

  static std::array<double, 3> of_child(const std::array<double, 3>& corners, int digit) {
    const auto [apex, west, east] = corners;
    const double left = std::midpoint(apex, west);
    const double right = std::midpoint(apex, east);
    const double base = std::midpoint(west, east);
    switch (digit) {
      case digit::apex: return {apex, left, right};
      case digit::west: return {left, west, base};
      case digit::east: return {right, base, east};
      default: return {base, left, right};
    }
  }

  void keep_near(const Cell& cell, State& state) {
    const Vec3 middle = to_vector(center(cell));
    const double limit = std::pow(reach(cell).value + weights_.chord(), 2);
    stack_.resize(state.end + (state.end - state.begin));
    size_t top = state.end;
    for (size_t i = state.begin; i < state.end; ++i) {
      const Vec3 way = stack_[i].place - middle;
      stack_[top] = stack_[i];
      top += dot(way, way) <= limit ? 1 : 0;
    }
    state.begin = std::exchange(state.end, top);
  }

  // It is summed as a change from the value in hand, so that a plain stays exactly level.
  double mean_at(Vec3 place, const State& state) const {
    const double own = at_.value();
    double area = 0;
    double change = 0;
    for (const Mass& mass : std::span(stack_).subspan(state.begin, state.end - state.begin)) {
      const double weight = weights_.at(mass.place - place);
      area += weight * mass.area;
      change += weight * (mass.total - own * mass.area);
    }
    return std::clamp(own + change / area, around_.min, around_.max);
  }

  // Six cells share a vertex, so its mean is kept.
  double mean_at(LatticePoint vertex, const Cell& cell, const State& state) {
    const int depth = cell.level - patch_.level;
    const int64_t x = vertex.x - (int64_t{patch_.x} << depth);
    const int64_t y = vertex.y - (int64_t{patch_.y} << depth);
    std::optional<double>& mean = vertices_[y * vertices_in_row + x];
    if (!mean) mean = mean_at(to_vector(to_lonlat(cell.face, vertex, cell.squares())), state);
    return *mean;
  }

  static constexpr size_t vertices_in_row = (2 << Patching::depth) + 1;

  const StoredMap& map_;
  StoredMap::Cursor at_;
  Level level_;
  Patching patching_;
  Weights weights_;
  PatchTable<Masses> patches_;
  MapBuilder out_;

  // Of the patch in hand.
  Triangle patch_;
  Sums around_;
  Vector<Mass> stack_;
  std::array<std::optional<double>, vertices_in_row * vertices_in_row> vertices_;
};

}  // namespace

Bytes smooth(const StoredMap& map, Radians length, Kernel kernel) {
  SQC_ASSERT(std::isfinite(length.value) && length.value >= 0);
  return Smoother(map, std::max(length, same_place), kernel).run();
}

}  // namespace sqc
