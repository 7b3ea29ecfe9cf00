// The chance that a planned test shows its target, by simulation.
#pragma once

#include "core/study/study.h"

namespace ss {

/// Of some runs, those whose lower bound meets the target, and those that gave no bound.
struct Passes {
  int passed = 0;
  int failed = 0;
  std::string reason;  ///< For the first of those.
};

Passes passesAmong(Study& study, int from, int to, double target);

/// The size that should have the `wanted` power, if `size` has `passed` of `runs`. The normal score of the
/// power grows as the root of the size, from that of 1 − `level`.
double sizeForPower(double size, double passed, double runs, double wanted, double level);

/// A true parameter, with the value that it would need for another R.
struct MovedTruth {
  int variable;
  std::string parameter;
  double value;
  Probability chance;
};

/// Moves one unknown, by preference a location or a scale, until R has this logit.
std::optional<MovedTruth> truthMovedTo(const Study& study, double logit);

}  // namespace ss
