// The algebra of sets. Each operation is one pass over a CellSet or a StoredSet, and skips the
// stretches of one side that cannot matter. The two sides may be of either type. A result with more
// than max_cells() is an error.
#pragma once

#include <compare>

#include "core/set/cell_set.h"

namespace sqc {

// A set is read through a cursor, which only moves forward: see CellSet::Cursor.
template <class S>
concept AnySet = requires(const S& set) {
  set.size();
  set.cursor().skip_to(uint64_t{0});
};

// What a region makes of a cell: it contains none of its leaves, all of them, or perhaps some.
enum class Overlap { outside, mixed, inside };

// Exact: `mixed` means some leaves and not all. The cursor moves on to the cell, so no later call
// may ask about a cell that begins before this one.
template <class Cursor>
Overlap classify_next(Cursor& cursor, CellId cell) {
  cursor.skip_to(cell.leaves().begin);
  if (cursor.done() || cursor.cell().leaves().begin >= cell.leaves().end) return Overlap::outside;
  return cursor.cell().contains(cell) ? Overlap::inside : Overlap::mixed;
}

// The same for one cell, with a cursor of its own.
Overlap classify(const AnySet auto& set, CellId cell) {
  auto cursor = set.cursor();
  return classify_next(cursor, cell);
}

bool intersects(const AnySet auto& set, Range range) {
  auto cursor = set.cursor();
  cursor.skip_to(range.begin);
  return !cursor.done() && cursor.cell().leaves().begin < range.end;
}

// Moves both cursors on until their cells overlap. False if they never do.
template <class A, class B>
bool find_overlap(A& a, B& b) {
  while (!a.done() && !b.done()) {
    poll();
    const Range first = a.cell().leaves();
    const Range second = b.cell().leaves();
    if (first.end <= second.begin) {
      a.skip_to(second.begin);
    } else if (second.end <= first.begin) {
      b.skip_to(first.begin);
    } else {
      return true;
    }
  }
  return false;
}

bool intersects(const AnySet auto& first, const AnySet auto& second) {
  auto a = first.cursor();
  auto b = second.cursor();
  return find_overlap(a, b);
}

bool contains(const AnySet auto& outer, const AnySet auto& inner) {
  auto a = outer.cursor();
  for (auto b = inner.cursor(); !b.done(); b.skip_to(a.cell().leaves().end)) {
    poll();
    if (classify_next(a, b.cell()) != Overlap::inside) return false;
  }
  return true;
}

// The order of the B-tree class: by the first cell that differs.
std::strong_ordering compare(const AnySet auto& first, const AnySet auto& second) {
  auto a = first.cursor();
  auto b = second.cursor();
  for (; !a.done() && !b.done(); a.next(), b.next()) {
    poll();
    if (a.cell() != b.cell()) return a.cell() <=> b.cell();
  }
  return b.done() <=> a.done();
}

CellSet intersection(const AnySet auto& first, const AnySet auto& second) {
  SetBuilder out(std::min(first.size(), second.size()));
  auto a = first.cursor();
  auto b = second.cursor();
  while (find_overlap(a, b)) {
    if (a.cell().leaf_count() <= b.cell().leaf_count()) {
      out.add(a.cell());
      a.next();
    } else {
      out.add(b.cell());
      b.next();
    }
  }
  return std::move(out).finish();
}

// Adds the cursor's cells that end by this leaf.
template <class Cursor>
void copy_until(Cursor& cursor, uint64_t leaf, SetBuilder& out) {
  for (; !cursor.done() && cursor.cell().leaves().end <= leaf; cursor.next()) {
    out.add(cursor.cell());
  }
}

inline void copy_until(CellSet::Cursor& cursor, uint64_t leaf, SetBuilder& out) {
  out.add(cursor.take_to(leaf));
}

// Adds what is left of a range without the cursor's cells, and moves past those. None of them
// reaches out of the range.
template <class Cursor>
void add_gaps(Range range, Cursor& holes, SetBuilder& out) {
  for (; !holes.done() && holes.cell().leaves().begin < range.end; holes.next()) {
    poll();
    out.add(Range{range.begin, holes.cell().leaves().begin});
    range.begin = holes.cell().leaves().end;
  }
  out.add(range);
}

// Copies the cells of both sides that overlap none of the other's. Where two do overlap, it calls
// nested(outer, inner), which moves both cursors past the outer cell.
template <class Nested>
CellSet merge(const AnySet auto& first, const AnySet auto& second, Nested nested) {
  SetBuilder out(first.size() + second.size());
  auto a = first.cursor();
  auto b = second.cursor();
  while (!a.done() && !b.done()) {
    poll();
    const Range of_a = a.cell().leaves();
    const Range of_b = b.cell().leaves();
    if (of_a.end <= of_b.begin) {
      copy_until(a, of_b.begin, out);
    } else if (of_b.end <= of_a.begin) {
      copy_until(b, of_a.begin, out);
    } else if (of_a.contains(of_b)) {
      nested(a, b, out);
    } else {
      nested(b, a, out);
    }
  }
  copy_until(a, all_leaves.end, out);
  copy_until(b, all_leaves.end, out);
  return std::move(out).finish();
}

CellSet union_of(const AnySet auto& first, const AnySet auto& second) {
  return merge(first, second, [](auto& outer, auto& inner, SetBuilder& out) {
    out.add(outer.cell());
    inner.skip_to(outer.cell().leaves().end);
    outer.next();
  });
}

CellSet symmetric_difference(const AnySet auto& first, const AnySet auto& second) {
  return merge(first, second, [](auto& outer, auto& inner, SetBuilder& out) {
    add_gaps(outer.cell().leaves(), inner, out);
    outer.next();
  });
}

CellSet difference(const AnySet auto& first, const AnySet auto& second) {
  SetBuilder out(first.size());
  auto a = first.cursor();
  auto b = second.cursor();
  while (!a.done()) {
    poll();
    switch (classify_next(b, a.cell())) {
      case Overlap::outside:
        copy_until(a, b.done() ? all_leaves.end : b.cell().leaves().begin, out);
        break;
      case Overlap::inside: a.skip_to(b.cell().leaves().end); break;
      case Overlap::mixed:
        add_gaps(a.cell().leaves(), b, out);
        a.next();
        break;
    }
  }
  return std::move(out).finish();
}

CellSet complement(const AnySet auto& set) {
  SetBuilder out(set.size());
  auto holes = set.cursor();
  add_gaps(all_leaves, holes, out);
  return std::move(out).finish();
}

}  // namespace sqc
