#include "core/search/cell_index.h"

#include <memory>

#include "core/search/group_sort.h"

namespace sqc {
namespace {

uint16_t saturated(size_t count) {
  return static_cast<uint16_t>(std::min<size_t>(count, UINT16_MAX));
}

}  // namespace

void CellIndex::add(Row& row, const Territory& territory, const Territory::Sketch& sketch) {
  row.is_everywhere = territory.is_everywhere();
  row.window = territory.is_nowhere() ? FixedBox::none() : sketch.window;
  keys_[row.key % keys_.size()] = true;
  ++row_count_;
  has_everywhere_ |= row.is_everywhere;
  has_keys_ |= row.key != 0;
  has_only_cells_ &= territory.cell() != nullptr || sketch.cells.empty();
  if (row.is_everywhere || first_row_ == nullptr) {
    row.next = std::exchange(first_row_, &row);
    if (last_row_ == nullptr) last_row_ = &row;
  } else {
    last_row_ = last_row_->next = &row;
  }
  for (const CellId cell : sketch.cells) {
    added_.emplace_back(cell, &row, territory.cell() != nullptr);
  }
}

template <class T>
T* CellIndex::allocate(size_t count) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer
  auto* memory = static_cast<T*>(owner_->spare_memory(count * sizeof(T)));
  may_grow_ = memory != nullptr;
  if (may_grow_) std::uninitialized_default_construct_n(memory, count);
  return memory;
}

void CellIndex::sort_list() {
  constexpr size_t rows_per_list = 4;
  lists_ = {&first_row_, 1};
  size_t count = has_keys_ ? std::bit_floor(row_count_ / rows_per_list) : 1;
  for (; count > 1 && lists_.size() == 1; count /= 2) {
    if (Row** heads = allocate<Row*>(count)) lists_ = {heads, count};
  }
  if (lists_.size() == 1) return;
  std::ranges::fill(lists_, nullptr);

  // Each move reverses the rows, so after two they are in their order again.
  const auto move_first = [](Row*& from, Row*& to) {
    poll();
    Row* row = std::exchange(from, from->next);
    row->next = std::exchange(to, row);
  };
  while (first_row_ != nullptr) move_first(first_row_, *list_of(first_row_->key));
  for (Row*& list : lists_) {
    if (list == nullptr) continue;
    while (list != nullptr) move_first(list, first_row_);
    list = first_row_;
  }
}

// The entries are sorted in place, as by sort_into_groups(), with the roots as the groups.
void CellIndex::deal_to_roots() {
  constexpr size_t entries_per_root = 8;
  only_root_ = {.first = added_.data(), .size = static_cast<uint32_t>(added_.size())};
  roots_ = {&only_root_, 1};
  size_t count = has_keys_ ? std::bit_floor(added_.size() / entries_per_root) : 1;
  for (; count > 1 && roots_.size() == 1; count /= 2) {
    if (Node* nodes = allocate<Node>(count)) roots_ = {nodes, count};
  }
  if (roots_.size() == 1) return;

  const auto root_of = [this](const Entry& entry) -> Node& {
    poll();
    return roots_[entry.row()->key & (roots_.size() - 1)];
  };
  for (const Entry& entry : added_) ++root_of(entry).size;

  // Each root fills from its end, until `first` has come down to its start.
  Entry* end = added_.data();
  for (Node& node : roots_) node.first = end += node.size;
  Entry* start = added_.data();
  for (Node& node : roots_) {
    while (node.first > start) std::swap(*start, *--root_of(*start).first);
    start += node.size;
  }
}

// A trie takes much memory for a few entries, and most buckets have only a few.
void CellIndex::split_if_due(Node& root) {
  if (!has_keys_ || root.size > 4 * longest_list || root.effort >= effort_to_refine) {
    if (!split(root, root_level)) return;
    for (Node& face : std::span(root.children, CellId::face_count)) split_long_lists(face, 0);
  }
}

void CellIndex::split_long_lists(Node& node, int level) {
  if (node.size <= longest_list || level == leaf_level || !split(node, level)) return;
  for (Node& child : std::span(node.children, fan_out)) split_long_lists(child, level + 2);
}

// A cell of the node's level, or of the next, stays.
bool CellIndex::split(Node& node, int level) {
  Node* children = allocate<Node>(fan_out);
  if (children == nullptr) return false;
  const uint64_t child_leaves = uint64_t{1} << 2 * (leaf_level - level - 2);
  const auto ends = sort_into_groups<1 + fan_out>(node.entries(), [=](const Entry& entry) {
    return entry.cell().leaf_count() > child_leaves ? 0 : 1 + child_toward(entry.cell(), level);
  });
  for (size_t i = 0; i < fan_out; ++i) {
    children[i].first = node.first + ends[i];
    children[i].size = static_cast<uint32_t>(ends[i + 1] - ends[i]);
  }
  node.children = children;
  node.load = saturated(node.size - ends[0]);
  node.size = static_cast<uint32_t>(ends[0]);
  return true;
}

// A child that gains entries moves to a new list.
void CellIndex::refine(Node& node, CellId cell) {
  node.effort = 0;
  const bool has_border = !std::ranges::all_of(node.entries(), &Entry::is_inside);
  if (!has_border || (node.children == nullptr && !split(node, cell.level()))) return;
  const auto ends =
      sort_into_groups<2>(node.entries(), [](const Entry& entry) { return !entry.is_inside(); });
  const std::span<const Entry> border = node.entries().subspan(ends[0]);
  const auto cell_of = [cell](int i) { return cell.child(i / 4).child(i % 4); };

  Vector<Territory::Overlaps> overlaps;
  overlaps.reserve(border.size());
  std::array<size_t, fan_out> gains{};
  for (const Entry& entry : border) {
    const Row& row = *entry.row();
    Territory::Overlaps& found = overlaps.emplace_back();
    if (!row.is_dropped) found = owner_->territory_of(row).classify_below(cell);
    for (int i = 0; i < fan_out; ++i) {
      if (row.is_dropped || !entry.cell().contains(cell_of(i))) found[i] = Overlap::outside;
      gains[i] += found[i] != Overlap::outside ? 1 : 0;
    }
  }

  size_t needed = 0;
  for (int i = 0; i < fan_out; ++i) {
    if (gains[i] == 0) continue;
    needed += node.children[i].size + gains[i];
  }
  Entry* next = allocate<Entry>(needed);
  if (next == nullptr) return;
  for (int i = 0; i < fan_out; ++i) {
    if (gains[i] == 0) continue;
    Node& child = node.children[i];
    const std::span<const Entry> before = child.entries();
    child.first = next;
    child.size += static_cast<uint32_t>(gains[i]);
    next = copy_polling(before, next);
    for (size_t k = 0; k < border.size(); ++k) {
      if (overlaps[k][i] == Overlap::outside) continue;
      *next++ = {cell_of(i), border[k].row(), overlaps[k][i] == Overlap::inside};
    }
  }
  const size_t gained = std::reduce(gains.begin(), gains.end());
  refined_cells_ += gained - border.size();
  node.load = saturated(node.load + gained);
  node.size = static_cast<uint32_t>(ends[0]);
}

}  // namespace sqc
