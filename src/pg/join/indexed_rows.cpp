#include "pg/join/indexed_rows.h"

namespace sqc::pg {

IndexedRows::IndexedRows(JoinInput& input, JoinMemory& memory)
    : input_(&input), memory_(&memory), arena_(memory.rows, memory.budget) {
  clear();
}

void IndexedRows::clear() {
  memory_->note_peak();
  if (input_->guest() != nullptr) input_->guest()->start_indexing();
  arena_.clear();
  bytes_ = open_count_ = memory_->promised = 0;
  has_dropped_ = false;
  const InContext scope(memory_->rows);
  index_ = create<CellIndex>(static_cast<CellIndex::Owner&>(*this));
}

size_t IndexedRows::bytes_to_prepare() const {
  const std::optional<JoinOperand>& operand = input_->operand();
  return operand && input_->guest() != nullptr ? input_->guest()->bytes_to_prepare(*operand) : 0;
}

size_t IndexedRows::bytes_for_row(size_t cells) const {
  return sizeof(Row) + size_of_columns(*input_) + size_of_operand(*input_) + bytes_to_prepare() +
         cells * CellIndex::bytes_per_cell;
}

void* IndexedRows::spare_memory(size_t bytes) {
  if (const size_t growth = arena_.growth_for(bytes)) {
    if (!memory_->may_index_grow(growth)) return nullptr;
    if (input_->guest() != nullptr) input_->guest()->make_room(growth);
  }
  bytes_ += bytes;
  return arena_.take(bytes);
}

IndexedRows::Row& IndexedRows::add() {
  const std::optional<uint32> key = input_->key();
  const size_t operand_start = sizeof(Row) + size_of_columns(*input_);
  const size_t size = operand_start + size_of_operand(*input_);
  char* memory = arena_.take(size);
  Row* row = new (memory) Row();
  row->has_operand = key.has_value();
  row->key = key.value_or(0);
  copy_columns(*input_, memory + sizeof(Row));
  row->operand = copy_operand(*input_, memory + operand_start);

  const Territory territory = territory_of(*row);
  const Territory::Sketch sketch = territory.sketch();
  const InContext scope(memory_->rows);
  index_->add(*row, territory, sketch);
  const size_t promised = bytes_to_prepare();
  memory_->promised += promised;
  bytes_ += size + promised + sketch.cells.size() * CellIndex::bytes_per_cell;
  open_count_ += row->has_operand ? 1 : 0;
  return *row;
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
