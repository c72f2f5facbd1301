// Tries the laws on scene after scene. Usage: geometry LENGTH SEED [keep-going] [making] [large]
// The length is a number of scenes, or of seconds if it ends with s. Each scene has a seed of its
// own. With `making` only the laws of overlays and buffers are tried, and with `large` all scenes
// have hundreds of vertices, as one in 16 does otherwise.
#include <chrono>
#include <iostream>

#include "core/error.h"
#include "core/shape/shape_formats.h"
#include "geometry/laws.h"
#include "geometry/peers.h"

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
  polls_left = seed % 16 == 0 ? INT64_MAX : 20'000'000;
  host.interrupt_pending = &always;
  host.serve_interrupt = [] {
    if (--polls_left == 0) throw Canceled();
  };
}

// Edges of one kind are the usual case.
std::array<ShapeSpec, 2> large_shapes(Scene& scene) {
  Random& random = scene.random();
  std::array shapes = {scene.large_shape(), random.one_in(2) ? scene.large_shape() : scene.speck()};
  if (!random.one_in(4)) shapes[1].edges = shapes[0].edges;
  if (random.one_in(2)) std::swap(shapes[0], shapes[1]);
  return {shapes[0], shapes[1]};
}

void check_alone(const Subject& subject, Scene& scene) {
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

void check_together(const Subject& first, const Subject& second, Scene& scene) {
  check_pair(first, second, scene);
  check_distance(first, second, scene);
  check_containment(first, second, scene);
  check_containment(second, first, scene);
  check_overlap(first, second, scene);
  check_keys(first, second, scene);
  check_parts(first, scene);
  check_simplifying(first, second, scene);
}

struct Options {
  bool keep_going;
  bool only_making;
  bool only_large;
};

Outcome try_scene(uint64_t seed, Options options) {
  limit_work(seed);
  constexpr int leaves_per_scene = 48;
  Scene scene(seed);
  const bool is_large = seed % 16 == 8 || options.only_large;
  const std::array specs =
      is_large ? large_shapes(scene) : std::array{scene.shape(), scene.shape()};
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
      if (!options.only_making) check_alone(subject, scene);
    }
    suspects = specs;
    if (!options.only_making) check_together(subjects[0], subjects[1], scene);
    limit_work(seed);
    check_overlay(subjects[0], subjects[1], scene);
    for (size_t i = 0; i < specs.size(); ++i) {
      suspects = {&specs[i], 1};
      check_valid_form(subjects[i], scene);
      check_buffer(subjects[i], scene);
      if (options.only_making) continue;
      check_shares(subjects[i], scene);
      check_trace(subjects[i], scene);
    }
    return Outcome::passed;
  } catch (Canceled) {
    return Outcome::skipped;
  } catch (PeerGivesUp) {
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
    std::cerr << "usage: geometry LENGTH SEED [keep-going] [making] [large]\n";
    return 2;
  }
  const uint64_t length = std::strtoull(argv[1], nullptr, 10);
  const auto deadline = Clock::now() + std::chrono::seconds(length);
  const bool is_timed = std::string_view(argv[1]).ends_with('s');
  const auto has = [&](std::string_view word) {
    return std::count(argv + 3, argv + argc, word) > 0;
  };
  const sqc::test::Options options = {has("keep-going"), has("making"), has("large")};
  const uint64_t seed = std::strtoull(argv[2], nullptr, 10);
  std::array<uint64_t, 3> counts{};
  const auto count = [&](Outcome outcome) -> uint64_t& {
    return counts[static_cast<int>(outcome)];
  };
  uint64_t scenes = 0;
  do {
    ++count(sqc::test::try_scene(seed + scenes++, options));
  } while ((is_timed ? Clock::now() < deadline : scenes < length) &&
           (options.keep_going || count(Outcome::failed) == 0));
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
