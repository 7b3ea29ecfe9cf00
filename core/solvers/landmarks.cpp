#include "core/solvers/landmarks.h"

#include <algorithm>

namespace ss {

std::vector<formula::Expr> landmarksOf(std::span<const formula::Expr> margins) {
  using formula::Op;
  std::vector<formula::Expr> found;
  if (margins.empty()) return found;
  const auto add = [&](formula::Expr own) {
    if (own->varies() && std::find(found.begin(), found.end(), own) == found.end()) found.push_back(own);
  };
  const std::vector<formula::Expr> nodes = margins[0]->graph->below(margins);
  for (std::size_t place = nodes.size(); place-- > 0;) {
    const formula::Expr node = nodes[place];
    const auto& [first, second, third] = node->arguments;
    const Op op = node->op;
    const bool ofFirst = op == Op::kPower || op == Op::kExp || op == Op::kExpm1 || op == Op::kLog ||
                         op == Op::kLog1pExp || op == Op::kLogPnorm || op == Op::kAtan || op == Op::kAbs ||
                         (op == Op::kMultiply && first == second);
    if (ofFirst) add(first);
    if (op == Op::kDivide) add(second);
    if (op != Op::kMultiply || !first->varies() || !second->varies()) continue;
    for (const formula::Expr factor : {first, second}) {
      if (factor->op == Op::kAdd || factor->op == Op::kSubtract) add(factor);
    }
  }
  return found;
}

}  // namespace ss
