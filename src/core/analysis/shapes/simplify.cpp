#include "core/analysis/shapes/simplify.h"

#include "core/analysis/outline/shape_outline.h"
#include "core/analysis/shapes/thinning.h"
#include "core/analysis/shapes/weld.h"
#include "core/edges/arc_list.h"
#include "core/error.h"

namespace sqc {
namespace {

// Which side of a ring is inside can hang on its area: on the sign of that if it is oriented, and
// on whether that is past a hemisphere. A planar ring that is wider than the world is read apart
// too.
bool may_turn_inside_out(const Geometry& geometry) {
  bool may = false;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
    if (type != GeometryType::ring) return;
    LonLatBox box = LonLatBox::around(path.front());
    for (const LonLat place : path) box = box.joined(LonLatBox::around(place));
    may |= geometry.oriented || box.east - box.west > (geometry.edges == Edges::planar ? 360 : 90);
  });
  return may;
}

// The north pole must have stayed on its side of each ring.
bool has_same_inside(const Geometry& before, const Geometry& after) {
  const Vector<uint8_t> wanted = cut_into_arcs(before).contains_north;
  try {
    return cut_into_arcs(after).contains_north == wanted;
  } catch (const Error& /*exactly_a_hemisphere*/) {
    return false;
  }
}

// Simplifies the geometries that have one kind of edges.
class Simplifier {
 public:
  Simplifier(std::span<ShapeSpec> rows, Edges edges, Radians tolerance)
      : rows_(rows), edges_(edges), tolerance_(tolerance) {}

  void run() && {
    const auto has_inner_vertex = [](Element path) {
      return path.has_vertices() && path.count > 2;
    };
    bool has_work = false;
    for (uint32_t row = 0; row < rows_.size(); ++row) {
      const Geometry* geometry = own_geometry(row);
      if (geometry == nullptr) continue;
      members_.push_back({row, may_turn_inside_out(*geometry)});
      has_work |= std::ranges::any_of(geometry->elements, has_inner_vertex);
    }
    if (!has_work) return;
    while (!try_all()) continue;
    for (Member& member : members_) rows_[member.row] = std::move(member.result);
  }

 private:
  struct Member {
    uint32_t row;
    bool is_delicate;
    bool is_fixed = false;
    Geometry result = {};
  };

  const Geometry* own_geometry(uint32_t row) const {
    const auto* geometry = std::get_if<Geometry>(&rows_[row]);
    return geometry != nullptr && geometry->edges == edges_ ? geometry : nullptr;
  }

  Paths gather() const {
    constexpr Radians coarsest = Radians::from_meters(100);
    const Radians drawn_to = std::clamp(Radians{tolerance_.value / 100}, leaf_reach, coarsest);
    Paths all = {edges_};
    auto member = members_.begin();
    for (uint32_t row = 0; row < rows_.size(); ++row) {
      if (const Geometry* geometry = own_geometry(row)) {
        all.add(*geometry, row, member++->is_fixed);
      } else {
        all.add(outline(rows_[row], edges_, drawn_to), row, true);
      }
    }
    if (edges_ == Edges::geodesic && std::ranges::any_of(members_, &Member::is_delicate)) {
      all.add({{{GeometryType::point, 1}}, {{0, 90}}}, rows_.size(), true);
    }
    return all;
  }

  // A row that would turn inside out is left as it is in the next try.
  bool try_all() {
    Paths all = gather();
    const Radians welded_to = std::min(distance_tolerance, Radians{tolerance_.value / 2});
    const bool is_bent = rows_.size() > 1 && weld_rows(all, welded_to);
    all.keep_junctions();
    thin(all, is_bent ? tolerance_ - welded_to : tolerance_);
    bool is_done = true;
    for (Member& member : members_) {
      const Geometry& given = *own_geometry(member.row);
      member.result = all.kept_of(given, member.row);
      if (member.is_delicate && !has_same_inside(given, member.result)) {
        member.is_fixed = true;
        is_done = false;
      }
    }
    return is_done;
  }

  std::span<ShapeSpec> rows_;
  Edges edges_;
  Radians tolerance_;
  Vector<Member> members_;
};

}  // namespace

Radians checked_deviation(double meters) {
  if (!(meters >= 0)) {
    fail(Fault::invalid_parameter, cat("distance ", meters, " is not a number from 0 up"));
  }
  return Radians::from_meters(meters);
}

void simplify(std::span<ShapeSpec> rows, Radians tolerance) {
  for (const Edges edges : {Edges::planar, Edges::geodesic})
    Simplifier(rows, edges, tolerance).run();
}

}  // namespace sqc
