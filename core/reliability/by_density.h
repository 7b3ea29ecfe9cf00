// The quick integral for an outer side whose quantiles are slow to find, or among whose mass the other side
// begins or ends: the trapezoid rule along the support that they share, weighted by the outer side's density.
// It declines unless that density sums to its mass there, and the integrand is smooth on its grid.
#pragma once

#include <optional>

#include "core/reliability/integrand.h"

namespace ss {

std::optional<Integral> integrateByDensity(const Integrand& integrand);

/// About a standard deviation either side of the density's peak, on the family's axis; nothing if it shows no
/// peak.
std::optional<std::array<double, 2>> aroundPeak(const Distribution& distribution);

}  // namespace ss
