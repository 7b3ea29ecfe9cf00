#pragma once

#include "core/schemes/observations.h"

namespace ss {

/// A failure, and the number of units (or the load) at risk just before it.
struct Failure {
  double x;
  double atRisk;
};

/// In rising order, over all of a variable's samples. A unit censored at a failure is still at risk there.
std::vector<Failure> riskSets(const Observations& data);

/// Likewise of −x, for lower records.
std::vector<Failure> mirroredRiskSets(const Observations& data);

}  // namespace ss
