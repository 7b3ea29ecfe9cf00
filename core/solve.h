// The value of a dimension at which an event's estimate, and its bound, meet a target.
#pragma once

#include "core/analysis.h"

namespace ss {

/// Values are those of a constant, or the mean of a known variable, which shifts and keeps its spread.
struct Solved {
  double estimate = kNaN;
  double demonstrated = kNaN;  ///< Where the verdict becomes "shown".
  std::string unavailable;
  std::vector<std::pair<double, Probability>> curve;
};

/// The settings are those of a verdict. Throws InputError.
Solved solveFor(const ModelSpec& spec, const Settings& settings, const std::string& name, double target);

}  // namespace ss
