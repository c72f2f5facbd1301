#include "core/overlay/operand_pair.h"

#include "core/edges/arc_pair.h"
#include "core/edges/arc_search.h"

namespace sqc {
namespace {

// Gives one geometry the edges of another.
class Converter {
 public:
  // `box` is around the other. An arc that is inside the other may matter, or only one near its
  // edges.
  Converter(const EdgeTree& other, const LonLatBox& box, bool inside_matters)
      : other_(other), box_(box), inside_matters_(inside_matters) {}

  // In proportion to the number of arcs that run() would make at most.
  double cost_of(const EdgeTree& tree) const {
    double arcs = tree.vertex_count() * std::sqrt(distance_tolerance.value);
    find_arc(Branch(tree), box_, {0}, [&](const FoundArc& found) {
      if (is_bent(found.arc)) arcs += std::sqrt(found.arc.ambiguity().value);
      return false;
    });
    return arcs;
  }

  ArcList run(const EdgeTree& tree) const {
    ArcList list = cut_into_arcs(tree.spec());
    for (const PartArc& source : std::exchange(list.arcs, {})) add(source, false, list.arcs);
    return list;
  }

 private:
  static bool is_bent(const Arc& arc) {
    return !arc.reads_either_way() && arc.ambiguity() > distance_tolerance;
  }

  // Whether an edge of the other may lie between the two readings of an arc. That is quick to tell
  // of geodesics, and worth it for an arc that would fall into many pieces.
  bool may_be_met(const Arc& arc) const {
    if (other_.edges() == Edges::planar || arc.ambiguity().value < 64 * distance_tolerance.value) {
      return true;
    }
    const Arc straight = {arc.from, arc.to, arc.face, Edges::geodesic};
    const Radians reach = arc.ambiguity() + leaf_margin;
    return find_arc(Branch(other_), straight.box(), reach, [&](const FoundArc& found) {
      return nearer(straight, found.arc, reach) < reach;
    });
  }

  void add(const PartArc& source, bool matters, Vector<PartArc>& out) const {
    poll();
    const Arc& arc = source.arc;
    if (is_bent(arc) && may_come_within(arc.box(), box_, arc.ambiguity())) {
      const bool is_met = !matters && may_be_met(arc);
      matters = matters || (!is_met && inside_matters_ && other_.contains(arc.at(0.5)));
      if (is_met || matters) {
        for (const Arc& half : arc.halves()) add({half, source.part, source.vertex}, matters, out);
        return;
      }
    }
    make_room(out);
    out.push_back({{arc.from, arc.to, arc.face, other_.edges()}, source.part, source.vertex});
  }

  const EdgeTree& other_;
  LonLatBox box_;
  bool inside_matters_;
};

}  // namespace

OperandPair::OperandPair(const EdgeTree& first, const EdgeTree& second, Question question) {
  const bool is_area = question == Question::shared_area;
  const Operand::Use use_of_first = is_area ? Operand::Use::polygons : Operand::Use::rings_too;
  operands_[0].emplace(first, use_of_first);
  operands_[1].emplace(second, Operand::Use::polygons);
  if (first.edges() == second.edges()) return;

  // The box of the larger is not worth a look at its every edge.
  const bool first_is_less = first.vertex_count() < second.vertex_count();
  const Converter of_first(second, first_is_less ? Branch(second).box() : box_around(second),
                           is_area);
  const Converter of_second(first, first_is_less ? box_around(first) : Branch(first).box(), true);
  if (is_area ? of_first.cost_of(first) < of_second.cost_of(second)
              : first.edges() == Edges::planar) {
    operands_[0].emplace(of_first.run(first), second.edges(), use_of_first);
  } else {
    operands_[1].emplace(of_second.run(second), first.edges(), Operand::Use::polygons);
  }
}

}  // namespace sqc
