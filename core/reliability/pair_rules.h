// Trapezoid rules made for one kind of pair each, whose steps are known beforehand to hold 1e-9. They need
// no quantiles and no estimate of their error, and take a fraction of the general rule's time.
#pragma once

#include <optional>

#include "core/reliability/integrand.h"

namespace ss {

/// P(`other` < `outer`) for single units, if a rule serves them in these roles.
std::optional<Integral> integrateByPairRule(const Distribution& outer, const Distribution& other);

}  // namespace ss
