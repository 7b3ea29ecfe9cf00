// For any event, what follows from counting one variable's units. The variable is held at each of its extreme
// values in turn, and the chance of failure there is weighed with the count of the units that reach it.
#pragma once

#include "core/inference/context.h"

namespace ss {

/// A lower bound that trusts no family for this tail of the variable. The other variables keep their fit,
/// moved by the context's z standard errors. `worthOne` of its units count as one.
Probability countedInEvent(const Context& context, int variable, int role, double tail, double worthOne);

/// The most that the failures in the data leave of R, for two sides or any other event.
Probability ceilingOf(const Context& context, double tail);

}  // namespace ss
