#include "postgis/format/system_definition.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "core/host.h"
#include "core/text_scanner.h"

namespace sqc::postgis {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr std::string_view reversed_axis = "has an axis that points west or south";

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [word](auto other) { return same_letters(word, other); });
}

std::string other_meridian(std::string_view name) {
  return cat("counts longitude from the meridian ", quote(name), ", not from Greenwich");
}

// The objection to a semimajor axis in meters, or none if it is NaN. Every ellipsoid that was ever
// fitted to the Earth is within these bounds, and that of Venus is not.
std::string other_body(double semimajor) {
  const bool may_be_earth = !(semimajor < 6.3e6 || semimajor > 6.45e6);
  return may_be_earth ? ""
                      : cat("is not on the Earth, but on a body with a radius of ",
                            std::round(semimajor / 1000), " km");
}

// The value of +name=value, which is empty for a bare +name. The plus sign is optional.
std::optional<std::string_view> parameter(std::string_view proj, std::string_view name) {
  while (!proj.empty()) {
    poll();
    std::string_view word = proj.substr(0, proj.find_first_of(spaces));
    proj.remove_prefix(std::min(word.size() + 1, proj.size()));
    if (word.starts_with('+')) word.remove_prefix(1);
    if (word.substr(0, word.find('=')) == name) {
      return word.substr(std::min(name.size() + 1, word.size()));
    }
  }
  return std::nullopt;
}

// PROJ takes a meridian as a name, a number, or degrees and minutes such as 0d0'E.
bool is_greenwich(std::string_view meridian) {
  return same_letters(meridian, "greenwich") ||
         meridian.find_first_not_of("+-0.dD'\"eEwW") == std::string_view::npos;
}

// A PROJ string has no unit for angles: they are degrees.
std::optional<SystemDefinition> read_proj(std::string_view proj) {
  const std::optional<std::string_view> projection = parameter(proj, "proj");
  if (!projection) return std::nullopt;
  if (!is_one_of(*projection, {"longlat", "latlong", "lonlat", "latlon"})) {
    return {{std::string(not_geographic)}};
  }
  for (const std::string_view name : {"pm", "lon_0"}) {
    const std::string_view meridian = parameter(proj, name).value_or("0");
    if (!is_greenwich(meridian)) return {{other_meridian(meridian)}};
  }
  if (parameter(proj, "axis").value_or("").find_first_of("ws") != std::string_view::npos) {
    return {{std::string(reversed_axis)}};
  }
  if (parameter(proj, "geoc")) return {{"has geocentric latitudes"}};
  const std::string_view axis = parameter(proj, "R").value_or(parameter(proj, "a").value_or(""));
  return {{other_body(parse_number(axis).value_or(NAN))}};
}

// KEYWORD["name", value, ...] in WKT. Nodes are listed in the order of the text.
struct Node {
  std::string_view keyword;
  size_t depth = 0;
  size_t parent = 0;
  std::optional<std::string_view> name;
  std::optional<std::string_view> value;

  bool is(std::initializer_list<std::string_view> keywords) const {
    return is_one_of(keyword, keywords);
  }
  bool has_value(std::initializer_list<std::string_view> words) const {
    return is_one_of(value.value_or(""), words);
  }
  double number() const { return parse_number(value.value_or("")).value_or(NAN); }
};

// Takes a word, or a text in quotes, from the front. A quote within a text is doubled.
std::string_view take_word(std::string_view& wkt) {
  const bool quoted = wkt.starts_with('"');
  size_t end = quoted ? wkt.find('"', 1) : wkt.find_first_of("[](),\" \t\r\n");
  while (quoted && end < wkt.size() && wkt.substr(end).starts_with("\"\"")) {
    end = wkt.find('"', end + 2);
  }
  end = std::min(end, wkt.size());
  const std::string_view word = wkt.substr(0, end).substr(quoted ? 1 : 0);
  wkt.remove_prefix(std::min(end + (quoted ? 1 : 0), wkt.size()));
  return word;
}

