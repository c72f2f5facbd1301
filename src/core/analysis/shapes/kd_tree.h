// Bentley's k-d tree over items that each have a `point`, with a bound of the caller's at each
// node.
//
//     const KdTree<Item, PointBox> tree(items, [](auto /*items*/, PointBox box) { return box; });
//     tree.find([&](const PointBox& box) { return box.intersects(sought); }, visit);
//
// Unlike the grid's trees it is balanced, however many items crowd into one leaf of the grid.
#pragma once

#include "core/analysis/shapes/band.h"

namespace sqc {

template <class Item, class Bound>
class KdTree {
 public:
  // bound_of(items, box) is given the items of a node, and the box of their points.
  KdTree(Vector<Item> items, const auto& bound_of) : items_(std::move(items)) {
    nodes_.reserve(1 + 4 * items_.size() / leaf_size);
    if (!items_.empty()) build(items_, bound_of);
  }

  std::span<const Item> items() const { return items_; }

  // Calls visit(item) for those in the nodes that pass matters(bound), until that returns true.
  bool find(const auto& matters, const auto& visit) const {
    for (size_t at = 0; at < nodes_.size();) {
      poll();
      const Node& node = nodes_[at];
      if (!matters(node.bound)) {
        at = node.past;
        continue;
      }
      if (node.past != ++at) continue;
      for (uint32_t i = node.begin; i < node.end; ++i) {
        if (visit(items_[i])) return true;
      }
    }
    return false;
  }

 private:
  static constexpr size_t leaf_size = 12;

  // They are in preorder.
  struct Node {
    Bound bound;
    uint32_t begin;
    uint32_t end;
    uint32_t past;  // the next node that is not below this one
  };

  void build(std::span<Item> items, const auto& bound_of) {
    PointBox box = PointBox::around(items.front().point);
    for (const Item& item : items) box.add(item.point);
    const size_t at = nodes_.size();
    const auto begin = static_cast<uint32_t>(items.data() - items_.data());
    nodes_.push_back({bound_of(std::span<const Item>(items), box), begin,
                      static_cast<uint32_t>(begin + items.size()), 0});
    if (items.size() > leaf_size) {
      const Vec3 size = box.high - box.low;
      const auto axis = size.x >= std::max(size.y, size.z) ? &Vec3::x
                        : size.y >= size.z                 ? &Vec3::y
                                                           : &Vec3::z;
      const size_t half = items.size() / 2;
      std::nth_element(
          items.begin(), items.begin() + half, items.end(),
          polling([axis](const Item& a, const Item& b) { return a.point.*axis < b.point.*axis; }));
      build(items.first(half), bound_of);
      build(items.subspan(half), bound_of);
    }
    nodes_[at].past = nodes_.size();
  }

  Vector<Item> items_;
  Vector<Node> nodes_;
};

}  // namespace sqc
