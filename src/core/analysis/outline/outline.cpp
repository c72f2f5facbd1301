#include "core/analysis/outline/outline.h"

#include <numeric>
#include <tuple>

#include "core/analysis/outline/border.h"
#include "core/analysis/outline/densify.h"
#include "core/disjoint_sets.h"
#include "core/grid/projection.h"

namespace sqc {
namespace {

// Eighths of a turn counterclockwise from east. No two lines of the grid leave a vertex with the
// same heading, so these are enough to put them in order.
uint8_t heading_of(const GridEdge& edge) {
  constexpr uint8_t headings[3][3] = {{5, 6, 7}, {4, 0, 0}, {3, 2, 1}};
  const auto trend = [](double from, double to) { return 1 + (to > from) - (to < from); };
  return headings[trend(edge.from.lat, edge.to.lat)][trend(edge.from.lon, edge.to.lon)];
}

// An edge of a ring, with its piece on the left.
struct RingEdge {
  GridEdge curve;
  uint32_t piece;  // a group of the set's cells, known by the position of one of them
  uint8_t face;
  uint8_t level;  // of the finest triangles beside it
  uint8_t heading = heading_of(curve);
  bool traced = false;

  bool along_pole() const { return curve.from.lat == curve.to.lat && std::abs(curve.to.lat) == 90; }
  auto order() const { return std::tuple(curve.from.lat, curve.from.lon, heading); }
};

bool crosses_antimeridian(const Contact& contact) {
  const int apart = west_meridian(contact.inner.face) - west_meridian(contact.face_across);
  return std::abs(apart) == 270;
}

// The edges of all rings, from south to north. Two cells of the set are parted at the antimeridian,
// and between faces if split_by_face(cell).
template <class Split>
Vector<RingEdge> find_ring_edges(const CellSet& set, Split split_by_face) {
  Vector<RingEdge> edges;
  DisjointSets pieces(set.size());
  const auto add = [&](GridEdge curve, size_t cell, int face, Level level) {
    edges.push_back({curve, static_cast<uint32_t>(cell), static_cast<uint8_t>(face),
                     static_cast<uint8_t>(level)});
    check_point_count(static_cast<double>(edges.size()));
  };
  for_each_contact(set, [&](const Contact& contact) {
    const bool cut = contact.face_across != contact.inner.face &&
                     (crosses_antimeridian(contact) || split_by_face(contact.cell));
    if (cut || !contact.cell_across) {
      add(contact.edge(), contact.cell, contact.inner.face, contact.inner.level);
    } else if (contact.cell < *contact.cell_across) {
      pieces.join(contact.cell, *contact.cell_across);
    }
  });
  for (int face = 0; face < CellId::face_count; ++face) {
    const CellId at_pole = CellId::from_face(face).first_leaf();
    const auto cell = std::lower_bound(set.begin(), set.end(), at_pole);
    if (cell == set.end() || !cell->contains(at_pole)) continue;
    const double west = west_meridian(face);
    add(is_southern(face) ? GridEdge{{west, -90}, {west + 90, -90}}
                          : GridEdge{{west + 90, 90}, {west, 90}},
        cell - set.begin(), face, cell->level());
  }
  for (RingEdge& edge : edges) {
    poll();
    edge.piece = pieces.find(edge.piece);
  }
  std::sort(edges.begin(), edges.end(),
            polling([](const RingEdge& a, const RingEdge& b) { return a.order() < b.order(); }));
  return edges;
}

std::span<RingEdge> edges_leaving(std::span<RingEdge> edges, LonLat vertex) {
  const auto first = std::partition_point(edges.begin(), edges.end(), [&](const RingEdge& edge) {
    return edge.order() < std::tuple(vertex.lat, vertex.lon, 0);
  });
  return {first, std::find_if(first, edges.end(),
                              [&](const RingEdge& edge) { return edge.curve.from != vertex; })};
}

// Where a piece meets itself at a vertex, the sharpest right turn stays with the same gap outside
// it. The piece is connected, so the way round one gap never comes to a vertex twice.
RingEdge& sharpest_right(const RingEdge& arriving, std::span<RingEdge> leaving) {
  return *std::ranges::min_element(leaving, {}, [&](const RingEdge& edge) {
    return edge.piece == arriving.piece ? (edge.heading - arriving.heading + 4) & 7 : 8;
  });
}

struct TracedRing {
  uint32_t polygon;
  size_t begin;  // in TracedRings::edges
  size_t end;
};

struct TracedRings {
  Vector<RingEdge> edges;
  Vector<TracedRing> rings;  // by polygon, the shell first
  uint32_t polygons = 0;
};

// Edges in line become one, unless another ring touches the vertex between them: that ring would
// cross an edge that only came near the vertex.
void trace_ring(RingEdge& first, std::span<RingEdge> edges, Vector<RingEdge>& out) {
  bool in_line = false;
  for (RingEdge* edge = &first; !edge->traced;) {
    poll();
    edge->traced = true;
    if (in_line) {
      out.back().curve.to = edge->curve.to;
      out.back().level = std::max(out.back().level, edge->level);
    } else {
      out.push_back(*edge);
    }
    const std::span<RingEdge> leaving = edges_leaving(edges, edge->curve.to);
    RingEdge& next = sharpest_right(*edge, leaving);
    in_line = leaving.size() == 1 && next.heading == edge->heading && next.face == edge->face;
    edge = &next;
  }
}

// A piece's first edge starts at its southernmost vertex, and so belongs to its shell.
TracedRings trace_rings(Vector<RingEdge> edges, size_t cells) {
  TracedRings traced;
  Vector<uint32_t> polygon_of(cells);
  for (RingEdge& edge : edges) {
    if (edge.traced) continue;
    if (polygon_of[edge.piece] == 0) polygon_of[edge.piece] = ++traced.polygons;
    const size_t begin = traced.edges.size();
    trace_ring(edge, edges, traced.edges);
    traced.rings.push_back({polygon_of[edge.piece], begin, traced.edges.size()});
  }
  std::sort(traced.rings.begin(), traced.rings.end(),
            polling([](const TracedRing& a, const TracedRing& b) {
              return std::tie(a.polygon, a.begin) < std::tie(b.polygon, b.begin);
            }));
  return traced;
}

Radians tolerance_for(const RingEdge& edge, Radians tolerance) {
  return std::min(tolerance, Radians{edge_length(Level(edge.level)).value / 16});
}

// An edge is densified in one direction whichever way its ring runs, so that the outlines of two
// neighbors have the very same points.
GridEdge undirected(const GridEdge& edge) {
  return edge.from < edge.to ? edge : GridEdge{edge.to, edge.from};
}

// Tells which edges need points between their ends, and refuses too many before any is made.
Vector<bool> find_bent_edges(std::span<const RingEdge> edges, Radians tolerance) {
  Vector<bool> bent(edges.size());
  double points = 0;
  for (size_t i = 0; i < edges.size(); ++i) {
    poll();
    if (edges[i].along_pole()) continue;
    const GridEdge curve = undirected(edges[i].curve);
    const double needed =
        edges_needed(sample_curve(curve, curve.from, curve.to), tolerance_for(edges[i], tolerance));
    bent[i] = needed > 1;
    points += std::exp2(std::ceil(std::log2(std::max(needed, 1.0))));
    check_point_count(points);
  }
  return bent;
}

void add_inner_points(const RingEdge& edge, Radians tolerance, Vector<LonLat>& out) {
  const GridEdge curve = undirected(edge.curve);
  const auto before = std::ssize(out);
  densify(curve, curve.from, curve.to, tolerance_for(edge, tolerance), out);
  if (curve.from != edge.curve.from) std::reverse(out.begin() + before, out.end());
}

Geometry draw_rings(const TracedRings& traced, Radians tolerance, Edges reading) {
  const Vector<bool> bent = find_bent_edges(traced.edges, tolerance);
  Geometry out;
  out.edges = reading;
  if (traced.polygons != 1) out.elements.push_back({GeometryType::multipolygon, traced.polygons});
  uint32_t polygon = 0;
  size_t polygon_at = 0;
  for (const TracedRing& ring : traced.rings) {
    if (std::exchange(polygon, ring.polygon) != ring.polygon) {
      polygon_at = out.elements.size();
      out.elements.push_back({GeometryType::polygon, 0});
    }
    const size_t first = out.vertices.size();
    for (size_t i = ring.begin; i < ring.end; ++i) {
      poll();
      const RingEdge& edge = traced.edges[i];
      if (reading == Edges::geodesic && edge.along_pole()) continue;
      out.vertices.push_back(edge.curve.from);
      if (bent[i]) add_inner_points(edge, tolerance, out.vertices);
    }
    out.vertices.push_back(out.vertices[first]);
    out.elements.push_back(
        {GeometryType::ring, static_cast<uint32_t>(out.vertices.size() - first)});
    ++out.elements[polygon_at].count;
  }
  check_point_count(static_cast<double>(out.vertices.size()));
  return out;
}

template <class Split>
Geometry draw_outline(const CellSet& set, std::optional<Radians> tolerance, Edges reading,
                      Split split_by_face) {
  return draw_rings(trace_rings(find_ring_edges(set, split_by_face), set.size()),
                    tolerance.value_or(default_tolerance(edge_length(set.finest_level()))),
                    reading);
}

// A bit for each of the hemispheres around longitudes 0, 90, 180 and -90 that contains the whole
// cell, off its rim. A face lies in two of them, and has one meridian on the rim of each.
uint8_t hemispheres_around(CellId cell) {
  const LonLatBox box = bounds(to_triangle(cell));
  const int west = west_meridian(cell.face());
  const int around_west = box.east < west + 90 ? 1 << (cell.face() & 3) : 0;
  const int around_east = box.west > west ? 1 << ((cell.face() + 1) & 3) : 0;
  return static_cast<uint8_t>(around_west | around_east);
}

}  // namespace

Geometry outline(const CellSet& set, std::optional<Radians> tolerance) {
  return draw_outline(set, tolerance, Edges::planar, [](size_t /*cell*/) { return false; });
}

Geometry geography_outline(const CellSet& set, std::optional<Radians> tolerance) {
  DisjointSets pieces(set.size());
  for_each_contact(set, [&](const Contact& contact) {
    if (contact.cell_across > contact.cell && !crosses_antimeridian(contact)) {
      pieces.join(contact.cell, *contact.cell_across);
    }
  });
  Vector<uint8_t> hemispheres(set.size(), 0xF);
  for (size_t cell = 0; cell < set.size(); ++cell) {
    poll();
    hemispheres[pieces.find(cell)] &= hemispheres_around(set.cells()[cell]);
  }
  Geometry drawn = draw_outline(set, tolerance, Edges::geodesic,
                                [&](size_t cell) { return hemispheres[pieces.find(cell)] == 0; });
  const bool is_wide =
      std::reduce(hemispheres.begin(), hemispheres.end(), 0xF, std::bit_and<>()) == 0;
  if (is_wide && drawn.elements[0].type == GeometryType::multipolygon &&
      is_southern(set.cells().front().face()) != is_southern(set.cells().back().face())) {
    drawn.elements[0].type = GeometryType::collection;
  }
  return drawn;
}

}  // namespace sqc
