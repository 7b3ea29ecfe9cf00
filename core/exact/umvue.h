// The minimum-variance unbiased estimate of R: the chance that new units work, given the sufficient totals.
#pragma once

#include "core/inference/context.h"

namespace ss {

std::string umvueObstacle(const Context& context);

/// Also gives the unbiased estimates of the unknowns.
Answer umvue(const Context& context);

}  // namespace ss
