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

CellIndexSearch::Candidate CellIndexSearch::next_at_leaf() {
  if (listed_ != nullptr) {
    if (listed_->is_everywhere) return {std::exchange(listed_, listed_->next)};
    listed_ = nullptr;
  }
  do {
    while (!entries_.empty()) {
      const Entry& entry = entries_.front();
      entries_ = entries_.subspan(1);
      if (!entry.cell().contains(target_)) continue;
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
      node = &index_->face(target_.face());
      level = 0;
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
  node_ = node;
  level_ = level;
  entries_ = node->entries();
  is_counted_ = false;
  unshared_looks_ = 0;
  return true;
}

void CellIndexSearch::start(CellIndex& index, const Territory& territory,
                            const Territory::Sketch& sketch) {
  if (++index.search_count_ == 0) {
    for (CellIndex::Row* row = index.first_row(); row != nullptr; row = row->next) {
      row->last_search = 0;
    }
    index.search_count_ = 1;
  }
  index_ = &index;
  listed_ = index.first_row();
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
    if (listed_->is_everywhere || territory_->is_everywhere()) {
      return {std::exchange(listed_, listed_->next)};
    }
    listed_ = nullptr;
  }
  do {
    while (!entries_.empty()) {
      poll();
      const Entry& entry = entries_.front();
      entries_ = entries_.subspan(1);
      if (!entry.cell().intersects(target_)) continue;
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
    step_ = {&index_->face(target_.face()), CellId::from_face(target_.face()), false};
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
  entries_ = node_->entries();
  is_counted_ = false;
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
  Territory::Overlaps overlaps;
  if (step_.is_inside || node_->load < least_load_to_classify) {
    overlaps.fill(step_.is_inside ? Overlap::inside : Overlap::mixed);
  } else {
    overlaps = territory_->classify_below(step_.cell);
  }
  for (int i = 0; i < CellIndex::fan_out; ++i) {
    Node& child = node_->children[i];
    const CellId cell = step_.cell.child(i / 4).child(i % 4);
    if (overlaps[i] != Overlap::outside && (child.size != 0 || child.children != nullptr) &&
        target_.contains(cell)) {
      stack_[depth_++] = {&child, cell, overlaps[i] == Overlap::inside};
    }
  }
}

}  // namespace sqc
