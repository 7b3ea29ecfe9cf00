#pragma once

#include "core/reliability/integrand.h"

namespace ss {

/// The sure integral: adaptive Gauss–Kronrod on panels that are cut at the other side's ends, and go as far
/// out as matters. The value is NaN if it does not converge.
Integral integrateByPanels(const Integrand& integrand);

/// The outer side's normal scores at the other's two ends, or ±kLastScore where those lie further out.
std::array<double, 2> scoresOfEnds(const Distribution& outer, const Distribution& other);

}  // namespace ss
