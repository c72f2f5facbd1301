// The points go into a tree of boxes, and each of three passes walks the pairs of its nodes that
// may be within the distance. A pass skips a pair that can teach it nothing, so crowds cost no more
// than their points.
#include "core/analysis/clusters.h"

#include <utility>

#include "core/grid/projection.h"
#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"

namespace sqc {
namespace {

constexpr uint32_t none = UINT32_MAX;

// All the cells that have one center.
struct Site {
  Vec3 at;
  CellId leaf;
  uint32_t weight;
};

struct Twig {
  Vec3 low;
  Vec3 high;
  uint32_t begin;  // of its sites
  uint32_t end;
  uint32_t second = none;  // its second child; the first follows it

  bool is_leaf() const { return second == none; }
};

double squared_length(Vec3 v) { return dot(v, v); }
Vec3 greatest_of(Vec3 a, Vec3 b) {
  return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
}

class SiteTree {
 public:
  // There must be at least one site, and they must be in the order of their leaves.
  SiteTree(std::span<const Site> sites, double meters) : sites_(sites), meters_(meters) {
    const double chord = 2 * std::sin(std::min(Radians::from_meters(meters).value, pi) / 2);
    surely_near_ = chord > chord_rounding ? std::pow(chord - chord_rounding, 2) : 0;
    surely_far_ = std::pow(chord + chord_rounding, 2);
    add(0, static_cast<uint32_t>(sites.size()));
  }

  std::span<const Twig> nodes() const { return nodes_; }

  // Walks the pairs of nodes, in which a node may be paired with itself. The pass has four members.
  // skips(a, b) says that a pair is of no use. takes(a, b) is offered a pair whose sites are all
  // within the distance, and says whether it has dealt with them. meet(i, j) gets each other pair
  // of sites within the distance. review(node) is called once a pair with that node has been
  // walked.
  void walk(auto& pass, uint32_t a = 0, uint32_t b = 0) const {
    const Twig& first = nodes_[a];
    const Twig& second = nodes_[b];
    const Vec3 gaps =
        greatest_of(greatest_of(first.low - second.high, second.low - first.high), {});
    if (squared_length(gaps) > surely_far_ || pass.skips(a, b)) return;
    poll();
    const Vec3 spans = greatest_of(first.high - second.low, second.high - first.low);
    if (squared_length(spans) <= surely_near_ && pass.takes(a, b)) return;
    if (first.is_leaf() && second.is_leaf()) {
      meet_all(pass, first, second);
    } else if (a == b) {
      walk(pass, a + 1, a + 1);
      walk(pass, first.second, first.second);
      walk(pass, a + 1, first.second);
    } else if (!first.is_leaf() && (second.is_leaf() || width(first) >= width(second))) {
      walk(pass, a + 1, b);
      walk(pass, first.second, b);
    } else {
      walk(pass, a, b + 1);
      walk(pass, a, second.second);
    }
    pass.review(a);
    if (b != a) pass.review(b);
  }

 private:
  static constexpr uint32_t sites_per_leaf = 8;

  static double width(const Twig& node) { return squared_length(node.high - node.low); }

  // A node is split at the first bit in which its sites' ids differ, so the tree follows the cells.
  void add(uint32_t begin, uint32_t end) {
    poll();
    const size_t at = nodes_.size();
    Twig node = {sites_[begin].at, sites_[begin].at, begin, end};
    nodes_.push_back(node);
    const auto hold = [&node](Vec3 low, Vec3 high) {
      node.low = -greatest_of(-node.low, -low);
      node.high = greatest_of(node.high, high);
    };
    const std::span<const Site> own = sites_.subspan(begin, end - begin);
    if (own.size() <= sites_per_leaf) {
      for (const Site& site : own) hold(site.at, site.at);
    } else {
      const uint64_t first = own.front().leaf.bits();
      const uint64_t bit = std::bit_floor(first ^ own.back().leaf.bits());
      const auto middle = static_cast<uint32_t>(
          std::ranges::partition_point(
              own, [=](const Site& site) { return ((site.leaf.bits() ^ first) & bit) == 0; }) -
          own.begin());
      add(begin, begin + middle);
      node.second = static_cast<uint32_t>(nodes_.size());
      add(begin + middle, end);
      for (const size_t child : {at + 1, size_t{node.second}})
        hold(nodes_[child].low, nodes_[child].high);
    }
    nodes_[at] = node;
  }

