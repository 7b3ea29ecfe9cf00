// A percentile of many draws needs a costly function only at the draws that lie near it. A regression on the
// first few tells which those are.
#pragma once

#include "core/inference/simulation.h"

namespace ss {

/// The function of each row's number; NaN where the row's first cell is. Its other cells foretell it. It is
/// computed around the percentiles at `shares` and at both extremes. Elsewhere it is foretold, well enough
/// for a mean or a histogram. If the regression foretells badly, every row is computed.
std::vector<double> screenedValues(const Draws& draws, std::span<const double> shares,
                                   FunctionRef<double(int)> function);

}  // namespace ss
