// A set's text and binary forms. Input may list any cells in any order, and stands for their union.
//
//     text:    {5/1,0/12,3/0211}
//     binary:  uint8 version, 1; uint32 number of cells; an int64 id for each; all big-endian
#pragma once

#include <string_view>

#include "core/set/stored_set.h"

namespace sqc {

CellSet parse_set(std::string_view text);
Vector<char> set_text(const StoredSet& set);

CellSet read_set_binary(ByteSpan bytes);
Bytes set_binary(const StoredSet& set);

}  // namespace sqc