  void meet_all(auto& pass, const Twig& first, const Twig& second) const {
    for (uint32_t i = first.begin; i < first.end; ++i) {
      for (uint32_t j = &first == &second ? i + 1 : second.begin; j < second.end; ++j) {
        const double chord2 = squared_length(sites_[i].at - sites_[j].at);
        if (chord2 > surely_far_) continue;
        if (chord2 <= surely_near_ ||
            distance(center(sites_[i].leaf), center(sites_[j].leaf)).meters() <= meters_) {
          pass.meet(i, j);
        }
      }
    }
  }

  std::span<const Site> sites_;
  double meters_;
  double surely_near_;  // squares of chords
  double surely_far_;
  Vector<Twig> nodes_;
};

// Counts each site's neighbors, as far as it takes to know the core sites.
class Counting {
 public:
  Counting(std::span<const Site> sites, std::span<const Twig> nodes, uint32_t min_points)
      : sites_(sites), nodes_(nodes), min_points_(min_points), is_all_core_(nodes.size()) {
    weight_before_.push_back(0);
    for (const Site& site : sites) {
      counts_.push_back(site.weight);
      weight_before_.push_back(weight_before_.back() + site.weight);
    }
  }

  bool is_core(uint32_t site) const { return counts_[site] >= min_points_; }

  bool skips(uint32_t a, uint32_t b) const { return is_all_core_[a] != 0 && is_all_core_[b] != 0; }
  bool takes(uint32_t a, uint32_t b) {
    add_to(a, b);
    if (a != b) add_to(b, a);
    return true;
  }
  void meet(uint32_t i, uint32_t j) {
    counts_[i] += sites_[j].weight;
    counts_[j] += sites_[i].weight;
  }
  void review(uint32_t at) {
    const Twig& node = nodes_[at];
    bool is_all = node.is_leaf() || skips(at + 1, node.second);
    for (uint32_t i = node.begin; node.is_leaf() && i < node.end; ++i) is_all &= is_core(i);
    is_all_core_[at] = static_cast<uint8_t>(is_all);
  }

 private:
  void add_to(uint32_t at, uint32_t other) {
    if (is_all_core_[at] != 0) return;
    poll();
    const Twig& node = nodes_[at];
    const Twig& near = nodes_[other];
    if (node.is_leaf()) {
      const bool has_itself = near.begin <= node.begin && node.end <= near.end;
      for (uint32_t i = node.begin; i < node.end; ++i) {
        counts_[i] += weight_before_[near.end] - weight_before_[near.begin] -
                      (has_itself ? sites_[i].weight : 0);
      }
    } else {
      add_to(at + 1, other);
      add_to(node.second, other);
    }
    review(at);
  }

  std::span<const Site> sites_;
  std::span<const Twig> nodes_;
  uint32_t min_points_;
  Vector<uint32_t> counts_;
  Vector<uint32_t> weight_before_;
  Vector<uint8_t> is_all_core_;
};

// Joins the core sites into clusters, as disjoint sets.
class Linking {
 public:
  Linking(std::span<const Twig> nodes, const Counting& counted)
      : nodes_(nodes),
        parent_(nodes.front().end, none),
        some_core_(nodes.size(), none),
        is_one_(nodes.size()) {
    for (size_t at = nodes.size(); at-- > 0;) {
      poll();
      const Twig& node = nodes[at];
      if (!node.is_leaf()) some_core_[at] = std::min(some_core_[at + 1], some_core_[node.second]);
      for (uint32_t i = node.begin; node.is_leaf() && i < node.end; ++i) {
        if (counted.is_core(i)) some_core_[at] = parent_[i] = i;
      }
      is_one_[at] = static_cast<uint8_t>(!has_core(at));
    }
  }

  bool is_core(uint32_t site) const { return parent_[site] != none; }
  bool has_core(size_t node) const { return some_core_[node] != none; }
  uint32_t root_of(uint32_t site) {
    while (parent_[site] != site) site = parent_[site] = parent_[parent_[site]];
    return site;
  }

  bool skips(uint32_t a, uint32_t b) {
    return !has_core(a) || !has_core(b) ||
           (is_one_[a] != 0 && is_one_[b] != 0 && root_of(some_core_[a]) == root_of(some_core_[b]));
  }
  bool takes(uint32_t a, uint32_t b) {
    join_all(a, some_core_[a]);
    join_all(b, some_core_[a]);
    return true;
  }
  void meet(uint32_t i, uint32_t j) {
    if (!is_core(i) || !is_core(j)) return;
    const auto [lesser, greater] = std::minmax({root_of(i), root_of(j)});
    parent_[greater] = lesser;
  }
  void review(uint32_t at) {
    const Twig& node = nodes_[at];
    if (is_one_[at] != 0) return;
    bool is_one = node.is_leaf() ||
                  (is_one_[at + 1] != 0 && is_one_[node.second] != 0 && skips(at + 1, node.second));
    for (uint32_t i = node.begin; node.is_leaf() && is_one && i < node.end; ++i) {
      is_one = !is_core(i) || root_of(i) == root_of(some_core_[at]);
    }
    is_one_[at] = static_cast<uint8_t>(is_one);
  }

