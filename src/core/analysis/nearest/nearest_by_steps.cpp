// The trees of boxes, and how a cell of the descent thins them out.
#include "core/analysis/nearest/nearest_by_steps.h"

#include "core/grid/ancestor_runs.h"

namespace sqc {
namespace {

constexpr uint32_t no_site = std::numeric_limits<uint32_t>::max();

}  // namespace

StepForest::StepForest(std::span<const CellSet> sites, StepMetric metric)
    : metric_(metric), site_count_(sites.size()) {
  // Every inner node has two children or more.
  size_t cells = 0;
  for (const CellSet& site : sites) cells += site.size();
  nodes_.reserve(2 * cells);
  for (uint32_t site = 0; site < sites.size(); ++site) {
    for (std::span<const CellId> rest = sites[site].cells(); !rest.empty();) {
      const int face = rest.front().face();
      const Node root = build(take_under_one_ancestor(rest, Level(0)));
      roots_.push_back({static_cast<uint32_t>(nodes_.size()), site, face});
      nodes_.push_back(root);
    }
  }
}

StepForest::Node StepForest::build(std::span<const CellId> cells) {
  poll();
  Node node{};
  if (cells.size() == 1) {
    const StepBox box = metric_.box(to_triangle(cells.front()));
    for (int h = 0; h < StepBox::headings; ++h) node.limit[h] = static_cast<int32_t>(box.limit[h]);
    return node;
  }
  const Level fork(cells.front().common_ancestor(cells.back())->level() + 1);
  std::array<Node, 4> children{};
  while (!cells.empty()) children[node.children++] = build(take_under_one_ancestor(cells, fork));

  node.first_child = static_cast<uint32_t>(nodes_.size());
  node.limit = children[0].limit;
  for (const Node& child : std::span(children).first(node.children)) {
    for (int h = 0; h < StepBox::headings; ++h) {
      node.limit[h] = std::max(node.limit[h], child.limit[h]);
    }
    nodes_.push_back(child);
  }
  return node;
}

NearestBySteps::Candidate NearestBySteps::unfolded(uint32_t node, uint32_t site,
                                                   Route route) const {
  const StepForest::Node& stored = forest_->node(node);
  StepBox box{};
  std::copy(stored.limit.begin(), stored.limit.end(), box.limit.begin());
  return {forest_->metric().unfold(box, route), node, site, route, stored.children == 0};
}

NearestBySteps::State NearestBySteps::add_roots(int face) {
  for (const StepForest::Root& root : forest_->roots()) {
    poll();
    for_each_route(root.face, face,
                   [&](Route route) { stack_.push_back(unfolded(root.node, root.site, route)); });
  }
  return {0, stack_.size()};
}

// No part of the cell is farther from the site than this. Of a box that is not exact we know only
// that the site is somewhere in it.
void NearestBySteps::claim(const Candidate& candidate) {
  poll();
  const StepBox& box = candidate.box;
  int64_t steps = 0;
  for (int h = 0; h < StepBox::headings; ++h) {
    steps = std::max(steps, cell_.limit[h] - (candidate.exact ? box.limit[h] : box.rear(h)));
  }
  best_ = std::min(best_, Claim{steps, candidate.site});
}

bool NearestBySteps::is_beaten(const Candidate& candidate) const {
  return best_ < Claim{gap(cell_, candidate.box), candidate.site};
}

// The heading, if there is one, that alone decides the distance from the candidate to every part of
// the cell. Only the box's foremost cell then counts, so the box need never be opened.
std::optional<int> NearestBySteps::sole_heading(const Candidate& candidate) const {
  const StepBox& box = candidate.box;
  const int64_t least = gap(cell_, box);
  if (least == 0) return std::nullopt;
  std::optional<int> sole;
  for (int h = 0; h < StepBox::headings; ++h) {
    if (!sole && cell_.rear(h) - box.limit[h] == least) {
      sole = h;
    } else if (cell_.limit[h] - (candidate.exact ? box.limit[h] : box.rear(h)) > least) {
      return std::nullopt;
    }
  }
  return sole;
}

// Candidates with the same sole heading differ by the same number of steps all over the cell, so
// one is enough. That settles the ties, which on a grid fill whole areas.
void NearestBySteps::consider(Candidate candidate) {
  poll();
  if (is_beaten(candidate)) return;
  if (const std::optional<int> heading = sole_heading(candidate)) {
    candidate.exact = true;
    claim(candidate);
    if (std::optional<size_t>& leader = leader_[*heading]) {
      const auto rank = [&](const Candidate& c) { return Claim{-c.box.limit[*heading], c.site}; };
      if (rank(candidate) < rank(stack_[*leader])) stack_[*leader] = candidate;
      return;
    }
    leader_[*heading] = stack_.size();
  } else if (!candidate.exact && candidate.box.width() > cell_.width()) {
    const StepForest::Node& node = forest_->node(candidate.node);
    for (uint32_t i = 0; i < node.children; ++i) {
      const Candidate child = unfolded(node.first_child + i, candidate.site, candidate.route);
      claim(child);
      consider(child);
    }
    return;
  }
  stack_.push_back(candidate);
}

Overlap NearestBySteps::narrow(const Cell& cell, State& state) {
  stack_.resize(state.end);
  const State parent = cell.level == 0 ? add_roots(cell.face) : state;
  cell_ = forest_->metric().box(cell);
  best_ = {limit_, no_site};
  leader_ = {};

  const auto alone = [&] { return forest_->site_count() == 1 && best_.site != no_site; };
  for (size_t i = parent.begin; i < parent.end && !alone(); ++i) claim(stack_[i]);
  for (size_t i = parent.begin; i < parent.end && !alone(); ++i) consider(stack_[i]);
  *winner_ = best_.site;
  if (alone()) return Overlap::inside;

  const auto first = stack_.begin() + static_cast<ptrdiff_t>(parent.end);
  const auto last = std::remove_if(first, stack_.end(), [&](auto& c) { return is_beaten(c); });
  state = {parent.end, static_cast<size_t>(last - stack_.begin())};
  if (first == last) return Overlap::outside;
  const bool won = std::all_of(first, last, [&](auto& c) { return c.site == best_.site; });
  return won ? Overlap::inside : Overlap::mixed;
}

}  // namespace sqc
