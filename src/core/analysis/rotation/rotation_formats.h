// A rotation's text form, (axis_lon,axis_lat,degrees), and its binary form, the same three numbers
// as big-endian doubles. Both read back exactly.
#pragma once

#include <string>
#include <string_view>

#include "core/bytes.h"
#include "core/sphere/rotation.h"

namespace sqc {

std::string rotation_text(const Rotation& rotation);
Rotation read_rotation_text(std::string_view text);

Bytes rotation_binary(const Rotation& rotation);
Rotation read_rotation_binary(ByteSpan bytes);

}  // namespace sqc
