#include "pg/join/row_copy.h"

extern "C" {
#include "utils/datum.h"
#include "utils/expandeddatum.h"
}

namespace sqc::pg {
namespace {

// A value that is passed by reference. An array that a function is working on may be expanded.
class Referenced {
 public:
  Referenced(Datum value, int length) : value_(value) {
    if (length == -1 && VARATT_IS_EXTERNAL_EXPANDED(DatumGetPointer(value))) {
      expanded_ = DatumGetEOHP(value);
    }
    size_ =
        expanded_ != nullptr ? EOH_get_flat_size(expanded_) : datumGetSize(value, false, length);
  }

  size_t room() const { return MAXALIGN(size_); }

  Datum copy_to(char*& memory) const {
    if (expanded_ != nullptr) {
      EOH_flatten_into(expanded_, memory, size_);
    } else {
      std::memcpy(memory, DatumGetPointer(value_), size_);
    }
    return PointerGetDatum(std::exchange(memory, memory + room()));
  }

 private:
  Datum value_;
  ExpandedObjectHeader* expanded_ = nullptr;
  size_t size_;
};

std::optional<Referenced> referenced_column(const TupleTableSlot* slot, int column) {
  const FormData_pg_attribute& type = *TupleDescAttr(slot->tts_tupleDescriptor, column);
  if (type.attbyval || slot->tts_isnull[column]) return std::nullopt;
  return Referenced(slot->tts_values[column], type.attlen);
}

std::optional<Referenced> referenced_operand(const JoinInput& input) {
  const std::optional<JoinOperand>& operand = input.operand();
  if (!operand || input.side().kind == RegionKind::cell) return std::nullopt;
  return Referenced(operand->value, -1);
}

size_t fixed_size(size_t columns) { return MAXALIGN(columns * (sizeof(Datum) + sizeof(bool))); }

}  // namespace

size_t size_of_columns(const JoinInput& input) {
  size_t bytes = fixed_size(input.kept_columns().size());
  for (const int column : input.kept_columns()) {
    if (const auto value = referenced_column(input.scan_slot(), column)) bytes += value->room();
  }
  return bytes;
}

void copy_columns(const JoinInput& input, char* memory) {
  const std::span<const int> columns = input.kept_columns();
  const TupleTableSlot* slot = input.scan_slot();
  auto* values = reinterpret_cast<Datum*>(memory);
  auto* nulls = reinterpret_cast<bool*>(values + columns.size());
  memory += fixed_size(columns.size());
  for (size_t i = 0; i < columns.size(); ++i) {
    const std::optional<Referenced> value = referenced_column(slot, columns[i]);
    values[i] = value ? value->copy_to(memory) : slot->tts_values[columns[i]];
    nulls[i] = slot->tts_isnull[columns[i]];
  }
}

size_t size_of_operand(const JoinInput& input) {
  const std::optional<Referenced> value = referenced_operand(input);
  return value ? value->room() : 0;
}

JoinOperand copy_operand(const JoinInput& input, char* memory) {
  JoinOperand operand = input.operand().value_or(JoinOperand{});
  if (const auto value = referenced_operand(input)) operand.value = value->copy_to(memory);
  return operand;
}

}  // namespace sqc::pg
