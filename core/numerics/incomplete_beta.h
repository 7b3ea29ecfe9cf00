#pragma once

#include "core/numerics/jet.h"

namespace ss {

/// log I_x(a, b), or with `upper` log(1 − I_x(a, b)), with its derivatives in a and b. Boost.Math has none.
/// Without `withSlopes` it is several times as quick, and they are not to be read.
Jet<2> logIncompleteBeta(double a, double b, double x, bool upper, bool withSlopes = true);

}  // namespace ss
