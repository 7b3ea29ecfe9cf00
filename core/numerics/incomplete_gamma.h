// The incomplete gamma function with its derivatives in the shape.
#pragma once

#include "core/numerics/elementary.h"
#include "core/numerics/jet.h"

namespace ss {
namespace incomplete_gamma {

inline constexpr int kMostTerms = 100'000;

}  // namespace incomplete_gamma

/// The log of the chance that a gamma variate exceeds e^t, with its derivatives in the first two arguments.
Jet<2> logGammaSurvival(double ofShape, double ofScale, double t);

}  // namespace ss
