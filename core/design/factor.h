// The factor on every strength that brings R to a target. NaN marks one that cannot be found.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// For the estimate.
double factorAtFit(const Context& context, double target);

/// For the one-sided lower bound: by r*, or by the pivot where that is recommended. A factor below `least`
/// may be given as that, which takes one bound to show.
double demonstratedFactor(const Context& context, double target, double least = 0);

}  // namespace ss
