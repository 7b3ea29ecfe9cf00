// A likelihood may rise without a maximum toward a limit of its family, as a Burr's does toward the Weibull.
#pragma once

#include "core/model/spec.h"

namespace ss {

/// Whether some variable is free to go to a limit that is a family of the catalog.
bool mayGoToLimit(const ModelSpec& spec);

/// The request with that family wherever the data lead to it, and a warning for each. Nothing if they never
/// do.
std::optional<ModelSpec> atLimitsOfFamilies(ModelSpec spec);

}  // namespace ss
