// The quick integral for a carrier whose quantiles are slow to find: the trapezoid rule along its own axis,
// weighted by its density. It declines unless that density sums to 1, and the integrand is smooth on its
// grid.
#pragma once

#include <optional>

#include "core/reliability/integrand.h"

namespace ss {

std::optional<Integral> integrateByDensity(const Integrand& integrand);

/// About a standard deviation either side of the density's peak, on the family's axis; nothing if it shows no
/// peak.
std::optional<std::array<double, 2>> aroundPeak(const Distribution& distribution);

}  // namespace ss
