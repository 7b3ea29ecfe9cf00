// Exact results for two exponential populations with one location, known or not (Cramer, 2001).
// His indices are kept: 1 is the stress and 2 the strength.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// The sufficient statistics of one side.
struct TimeOnTest {
  double total = 0;     ///< V: the total time on test, from the origin.
  double failures = 0;  ///< R.
  double atRisk = 0;    ///< γ̄: the risk before the first failure.

  static TimeOnTest of(const Observations& data, double origin);
  static TimeOnTest planned(const std::vector<SchemePointer>& schemes);
};

/// Why this is not Cramer's model, or nothing.
std::string outsideCramersModel(const Model& model);

std::string cramerObstacle(const Context& context);

/// For a single unit. It also gives the UMVUE of each scale, and of an unknown location.
Answer cramersUmvue(const Context& context);

/// Inverts the pivot with its mixture weight estimated.
Answer cramerInterval(const Context& context);

}  // namespace ss
