// An index in memory of the rows of one side of a join, by their territories. A CellIndexSearch
// finds those that may match a row of the other side.
//
// It is a trie with sixteen children to a node, after Kipf and others, "Adaptive Main-Memory
// Indexing for High-Performance Point-Polygon Joins" (2020). An entry is a cell of some row's
// territory, marked as inside it or on its border. The detail comes as searches ask for it:
//
//   - A row starts with the few rough cells of its sketch.
//   - A node whose border entries cost as much in tests as it takes to refine them is refined: each
//     gives way to the parts of it that are inside or on the border, two levels down.
//
// So the detail goes where the other side's rows are, and no estimate of them can be wrong. When
// memory runs out the trie stays as it is, and searches only take more tests.
//
// A join that also has an equality gives each row a key, the hash of its side of that. A search
// finds only rows of its own key, and the index is then a hash table with a trie for each bucket.
#pragma once

#include <bitset>

#include "core/search/territory.h"

namespace sqc {

class CellIndex {
 public:
  // The index's part of a row. The owner derives its own rows from it.
  struct Row {
    Row* next = nullptr;
    FixedBox window;
    uint32_t last_search = 0;
    uint32_t key = 0;
    bool is_everywhere = false;

    // The owner may set it at any time, for good. No search finds the row after that, and each
    // takes out the row's entries that it comes upon.
    bool is_dropped = false;
  };

  class Owner {
   public:
    virtual Territory territory_of(const Row& row) const = 0;

    // Memory that lasts as long as the index, or null if the index is to grow no more.
    virtual void* spare_memory(size_t bytes) = 0;

   protected:
    ~Owner() = default;
  };

  explicit CellIndex(Owner& owner) : owner_(&owner) {}

  // What add() takes for each cell of a sketch, at worst.
  static constexpr size_t bytes_per_cell = 32;

  // Refining an entry costs about as much as so many tests.
  static constexpr uint16_t tests_to_refine = 24;

  // The row must have its key, and outlive the index. All rows are added before the first search.
  void add(Row& row, const Territory& territory, const Territory::Sketch& sketch);

  // The rows are a list. A search may reorder it, and take dropped rows out of it.
  Row* first_row() const { return first_row_; }

  // If the keys are few, this spares most searches that would find nothing.
  bool may_have_key(uint32_t key) const { return keys_[key % keys_.size()]; }

  size_t cell_count() const { return added_.size() + refined_cells_; }

 private:
  friend class CellIndexSearch;

  class Entry {
   public:
    Entry() = default;
    Entry(CellId cell, Row* row, bool is_inside)
        : cell_(cell), tagged_row_(reinterpret_cast<uintptr_t>(row) | uintptr_t{is_inside}) {}

    CellId cell() const { return cell_; }
    bool is_inside() const { return (tagged_row_ & 1) != 0; }
    Row* row() const { return reinterpret_cast<Row*>(tagged_row_ & ~uintptr_t{1}); }

   private:
    CellId cell_;
    uintptr_t tagged_row_ = 0;
  };
  static_assert(bytes_per_cell == 2 * sizeof(Entry));

  // A node stands for a cell of an even level. It has the entries in that cell that no child has.
  // A root stands for the sphere, and its first children for the faces.
  struct Node {
    Entry* first = nullptr;
    Node* children = nullptr;
    uint32_t size = 0;
    uint16_t load = 0;    // how many entries went down to the children, at least
    uint16_t effort = 0;  // what searches have spent on each entry, in looks at a window

    std::span<Entry> entries() const { return {first, size}; }
  };

  static constexpr int fan_out = 16;
  static constexpr int root_level = -2;
  static constexpr uint32_t longest_list = 16;
  static constexpr uint16_t looks_per_test = 16;
  static constexpr uint16_t effort_to_refine = tests_to_refine * looks_per_test;

  // Which child of a node of this level has a cell that is at least two levels finer.
  static size_t child_toward(CellId cell, int level) {
    return cell.bits() >> (CellId::face_shift - 4 - 2 * level) & (fan_out - 1);
  }

  // The root for a key. Until it has children it is searched as a list.
  Node& root(uint32_t key) {
    if (roots_.empty()) [[unlikely]] {
      deal_to_roots();
    }
    Node& node = roots_[key & (roots_.size() - 1)];
    if (node.children == nullptr && may_grow_) [[unlikely]] {
      split_if_due(node);
    }
    return node;
  }

  // Where the list has the rows of a key, among a few others. Those that are everywhere come first.
  Row** list_of(uint32_t key) {
    if (lists_.empty()) sort_list();
    return &lists_[key & (lists_.size() - 1)];
  }
  bool is_listed_with(const Row& row, uint32_t key) const {
    return ((row.key ^ key) & (lists_.size() - 1)) == 0;
  }

  // A search calls this when it comes to a node. `within` is any cell in it.
  void improve(Node& node, CellId within, int level) {
    if (node.effort >= effort_to_refine && may_grow_ && level < leaf_level) [[unlikely]] {
      refine(node, within.parent(Level(level)));
    }
  }

  void sort_list();
  void deal_to_roots();
  void split_if_due(Node& root);
  void split_long_lists(Node& node, int level);
  bool split(Node& node, int level);
  void refine(Node& node, CellId cell);

  template <class T>
  T* allocate(size_t count);

  Owner* owner_;
  Row* first_row_ = nullptr;
  Row* last_row_ = nullptr;
  size_t row_count_ = 0;
  std::span<Row*> lists_;  // a power of two of them, once they are needed
  Vector<Entry> added_;
  std::bitset<4096> keys_;
  Node only_root_;
  std::span<Node> roots_;  // a power of two of them, from the first search on
  size_t refined_cells_ = 0;
  uint32_t search_count_ = 0;
  bool has_only_cells_ = true;
  bool has_keys_ = false;
  bool has_everywhere_ = false;
  bool may_grow_ = true;
};

}  // namespace sqc
