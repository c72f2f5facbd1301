// Which of some shapes is nearest to each cell's center along the sphere.
//
// A cell of the descent keeps the features that may still be the nearest to some center in it, and
// the shapes whose borders cross it. It takes the point nearest to its own center and drops each
// feature that this one point beats all over the cell. That test is tight even for sites that are
// close together and far from the cell, so only the cells near a region's border are opened.
#pragma once

#include <limits>
#include <span>

#include "core/analysis/nearest/feature.h"
#include "core/set/descent.h"

namespace sqc {

// The shapes, and their features. One that several shapes share is kept for the first only.
struct FeatureList {
  explicit FeatureList(std::span<const Shape> sites);

  std::span<const Shape> shapes;
  Vector<Feature> features;
  Vector<uint32_t> areas;  // the sites that have an inside, in order
};

// A Classifier. A cell is inside when one site is the nearest to all the centers in it, and
// `winner` is then set to that site. Ties go to the first site.
class NearestByDistance {
 public:
  static constexpr uint32_t no_site = std::numeric_limits<uint32_t>::max();

  // On the stack are the positions of features from `begin`, and then sites from `areas` to `end`.
  struct State {
    size_t begin = 0;
    size_t areas = 0;
    size_t end = 0;
    uint32_t container = no_site;  // the first site that is known to contain the whole cell
  };

  NearestByDistance(const FeatureList& list, Level level, uint32_t& winner);

  State root() const;
  Overlap narrow(const Cell& cell, State& state);
  bool decide(const Cell& cell, State state);

 private:
  // A feature's point that is nearest to the cell's center, and the chord between the two.
  struct Foot {
    const Feature* feature;
    Vec3 point;
    double chord;
  };

  class Contest;

  const Foot* measure(Vec3 center, State state);
  void sort_areas(const Cell& cell, State parent, uint32_t& container);
  uint32_t sole_site(State state) const;

  const FeatureList* list_;
  Level level_;
  uint32_t* winner_;
  Vector<uint32_t> stack_;

  // Of the cell being narrowed.
  Vector<Foot> feet_;
  Vector<uint32_t> crossing_;
};

}  // namespace sqc
