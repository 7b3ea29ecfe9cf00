// Whether R meets a target, by bounds that each have the level.
#pragma once

#include "core/diagnostics/checks/checks.h"

namespace ss {

struct Verdict {
  enum Outcome { kShown, kNotShown, kShownNot };

  /// By one pair of bounds. The failure probabilities are compared, since they keep their digits.
  struct ByBounds {
    ByBounds(const Probability& lowerBound, const Probability& upperBound, double target);

    Probability lower;
    Probability upper;
    Outcome outcome;
  };

  /// `method` gave the `bounds`, unless it is null.
  Verdict(const ByBounds& bounds, const Method* method, Checks& checks, double target);

  ByBounds own;

  /// By the analysis of each failed check that bears on the method.
  std::vector<std::pair<const Finding*, ByBounds>> checked;

  /// What survives them all.
  Outcome outcome;
};

}  // namespace ss
