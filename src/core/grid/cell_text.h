// A cell's text form, such as 3/01131310: the face, a slash, and a digit for each level.
//
// The same code serves both kinds of cell. Any text is safe to read, and what is written reads back
// as the same cell.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/error.h"
#include "core/grid/cell_id.h"
#include "core/text_scanner.h"

namespace sqc {

inline constexpr size_t longest_cell_text = 32;

// Writes at most longest_cell_text characters, and returns their end.
template <class Solid>
char* write_text(BasicCellId<Solid> cell, char* out) {
  if (cell.face() >= 10) *out++ = static_cast<char>('0' + cell.face() / 10);
  *out++ = static_cast<char>('0' + cell.face() % 10);
  *out++ = '/';
  for (int level = 1; level <= cell.level(); ++level) {
    *out++ = static_cast<char>('0' + cell.digit_at(Level(level)));
  }
  return out;
}

template <class Solid>
std::string to_text(BasicCellId<Solid> cell) {
  std::array<char, longest_cell_text> text{};
  return {text.data(), write_text(cell, text.data())};
}

// A byte-order mark at the start goes too: COPY leaves it on the first value of a file.
constexpr std::string_view trim_spaces(std::string_view text) {
  constexpr std::string_view spaces = " \t\n\r\f\v";
  text = without_byte_order_mark(text);
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

// A driver sends a bigint as its digits. Those never start with 0, as a path without its face may.
template <class Id>
std::optional<Id> try_parse_id(std::string_view text) {
  const std::optional<int64_t> value = parse_integer(text);
  if (!value || text != spell(*value) || !Id::is_valid(static_cast<uint64_t>(*value)))
    return std::nullopt;
  return Id::from_bits(static_cast<uint64_t>(*value));
}

// Nothing if the text, less any spaces around it, is not exactly a cell's or its id's.
template <class Id>
std::optional<Id> try_parse_cell(std::string_view text) {
  text = trim_spaces(text);
  const size_t slash = text.substr(0, 3).find('/');
  if (slash == std::string_view::npos) return try_parse_id<Id>(text);
  if (slash != 1 && (slash != 2 || text[0] == '0')) return std::nullopt;
  int face = 0;
  for (const char c : text.substr(0, slash)) {
    if (c < '0' || c > '9') return std::nullopt;
    face = 10 * face + (c - '0');
  }
  if (face >= Id::face_count) return std::nullopt;
  Id cell = Id::from_face(face);
  for (const char c : text.substr(slash + 1)) {
    if (c < '0' || c > '3' || cell.is_leaf()) return std::nullopt;
    cell = cell.child(c - '0');
  }
  return cell;
}

// The hint for text that is no cell's. An untyped literal beside an overloaded operator is read
// as a cell, so text that looks like another type's gets that type's cast.
std::string cell_text_hint(std::string_view text, int face_count, int max_level);

template <class Id = CellId>
Id parse_cell(std::string_view text) {
  if (const std::optional<Id> cell = try_parse_cell<Id>(text)) return *cell;
  fail(Fault::invalid_text, cat("invalid input syntax for type ", Id::type_name, ": ", quote(text)),
       cell_text_hint(text, Id::face_count, Id::max_level));
}

// The way in for an id from a user's bigint or binary input.
template <class Id = CellId>
Id checked_cell(int64_t value, Fault fault = Fault::invalid_parameter) {
  const auto bits = static_cast<uint64_t>(value);
  if (!Id::is_valid(bits)) fail(fault, cat(value, " is not a valid ", Id::type_name, " id"));
  return Id::from_bits(bits);
}

}  // namespace sqc
