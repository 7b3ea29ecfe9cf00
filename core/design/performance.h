#pragma once

#include "core/inference/context.h"

namespace ss {

/// The indices of process performance, from a sample's own mean and standard deviation.
struct Performance {
  double mean = kNaN;
  double sd = kNaN;
  double ppk = kNaN;
  double pp = kNaN;  ///< Only between two limits.

  // The shares beyond each limit, under the fit.
  double below = kNaN;
  double above = kNaN;
};

/// The indices are NaN unless every value of the variable is exact, or its distribution is known.
Performance performanceOf(const Context& context, int variable, const Support& limits);

}  // namespace ss
