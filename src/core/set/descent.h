// The one descent. A classifier stands for a region: it answers inside, outside or mixed for a
// cell, and hands what is still undecided (edges, sites, a stretch of a set) down to the children.
// Only mixed cells are opened, so the cost follows the length of the region's border and not its
// area.
//
//     const CellSet cells = collect(MyClassifier(...), level);
//
// To add a kind of region, write a class that meets the concept Classifier below. For a walk that
// makes no set, call descend() itself.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <optional>

#include "core/grid/triangle.h"
#include "core/set/algebra.h"
#include "core/set/cell_set.h"

namespace sqc {

// Which cells of a level stand for a region: those that touch it, have their center in it, or lie
// inside it.
enum class CoverMode { touch, center, inside };

// Unrolled, each child's position is a few additions, and a child that ends the walk costs no call.
template <class State, class Visit>
void descend_below(const Cell& cell, const State& state, Visit& visit) {
  poll();
#pragma GCC unroll 4
  for (int digit = 0; digit < 4; ++digit) {
    const Cell child = cell.child(digit);
    State own = state;
    if (visit(child, own)) descend_below(child, own, visit);
  }
}

// Calls visit(cell, state) on a cell and, where that returns true, on its children, in id order.
// Each visit gets its own copy of the state that its parent's visit left.
template <class State, class Visit>
void descend(const Cell& cell, State state, Visit& visit) {
  if (visit(cell, state)) descend_below(cell, state, visit);
}

// The same from each face.
template <class State, class Visit>
void descend(const State& state, Visit visit) {
  for (const int face : {4, 5, 6, 7, 0, 1, 2, 3}) {
    descend(Cell::of(CellId::from_face(face)), state, visit);
  }
}

// The same from one cell, if there is one that holds all that matters.
template <class State, class Visit>
void descend(std::optional<CellId> start, const State& state, Visit visit) {
  if (!start) return descend(state, visit);
  descend(Cell::of(*start), state, visit);
}

// root() is the state above the faces. narrow() turns the parent's state into the cell's; it may
// say mixed when unsure. decide() settles a mixed cell of the last level.
//
// A state is copied often, so a list belongs on a stack inside the classifier, with the state
// holding its bounds: a cell's list then starts where its parent's ends.
//
// A classifier may also have holding_cell(), at which its walk then starts with the state of
// root().
template <class C>
concept Classifier = std::copy_constructible<C> &&
    requires(C classifier, const Cell& cell, typename C::State state) {
  { classifier.root() } -> std::same_as<typename C::State>;
  { classifier.narrow(cell, state) } -> std::same_as<Overlap>;
  { classifier.decide(cell, state) } -> std::same_as<bool>;
};

// Estimates the most mixed cells that any level up to this one has, from a sample. Once a level has
// enough of them, only every other one is opened, at twice the weight, which keeps a border's
// sample steady.
template <Classifier C>
double estimate_mixed_cells(C classifier, Level level) {
  constexpr double sample_size = 2000;
  const auto count = [&](int last, int thinned_from) {
    std::array<double, leaf_level + 1> mixed{};
    descend(classifier.root(), [&](const Cell& cell, typename C::State& state) {
      if (classifier.narrow(cell, state) != Overlap::mixed) return false;
      mixed[cell.level] += static_cast<double>(1 << std::max(cell.level - thinned_from, 0));
      constexpr uint64_t golden_ratio = 0x9E3779B97F4A7C15;
      const uint64_t scrambled = cell.id.path() * golden_ratio;
      const bool sampled = (scrambled ^ scrambled >> 32) * golden_ratio >> 63 == 0;
      return cell.level < last && (cell.level < thinned_from || sampled);
    });
    return std::ranges::max(mixed);
  };
  int enough = 0;
  for (double found = 0; enough < level && found < sample_size; found = count(enough, enough)) {
    enough = std::min<int>(enough + (found > 0 && found < sample_size / 16 ? 3 : 1), level);
  }
  return count(level, enough);
}

// Calls emit(id) for the cells that make up a region at a level, in id order, siblings unmerged.
// When the walk turns out long, a sample foretells whether it will pass max_cells(): a mixed cell
// of the last level but one yields about two.
template <Classifier C, class Emit>
void emit_cells(C classifier, Level level, Emit emit) {
  constexpr size_t long_walk = 200'000;
  const C unused = classifier;
  size_t opened = 0;
  std::optional<CellId> start;
  if constexpr (requires { classifier.holding_cell(); }) start = classifier.holding_cell();
  if (start && start->level() > level) start = start->parent(level);
  descend(start, classifier.root(), [&](const Cell& cell, typename C::State& state) {
    const Overlap found = classifier.narrow(cell, state);
    if (found == Overlap::mixed && cell.level < level) {
      if (++opened == long_walk) check_cell_count(estimate_mixed_cells(unused, Level(level - 1)));
      return true;
    }
    if (found == Overlap::inside || (found == Overlap::mixed && classifier.decide(cell, state))) {
      emit(cell.id);
    }
    return false;
  });
}

template <Classifier C>
CellSet collect(C classifier, Level level) {
  SetBuilder out;
  emit_cells(std::move(classifier), level, [&](CellId cell) { out.add(cell); });
  return std::move(out).finish();
}

}  // namespace sqc
