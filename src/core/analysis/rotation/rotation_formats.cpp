#include "core/analysis/rotation/rotation_formats.h"

#include <array>

#include "core/text_scanner.h"
#include "core/wire.h"

namespace sqc {

std::string rotation_text(const Rotation& rotation) {
  return cat("(", rotation.axis.lon, ",", rotation.axis.lat, ",", rotation.degrees, ")");
}

Rotation read_rotation_text(std::string_view text) {
  const auto [lon, lat, degrees] = TextScanner::read_all(text, "sqcrotation", [](TextScanner& in) {
    const auto number_after = [&](std::string_view mark) {
      in.expect(mark);
      return in.number();
    };
    const std::array numbers = {number_after("("), number_after(","), number_after(",")};
    in.expect(")");
    return numbers;
  });
  return Rotation::checked(lon, lat, degrees);
}

Bytes rotation_binary(const Rotation& rotation) {
  Bytes out;
  for (const double number : {rotation.axis.lon, rotation.axis.lat, rotation.degrees}) {
    append_big_endian(out, number);
  }
  return out;
}

Rotation read_rotation_binary(ByteSpan bytes) {
  const auto [lon, lat, degrees] =
      WireReader::read_all(bytes, "binary sqcrotation", [](WireReader& in) {
        return std::array{in.read<double>(), in.read<double>(), in.read<double>()};
      });
  return Rotation::checked(lon, lat, degrees);
}

}  // namespace sqc
