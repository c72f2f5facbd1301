// Finds the rows of a CellIndex whose territories may share a leaf with another, each row once.
//
//     search.start(index, key, territory, territory.sketch());
//     while (const CellIndexSearch::Candidate found = search.next()) ...
//
// A search improves the index as it goes, so an index has only one under way at a time.
#pragma once

#include "core/search/cell_index.h"

namespace sqc {

class CellIndexSearch {
 public:
  struct Candidate {
    CellIndex::Row* row = nullptr;
    bool holds_searched = false;   // all of the searched territory is inside the row's
    bool within_searched = false;  // if the row's territory is a cell: it is inside the other

    explicit operator bool() const { return row != nullptr; }
  };

  // One that stops early is mostly given up at a match, and so has less need of a refined index.
  explicit CellIndexSearch(bool stops_early = false) : stops_early_(stops_early) {}

  // The territory and the sketch must last until the search is over.
  void start(CellIndex& index, uint32_t key, const Territory& territory,
             const Territory::Sketch& sketch);

  // The same for a territory that is one leaf, and sooner. If searches come in the order of their
  // cells, `ahead` is the cell of the one that is tests_to_refine later. A node that has both, and
  // the border of a territory that is not small, is then refined at once.
  void start(CellIndex& index, uint32_t key, CellId leaf, CellId ahead = {}) {
    const int highest_difference = 63 - std::countl_zero((leaf.bits() ^ ahead.bits()) | 1);
    const bool looks_ahead = ahead != CellId() && !stops_early_ && !index.has_keys_;
    busy_level_ = looks_ahead ? (CellId::face_shift - 1 - highest_difference) >> 1 : -1;
    index_ = &index;
    key_ = key;
    listed_ = index.has_everywhere_ ? index.list_of(key) : nullptr;
    territory_ = nullptr;
    target_ = leaf;
    window_ = FixedBox::none();
    entries_ = {};
    node_ = nullptr;
  }

  // Searches of an equal index then go as they did from the first one on.
  void forget() { dice_ = 0; }

  Candidate next() { return territory_ == nullptr ? next_at_leaf() : next_in_region(); }

 private:
  using Entry = CellIndex::Entry;
  using Node = CellIndex::Node;

  struct Step {
    Node* node;
    CellId cell;
    bool is_inside;  // of the searched territory
  };

  CellIndex::Row* next_listed(bool takes_all);
  void enter(Node& node);
  bool admits(const Entry& entry);
  Candidate next_at_leaf();
  bool descend_to_leaf();
  Candidate next_in_region();
  bool enter_next_node();
  void push_children();

  void add_effort(uint32_t looks) {
    node_->effort = std::min<uint32_t>(node_->effort + looks, CellIndex::effort_to_refine);
  }
  void count_visit(uint32_t looks) {
    if (entries_.size() < counts_below_) {
      counts_below_ = 0;
      add_effort(looks);
    }
  }

  // The node's entries share the cost.
  void count_test() {
    unshared_looks_ += CellIndex::looks_per_test;
    add_effort(unshared_looks_ / node_->size);
    unshared_looks_ %= node_->size;
  }

  bool stops_early_;
  uint32_t dice_ = 0;

  CellIndex* index_ = nullptr;
  uint32_t key_ = 0;
  CellIndex::Row** listed_ = nullptr;  // to the next row that is found with no look at cells
  CellId target_;                      // the leaf, or one cell of the sketch
  Node* node_ = nullptr;
  int level_ = 0;                   // the node's, on the way to a leaf
  int busy_level_ = 0;              // the finest at which its cell has the one ahead
  std::span<const Entry> entries_;  // what is left of the node's
  size_t counts_below_ = 0;         // the visit counts once fewer entries than this are left
  uint32_t unshared_looks_ = 0;
  FixedBox window_;  // around the territory, or once needed around the leaf's center

  const Territory* territory_ = nullptr;
  std::optional<CellId> holding_;    // the finest cell around the sketch
  std::span<const CellId> targets_;  // those after target_
  Step step_{};
  std::array<Step, (CellIndex::fan_out - 1) * leaf_level / 2 + 1> stack_{};
  size_t depth_ = 0;
};

}  // namespace sqc
