#include "core/set/stored_set.h"

#include "core/error.h"

namespace sqc {
namespace {

size_t blocks_for(size_t cells) {
  return (cells + StoredSet::block_size - 1) / StoredSet::block_size;
}

void append_step(Bytes& out, CellId from, CellId to) {
  const int unit_bits = std::countr_zero(from.leaf_count() | to.leaf_count());
  uint64_t gap = (to.leaves().begin - from.leaves().end) >> unit_bits;
  const int change = to.level() - from.level();
  const bool near = std::abs(change) <= StoredSet::level_bias;
  out.push_back(std::min(gap, StoredSet::gap_follows) << 3 |
                (near ? change + StoredSet::level_bias : StoredSet::level_follows));
  if (!near) out.push_back(to.level());
  if (gap < StoredSet::gap_follows) return;
  for (gap -= StoredSet::gap_follows; gap >= 0x80; gap >>= 7) out.push_back(gap | 0x80);
  out.push_back(gap);
}

}  // namespace

Bytes store(const CellSet& set) {
  const std::span<const CellId> cells = set.cells();
  const size_t steps_start =
      StoredSet::header_size + blocks_for(cells.size()) * sizeof(StoredSet::Block);
  Bytes out;
  out.reserve(steps_start + cells.size() + cells.size() / 4);
  append(out, StoredSet::version);
  append(out, static_cast<uint8_t>(set.finest_level()));
  append(out, static_cast<uint32_t>(cells.size()));
  out.resize(steps_start);
  for (size_t i = 0; i < cells.size(); ++i) {
    if (i % StoredSet::block_size != 0) {
      append_step(out, cells[i - 1], cells[i]);
      continue;
    }
    poll();
    const StoredSet::Block block = {cells[i].bits(),
                                    static_cast<uint32_t>(out.size() - steps_start)};
    std::memcpy(&out[StoredSet::header_size + blocks_for(i) * sizeof block], &block, sizeof block);
  }
  return out;
}

StoredSet::StoredSet(ByteSpan bytes) {
  if (bytes.size() < header_size) fail(Fault::corrupt_data, "stored sqcset is cut short");
  if (bytes[0] != version) {
    fail(Fault::not_supported, cat("stored sqcset has unknown format version ", bytes[0]));
  }
  finest_level_ = Level(bytes[1]);
  size_ = load<uint32_t>(&bytes[2]);
  blocks_ = {bytes.data() + header_size, blocks_for(size_)};
}

CellSet StoredSet::decode() const {
  Vector<CellId> cells;
  cells.reserve(size_);
  for (Cursor at = cursor(); !at.done(); at.next()) {
    poll();
    cells.push_back(at.cell());
  }
  return CellSet(std::move(cells));
}

}  // namespace sqc
