#include "core/map/stored_map.h"

#include "core/error.h"

namespace sqc {

static_assert(sizeof(StoredMap::Header) == 14 && sizeof(StoredMap::Node) == 56);

void StoredMap::read_header(size_t size) {
  if (size < sizeof header_) fail(Fault::corrupt_data, "stored sqcmap is cut short");
  header_ = load<Header>(bytes_at(0, sizeof header_).data());
  if (header_.version != version) {
    fail(Fault::not_supported, cat("stored sqcmap has unknown format version ", +header_.version));
  }
  for (size_t count = header_.blocks; count > 0; ++tiers_) {
    tier_starts_[tiers_ + 1] = tier_starts_[tiers_] + count;
    count = count == 1 ? 0 : (count + fan_out - 1) / fan_out;
  }
  if (header_.nodes_offset + tier_starts_[tiers_] * sizeof(Node) != size) {
    fail(Fault::corrupt_data, "stored sqcmap has the wrong size");
  }
}

// The tier may end before `end`.
Packed<StoredMap::Node> StoredMap::nodes(int tier, size_t begin, size_t end) const {
  const size_t first = tier_starts_[tier] + begin;
  const size_t count = std::min<size_t>(tier_starts_[tier] + end, tier_starts_[tier + 1]) - first;
  return {bytes_at(header_.nodes_offset + first * sizeof(Node), count * sizeof(Node)).data(),
          count};
}

size_t StoredMap::find_block(uint64_t leaf) const {
  size_t found = 0;
  for (int tier = tiers_ - 1; tier >= 0; --tier) {
    const Packed<Node> group = nodes(tier, found * fan_out, (found + 1) * fan_out);
    // Unlike the steps of a binary search, these loads do not wait for one another.
    size_t before = 0;
    for (size_t i = 0; i < group.size(); ++i)
      before += group[i].last_block.leaves().end <= leaf ? 1 : 0;
    if (before == group.size()) return header_.blocks;
    found = found * fan_out + before;
  }
  return found;
}

// Climbs until the rest of a group has such a block below it, and then goes down.
size_t StoredMap::find_block(uint64_t leaf, size_t from) const {
  for (int tier = 0; tier < tiers_;) {
    const Packed<Node> rest = nodes(tier, from, (from / fan_out + 1) * fan_out);
    const auto is_before = [&](size_t i) { return rest[i].last_block.leaves().end <= leaf; };
    if (rest.size() == 0) break;
    if (is_before(rest.size() - 1)) {
      from = from / fan_out + 1;
      ++tier;
      continue;
    }
    size_t before = 0;
    while (is_before(before)) ++before;
    if (tier-- == 0) return from + before;
    from = (from + before) * fan_out;
  }
  return header_.blocks;
}

Sums StoredMap::sums_of_blocks(size_t begin, size_t end) const {
  if (begin == 0 && end == header_.blocks && end > 0) return nodes(tiers_ - 1, 0, 1)[0].sums;
  Sums sums;
  for (int tier = 0; begin < end; ++tier) {
    const auto add = [&](size_t from, size_t to) {
      if (from == to) return;
      const Packed<Node> run = nodes(tier, from, to);
      for (size_t i = 0; i < run.size(); ++i) sums += run[i].sums;
    };
    const size_t groups_begin = std::min((begin + fan_out - 1) / fan_out * fan_out, end);
    const size_t groups_end = std::max(end / fan_out * fan_out, groups_begin);
    add(begin, groups_begin);
    add(groups_end, end);
    begin = groups_begin / fan_out;
    end = groups_end / fan_out;
  }
  return sums;
}

std::optional<double> StoredMap::value_of(CellId cell) const {
  const uint64_t leaf = cell.leaves().begin;
  const size_t block = find_block(leaf);
  if (block == header_.blocks) return std::nullopt;
  const Node node = nodes(0, block, block + 1)[0];
  if (!node.last_block.intersects(cell)) return std::nullopt;
  const auto first = Block::read_one(node.last_block, bytes_at(node.offset, node.size), leaf);
  if (first && first->cell.contains(cell)) return first->value;
  const Sums sums = cell.is_leaf() ? Sums() : cursor(leaf).sums_in(cell);
  return sums.empty() ? std::nullopt : std::optional(sums.checked_mean());
}

void StoredMap::Cursor::enter(size_t block_number) {
  poll();
  block_number_ = block_number;
  index_ = block_.size = 0;
  if (block_number == map_.header_.blocks) return;
  const Node node = map_.nodes(0, block_number, block_number + 1)[0];
  block_.read(node.last_block, map_.bytes_at(node.offset, node.size));
}

void StoredMap::Cursor::enter_at(size_t block_number, uint64_t leaf) {
  enter(block_number);
  if (done()) return;
  index_ = block_.find(leaf, 0);
  if (done()) enter(block_number_ + 1);
}

// Finds the first block that ends past a leaf beyond the current block, if there is one. A descent
// asks for the same one many times.
bool StoredMap::Cursor::look_ahead(uint64_t leaf) {
  const bool is_onward = leaf >= ahead_.leaves.begin;
  if (is_onward && leaf < ahead_.leaves.end) return true;
  const size_t number =
      map_.find_block(leaf, std::max(block_number_, is_onward ? ahead_.number : 0));
  if (number == map_.header_.blocks) return false;
  const CellId block = map_.nodes(0, number, number + 1)[0].last_block;
  ahead_ = {number, block, {leaf, block.leaves().end}};
  return true;
}

Overlap StoredMap::Cursor::classify_ahead(CellId cell) {
  if (!look_ahead(cell.leaves().begin)) return Overlap::outside;
  if (!ahead_.block.contains(cell)) {
    return cell.contains(ahead_.block) ? Overlap::mixed : Overlap::outside;
  }
  enter(ahead_.number);
  return classify_next(*this, cell);
}

Sums StoredMap::Cursor::sums_in(CellId cell) {
  const Range leaves = cell.leaves();
  if (!done() && leaves.begin >= block_.leaves.end && look_ahead(leaves.begin) &&
      cell.contains(ahead_.block)) {
    const size_t first = ahead_.number;
    return map_.sums_of_blocks(
        first, cell == ahead_.block ? first + 1 : map_.find_block(leaves.end, first));
  }
  const Overlap found = classify(cell);
  if (found == Overlap::outside) return {};
  if (found == Overlap::inside) return Sums::of(value(), area(cell));
  if (leaves == block_.leaves) return map_.sums_of_blocks(block_number_, block_number_ + 1);
  if (!block_.leaves.contains(leaves)) {
    const size_t first = map_.find_block(leaves.begin, block_number_);
    return map_.sums_of_blocks(first, map_.find_block(leaves.end, first));
  }
  const size_t count = block_.find(leaves.end, index_) - index_;
  return Sums::of(std::span(&block_.cells[index_], count), {&block_.values[index_], count});
}

const double* StoredMap::Cursor::read_below(CellId cell, std::span<double> room) const {
  SQC_ASSERT(std::has_single_bit(room.size()));
  const Range leaves = cell.leaves();
  const int shift = std::countr_zero(leaves.size()) - std::countr_zero(room.size());
  if (!block_.leaves.contains(leaves) || this->cell().leaf_count() >> shift == 0) return nullptr;
  if (block_.full_shift == shift) return &block_.values[index_];
  std::ranges::fill(room, std::nan(""));
  for (size_t i = index_; i < block_.size && cell.contains(block_.cells[i]); ++i) {
    const Range own = block_.cells[i].leaves();
    if (own.size() >> shift == 0) return nullptr;
    std::fill_n(&room[(own.begin - leaves.begin) >> shift], own.size() >> shift, block_.values[i]);
  }
  return room.data();
}

std::strong_ordering compare_maps(const StoredMap& first, const StoredMap& second) {
  auto a = first.cursor();
  auto b = second.cursor();
  for (; !a.done() && !b.done(); a.next(), b.next()) {
    if (a.cell() != b.cell()) return a.cell() <=> b.cell();
    if (a.value() != b.value()) return std::strong_order(a.value(), b.value());
  }
  return b.done() <=> a.done();
}

}  // namespace sqc
