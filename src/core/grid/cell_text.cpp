#include "core/grid/cell_text.h"

namespace sqc {

std::string cell_text_hint(std::string_view text, int face_count, int max_level) {
  text = trim_spaces(text);
  if (text.starts_with('{')) return "If this is a set of cells, cast it: '...'::sqcset.";
  if (text.starts_with('(')) return "If this is a point, cast it: '...'::point.";
  if (text.find('(') != std::string_view::npos || text.ends_with("EMPTY")) {
    return "If this is a shape, cast it: '...'::sqcshape.";
  }
  if (text.size() > 2 && text.find_first_not_of("-0123456789") == std::string_view::npos) {
    return "It is not the id of a cell, either. An id that went through a float has lost digits.";
  }
  return cat("A cell is a face from 0 to ", face_count - 1, ", a slash, and up to ", max_level,
             " digits from 0 to 3, as in 3/0113.");
}

}  // namespace sqc
