// Tries the laws on scene after scene. Usage: geometry LENGTH SEED [keep-going]
// The length is a number of scenes, or of seconds if it ends with s. Each scene has a seed of its
// own.
#include <chrono>
#include <iostream>

#include "core/error.h"
#include "core/shape/shape_formats.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

enum class Outcome { passed, skipped, failed };

// A run that skips more than this share of its scenes has shown too little, and fails. As a rule it
// skips 11%. A very short run may be unlucky.
constexpr double most_skipped = 0.2;
constexpr uint64_t least_scenes_to_judge = 100;

// Borders that run side by side make one scene in a hundred take longer than all the rest together.
// Most of those are canceled. The limit counts polls, so that a seed always has the same outcome.
struct Canceled {};
int64_t polls_left = 0;

void limit_work(uint64_t seed) {
  static constexpr std::sig_atomic_t always = 1;
  polls_left = seed % 16 == 0 ? INT64_MAX : 3'000'000;
  host.interrupt_pending = &always;
  host.serve_interrupt = [] {
    if (--polls_left == 0) throw Canceled();
  };
}

Outcome try_scene(uint64_t seed) {
  limit_work(seed);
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
      const Subject& subject = subjects.emplace_back(Subject{
          stored[i], Shape(stored[i]), *judge, leaves, judge->places_on_edges(scene.random())});
      check_leaves(subject);
      check_distances(subject);
      check_cells(subject, scene);
      check_coverings(subject, scene);
      check_index_filters(subject, scene);
      check_respelling(subject, scene);
      check_measures(subject, scene);
      check_outlines(subject, scene);
      check_hull(subject);
    }
    suspects = specs;
    check_pair(subjects[0], subjects[1], scene);
    check_distance(subjects[0], subjects[1], scene);
    check_containment(subjects[0], subjects[1], scene);
    check_containment(subjects[1], subjects[0], scene);
    check_overlap(subjects[0], subjects[1], scene);
    check_keys(subjects[0], subjects[1], scene);
    for (size_t i = 0; i < specs.size(); ++i) {
      suspects = {&specs[i], 1};
      check_shares(subjects[i], scene);
      check_trace(subjects[i], scene);
    }
    return Outcome::passed;
  } catch (Canceled) {
    return Outcome::skipped;
  } catch (const std::exception& violation) {
    polls_left = INT64_MAX;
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
    std::cerr << "usage: geometry LENGTH SEED [keep-going]\n";
    return 2;
  }
  const uint64_t length = std::strtoull(argv[1], nullptr, 10);
  const auto deadline = Clock::now() + std::chrono::seconds(length);
  const bool is_timed = std::string_view(argv[1]).ends_with('s');
  const bool keep_going = argc > 3;
  const uint64_t seed = std::strtoull(argv[2], nullptr, 10);
  std::array<uint64_t, 3> counts{};
  const auto count = [&](Outcome outcome) -> uint64_t& {
    return counts[static_cast<int>(outcome)];
  };
  uint64_t scenes = 0;
  do {
    ++count(sqc::test::try_scene(seed + scenes++));
  } while ((is_timed ? Clock::now() < deadline : scenes < length) &&
           (keep_going || count(Outcome::failed) == 0));
  std::cout << "geometry: " << count(Outcome::passed) << " scenes passed, "
            << count(Outcome::failed) << " failed, " << count(Outcome::skipped)
            << " were ambiguous or too slow\n";
  const double skipped = static_cast<double>(count(Outcome::skipped)) / static_cast<double>(scenes);
  if (scenes >= sqc::test::least_scenes_to_judge && skipped > sqc::test::most_skipped) {
    std::cout << "geometry: no more than " << 100 * sqc::test::most_skipped << "% may be skipped\n";
    return 1;
  }
  return count(Outcome::failed) == 0 && count(Outcome::passed) > 0 ? 0 : 1;
}
