// Pivots that solve the sampling distributions of sufficient statistics for the parameters (Weerahandi, 1995;
// Kazemi and Nicknam, 2017): normal, lognormal, and the three exponentials. These may share a spread.
#pragma once

#include "core/exact/pivots/side_pivot.h"

namespace ss {

bool hasSufficientPivot(const Context& context, int side);

/// For those of the sides that are marked.
std::unique_ptr<SidePivot> sufficientPivot(const Context& context, const VariableSet& sides);

}  // namespace ss
