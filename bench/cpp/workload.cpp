// Reads the files in data/ and draws the standard workload.
#include "workload.h"

#include <cstdio>
#include <memory>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>

#include "core/geometry/wkt.h"
#include "core/set/algebra.h"
#include "core/shape/cover.h"

namespace sqc::bench {
namespace {

// The lines of a compressed CSV file, without its header.
std::vector<std::string> rows_of(const std::string& file) {
  const std::string command = "gzip -dc data/" + file;
  FILE* pipe = popen(command.c_str(), "r");  // NOLINT(cert-env33-c)
  std::string text;
  std::array<char, 1 << 16> block{};
  while (const size_t size = pipe != nullptr ? fread(block.data(), 1, block.size(), pipe) : 0) {
    text.append(block.data(), size);
  }
  if (pipe == nullptr || pclose(pipe) != 0) throw std::runtime_error(command + " failed");

  std::istringstream lines(text.substr(text.find('\n') + 1));
  std::vector<std::string> rows;
  for (std::string line; std::getline(lines, line);) rows.push_back(line);
  return rows;
}

}  // namespace

std::vector<LonLat> cities() {
  std::vector<LonLat> places;
  for (const std::string& row : rows_of("cities.csv.gz")) {
    const size_t lat = row.rfind(',');
    const size_t lon = row.rfind(',', lat - 1);
    places.push_back({std::stod(row.substr(lon + 1)), std::stod(row.substr(lat + 1))});
  }
  return places;
}

std::vector<LonLat> points(size_t count) {
  const std::vector<LonLat> all = cities();
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> shift(-0.2, 0.2);
  std::vector<LonLat> drawn(count);
  for (LonLat& point : drawn) {
    const LonLat city = all[random() % all.size()];
    point = {wrap_longitude(city.lon + shift(random)), city.lat + shift(random)};
  }
  return drawn;
}

std::vector<Geometry> countries(std::string_view name) {
  std::vector<Geometry> geometries;
  for (const std::string& row : rows_of("countries_50m.csv.gz")) {
    if (!row.starts_with(name)) continue;
    const size_t end = row.rfind('"');
    const size_t begin = row.rfind('"', end - 1) + 1;
    geometries.push_back(read_wkt(std::string_view(row).substr(begin, end - begin)));
  }
  return geometries;
}

Shapes::Shapes(std::span<const Geometry> geometries) {
  for (const Geometry& geometry : geometries) add(geometry);
}

CellSet Shapes::cover(Level level) const {
  Vector<CellId> cells;
  for (const Shape& shape : shapes_) {
    const CellSet covering = sqc::cover(shape, level, CoverMode::touch);
    cells.insert(cells.end(), covering.begin(), covering.end());
  }
  return CellSet::of(std::move(cells));
}

CellSet land(Level level) { return Shapes(countries()).cover(level); }

CellSet discs() {
  Shapes circles;
  for (const LonLat place : points(4000)) circles.add(CircleSpec{place, 50'000});
  return circles.cover(set_level);
}

void answer_round_trips(State& state, std::span<const LonLat> places,
                        std::span<const LonLat> back) {
  constexpr double meter = Radians::from_meters(1).degrees();
  double near = 0;
  for (size_t i = 0; i < places.size(); ++i) {
    const double east = wrap_longitude(back[i].lon - places[i].lon);
    if (std::abs(east) < meter && std::abs(back[i].lat - places[i].lat) < meter) ++near;
  }
  state.counters["answer"] = near;
}

}  // namespace sqc::bench
