// Tries the laws on scene after scene. Usage: geometry SECONDS SEED [keep-going]
// Each scene has a seed of its own, and a run of 0 seconds tries that one alone.
#include <chrono>
#include <iostream>

#include "core/error.h"
#include "core/shape/shape_formats.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

enum class Outcome { passed, skipped, failed };

Outcome try_scene(uint64_t seed) {
  constexpr int leaves_per_scene = 48;
  Scene scene(seed);
  const std::array specs = {scene.shape(), scene.shape()};
  const std::vector<CellId> leaves = scene.leaves(leaves_per_scene);
  std::span<const ShapeSpec> suspects;
  try {
    std::array<Bytes, 2> stored;
    std::vector<Subject> subjects;
    for (size_t i = 0; i < specs.size(); ++i) {
      const std::optional<Judge> judge = Judge::of(specs[i], scene.random());
      if (!judge) return Outcome::skipped;
      suspects = {&specs[i], 1};
      stored[i] = store(specs[i]);
      const Subject& subject =
          subjects.emplace_back(Subject{stored[i], Shape(stored[i]), *judge, leaves});
      check_leaves(subject);
      check_distances(subject);
      check_cells(subject, scene);
      check_coverings(subject, scene);
      check_index_filters(subject, scene);
      check_respelling(subject, scene);
    }
    suspects = specs;
    check_pair(subjects[0], subjects[1], scene);
    return Outcome::passed;
  } catch (const std::exception& violation) {
    std::cout << "seed " << seed << ": " << violation.what() << "\n";
    for (const ShapeSpec& spec : suspects) {
      const Vector<char> text = shape_text(spec);
      std::cout << "  " << std::string_view(text.data(), text.size()) << std::endl;
    }
    return Outcome::failed;
  }
}

}  // namespace
}  // namespace sqc::test

int main(int argc, char** argv) {
  using sqc::test::Outcome;
  using Clock = std::chrono::steady_clock;
  if (argc < 3) {
    std::cerr << "usage: geometry SECONDS SEED [keep-going]\n";
    return 2;
  }
  const auto deadline = Clock::now() + std::chrono::seconds(std::strtoll(argv[1], nullptr, 10));
  const bool keep_going = argc > 3;
  uint64_t seed = std::strtoull(argv[2], nullptr, 10);
  std::array<uint64_t, 3> counts{};
  const auto count = [&](Outcome outcome) -> uint64_t& {
    return counts[static_cast<int>(outcome)];
  };
  do {
    ++count(sqc::test::try_scene(seed++));
  } while (Clock::now() < deadline && (keep_going || count(Outcome::failed) == 0));
  std::cout << "geometry: " << count(Outcome::passed) << " scenes passed, "
            << count(Outcome::failed) << " failed, " << count(Outcome::skipped)
            << " could not be judged\n";
  return count(Outcome::failed) == 0 ? 0 : 1;
}
