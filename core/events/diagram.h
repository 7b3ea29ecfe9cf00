// A condition as an ordered binary decision diagram (Bryant, 1986) over its comparisons. It gives the exact
// chance of any structure, however often a comparison recurs in it.
#pragma once

#include "core/events/conditions.h"

namespace ss {

class Diagram {
 public:
  /// The first two nodes are the ends, Conditions::kNever and kAlways. Every other stands after its children.
  struct Node {
    int level;                    ///< The place of its comparison in the order.
    std::array<int, 2> children;  ///< If that does not hold, and if it does.
  };

  /// `order` lists the condition's comparisons. Nothing if the diagram would be too large.
  static std::optional<Diagram> of(const Conditions& conditions, int root, const std::vector<int>& order);

  std::vector<Node> nodes;
  int root = 0;
};

}  // namespace ss
