// The bodies of the SQL functions that every type of cell has, whatever its solid. `Id` is CellId
// or IcoId, and a function's file only names it:
//
//     SQC_FUNCTION(ico_parent) { return cell_parent<IcoId>(fcinfo); }
#pragma once

#include <numeric>

#include "core/grid/cell_text.h"
#include "pg/datum/rows.h"

extern "C" {
#include "libpq/pqformat.h"
}

namespace sqc::pg {

template <class Id>
Datum cell_in(FunctionCallInfo fcinfo) {
  return cell_datum(parse_cell<Id>(PG_GETARG_CSTRING(0)));
}

template <class Id>
Datum cell_out(FunctionCallInfo fcinfo) {
  auto* text = static_cast<char*>(allocate(longest_cell_text + 1));
  *write_text(cell_arg<Id>(fcinfo, 0), text) = '\0';
  PG_RETURN_CSTRING(text);
}

// The binary form is a bigint's, so the server's int8send writes it.
template <class Id>
Datum cell_recv(FunctionCallInfo fcinfo) {
  auto* message = reinterpret_cast<StringInfo>(PG_GETARG_POINTER(0));
  if (const int left = message->len - message->cursor; left < 8) {
    fail(Fault::invalid_binary,
         cat("binary ", Id::type_name, " has ", left, " bytes instead of 8"));
  }
  return cell_datum(checked_cell<Id>(pq_getmsgint64(message), Fault::invalid_binary));
}

template <class Id>
Datum cell_from_bigint(FunctionCallInfo fcinfo) {
  return cell_datum(checked_cell<Id>(PG_GETARG_INT64(0)));
}

template <class Id>
Datum all_faces(FunctionCallInfo fcinfo) {
  return stream_rows(fcinfo, [] {
    std::array<int, Id::face_count> faces{};
    std::iota(faces.begin(), faces.end(), 0);
    return each_of(faces, [](int face) { return cell_datum(Id::from_face(face)); });
  });
}

// With a second argument or without. A face has no parent, so one step up from it is an error.
template <class Id>
Datum cell_parent(FunctionCallInfo fcinfo) {
  const Id cell = cell_arg<Id>(fcinfo, 0);
  if (PG_NARGS() == 1) {
    if (cell.is_face()) {
      fail(Fault::invalid_parameter, cat("cell ", to_text(cell), " is a face and has no parent"));
    }
    return cell_datum(cell.parent());
  }
  const Level level = level_arg<Id>(fcinfo, 1);
  if (level > cell.level()) {
    fail(Fault::invalid_parameter, cat("cell ", to_text(cell), " of level ", cell.level(),
                                       " has no ancestor of level ", level));
  }
  return cell_datum(cell.parent(level));
}

// Likewise, and one step down from a leaf is an error.
template <class Id>
Datum cell_children(FunctionCallInfo fcinfo) {
  return stream_rows(fcinfo, [fcinfo] {
    const Id cell = cell_arg<Id>(fcinfo, 0);
    if (PG_NARGS() == 1 && cell.is_leaf()) {
      fail(Fault::invalid_parameter, cat("cell ", to_text(cell), " is a leaf and has no children"));
    }
    const Level level = PG_NARGS() == 1 ? Level(cell.level() + 1) : level_arg<Id>(fcinfo, 1);
    if (level < cell.level()) {
      fail(Fault::invalid_parameter, cat("cell ", to_text(cell), " of level ", cell.level(),
                                         " has no descendants of level ", level));
    }
    return Descendants<Id>(cell, level);
  });
}

}  // namespace sqc::pg
