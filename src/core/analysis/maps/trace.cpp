#include "core/analysis/maps/trace.h"

#include <boost/container/small_vector.hpp>

#include "core/analysis/maps/bend.h"
#include "core/shape/shape_measures.h"

namespace sqc {
namespace {

class Tracer {
 public:
  Tracer(Level level, Edges edges) : level_(level), side_(std::ldexp(1, -level)), edges_(edges) {}

  void add_line(std::span<const LonLat> line) {
    first_of_line_ = out_.size();
    const Radians start = reached_;
    const Element element = {GeometryType::line, static_cast<uint32_t>(line.size())};
    ArcList list = cut_into_arcs({{element}, {line.begin(), line.end()}, edges_});
    std::erase_if(list.arcs, [](const PartArc& a) { return a.arc.is_point(); });
    for (auto first = list.arcs.begin(); first != list.arcs.end();) {
      const uint32_t vertex = first->vertex;
      const auto past = std::find_if(first, list.arcs.end(),
                                     [vertex](const PartArc& a) { return a.vertex != vertex; });
      add_edge(line[vertex], line[vertex + 1], {std::exchange(first, past), past});
    }
    if (out_.size() == first_of_line_) add_passage(leaf_at(line[0]).parent(level_), start);
    out_.back().to = reached_;
  }

  Vector<Transit> finish() && { return std::move(out_); }

 private:
  // An edge's arcs come from west to east, whichever way it runs.
  void add_edge(LonLat from, LonLat to, std::span<PartArc> arcs) {
    const Radians start = reached_;
    edge_end_ = start + length(from, to, edges_);
    if (edges_ == Edges::planar) {
      if (to < from) std::ranges::reverse(arcs);
      for (const PartArc& a : arcs) add_planar(a.arc, to < from);
    } else {
      const auto away = [from](LonLat place) { return distance(from, place); };
      std::ranges::sort(arcs, {}, [&](const PartArc& a) { return away(a.arc.at(0.5)); });
      for (const PartArc& a : arcs) add_geodesic(a.arc, away(a.arc.to) < away(a.arc.from));
    }
    reached_ = edge_end_;
  }

  void add_planar(const Arc& arc, bool backward) {
    const Bend bend = Bend::of_planar(arc);
    add_bend(arc.face, backward ? bend.reversed() : bend,
             [&](double start, double end) { return length(arc.at(start), arc.at(end), edges_); });
  }

  void add_geodesic(const Arc& arc, bool backward) {
    const GreatArc great(arc.from, arc.to);
    const auto on_arc = [&](double angle) { return to_face(arc.face, great.conic.at(angle)); };
    const auto add = [&](const auto& self, const Bend& bend) -> void {
      if (bend.is_fine_enough(side_, side_)) {
        return add_bend(arc.face, bend,
                        [](double start, double end) { return Radians{std::abs(end - start)}; });
      }
      for (const Bend& half : bend.halves(on_arc)) self(self, half);
    };
    const Bend chord = Bend::of_geodesic(arc, great.length);
    add(add, backward ? chord.reversed() : chord);
  }

  // measure(start, end) is the length of the curve between two values of its parameter.
  void add_bend(int face, const Bend& bend, const auto& measure) {
    poll();
    const std::array coordinates = {bend.u(), bend.v(), bend.sum()};
    const auto is_long = [this](const Quadratic& q) { return q.most() - q.least() > 8 * side_; };
    if (std::ranges::any_of(coordinates, is_long)) {
      for (const Bend& half : bend.halves()) add_bend(face, half, measure);
      return;
    }
    boost::container::small_vector<double, 64> cuts = {0.0, 1.0};
    for (const Quadratic& coordinate : coordinates) {
      for (auto line = static_cast<int64_t>(coordinate.least() / side_) + 1;
           static_cast<double>(line) * side_ < coordinate.most(); ++line) {
        coordinate.solve(static_cast<double>(line) * side_, [&](double t) { cuts.push_back(t); });
      }
    }
    std::ranges::sort(cuts);
    const auto parameter = [&](double t) { return std::lerp(bend.start, bend.end, t); };
    for (size_t i = 1; i < cuts.size(); ++i) {
      const Radians start = reached_;
      reached_ = std::min(start + measure(parameter(cuts[i - 1]), parameter(cuts[i])), edge_end_);
      if (reached_ - start <= same_place) continue;
      const FacePoint p = bend.at((cuts[i - 1] + cuts[i]) / 2);
      add_passage(leaf_at(face, {std::max(p.u, 0.0), std::max(p.v, 0.0)}).parent(level_), start);
    }
  }

  // The transit before goes on up to here, over whatever was too short to be in any cell.
  void add_passage(CellId cell, Radians start) {
    if (out_.size() == first_of_line_) {
      start = out_.empty() ? Radians{0} : out_.back().to;
    } else if (out_.back().cell == cell) {
      return;
    } else {
      out_.back().to = start;
    }
    if (out_.size() == max_cells()) fail_too_many_cells();
    make_room(out_);
    out_.push_back({cell, start, start});
  }

  Level level_;
  double side_;
  Edges edges_;
  Vector<Transit> out_;
  size_t first_of_line_ = 0;
  Radians reached_;
  Radians edge_end_;
};

}  // namespace

Vector<Transit> trace(const Shape& shape, Level level) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) return {};
  // No cell is as long as two of its level's edges.
  check_cell_count(length(shape).value / (2 * edge_length(level).value));
  Tracer tracer(level, tree->edges());
  for_each_path(tree->spec(), [&](GeometryType type, std::span<const LonLat> path) {
    if (type == GeometryType::line) tracer.add_line(path);
  });
  return std::move(tracer).finish();
}

}  // namespace sqc
