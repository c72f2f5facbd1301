#include "core/set/set_spelling.h"

#include "core/grid/cell_text.h"
#include "core/grid/spelling.h"
#include "core/set/descent.h"

namespace sqc {

Vector<char> to_df(const CellSet& set) {
  Vector<char> letters;
  auto write = [&](const Cell& cell, CellSet::Cursor& cursor) {
    const Overlap found = classify_next(cursor, cell.id);
    letters.push_back(found == Overlap::mixed ? 'G' : found == Overlap::inside ? 'B' : 'W');
    return found == Overlap::mixed;
  };
  for (int face = 0; face < CellId::face_count; ++face) {
    descend(Cell::of(CellId::from_face(face)), set.cursor(), write);
  }
  return letters;
}

CellSet from_df(std::string_view expression) {
  const std::string_view letters = trim_spaces(expression);
  size_t at = 0;
  const auto reject = [&](std::string_view problem) {
    fail(Fault::invalid_text,
         cat("invalid DF-expression ", quote(expression), ": ", problem, " at position ", at + 1),
         "A DF-expression is a tree for each of the 8 faces: B, W, or G and four trees.");
  };
  // Id order has the southern faces first, so each hemisphere gets a builder.
  SetBuilder north;
  SetBuilder south;
  auto read = [&](const Cell& cell, SetBuilder* out) {
    if (at == letters.size()) reject("a letter is missing");
    const char letter = letters[at];
    if (letter != 'B' && letter != 'W' && letter != 'G') reject("unknown letter");
    if (letter == 'G' && cell.id.is_leaf()) reject("a leaf is divided");
    if (letter == 'B') out->add(cell.id);
    ++at;
    return letter == 'G';
  };
  for (int face = 0; face < CellId::face_count; ++face) {
    descend(Cell::of(CellId::from_face(face)), face < 4 ? &north : &south, read);
  }
  if (at < letters.size()) reject("extra text");
  for (const CellId cell : std::move(north).finish()) south.add(cell);
  return std::move(south).finish();
}

CellSet set_from_semiquad(std::string_view code) {
  const auto [upright, inverted] = halves_from_semiquad(code);
  Vector<CellId> cells;
  if (upright) cells.push_back(*upright);
  if (inverted) cells.push_back(*inverted);
  return CellSet::of(std::move(cells));
}

}  // namespace sqc