 private:
  void join_all(uint32_t at, uint32_t site) {
    const Twig& node = nodes_[at];
    poll();
    if (std::exchange(is_one_[at], 1) != 0) {
      if (has_core(at)) meet(some_core_[at], site);
    } else if (node.is_leaf()) {
      for (uint32_t i = node.begin; i < node.end; ++i) meet(i, site);
    } else {
      join_all(at + 1, site);
      join_all(node.second, site);
    }
  }

  std::span<const Twig> nodes_;
  Vector<uint32_t> parent_;     // none for a site that is not core
  Vector<uint32_t> some_core_;  // of each node
  Vector<uint8_t> is_one_;      // whether all its core sites are known to be in one cluster
};

// Finds the nearest core site of each site that is not core. Such a site has few neighbors, so it
// is cheap to meet them one by one.
class Attaching {
 public:
  Attaching(std::span<const Site> sites, std::span<const Twig> nodes, const Linking& linked)
      : sites_(sites), nodes_(nodes), linked_(&linked), nearest_(sites.size(), none) {
    others_before_.push_back(0);
    for (uint32_t i = 0; i < sites.size(); ++i) {
      if (linked.is_core(i)) nearest_[i] = i;
      others_before_.push_back(others_before_.back() + (linked.is_core(i) ? 0 : 1));
    }
  }

  uint32_t nearest_core(uint32_t site) const { return nearest_[site]; }

  bool skips(uint32_t a, uint32_t b) const { return !may_attach(a, b) && !may_attach(b, a); }
  static bool takes(uint32_t /*a*/, uint32_t /*b*/) { return false; }
  void meet(uint32_t i, uint32_t j) {
    if (linked_->is_core(i)) std::swap(i, j);
    if (linked_->is_core(i) || !linked_->is_core(j)) return;
    const auto rank = [&](uint32_t core) {
      return std::pair(squared_length(sites_[i].at - sites_[core].at), core);
    };
    if (nearest_[i] == none || rank(j) < rank(nearest_[i])) nearest_[i] = j;
  }
  static void review(uint32_t /*at*/) {}

 private:
  bool may_attach(uint32_t from, uint32_t to) const {
    return linked_->has_core(to) &&
           others_before_[nodes_[from].end] > others_before_[nodes_[from].begin];
  }

  std::span<const Site> sites_;
  std::span<const Twig> nodes_;
  const Linking* linked_;
  Vector<uint32_t> nearest_;
  Vector<uint32_t> others_before_;
};

// Also sets the number of each cell's site.
Vector<Site> sites_of(std::span<const CellId> cells, Vector<int32_t>& numbers) {
  struct Row {
    CellId cell;
    uint32_t index;
  };
  Vector<Row> rows;
  rows.reserve(cells.size());
  for (uint32_t i = 0; i < cells.size(); ++i) {
    poll();
    rows.push_back({cells[i].center_leaf(), i});
  }
  std::ranges::sort(rows, polling(std::less<>()), [](const Row& row) { return row.cell.value(); });
  Vector<Site> sites;
  sites.reserve(cells.size());
  for (const auto [leaf, index] : rows) {
    poll();
    if (sites.empty() || sites.back().leaf != leaf)
      sites.push_back({to_vector(center(leaf)), leaf, 0});
    ++sites.back().weight;
    numbers[index] = static_cast<int32_t>(sites.size() - 1);
  }
  return sites;
}

}  // namespace

Vector<int32_t> clusters(std::span<const CellId> cells, double meters, uint32_t min_points) {
  Vector<int32_t> numbers(cells.size());
  if (cells.empty()) return numbers;
  const Vector<Site> sites = sites_of(cells, numbers);
  const SiteTree tree(sites, meters);
  Counting counting(sites, tree.nodes(), min_points);
  if (min_points > 1) tree.walk(counting);
  Linking linking(tree.nodes(), counting);
  tree.walk(linking);
  Attaching attaching(sites, tree.nodes(), linking);
  tree.walk(attaching);

  Vector<int32_t> number_of_root(sites.size(), noise);
  int32_t count = 0;
  for (int32_t& number : numbers) {
    poll();
    const uint32_t core = attaching.nearest_core(std::exchange(number, noise));
    if (core == none) continue;
    int32_t& known = number_of_root[linking.root_of(core)];
    if (known == noise) known = count++;
    number = known;
  }
  return numbers;
}

}  // namespace sqc
