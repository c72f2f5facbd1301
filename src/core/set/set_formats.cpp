#include "core/set/set_formats.h"

#include "core/grid/cell_text.h"
#include "core/wire.h"

namespace sqc {
namespace {

constexpr uint8_t set_binary_version = 1;

[[noreturn]] void reject_set_text(std::string_view text, std::string_view problem,
                                  std::string hint) {
  fail(Fault::invalid_text,
       cat("invalid input syntax for type sqcset: ", quote(text), ": ", problem), std::move(hint));
}

Vector<CellId> read_cell_list(WireReader& in) {
  in.expect_version(set_binary_version);
  const size_t count = in.read_count(sizeof(int64_t));
  check_cell_count(static_cast<double>(count));
  Vector<CellId> cells;
  cells.reserve(count);
  while (cells.size() < count) {
    poll();
    cells.push_back(checked_cell(in.read<int64_t>(), Fault::invalid_binary));
  }
  return cells;
}

}  // namespace

CellSet parse_set(std::string_view text) {
  std::string_view list = trim_spaces(text);
  if (!list.starts_with('{') || !list.ends_with('}')) {
    reject_set_text(text, list.starts_with('{') ? "it must end with }" : "it must start with {",
                    "A set is a list of cells in braces, as in {5/1,0/12}.");
  }
  list = trim_spaces(list.substr(1, list.size() - 2));
  Vector<CellId> cells;
  for (size_t start = 0; !list.empty() && start <= list.size();) {
    poll();
    const std::string_view item = list.substr(start, list.find(',', start) - start);
    const std::optional<CellId> cell = try_parse_cell<CellId>(item);
    if (!cell) {
      reject_set_text(text, cat("element ", cells.size() + 1, ", ", quote(item), ", is not a cell"),
                      cell_text_hint({}, CellId::face_count, leaf_level));
    }
    if (cells.size() == max_cells()) fail_too_many_cells();
    make_room(cells);
    cells.push_back(*cell);
    start += item.size() + 1;
  }
  return CellSet::of(std::move(cells));
}

Vector<char> set_text(const StoredSet& set) {
  Vector<char> text = {'{'};
  text.reserve(2 + set.size() * (3 + set.finest_level()));
  for (auto at = set.cursor(); !at.done(); at.next()) {
    poll();
    if (text.size() > 1) text.push_back(',');
    std::array<char, longest_cell_text> cell{};
    text.insert(text.end(), cell.data(), write_text(at.cell(), cell.data()));
  }
  text.push_back('}');
  return text;
}

CellSet read_set_binary(ByteSpan bytes) {
  return CellSet::of(WireReader::read_all(bytes, "binary sqcset", read_cell_list));
}

Bytes set_binary(const StoredSet& set) {
  Bytes out = {set_binary_version};
  out.reserve(1 + sizeof(uint32_t) + set.size() * sizeof(int64_t));
  append_big_endian(out, static_cast<uint32_t>(set.size()));
  for (auto at = set.cursor(); !at.done(); at.next()) {
    poll();
    append_big_endian(out, at.cell().value());
  }
  return out;
}

}  // namespace sqc
