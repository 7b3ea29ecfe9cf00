// The method of moments: each variable matches as many of its sample's moments as it has unknowns. The
// sample's have the divisor n.
#pragma once

#include "core/estimators/criterion.h"

namespace ss {

/// Why the model has no such estimate, whatever its data; or nothing.
std::string withoutMoments(const Model& model);

/// Searches from `theta`, and leaves the estimate there. False if no member has the sample's moments.
bool estimateByMoments(const Likelihood& likelihood, Start start, Theta& theta);

}  // namespace ss
