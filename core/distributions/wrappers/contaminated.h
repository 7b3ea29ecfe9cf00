#pragma once

#include "core/distributions/wrappers/mixture.h"

namespace ss {

/// The place of the outliers' shape among the parameters.
inline constexpr int kOutlierShape = 2;

/// A sample of `units`, of which exactly `outliers` have a shape of their own, `outlierShape`. One unit of it
/// is a mixture. The base has a shape, and then one other parameter.
FamilyPointer contaminated(const FamilyPointer& base, int outliers, int units);

}  // namespace ss
