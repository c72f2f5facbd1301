#include "pg/join/point_buffer.h"

#include "core/search/group_sort.h"

namespace sqc::pg {

// An eighth of its share is for the unused ends of blocks.
PointBuffer::PointBuffer(JoinInput& input, JoinMemory& memory)
    : input_(&input),
      budget_(share_of_points(memory.budget) / 8 * 7),
      memory_(&memory),
      arena_(memory.points, share_of_points(memory.budget)) {}

void PointBuffer::clear() {
  constexpr size_t fewest = 256;
  const size_t row_size = sizeof(Item) + column_bytes_ / std::max<size_t>(count_, 1);
  capacity_ = std::max(std::min(16 * count_, budget_ / row_size), fewest);
  room_for_columns_ = 1 + budget_ - capacity_ * sizeof(Item);
  count_ = next_ = column_bytes_ = 0;
  memory_->note_peak();
  arena_.clear();
  items_ = reinterpret_cast<Item*>(arena_.take(capacity_ * sizeof(Item)));
}

void PointBuffer::add(bool is_matched) {
  const size_t operand_size = size_of_operand(*input_);
  const size_t size = operand_size + size_of_columns(*input_);
  char* copy = arena_.take(size);
  copy_columns(*input_, copy + operand_size);
  Item& item = items_[count_++];
  item = {to_cell(copy_operand(*input_, copy).value),
          reinterpret_cast<uintptr_t>(copy) | (is_matched ? Item::is_matched : 0)};
  if (operand_size != 0) item = {input_->leaf(), item.tagged | Item::has_copied_operand};
  column_bytes_ += size;
}

void PointBuffer::sort() { sort_roughly_by_cell(std::span(items_, count_)); }

bool PointBuffer::take() {
  constexpr size_t prefetch_distance = 16;
  if (next_ + prefetch_distance < count_) {
    const Item& coming = items_[next_ + prefetch_distance];
    __builtin_prefetch(coming.copy());
    if ((coming.tagged & Item::has_copied_operand) != 0) __builtin_prefetch(coming.copy() + 63);
  }
  const Item& item = items_[next_++];
  const char* columns = item.copy();
  if ((item.tagged & Item::has_copied_operand) != 0) {
    input_->set_operand(JoinOperand{PointerGetDatum(columns)}, item.cell);
    columns += MAXALIGN(VARSIZE_ANY(columns));
  } else {
    input_->set_operand(item.cell == CellId() ? std::nullopt
                                              : std::optional(JoinOperand{cell_datum(item.cell)}));
  }
  show_columns(*input_, columns);
  return (item.tagged & Item::is_matched) != 0;
}

}  // namespace sqc::pg
