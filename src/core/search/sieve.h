// Spares a search the test of each cell, where many lie together inside its region or outside it.
//
//     Sieve sieve(region, grain, patience);
//     const Sieve::Finding found = sieve.sift(cell);
//     const bool matches = found.overlap == Overlap::mixed ? test(cell) : found.overlap == inside;
//
// It is a quadtree that grows where the cells are. A node on the region's border is split once it
// has sent enough cells to the test to pay for that, so the cells may come in any order and at any
// density.
#pragma once

#include "core/search/id_ranges.h"

namespace sqc {

class Sieve {
 public:
  // It holds for every cell whose id is among these. Such a cell has no leaf beyond them, so
  // `inside` and `outside` settle each Match but `contains`.
  struct Finding {
    Overlap overlap;
    IdRange ids;
  };

  // A node with more leaves than `grain` is split at first sight, and another when it has left
  // `patience` cells to the test.
  Sieve(const SearchRegion& region, double grain, int patience);

  Finding sift(CellId cell) {
    if (spare_tests_ == 0 || !at_.contains(cell)) return walk_to(cell);
    --spare_tests_;
    return {Overlap::mixed, {cell, cell}};
  }

 private:
  struct Node {
    CellId first_tested;
    uint32_t children = 0;  // the place of the first, if it is split
    uint16_t tests = 0;     // with the spare ones
    std::optional<Overlap> overlap;
  };

  Finding walk_to(CellId cell);
  void climb_to_hold(CellId cell);
  void step_down_to(CellId cell);

  SearchRegion region_;
  double grain_;
  int patience_;
  Vector<Node> nodes_;  // the faces come first
  CellId at_;
  std::array<uint32_t, leaf_level + 1> path_;  // the places of that cell and its ancestors
  int spare_tests_ = 0;                        // that its node has yet to allow
};

}  // namespace sqc
