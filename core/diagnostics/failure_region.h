// Where failures come from.
#pragma once

#include "core/inference/context.h"

namespace ss {

struct Densities {
  std::vector<double> x;
  std::array<std::vector<double>, 2> densities;
  /// The stress's density times the chance that the system is weaker. Its area is 1 − R.
  /// Against a constant stress it is the system's density below that.
  std::vector<double> failure;
  std::array<double, 2> constants{kNaN, kNaN};
  /// A height that shows the bulk of both densities, even where one is infinite at its origin.
  double ceiling = 0;
  /// The area under both densities, to two or three digits. It is not the failure probability.
  double overlap = 0;
};

/// The chance that the system fails, given a stress of x.
double systemCdf(const Context& context, const Distribution& strength, double x);

Densities densitiesOf(const Context& context);

/// The share of 1 − R in which the strength is below every one observed, or the stress above every one
/// observed. A side without data has no such limit. Good to two digits. NaN with a copula, a summary, or no
/// failures.
double shareBeyondData(const Context& context);

}  // namespace ss
