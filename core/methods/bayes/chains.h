#pragma once

#include <span>

#include "core/inference/answer.h"
#include "core/numerics/function_ref.h"

namespace ss {

inline constexpr int kChains = 4;

struct Mixing {
  double rHat;
  double effectiveSize;
};

/// Split R-hat and the effective sample size of kChains equal chains laid end to end, as in Gelman and
/// others (2013), with Geyer's (1992) rule for where to stop the sum of autocorrelations.
Mixing mixing(std::span<const double> values);

/// Of such chains. The autocorrelations are those of `working`, and the steps are `shown` of it.
Trace traceOf(std::span<const double> working, FunctionRef<double(double)> shown);

}  // namespace ss
