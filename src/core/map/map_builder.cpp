#include "core/map/map_builder.h"

#include "core/grid/cell_text.h"

namespace sqc {
namespace {

// The level of the largest ancestor of a cell that does not reach another cell.
int level_apart(CellId cell, CellId other) {
  const std::optional<CellId> both = cell.common_ancestor(other);
  return both ? both->level() + 1 : 0;
}

void add_upper_tiers(Vector<StoredMap::Node>& nodes) {
  for (size_t begin = 0, end = nodes.size(); end - begin > 1;
       begin = std::exchange(end, nodes.size())) {
    for (size_t i = begin; i < end; ++i) {
      poll();
      const StoredMap::Node below = nodes[i];
      if ((i - begin) % StoredMap::fan_out == 0) {
        make_room(nodes);
        nodes.push_back(below);
      } else {
        nodes.back().last_block = below.last_block;
        nodes.back().size += below.size;
        nodes.back().sums += below.sums;
      }
    }
  }
}

}  // namespace

double checked_value(double value) { return checked_finite(value, "value"); }

// make_room() would move the bytes one by one.
void append_polling(Bytes& out, ByteSpan more) {
  if (out.size() + more.size() > out.capacity()) {
    Bytes larger;
    larger.reserve(4 * out.size() + more.size());
    append_polling(larger, out);
    out.swap(larger);
  }
  for (constexpr size_t stretch = 1 << 20; !more.empty();) {
    poll();
    const size_t size = std::min(more.size(), stretch);
    out.resize(out.size() + size);
    std::memcpy(&out[out.size() - size], more.data(), size);
    more = more.subspan(size);
  }
}

MapBuilder::MapBuilder(size_t expected_cells) {
  bytes_.reserve(128 + std::min(expected_cells, max_cells()) * (sizeof(double) + 1));
  bytes_.resize(sizeof(StoredMap::Header));
}

// A block must not reach the block before it, nor the cell that would be one too many.
void MapBuilder::write_blocks(size_t may_wait) {
  poll();
  check_cell_count(static_cast<double>(written_ + waiting_));
  std::span<const CellId> cells(cells_.data(), waiting_);
  std::span<const double> values(values_.data(), waiting_);
  while (cells.size() > may_wait) {
    int level = nodes_.empty() ? 0 : level_apart(cells[0], nodes_.back().last_block);
    if (cells.size() > Block::capacity) {
      level = std::max(level, level_apart(cells[0], cells[Block::capacity]));
    }
    const CellId whole = cells[0].parent(Level(level));
    const size_t count = std::ranges::upper_bound(cells, whole.last_leaf()) - cells.begin();
    write_block(whole, cells.first(count), values.first(count));
    cells = cells.subspan(count);
    values = values.subspan(count);
  }
  std::ranges::copy(cells, cells_.begin());
  std::ranges::copy(values, values_.begin());
  waiting_ = cells.size();
}

void MapBuilder::write_block(CellId whole, std::span<const CellId> cells,
                             std::span<const double> values) {
  const Sums sums = Sums::of(cells, values);
  if (std::isinf(sums.min) || std::isinf(sums.max)) {
    const CellId cell =
        cells[std::ranges::find(values, std::isinf(sums.min) ? sums.min : sums.max) -
              values.begin()];
    fail(Fault::invalid_parameter, cat("the value of cell ", to_text(cell), " overflows"));
  }
  std::array<uint8_t, Block::most_bytes> block;
  const size_t size = Block::write(whole, cells, values, block.data()) - block.data();
  make_room(nodes_);
  nodes_.push_back(
      {whole, static_cast<uint32_t>(bytes_.size()), static_cast<uint32_t>(size), sums});
  append_polling(bytes_, {block.data(), size});
  written_ += cells.size();
  for (const CellId cell : cells) id_bits_ |= cell.bits();
}

Bytes MapBuilder::finish() && {
  end_run();
  write_blocks(0);
  const StoredMap::Header header = {
      StoredMap::version, static_cast<uint8_t>(CellId::from_bits(id_bits_).level()),
      static_cast<uint32_t>(written_), static_cast<uint32_t>(nodes_.size()),
      static_cast<uint32_t>(bytes_.size())};
  std::memcpy(bytes_.data(), &header, sizeof header);
  add_upper_tiers(nodes_);
  append_polling(bytes_, {reinterpret_cast<const uint8_t*>(nodes_.data()),
                          nodes_.size() * sizeof(StoredMap::Node)});
  return std::move(bytes_);
}

}  // namespace sqc
