// The border of a set, found on its own mixed-level cells. Wherever the set divides a cell, we
// follow the three lines between its children down both sides at once, until each side is wholly
// in the set or out of it. No cell is expanded, and the time is about linear in the set's size.
#pragma once

#include <optional>
#include <span>

#include "core/grid/triangle.h"
#include "core/set/cell_set.h"
#include "core/sphere/lonlat.h"

namespace sqc {

// A stretch of one line of the grid, within a face. An end at a pole has the other's longitude.
struct GridEdge {
  LonLat from;
  LonLat to;

  // The place at a fraction of the way, strictly between 0 and 1.
  LonLat operator()(double t) const;

  // Along the curve. It is accurate for a cell's side.
  Radians length() const;
};

// A side of a triangle, named for the corner that it lies opposite.
enum class Opposite { apex, west, east };

// A side of a triangle that lies in the set. The triangle across it, of the same level, is wholly
// in the set or wholly out of it.
struct Contact {
  Triangle inner;
  Opposite side;
  size_t cell;  // the position in the set of the cell that contains `inner`
  std::optional<size_t> cell_across;
  int face_across;

  // Directed so that the set is on its left.
  GridEdge edge() const;
};

namespace detail {

// A cell with those of the set that overlap it.
struct Patch {
  Cell cell;
  std::span<const CellId> overlapping;

  bool divided() const { return !overlapping.empty() && !overlapping[0].contains(cell.id); }
  Patch narrowed(const Cell& part) const;
  Patch child(int digit) const {
    return divided() ? narrowed(cell.child(digit)) : Patch{cell.child(digit), overlapping};
  }
};

template <class Visit>
class BorderWalk {
 public:
  BorderWalk(const CellSet& set, Visit& visit) : cells_(set.cells()), visit_(visit) {}

  void run() {
    std::array<Patch, CellId::face_count> faces;
    for (int face = 0; face < CellId::face_count; ++face) {
      faces[face] = Patch{{}, cells_}.narrowed(Cell::of(CellId::from_face(face)));
      within(faces[face]);
    }
    for (int face = 0; face < CellId::face_count; ++face) {
      beside(faces[face], faces[(face & 4) | ((face + 1) & 3)]);
      if (face < 4) base_to_base(faces[face], faces[face + 4]);
    }
  }

 private:
  void within(const Patch& patch) {
    if (!patch.divided()) return;
    const std::array parts{patch.child(0), patch.child(1), patch.child(2), patch.child(3)};
    for (const Patch& part : parts) within(part);
    base_to_base(parts[digit::apex], parts[digit::center]);
    beside(parts[digit::west], parts[digit::center]);
    beside(parts[digit::center], parts[digit::east]);
  }

  void base_to_base(const Patch& a, const Patch& b) {
    if (settle(a, Opposite::apex, b, Opposite::apex)) return;
    base_to_base(a.child(digit::west), b.child(digit::west));
    base_to_base(a.child(digit::east), b.child(digit::east));
  }

  // Neighbors in a row point opposite ways, but those of two faces point the same way.
  void beside(const Patch& west, const Patch& east) {
    if (settle(west, Opposite::west, east, Opposite::east)) return;
    const bool alike = west.cell.inverted == east.cell.inverted;
    beside(west.child(digit::apex), east.child(alike ? digit::apex : digit::west));
    beside(west.child(digit::east), east.child(alike ? digit::west : digit::apex));
  }

  bool settle(const Patch& a, Opposite side_of_a, const Patch& b, Opposite side_of_b) {
    poll();
    if (a.divided() || b.divided()) return false;
    const std::optional<size_t> in_a = position(a);
    const std::optional<size_t> in_b = position(b);
    if (in_a) visit_(Contact{a.cell, side_of_a, *in_a, in_b, b.cell.face});
    if (in_b) visit_(Contact{b.cell, side_of_b, *in_b, in_a, a.cell.face});
    return true;
  }

  std::optional<size_t> position(const Patch& patch) const {
    if (patch.overlapping.empty()) return std::nullopt;
    return patch.overlapping.data() - cells_.data();
  }

  std::span<const CellId> cells_;
  Visit& visit_;
};

}  // namespace detail

// Calls visit(contact) for stretches that make up all sides of the set's cells. A stretch ends
// wherever another cell of the set touches it.
template <class Visit>
void for_each_contact(const CellSet& set, Visit visit) {
  detail::BorderWalk<Visit>(set, visit).run();
}

// The length of the border along its curved edges, holes included.
Radians perimeter(const CellSet& set);

}  // namespace sqc
