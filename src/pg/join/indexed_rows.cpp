#include "pg/join/indexed_rows.h"

namespace sqc::pg {

IndexedRows::IndexedRows(JoinInput& input, MemoryContext join_memory, size_t budget)
    : input_(&input),
      join_memory_(join_memory),
      memory_(AllocSetContextCreate(join_memory, "Cell Join rows", ALLOCSET_SMALL_SIZES)),
      arena_(memory_, budget),
      budget_(budget) {
  clear();
}

void IndexedRows::clear() {
  arena_.clear();
  bytes_ = 0;
  const InContext scope(memory_);
  index_ = create<CellIndex>(static_cast<CellIndex::Owner&>(*this));
  if (input_->guest() != nullptr) input_->guest()->start_indexing(memory_);
}

size_t IndexedRows::bytes_for_row(size_t cells) const {
  const std::optional<JoinOperand>& operand = input_->operand();
  const size_t prepared =
      operand && input_->guest() != nullptr ? input_->guest()->bytes_to_prepare(*operand) : 0;
  return sizeof(Row) + size_of_columns(*input_) + size_of_operand(*input_) + prepared +
         cells * CellIndex::bytes_per_cell;
}

void* IndexedRows::spare_memory(size_t bytes) {
  if (const size_t growth = arena_.growth_for(bytes)) {
    const size_t own = MemoryContextMemAllocated(memory_, false);
    const size_t others = MemoryContextMemAllocated(join_memory_, true) - own;
    if (own + std::min(others, budget_ / 4) + growth > budget_) return nullptr;
  }
  bytes_ += bytes;
  return arena_.take(bytes);
}

void IndexedRows::add() {
  const size_t operand_start = sizeof(Row) + size_of_columns(*input_);
  const size_t size = operand_start + size_of_operand(*input_);
  char* memory = arena_.take(size);
  Row* row = new (memory) Row();
  row->has_operand = input_->operand().has_value();
  copy_columns(*input_, memory + sizeof(Row));
  row->operand = copy_operand(*input_, memory + operand_start);

  const Territory territory = territory_of(*row);
  const Territory::Sketch sketch = territory.sketch();
  const InContext scope(memory_);
  index_->add(*row, territory, sketch);
  bytes_ += bytes_for_row(sketch.cells.size());
}

Territory IndexedRows::territory_of(const CellIndex::Row& row) const {
  const Row& own = static_cast<const Row&>(row);
  return own.has_operand ? input_->territory_of(own.operand) : Territory::nowhere();
}

void IndexedRows::show(const Row& row) {
  show_columns(row);
  input_->set_operand(row.has_operand ? std::optional(row.operand) : std::nullopt);
}

}  // namespace sqc::pg
