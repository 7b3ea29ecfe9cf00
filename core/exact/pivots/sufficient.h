// Pivots that solve the sampling distributions of sufficient statistics for the parameters (Weerahandi, 1995;
// Kazemi and Nicknam, 2017): normal, lognormal, and the three exponentials. These may share a spread.
#pragma once

#include "core/exact/pivots/variable_pivot.h"

namespace ss {

bool hasSufficientPivot(const Context& context, int variable);

/// For those of the variables that are marked.
std::unique_ptr<VariablePivot> sufficientPivot(const Context& context, const VariableSet& variables);

}  // namespace ss
