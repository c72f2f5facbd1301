// The cells in which an index search for a figure still looks for points.
//
// It starts from the cells around the figure's box, and counts the keys that pass in cells on the
// border. Once those have cost as much as refining would, each border cell is replaced by its
// children that are not outside. So a search that meets few rows pays nothing, and one that meets
// many closes in.
#pragma once

#include "postgis/figure/figure.h"
#include "postgis/index/key.h"

namespace sqc::postgis {

class Narrowing {
 public:
  // The size is that of the value in bytes, which tells how long it takes to make its figure.
  explicit Narrowing(size_t size) : debt_(32 + size / 160) {}

  // Outside if no row of the key is within the bound of the figure. Inside if the key reaches a
  // cell that needs no more narrowing.
  Overlap classify(const Key& key) const;

  // For a key that is mixed.
  void note_let_by(const Key& key);
  bool is_due() const { return debt_ == 0; }

  // It must get the same figure and bound each time.
  void narrow(const Figure& figure, Bound bound);
  void give_up() { debt_ = SIZE_MAX; }

 private:
  struct Kept {
    CellId cell;
    bool is_border;
  };

  std::optional<Vector<Kept>> cells_;  // in order
  size_t debt_;                        // keys to let by before it narrows again
};

}  // namespace sqc::postgis
