// What the observed fit lets a method assume.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// Where a variable's fitted support has an end that moves with the parameters, the tail there is a power of
/// the distance from it. This is the least such power, or infinite. Theory is regular above 2 (Smith, 1985).
double movingEndOrder(const Context& context, int variable);

/// Why large-sample theory does not hold for this fit, or nothing.
std::string irregularity(const Context& context);

/// As `irregularity`, but a corner in a density passes, and so does a location shared by two exponentials:
/// R does not depend on it.
std::string noStandardError(const Context& context);

/// Whether R is known without data: by symmetry, or because no unknown affects it.
bool reliabilityIsKnown(const Context& context);

}  // namespace ss
