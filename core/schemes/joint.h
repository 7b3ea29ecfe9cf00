// One test of both populations, stopped at the r-th failure overall.
#pragma once

#include "core/schemes/scheme.h"

namespace ss {

/// Takes the test again, which neither side's scheme can do alone.
void drawJoint(const std::array<const Scheme*, 2>& schemes, const Distributions& populations, Random& random,
               std::array<std::vector<double>, 2>& scratch, const std::array<Observations*, 2>& out);

}  // namespace ss
