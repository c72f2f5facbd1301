// A map: a finite number for each leaf of some region. It has one form: its cells are sorted by id,
// no two overlap, and no four siblings have one value. A MapBuilder writes it, and it is only ever
// held as stored, since that is a quarter of the size and as quick to read in order.
//
//     const StoredMap map(bytes);
//     for (auto at = map.cursor(); !at.done(); at.next()) use(at.cell(), at.value());
//
// The stored form is a Header, the blocks (see block.h), and then a tree of Nodes, tier by tier.
// The lowest tier has a node for each block. Each tier above has one for every 32 nodes, up to the
// root. So a search reads one group of nodes in each tier, and the sums of any run of blocks come
// from at most two.
#pragma once

#include "core/map/block.h"
#include "core/map/sums.h"
#include "core/set/algebra.h"

namespace sqc {

// For a map whose bytes are fetched only as they are needed.
class SliceSource {
 public:
  // These bytes of the stored form, which need last only until the next call.
  virtual const uint8_t* fetch(size_t offset, size_t size) = 0;

 protected:
  ~SliceSource() = default;
};

// A view of bytes that a MapBuilder wrote, prepared in constant time. The bytes or their source
// must outlive it and its cursors. It is an AnySet, of the cells that have values, but that their
// siblings are not merged.
class StoredMap {
 public:
  static constexpr uint8_t version = 1;
  static constexpr size_t fan_out = 32;

  struct [[gnu::packed]] Header {
    uint8_t version;
    uint8_t finest_level;
    uint32_t cells;
    uint32_t blocks;
    uint32_t nodes_offset;
  };

  // Of the blocks below it.
  struct Node {
    CellId last_block;
    uint32_t offset;  // of their bytes, in the stored form
    uint32_t size;
    Sums sums;
  };

  class Cursor;

  explicit StoredMap(ByteSpan bytes) : bytes_(bytes.data()) { read_header(bytes.size()); }
  StoredMap(SliceSource& source, size_t size) : source_(&source) { read_header(size); }

  size_t size() const { return header_.cells; }
  bool empty() const { return size() == 0; }
  Level finest_level() const { return Level(header_.finest_level); }

  // At the first cell that ends past this leaf.
  Cursor cursor(uint64_t leaf = 0) const;

  Sums sums() const { return sums_of_blocks(0, header_.blocks); }

  // The mean by area of the values in a cell, if it has any.
  std::optional<double> value_of(CellId cell) const;

 private:
  static constexpr int most_tiers = 8;

  void read_header(size_t size);

  // What these two return lasts until either is called again.
  ByteSpan bytes_at(size_t offset, size_t size) const {
    return {source_ != nullptr ? source_->fetch(offset, size) : bytes_ + offset, size};
  }
  Packed<Node> nodes(int tier, size_t begin, size_t end) const;

  // The first block that ends past a leaf, or the number of blocks.
  size_t find_block(uint64_t leaf) const;

  // The same if no block before `from` does. The nearer it is, the sooner it is found.
  size_t find_block(uint64_t leaf, size_t from) const;
  Sums sums_of_blocks(size_t begin, size_t end) const;

  const uint8_t* bytes_ = nullptr;
  SliceSource* source_ = nullptr;
  Header header_{};
  int tiers_ = 0;
  std::array<uint32_t, most_tiers + 1> tier_starts_{};  // in nodes, from the lowest
};

// Walks the cells in id order, as a set's cursor does, so classify() tells whether a cell has
// no value, one all over, or else. cell(), value() and next() require that it is not done(). It
// holds a decoded block, which makes it dear to copy.
class StoredMap::Cursor {
 public:
  Cursor(const StoredMap& map, uint64_t leaf) : map_(map) { enter_at(map.find_block(leaf), leaf); }

  bool done() const { return index_ == block_.size; }
  CellId cell() const {
    SQC_ASSERT(!done());
    return block_.cells[index_];
  }
  double value() const {
    SQC_ASSERT(!done());
    return block_.values[index_];
  }

  void next() {
    SQC_ASSERT(!done());
    if (++index_ == block_.size) enter(block_number_ + 1);
  }

  // Moves on to the first cell that ends past this leaf.
  void skip_to(uint64_t leaf) {
    if (done()) return;
    if (leaf >= block_.leaves.end) return enter_at(map_.find_block(leaf, block_number_), leaf);
    index_ = block_.find(leaf, index_);
    if (done()) enter(block_number_ + 1);
  }

  // These two are for a cell that begins no earlier than any leaf or cell asked for before. The
  // first is classify_next(), but if a cell is not `inside` the cursor may stay behind it, and so
  // neither reads a block that the nodes can answer for.
  Overlap classify(CellId cell) {
    if (done() || cell.leaves().begin < block_.leaves.end) return classify_next(*this, cell);
    return classify_ahead(cell);
  }
  Sums sums_in(CellId cell);

  // The values of as many of a cell's descendants as there is room for, which is all of one level,
  // in id order and with NaN for none. They are in the room, or in the cursor until it moves. The
  // cell was just classified as mixed. Null if some cell there is finer, or it is more than a
  // block.
  const double* read_below(CellId cell, std::span<double> room) const;

 private:
  void enter(size_t block_number);
  void enter_at(size_t block_number, uint64_t leaf);
  Overlap classify_ahead(CellId cell);
  bool look_ahead(uint64_t leaf);

  StoredMap map_;
  size_t block_number_ = 0;
  size_t index_ = 0;

  // The block that look_ahead() found last, and the leaves for which it is the first to end past.
  struct {
    size_t number = 0;
    CellId block;
    Range leaves;
  } ahead_{};

  Block block_;
};

inline StoredMap::Cursor StoredMap::cursor(uint64_t leaf) const { return {*this, leaf}; }

// The order of the B-tree class: by the first cell or value that differs.
std::strong_ordering compare_maps(const StoredMap& first, const StoredMap& second);

}  // namespace sqc
