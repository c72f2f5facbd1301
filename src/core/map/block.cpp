#include "core/map/block.h"

#include <cmath>
#include <limits>

namespace sqc {
namespace {

constexpr unsigned length_follows = 3;
constexpr unsigned has_gap = 4;
constexpr int level_shift = 3;

// Calls use(Value()) for the type with this code.
template <class Use>
auto with_value_type(int code, Use use) {
  switch (code) {
    case 0: return use(int8_t());  // NOLINT(bugprone-branch-clone): the types differ
    case 1: return use(int16_t());
    case 2: return use(int32_t());
    case 3: return use(float());
    default: return use(double());
  }
}

template <class Value>
bool keeps_exactly(std::span<const double> values) {
  using Limits = std::numeric_limits<Value>;
  return std::ranges::all_of(values, [](double value) {
    return value >= Limits::lowest() && value <= Limits::max() &&
           static_cast<Value>(value) == value;
  });
}

uint8_t narrowest_type(std::span<const double> values) {
  constexpr uint8_t widest = 4;
  const auto fits = [values]<class Value>(Value) { return keeps_exactly<Value>(values); };
  uint8_t code = 0;
  while (code < widest && !with_value_type(code, fits)) ++code;
  return code;
}

// `before` is the last cell of the run before, or else the block.
int gap_unit_bits(CellId before, uint64_t leaf_count) {
  return std::countr_zero(before.leaf_count() | leaf_count);
}

uint8_t* write_runs(CellId whole, std::span<const CellId> cells, uint8_t* out) {
  CellId before = whole;
  uint64_t end = whole.leaves().begin;
  while (!cells.empty()) {
    const CellId first = cells[0];
    size_t more = 0;
    while (more + 1 < cells.size() && cells[more + 1] == cells[more].next()) ++more;
    uint64_t gap = (first.leaves().begin - end) >> gap_unit_bits(before, first.leaf_count());
    *out++ = first.level() << level_shift | (gap != 0 ? has_gap : 0) |
             std::min<size_t>(more, length_follows);
    if (more >= length_follows) *out++ = more;
    for (; gap != 0; gap >>= 7) *out++ = (gap & 0x7F) | (gap >= 0x80 ? 0x80 : 0);
    before = cells[more];
    end = before.leaves().end;
    cells = cells.subspan(more + 1);
  }
  return out;
}

uint64_t read_gap(const uint8_t*& at) {
  uint64_t gap = 0;
  int shift = 0;
  do {
    gap |= uint64_t{*at & 0x7Fu} << shift;
    shift += 7;
  } while ((*at++ & 0x80) != 0);
  return gap;
}

template <class Value>
Packed<Value> values_of_block(ByteSpan bytes) {
  const size_t count = size_t{bytes[1]} + 1;
  return {bytes.last(count * sizeof(Value)).data(), count};
}

// The cells from position `index` in a block.
struct CellRun {
  size_t index;
  size_t length;
  CellId first;
  int shift;  // each has 2 ^ shift leaves

  CellId cell(size_t k) const { return CellId::from_bits(first.bits() + (2 * k << shift)); }
};

// Calls visit(run) for the runs of a block, until that returns false.
void read_runs(CellId whole, ByteSpan bytes, auto visit) {
  const size_t count = size_t{bytes[1]} + 1;
  const uint8_t* at = &bytes[2];
  CellId before = whole;
  uint64_t end = whole.leaves().begin;
  for (size_t index = 0; index < count;) {
    const unsigned head = *at++;
    const Level level(static_cast<int>(head >> level_shift));
    const size_t more = (head & length_follows) == length_follows ? *at++ : head & length_follows;
    const int shift = 2 * (leaf_level - level);
    if ((head & has_gap) != 0) end += read_gap(at) << gap_unit_bits(before, uint64_t{1} << shift);
    const CellRun run = {index, more + 1, CellId::at_leaf(end, level), shift};
    if (!visit(run)) return;
    index += run.length;
    before = run.cell(more);
    end = before.leaves().end;
  }
}

}  // namespace

uint8_t* Block::write(CellId whole, std::span<const CellId> cells, std::span<const double> values,
                      uint8_t* out) {
  SQC_ASSERT(!cells.empty() && cells.size() <= capacity && cells.size() == values.size());
  const uint8_t type = narrowest_type(values);
  *out++ = type;
  *out++ = cells.size() - 1;
  out = write_runs(whole, cells, out);
  return with_value_type(type, [values, out]<class Value>(Value) {
    for (size_t i = 0; i < values.size(); ++i) {
      const auto narrow = static_cast<Value>(values[i]);
      std::memcpy(out + i * sizeof narrow, &narrow, sizeof narrow);
    }
    return out + values.size() * sizeof(Value);
  });
}

void Block::read(CellId whole, ByteSpan bytes) {
  leaves = whole.leaves();
  size = size_t{bytes[1]} + 1;
  full_shift = -1;
  with_value_type(bytes[0], [this, bytes]<class Value>(Value) {
    const Packed<Value> narrow = values_of_block<Value>(bytes);
    for (size_t i = 0; i < narrow.size(); ++i) values[i] = narrow[i];
  });
  read_runs(whole, bytes, [this](CellRun run) {
    for (size_t k = 0; k < run.length; ++k) cells[run.index + k] = run.cell(k);
    if (run.length << run.shift == leaves.size()) full_shift = run.shift;
    return true;
  });
}

std::optional<CellValue> Block::read_one(CellId whole, ByteSpan bytes, uint64_t leaf) {
  std::optional<CellValue> found;
  read_runs(whole, bytes, [&](CellRun run) {
    if (leaf < run.first.leaves().begin) return false;
    const size_t k = (leaf - run.first.leaves().begin) >> run.shift;
    if (k >= run.length) return true;
    found = {run.cell(k), with_value_type(bytes[0], [&]<class Value>(Value) -> double {
               return values_of_block<Value>(bytes)[run.index + k];
             })};
    return false;
  });
  return found;
}

}  // namespace sqc
