// Bounds on R that count a side's units in place of trusting its family. They serve any system, repeated
// loads and limits, and against a constant they are Clopper and Pearson's.
#pragma once

#include "core/methods/ranks/severities.h"

namespace ss {

/// A lower bound. At each severity a `counted` side has the greatest chance that its count allows, but for
/// the chance `tail`; any other side has that of its fit, moved by the context's z standard errors. One side
/// at least is counted. `worthOne` of its units count as one.
Probability countedBound(const Context& context, const std::array<bool, 2>& counted, double tail,
                         const std::array<double, 2>& worthOne = {1, 1});

/// The upper bound that follows from the strengths that surely fail under the loads, or 1 if none do.
/// It is too low with the chance `tail`.
Probability allowedByFailures(const Context& context, double tail);

/// Newcombe's (2006) lower bound on the share of all pairs that go one way, from samples of m and n.
Probability leastShareOfPairs(const Probability& seen, double m, double n, double z);

}  // namespace ss
