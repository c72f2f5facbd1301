#include "core/analysis/shapes/weld.h"

#include <numeric>

#include "core/analysis/shapes/kd_tree.h"

namespace sqc {
namespace {

// The vertices at one place.
struct Site {
  Vec3 point;
  std::span<const uint32_t> vertices;  // in order, and so in order of row
  bool is_inside_lines;
};

struct SiteBound {
  PointBox box;
  uint32_t first_row;
  uint32_t last_row;
};

// A vertex on an edge, which is known by its first vertex.
struct Weld {
  uint32_t edge;
  uint32_t vertex;
  double along;
  bool is_safe;
};

class Welder {
 public:
  Welder(Paths& all, Radians tolerance) : all_(all), tolerance_(tolerance) {}

  bool run() && {
    find_welds();
    refuse_second_welds();
    keep_unsafe_edges();
    if (welds_.empty()) return false;
    insert_vertices();
    return true;
  }

 private:
  Vec3 point(uint32_t vertex) const { return all_.vertices[vertex].point; }
  const Path& path_of(uint32_t vertex) const { return all_.paths[all_.vertices[vertex].path]; }
  uint32_t row_of(uint32_t vertex) const { return path_of(vertex).row; }

  Vector<Site> find_sites() {
    by_place_.resize(all_.vertices.size());
    std::iota(by_place_.begin(), by_place_.end(), 0);
    std::ranges::sort(by_place_, polling(std::less<>()),
                      [this](uint32_t v) { return std::pair(rank_of(point(v)), v); });
    Vector<Site> sites;
    sites.reserve(by_place_.size());
    for (const uint32_t& v : by_place_) {
      poll();
      if (sites.empty() || sites.back().point != point(v))
        sites.push_back({point(v), {&v, 0}, true});
      Site& site = sites.back();
      const Path& path = path_of(v);
      site.vertices = {site.vertices.data(), site.vertices.size() + 1};
      site.is_inside_lines &= path.type == GeometryType::line && path.first < v && v < path.last;
    }
    return sites;
  }

  void find_welds() {
    const KdTree<Site, SiteBound> tree(find_sites(), [this](auto sites, const PointBox& box) {
      SiteBound bound = {box, UINT32_MAX, 0};
      for (const Site& site : sites) {
        poll();
        bound.first_row = std::min(bound.first_row, row_of(site.vertices.front()));
        bound.last_row = std::max(bound.last_row, row_of(site.vertices.back()));
      }
      return bound;
    });
    for (const Path& path : all_.paths) {
      for (uint32_t edge = path.first; edge < path.last; ++edge) find_welds(tree, path, edge);
    }
  }

  void find_welds(const KdTree<Site, SiteBound>& tree, const Path& path, uint32_t edge) {
    const Vec3 a = point(edge);
    const Vec3 b = point(edge + 1);
    const Deviation loose(a, b, all_.edges, tolerance_);
    Band band(a, b, all_.edges);
    band.close(all_.edges, loose.margin());
    const auto is_near = [&](const Site& site) {
      return band.holds(site.point) && site.point != a && site.point != b &&
             loose.allows(loose(site.point));
    };
    const auto is_only_own = [&](uint32_t first, uint32_t last) {
      return first == path.row && last == path.row;
    };

    const size_t before = welds_.size();
    tree.find(
        [&](const SiteBound& bound) {
          return !is_only_own(bound.first_row, bound.last_row) && band.may_intersect(bound.box);
        },
        [&](const Site& site) {
          if (!is_near(site) ||
              is_only_own(row_of(site.vertices.front()), row_of(site.vertices.back()))) {
            return false;
          }
          const Deviation tight(a, b, all_.edges, std::min(tolerance_, same_place));
          if (site.is_inside_lines && !tight.allows(tight(site.point))) return false;
          const double along = dot(site.point - a, b - a);
          make_room(welds_);
          welds_.push_back(
              {edge, site.vertices.front(), along, 0 < along && along < dot(b - a, b - a)});
          return false;
        });
    if (welds_.size() == before) return;

    const auto is_own = [&](const Site& site) {
      return is_near(site) && std::ranges::binary_search(site.vertices, path.row, {},
                                                         [this](uint32_t v) { return row_of(v); });
    };
    if (path.is_fixed ||
        tree.find([&](const SiteBound& bound) { return band.may_intersect(bound.box); }, is_own)) {
      for (size_t i = before; i < welds_.size(); ++i) welds_[i].is_safe = false;
    }
  }

  // Two edges of one row must not both be bent to the same vertex.
  void refuse_second_welds() {
    const auto key = [this](const Weld& weld) { return std::pair(row_of(weld.edge), weld.vertex); };
    std::ranges::sort(welds_, polling(std::less<>()), key);
    for (size_t i = 1; i < welds_.size(); ++i) {
      if (key(welds_[i - 1]) == key(welds_[i])) welds_[i - 1].is_safe = welds_[i].is_safe = false;
    }
  }

  // An edge that stays straight in one row must do so in every row that has it.
  void keep_unsafe_edges() {
    const auto ends_of = [this](const Weld& weld) {
      const auto a = rank_of(point(weld.edge));
      const auto b = rank_of(point(weld.edge + 1));
      return std::pair(std::min(a, b), std::max(a, b));
    };
    std::ranges::sort(welds_, polling(std::less<>()),
                      [&](const Weld& weld) { return std::pair(ends_of(weld), weld.is_safe); });
    for (size_t i = 0; i < welds_.size(); ++i) {
      poll();
      Weld& weld = welds_[i];
      if (i > 0 && ends_of(welds_[i - 1]) == ends_of(weld)) weld.is_safe = welds_[i - 1].is_safe;
      if (weld.is_safe) continue;
      for (const uint32_t v : {weld.edge, weld.edge + 1, weld.vertex})
        all_.vertices[v].is_kept = true;
    }
    std::erase_if(welds_, [](const Weld& weld) { return !weld.is_safe; });
  }

  void insert_vertices() {
    std::ranges::sort(welds_, polling(std::less<>()), [](const Weld& weld) {
      return std::tuple(weld.edge, weld.along, weld.vertex);
    });
    Vector<PathVertex> welded;
    welded.reserve(all_.vertices.size() + welds_.size());
    auto weld = welds_.begin();
    for (Path& path : all_.paths) {
      const auto first = static_cast<uint32_t>(welded.size());
      for (uint32_t v = path.first; v <= path.last; ++v) {
        poll();
        welded.push_back(all_.vertices[v]);
        for (; weld != welds_.end() && weld->edge == v; ++weld) {
          const PathVertex& other = all_.vertices[weld->vertex];
          welded.push_back({other.point, other.place, all_.vertices[v].path});
        }
      }
      path.first = first;
      path.last = welded.size() - 1;
    }
    all_.vertices = std::move(welded);
  }

  Paths& all_;
  Radians tolerance_;
  Vector<uint32_t> by_place_;
  Vector<Weld> welds_;
};

}  // namespace

bool weld_rows(Paths& all, Radians tolerance) { return Welder(all, tolerance).run(); }

}  // namespace sqc
