#include "core/solvers/sampling/depth.h"

#include "core/numerics/summaries.h"

namespace ss {
namespace {

std::vector<formula::Expr> comparisonsBelow(const Conditions& conditions, int condition) {
  std::vector<formula::Expr> margins;
  for (const int own : conditions.below(condition)) {
    if (conditions[own].parts.empty()) margins.push_back(conditions.marginOf(own));
  }
  return margins;
}

}  // namespace

Depth::Depth(const Conditions& conditions, int condition, bool opposite, StandardSpace& space, Random& random)
    : program_(comparisonsBelow(conditions, condition)), opposite_(opposite) {
  std::vector<std::size_t> places(condition + 1);
  for (const int own : conditions.below(condition)) {
    places[own] = nodes_.size();
    Node& node = nodes_.emplace_back(Node{conditions[own].needed});
    for (const int part : conditions[own].parts) node.parts.push_back(places[part]);
  }
  std::vector<std::vector<double>> seen(nodes_.size());
  InputColumns u(space.size());
  for (int batch = 0; batch < 100; ++batch) {
    for (Column& column : u) random.scores(column);
    Column whole;
    evaluate(space, u, whole);
    for (std::size_t k = 0; k < nodes_.size(); ++k)
      seen[k].insert(seen[k].end(), nodes_[k].depth.begin(), nodes_[k].depth.end());
  }
  for (std::size_t k = 0; k < nodes_.size(); ++k) {
    const double spread = quantile(seen[k], 0.84) - quantile(seen[k], 0.16);
    if (spread > 0 && spread < kInfinity) nodes_[k].spread = spread;
  }
}

void Depth::evaluate(StandardSpace& space, const InputColumns& u, Column& out) {
  constexpr double kLeast = std::numeric_limits<double>::min();
  space.transform(u, kBatch, space.inputs(), false);
  for (const int input : space.inputs()) program_.set(input, space.values(input));
  program_.run(kBatch);
  std::size_t output = 0;
  std::vector<double> parts;
  for (Node& node : nodes_) {
    if (node.parts.empty()) {
      program_.copy(output++, node.depth);
      for (double& own : node.depth)
        own = own > 0 ? std::max(own / node.spread, kLeast) : std::fmax(own / node.spread, -kInfinity);
      continue;
    }
    parts.resize(node.parts.size());
    for (std::size_t i = 0; i < kBatch; ++i) {
      for (std::size_t k = 0; k < parts.size(); ++k) parts[k] = nodes_[node.parts[k]].depth[i];
      std::nth_element(parts.begin(), parts.end() - node.needed, parts.end());
      node.depth[i] = *(parts.end() - node.needed);
    }
  }
  out = nodes_.back().depth;
  if (!opposite_) return;
  for (double& own : out) own = own == 0 ? kLeast : -own;
}

}  // namespace ss
