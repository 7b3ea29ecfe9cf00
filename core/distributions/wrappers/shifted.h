#pragma once

#include "core/distributions/analytic.h"

namespace ss {

/// A family on the positive numbers, moved to begin at a last parameter, `location`, which has this role.
FamilyPointer shifted(const AnalyticPointer& base, Role role);

}  // namespace ss