// The outermost node and all within it. None if its brackets do not close.
Vector<Node> nodes_of(std::string_view wkt) {
  Vector<Node> nodes;
  Vector<size_t> open;
  std::string_view word;
  while (!wkt.empty()) {
    poll();
    const char next = wkt.front();
    if (next == '[' || next == '(') {
      nodes.push_back({word, open.size(), open.empty() ? 0 : open.back(), {}, {}});
      open.push_back(nodes.size() - 1);
    } else if (next == ']' || next == ')') {
      if (open.size() <= 1) return nodes;
      open.pop_back();
    } else if (next != ',' && spaces.find(next) == std::string_view::npos) {
      word = take_word(wkt);
      if (open.empty()) continue;
      Node& node = nodes[open.back()];
      if (!node.value) (node.name ? node.value : node.name) = word;
      continue;
    }
    wkt.remove_prefix(1);
  }
  return {};
}

// What one node within a geographic system has against it, if anything.
std::string objection_of(const Node& node, const Node& parent, const Node& system) {
  const std::string_view name = node.name.value_or("");
  if (node.is({"DERIVINGCONVERSION"})) {
    return cat("is derived from longitude and latitude by ", quote(name));
  }
  if (node.is({"PRIMEM", "PRIMEMERIDIAN"}) && node.number() != 0) return other_meridian(name);
  if (node.is({"AXIS"}) && node.has_value({"west", "south"})) return std::string(reversed_axis);
  if (node.is({"EXTENSION"}) && name == "PROJ4") {
    return read_proj(node.value.value_or("")).value_or(SystemDefinition{}).objection;
  }
  // The ellipsoid, the meridian and the height have units too. A unit is given in radians, to as
  // many digits as its writer liked.
  const bool of_angles = &parent == &system || parent.has_value({"east", "north"});
  const bool is_degree = std::abs(node.number() * 180 / std::numbers::pi - 1) < 1e-3;
  if (node.is({"UNIT", "ANGLEUNIT"}) && of_angles && !is_degree) {
    return cat("measures angles in ", quote(name), ", not in degrees");
  }
  return {};
}

std::optional<SystemDefinition> read_wkt_system(std::string_view wkt) {
  const Vector<Node> nodes = nodes_of(wkt);
  // A system may be wrapped, together with its heights or with a shift of datum.
  const auto system = std::ranges::find_if(nodes, [](const Node& node) {
    return !node.is({"COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"});
  });
  if (system == nodes.end()) return std::nullopt;
  const std::span<const Node> within(
      system + 1, std::find_if(system + 1, nodes.end(),
                               [&](const Node& node) { return node.depth <= system->depth; }));
  if (within.empty()) return std::nullopt;

  const bool ellipsoidal = std::ranges::any_of(within, [](const Node& node) {
    return node.is({"CS"}) && same_letters(node.name.value_or(""), "ellipsoidal");
  });
  if (!system->is({"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS"}) &&
      !(system->is({"GEODCRS", "GEODETICCRS"}) && ellipsoidal)) {
    return {{std::string(not_geographic)}};
  }
  for (const Node& node : within) {
    std::string objection = objection_of(node, nodes[node.parent], *system);
    if (!objection.empty()) return {{std::move(objection)}};
  }

  // In WKT 2 the axis may be followed by its unit.
  const auto ellipsoid = std::ranges::find_if(within, [](const Node& node) {
    return node.is({"SPHEROID", "ELLIPSOID"});
  });
  if (ellipsoid == within.end()) return SystemDefinition{};
  const auto unit = ellipsoid + 1;
  const bool has_unit =
      unit != within.end() && unit->depth > ellipsoid->depth && unit->is({"LENGTHUNIT", "UNIT"});
  return {{other_body(ellipsoid->number() * (has_unit ? unit->number() : 1))}};
}

}  // namespace

// PostGIS hands either column to PROJ, which tells the two notations apart by itself.
std::optional<SystemDefinition> read_definition(std::string_view wkt, std::string_view proj) {
  for (const std::string_view text : {wkt, proj}) {
    if (auto definition = read_wkt_system(text)) return definition;
    if (auto definition = read_proj(text)) return definition;
  }
  return std::nullopt;
}

}  // namespace sqc::postgis
