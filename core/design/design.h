// What it would take to reach a target R. NaN marks what cannot be found.
#pragma once

#include "core/inference/context.h"

namespace ss {

struct SystemReliability {
  int s;
  int k;
  Probability probability;
};

struct Design {
  /// Multiplying every strength by this, or dividing every stress, brings the estimate to the target,
  double factor = kNaN;
  /// and by this, the one-sided lower bound: by r*, or by the pivot where that is recommended.
  double demonstratedFactor = kNaN;
  std::string noFactor;

  /// With samples this many times as large, the likelihood's one-sided lower bound would exceed the
  /// target with the chance kPower, if the fitted model is true.
  double growth = kNaN;
  std::vector<double> units;  ///< Of each variable, or none.
  std::string noSampleSize;

  /// The trials without a failure that would show the target, assuming no family.
  double successRun = kNaN;

  std::vector<SystemReliability> systems;

  /// And the units that follow from it.
  void setGrowth(const Model& model, double times);
};

inline constexpr double kPower = 0.8;

/// All but the `demonstratedFactor`. Throws InputError unless 0 < target < 1.
Design design(const Context& context, double target);

/// The signed root of the likelihood ratio at the target, which is positive if the estimate is above it.
double rootAtTarget(const Context& context, double target);

}  // namespace ss
