// Posterior means without draws, from the shape of the posterior near its top.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// Lindley's (1980) expansion about the maximum likelihood estimate.
Answer lindley(const Context& context);

std::string tierneyKadaneObstacle(const Context& context);

/// Tierney and Kadane's (1986) ratio of two Laplace approximations, in the families' own parameters.
Answer tierneyKadane(const Context& context);

}  // namespace ss
