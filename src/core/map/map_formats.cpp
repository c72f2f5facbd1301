#include "core/map/map_formats.h"

#include "core/grid/cell_text.h"
#include "core/map/map_builder.h"
#include "core/wire.h"

namespace sqc {
namespace {

constexpr uint8_t map_binary_version = 1;
constexpr size_t longest_number = 24;
constexpr const char* map_text_hint =
    "A map is a list of cells and their values in braces, as in {0/12=3.5,0/13=4}.";

Bytes map_of(Vector<CellValue> entries, Fault fault) {
  const auto by_id = polling([](CellValue a, CellValue b) { return a.cell < b.cell; });
  if (!std::ranges::is_sorted(entries, by_id)) std::ranges::sort(entries, by_id);
  // A cell's id lies amid its descendants', so if any two overlap, then two in a row do.
  const auto overlap = std::ranges::adjacent_find(
      entries, polling([](CellValue a, CellValue b) { return a.cell.intersects(b.cell); }));
  if (overlap != entries.end()) {
    fail(fault,
         cat("cells ", to_text(overlap[0].cell), " and ", to_text(overlap[1].cell),
             " of a map overlap"),
         "Use sqc_map_agg to combine the values of cells that overlap.");
  }
  MapBuilder out(entries.size());
  for (const auto [cell, value] : entries) {
    poll();
    out.add(cell, value);
  }
  return std::move(out).finish();
}

[[noreturn]] void reject_map_text(std::string_view text, std::string_view problem,
                                  std::string hint = map_text_hint) {
  fail(Fault::invalid_text,
       cat("invalid input syntax for type sqcmap: ", quote(text), ": ", problem), std::move(hint));
}

CellValue parse_entry(std::string_view text, std::string_view item, size_t position) {
  const auto element = [&] { return cat("element ", position, ", ", quote(item), ", "); };
  const size_t equals = item.find('=');
  const std::optional<CellId> cell = try_parse_cell<CellId>(item.substr(0, equals));
  if (!cell) {
    reject_map_text(text, element() + "does not start with a cell",
                    cell_text_hint({}, CellId::face_count, leaf_level));
  }
  if (equals == std::string_view::npos) {
    reject_map_text(text, element() + "has no value",
                    cat(map_text_hint, " If a set was meant, add the cast ::sqcset."));
  }
  const std::optional<double> value = parse_number(trim_spaces(item.substr(equals + 1)));
  if (!value || !std::isfinite(*value)) {
    reject_map_text(text, element() + "does not end with a finite number");
  }
  return {*cell, *value};
}

Vector<CellValue> read_entries(WireReader& in) {
  in.expect_version(map_binary_version);
  const size_t count = in.read_count(sizeof(int64_t) + sizeof(double));
  check_cell_count(static_cast<double>(count));
  Vector<CellValue> entries;
  entries.reserve(count);
  while (entries.size() < count) {
    poll();
    const CellId cell = checked_cell(in.read<int64_t>(), Fault::invalid_binary);
    const auto value = in.read<double>();
    if (!std::isfinite(value)) fail(Fault::invalid_binary, cat("value ", value, " is not finite"));
    entries.push_back({cell, value});
  }
  return entries;
}

}  // namespace

Bytes parse_map(std::string_view text) {
  std::string_view list = trim_spaces(text);
  if (!list.starts_with('{') || !list.ends_with('}')) {
    reject_map_text(text, list.starts_with('{') ? "it must end with }" : "it must start with {");
  }
  list = trim_spaces(list.substr(1, list.size() - 2));
  Vector<CellValue> entries;
  for (size_t start = 0; !list.empty() && start <= list.size();) {
    poll();
    const std::string_view item = list.substr(start, list.find(',', start) - start);
    if (entries.size() == max_cells()) fail_too_many_cells();
    make_room(entries);
    entries.push_back(parse_entry(text, item, entries.size() + 1));
    start += item.size() + 1;
  }
  return map_of(std::move(entries), Fault::invalid_text);
}

Vector<char> map_text(const StoredMap& map) {
  Vector<char> text = {'{'};
  text.reserve(2 + map.size() * (4 + map.finest_level() + longest_number));
  for (auto at = map.cursor(); !at.done(); at.next()) {
    if (text.size() > 1) text.push_back(',');
    std::array<char, longest_cell_text> cell{};
    text.insert(text.end(), cell.data(), write_text(at.cell(), cell.data()));
    text.push_back('=');
    const std::string value = spell(at.value());
    text.insert(text.end(), value.begin(), value.end());
  }
  text.push_back('}');
  return text;
}

Bytes read_map_binary(ByteSpan bytes) {
  return map_of(WireReader::read_all(bytes, "binary sqcmap", read_entries), Fault::invalid_binary);
}

Bytes map_binary(const StoredMap& map) {
  Bytes out = {map_binary_version};
  out.reserve(1 + sizeof(uint32_t) + map.size() * (sizeof(int64_t) + sizeof(double)));
  append_big_endian(out, static_cast<uint32_t>(map.size()));
  for (auto at = map.cursor(); !at.done(); at.next()) {
    append_big_endian(out, at.cell().value());
    append_big_endian(out, at.value());
  }
  return out;
}

}  // namespace sqc
