#include "core/search/cell_index_search.h"

#include "core/grid/projection.h"

namespace sqc {
namespace {

// A window under a quarter of a cell's height turns away most of the searches that come to the
// cell, for far less than it costs to refine.
bool is_small_in_cell(const FixedBox& window, int level) {
  constexpr int64_t face_height = FixedBox::round_down(90);
  return int64_t{window.north} - window.south < face_height >> (level + 2);
}

}  // namespace

// The rows that are everywhere, or else all rows.
CellIndex::Row* CellIndexSearch::next_listed(bool takes_all) {
  for (CellIndex::Row* row = *listed_; row != nullptr; row = *listed_) {
    poll();
    if (!index_->is_listed_with(*row, key_) || !(takes_all || row->is_everywhere)) break;
    if (row->is_dropped) {
      *listed_ = row->next;
      continue;
    }
    listed_ = &row->next;
    if (row->key == key_) return row;
  }
  listed_ = nullptr;
  return nullptr;
}

// A search that stops after a tenth of the entries must count as a tenth of a visit. So its visit
// counts only if it gets past a place that differs each time.
void CellIndexSearch::enter(Node& node) {
  constexpr uint32_t golden_step = 0x9E3779B9;
  node_ = &node;
  entries_ = node.entries();
  unshared_looks_ = 0;
  counts_below_ = node.size;
  if (stops_early_) counts_below_ -= uint64_t{dice_ += golden_step} * node.size >> 32;
}

// The entry of a dropped row gives way to the node's first, which this search is past.
[[gnu::always_inline]] inline bool CellIndexSearch::admits(const Entry& entry) {
  const CellIndex::Row& row = *entry.row();
  if (row.is_dropped) [[unlikely]] {
    node_->first[&entry - node_->first] = *node_->first;
    ++node_->first;
    --node_->size;
    return false;
  }
  return row.key == key_;
}

CellIndexSearch::Candidate CellIndexSearch::next_at_leaf() {
  if (listed_ != nullptr) {
    if (CellIndex::Row* row = next_listed(false)) return {row};
  }
  do {
    while (!entries_.empty()) {
      const Entry& entry = entries_.front();
      entries_ = entries_.subspan(1);
      if (!entry.cell().contains(target_) || !admits(entry)) continue;
      if (entry.is_inside()) return {entry.row(), true, entry.cell() == target_};
      count_visit(1);
      if (window_ == FixedBox::none())
        window_ = FixedBox::around(LonLatBox::around(center(target_)));
      if (!entry.row()->window.intersects(window_)) continue;
      count_test();
      return {entry.row()};
    }
  } while (descend_to_leaf());
  return {};
}

// Goes on to the next node that has entries, if there is one.
bool CellIndexSearch::descend_to_leaf() {
  Node* node = node_;
  int level = level_;
  do {
    if (node == nullptr) {
      node = &index_->root(key_);
      level = CellIndex::root_level;
      if (node->children == nullptr) break;
    } else if (node->children != nullptr) {
      node = &node->children[CellIndex::child_toward(target_, level)];
      level += 2;
    } else {
      return false;
    }
    if (node->size == 0) continue;
    const auto is_often_tested = [&](const Entry& entry) {
      return !entry.is_inside() && entry.cell().contains(target_) &&
             !is_small_in_cell(entry.row()->window, level);
    };
    if (level <= busy_level_ && std::ranges::any_of(node->entries(), is_often_tested)) {
      node->effort = CellIndex::effort_to_refine;
    }
    index_->improve(*node, target_, level);
  } while (node->size == 0);
  level_ = level;
  enter(*node);
  return true;
}

void CellIndexSearch::start(CellIndex& index, uint32_t key, const Territory& territory,
                            const Territory::Sketch& sketch) {
  if (++index.search_count_ == 0) {
    for (CellIndex::Row* row = index.first_row(); row != nullptr; row = row->next) {
      row->last_search = 0;
    }
    index.search_count_ = 1;
  }
  index_ = &index;
  key_ = key;
  listed_ = index.has_everywhere_ || territory.is_everywhere() ? index.list_of(key) : nullptr;
  territory_ = &territory;
  window_ = sketch.window;
  targets_ = {sketch.cells.data(), sketch.cells.size()};
  holding_ = targets_.empty() ? std::nullopt : std::optional(targets_.front());
  for (const CellId cell : targets_) {
    if (holding_) holding_ = holding_->common_ancestor(cell);
  }
  entries_ = {};
  depth_ = 0;
}

CellIndexSearch::Candidate CellIndexSearch::next_in_region() {
  if (listed_ != nullptr) {
    if (CellIndex::Row* row = next_listed(territory_->is_everywhere())) return {row};
  }
  do {
    while (!entries_.empty()) {
      poll();
      const Entry& entry = entries_.front();
      entries_ = entries_.subspan(1);
      if (!entry.cell().intersects(target_) || !admits(entry)) continue;
      CellIndex::Row& row = *entry.row();
      if (std::exchange(row.last_search, index_->search_count_) == index_->search_count_) continue;

      if (!row.window.intersects(window_)) continue;

      // Finer entries are of no help to a search for something that is as large.
      if (!entry.is_inside() && target_.level() >= step_.cell.level() + 2)
        count_visit(CellIndex::looks_per_test);
      return {&row, entry.is_inside() && holding_ && entry.cell().contains(*holding_),
              step_.is_inside || (territory_->cell() != nullptr && target_.contains(entry.cell()))};
    }
  } while (enter_next_node());
  return {};
}

bool CellIndexSearch::enter_next_node() {
  if (depth_ > 0) {
    step_ = stack_[--depth_];
  } else if (!targets_.empty()) {
    target_ = targets_.front();
    targets_ = targets_.subspan(1);
    Node& root = index_->root(key_);
    step_ = {root.children, CellId::from_face(target_.face()), false};
    if (root.children == nullptr) {
      enter(root);
      return true;
    }
    step_.node += target_.face();
  } else {
    return false;
  }
  poll();
  node_ = step_.node;
  int level = step_.cell.level();
  for (; node_->size == 0 && node_->children != nullptr && level + 2 <= target_.level();
       level += 2) {
    node_ = &node_->children[CellIndex::child_toward(target_, level)];
    step_.cell = target_.parent(Level(level + 2));
  }
  index_->improve(*node_, step_.cell, level);
  enter(*node_);
  if (node_->children != nullptr) push_children();
  return true;
}

// Asking the territory about the children costs as much as a few dozen tests. Rows that have
// windows are mostly told by those, for much less.
void CellIndexSearch::push_children() {
  const uint16_t least_load_to_classify = index_->has_only_cells_ ? 48 : 1024;
  const int level = step_.cell.level();
  if (level + 2 <= target_.level()) {
    stack_[depth_++] = {&node_->children[CellIndex::child_toward(target_, level)],
                        target_.parent(Level(level + 2)), false};
    return;
  }

  // Dropped rows leave empty children, which go a level at a time.
  const auto is_empty = [](const Node& child) {
    return child.size == 0 && child.children == nullptr;
  };
  if (std::ranges::all_of(std::span(node_->children, CellIndex::fan_out), is_empty)) {
    node_->children = nullptr;
    return;
  }
  Territory::Overlaps overlaps;
  if (step_.is_inside || node_->load < least_load_to_classify) {
    overlaps.fill(step_.is_inside ? Overlap::inside : Overlap::mixed);
  } else {
    overlaps = territory_->classify_below(step_.cell);
  }
  for (int i = 0; i < CellIndex::fan_out; ++i) {
    Node& child = node_->children[i];
    const CellId cell = step_.cell.child(i / 4).child(i % 4);
    if (overlaps[i] != Overlap::outside && !is_empty(child) && target_.contains(cell)) {
      stack_[depth_++] = {&child, cell, overlaps[i] == Overlap::inside};
    }
  }
}

}  // namespace sqc
