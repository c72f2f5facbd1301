// A map's text and binary forms. Input may list its cells in any order, but no two may overlap.
//
//     text:    {0/12=3.5,0/13=4}
//     binary:  uint8 version, 1; uint32 number of cells; an int64 id and a float64 for each; all
//              big-endian
//
// The readers return a stored form.
#pragma once

#include <string_view>

#include "core/map/stored_map.h"

namespace sqc {

Bytes parse_map(std::string_view text);
Vector<char> map_text(const StoredMap& map);

Bytes read_map_binary(ByteSpan bytes);
Bytes map_binary(const StoredMap& map);

}  // namespace sqc
