// How near a point is to an outcome, whatever the scales on which its comparisons were written.
#pragma once

#include "core/formula/program.h"
#include "core/solvers/sampling/standard_space.h"

namespace ss {

/// Like an Indicator, but each comparison's margin is in units of its own spread.
class Depth {
 public:
  /// The space must be at the parameters for which the spreads are wanted.
  Depth(const Conditions& conditions, int condition, bool opposite, StandardSpace& space, Random& random);

  /// Positive for the points that count.
  void evaluate(StandardSpace& space, const InputColumns& u, Column& out);

 private:
  struct Node {
    int needed;
    std::vector<std::size_t> parts;  ///< None for a comparison.
    double spread = 1;
    Column depth{};
  };

  std::vector<Node> nodes_;  ///< Each after its parts.
  formula::Program program_;
  bool opposite_;
};

}  // namespace ss
