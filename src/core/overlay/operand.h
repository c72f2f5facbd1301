// The inputs of an arrangement: geometries, and the trees of stored ones.
#pragma once

#include "core/edges/edge_tree.h"
#include "core/overlay/choices.h"
#include "core/overlay/polygon_view.h"

namespace sqc {

// What it is made from must outlive it, unless that is moved in.
class Operand {
 public:
  // What is to count of a geometry.
  enum class Use : uint8_t {
    all,
    polygons,
    twins,     // only the other places on the flat map that are the same as some of its lines
    rings_too  // all, and each ring as a line as well, so that a spike counts
  };

  explicit Operand(const Geometry& geometry, Use use = Use::all);
  explicit Operand(Geometry&& geometry, Use use = Use::all);

  // If the other input is small, only the edges near that are read.
  explicit Operand(const EdgeTree& tree, Use use = Use::all);

  // Arcs of this kind, which need not be those of any geometry. Its lines lose their order.
  Operand(ArcList list, Edges edges, Use use);

  // Any polygons with edges of this kind, which may be none. Planar ones must not be oriented, and
  // must all lie within 360 degrees.
  Operand(Edges edges, std::span<const PolygonView> polygons);

  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  Edges edges() const { return edges_; }

  // These are for after arrange(). The type is that of its highest dimension.
  std::span<const PolygonView> polygons() const { return polygons_; }
  bool has_lines() const { return !lines_.empty() || list_.has_value(); }
  GeometryType type() const;

  // That of its polygon, if it has just one.
  int star_direction() const { return polygons_.size() == 1 ? polygons_[0].star_direction() : 0; }

  // Puts others, with the same union, in the place of its polygons.
  void replace_polygons(Members polygons);

 private:
  friend class Arranger;

  void read(const Geometry& geometry);
  void read_tree();

  Edges edges_;
  Use use_ = Use::all;
  const EdgeTree* tree_ = nullptr;  // until it is read
  const Geometry* geometry_ = nullptr;
  Geometry own_;
  std::optional<ArcList> list_;
  Members replaced_;
  size_t vertex_count_ = 0;
  Vector<PolygonView> polygons_;
  Vector<std::span<const LonLat>> lines_;
};

}  // namespace sqc
