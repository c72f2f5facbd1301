#include "core/grid/spelling.h"

#include "core/grid/cell_text.h"
#include "core/grid/triangle.h"

namespace sqc {
namespace {

constexpr uint64_t upright_half = 1;
constexpr uint64_t inverted_half = 2;

// Indexed by our digits.
constexpr std::string_view qtm_digits = "1203";

struct PackedForm {
  int bits;
  int level_shift;

  constexpr int finest_level() const { return level_shift / 2 - 1; }
};

constexpr PackedForm packed32 = {32, 28};
constexpr PackedForm packed48 = {48, 40};
constexpr int packed48_face_shift = 45;

int checked_face(int64_t face) {
  if (face < 0 || face >= CellId::face_count) {
    fail(Fault::invalid_parameter, cat("face ", face, " is out of range (0 to 7)"));
  }
  return static_cast<int>(face);
}

bool starts_with_face(std::string_view code) {
  return !code.empty() && code[0] >= '0' && code[0] < '0' + CellId::face_count;
}

// Half of the squares' triangles lie beyond the face's diagonal.
bool is_on_face(const Triangle& t) { return int64_t{t.x} + t.y + t.inverted < t.squares(); }

// All the digits of a semi-quadcode, the last one in the lowest two bits.
uint64_t semiquad_digits(CellId cell) {
  const Triangle t = to_triangle(cell);
  return interleave({t.x, t.y}) << 2 | (t.inverted ? inverted_half : upright_half);
}

// Nothing if the digits name no triangle, or one that is off the face.
std::optional<SquareHalves> halves_of(int face, Level level, uint64_t digits) {
  const auto [x, y] = deinterleave(digits >> 2);
  const Triangle upright = {face, level, x, y, false};
  const Triangle inverted = {face, level, x, y, true};
  const bool has_upright = (digits & upright_half) != 0;
  const bool has_inverted = (digits & inverted_half) != 0;
  if (!(has_upright || has_inverted) || !is_on_face(has_inverted ? inverted : upright)) {
    return std::nullopt;
  }
  SquareHalves halves;
  if (has_upright) halves.upright = to_id(upright);
  if (has_inverted) halves.inverted = to_id(inverted);
  return halves;
}

std::optional<CellId> only_half(const SquareHalves& halves) {
  if (halves.upright && halves.inverted) return std::nullopt;
  return halves.upright ? halves.upright : halves.inverted;
}

int64_t pack(CellId cell, PackedForm form) {
  if (cell.level() > form.finest_level()) {
    fail(Fault::invalid_parameter,
         cat("cell ", to_text(cell), " of level ", cell.level(), " does not fit in ", form.bits,
             " bits"),
         cat("The finest level that fits is ", form.finest_level(), "."));
  }
  return int64_t{cell.level()} << form.level_shift | static_cast<int64_t>(semiquad_digits(cell));
}

// `fields` is the code without its face.
CellId unpack(int64_t code, int face, uint64_t fields, PackedForm form) {
  const uint64_t level = fields >> form.level_shift;
  const uint64_t digits = fields ^ level << form.level_shift;
  if (code >> form.bits == 0 && level <= static_cast<uint64_t>(form.finest_level())) {
    if (const auto halves = halves_of(face, Level(static_cast<int>(level)), digits)) {
      if (const std::optional<CellId> cell = only_half(*halves)) return *cell;
    }
  }
  fail(Fault::invalid_parameter, cat(code, " is not a cell's ", form.bits, "-bit semi-quadcode"));
}

}  // namespace

std::string to_semiquad(CellId cell) {
  const uint64_t digits = semiquad_digits(cell);
  std::string code = cat(cell.face(), ":");
  for (int shift = 2 * cell.level(); shift >= 0; shift -= 2) {
    code += static_cast<char>('0' + (digits >> shift & 3));
  }
  return code;
}

SquareHalves halves_from_semiquad(std::string_view code) {
  const std::string_view text = trim_spaces(code);
  const auto level = std::ssize(text) - 3;
  if (level < 0 || level > leaf_level || !starts_with_face(text) || text[1] != ':' ||
      text.find_first_not_of("0123", 2) != std::string_view::npos || text.back() == '0') {
    fail(Fault::invalid_text, cat("invalid semi-quadcode: ", quote(code)),
         "A semi-quadcode is a face from 0 to 7, a colon, up to 30 digits from 0 to 3, and a last "
         "digit from 1 to 3.");
  }
  uint64_t digits = 0;
  for (const char c : text.substr(2)) digits = 4 * digits + (c - '0');
  const auto halves = halves_of(text[0] - '0', Level(static_cast<int>(level)), digits);
  if (!halves) {
    fail(Fault::invalid_text,
         cat("semi-quadcode ", quote(code), " names a triangle outside its face"));
  }
  return *halves;
}

CellId from_semiquad(std::string_view code) {
  if (const std::optional<CellId> cell = only_half(halves_from_semiquad(code))) return *cell;
  fail(Fault::invalid_text, cat("semi-quadcode ", quote(code), " names two cells"),
       "Use sqc_set_from_semiquad for a last digit of 3.");
}

int64_t to_packed32(CellId cell) { return pack(cell, packed32); }

CellId from_packed32(int64_t face, int64_t code) {
  return unpack(code, checked_face(face), code, packed32);
}

int64_t to_packed48(CellId cell) {
  return int64_t{cell.face()} << packed48_face_shift | pack(cell, packed48);
}

CellId from_packed48(int64_t code) {
  const auto face = static_cast<int>(code >> packed48_face_shift & 7);
  return unpack(code, face, code ^ int64_t{face} << packed48_face_shift, packed48);
}

std::string to_qtm(CellId cell) {
  std::string code = spell(cell.face());
  for (int level = 1; level <= cell.level(); ++level) {
    code += qtm_digits[cell.digit_at(Level(level))];
  }
  return code;
}

CellId from_qtm(std::string_view code) {
  const std::string_view text = trim_spaces(code);
  if (!starts_with_face(text) || std::ssize(text) > 1 + leaf_level ||
      text.find_first_not_of(qtm_digits, 1) != std::string_view::npos) {
    fail(Fault::invalid_text, cat("invalid QTM code: ", quote(code)),
         "A QTM code is a face from 0 to 7 and up to 30 digits from 0 to 3.");
  }
  CellId cell = CellId::from_face(text[0] - '0');
  for (const char c : text.substr(1)) cell = cell.child(static_cast<int>(qtm_digits.find(c)));
  return cell;
}

CellId from_xy(int64_t face, int64_t level, int64_t x, int64_t y, bool inverted) {
  const Triangle t = {checked_face(face), CellId::checked_level(level), static_cast<uint32_t>(x),
                      static_cast<uint32_t>(y), inverted};
  if (t.x != x || t.y != y || !is_on_face(t)) {
    fail(Fault::invalid_parameter,
         cat("level ", level, " has no ", inverted ? "inverted" : "upright", " cell at x = ", x,
             ", y = ", y),
         "Neither may be negative, and x + y, plus 1 if inverted, must be less than 2^level.");
  }
  return to_id(t);
}

}  // namespace sqc
