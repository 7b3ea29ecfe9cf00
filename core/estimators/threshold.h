#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// Fits a part in which a Weibull threshold is unknown.
///
/// That likelihood is always unbounded where the threshold meets the smallest value with a shape below 1,
/// so the estimate is its highest local maximum (Smith, 1985), found by a scan of the profile. For data that
/// were simulated from `near`, the scan begins there, and ends at the first peak.
std::optional<NoMaximum> fitWithThreshold(const Likelihood& likelihood, const Block& part, const Theta* near,
                                          Theta& theta, Search& top);

/// Where that has no local maximum: the threshold with the greatest product of spacings (Cheng and Amin,
/// 1983), the rest of the part being fitted at each. False unless the part is one variable's, of exact and
/// surviving units.
bool fitThresholdBySpacings(const Likelihood& likelihood, const Block& part, Theta& theta, Search& top);

}  // namespace ss
