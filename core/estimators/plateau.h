// Toward a limit of a family the likelihood levels off. Under flat priors the posterior then has infinite
// mass there.
#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// Where the likelihood, maximized over the rest of `block`, levels off high enough for a sampler to
/// wander there: "the likelihood levels off as …". Empty if it does not.
std::string plateauOf(const Likelihood& likelihood, const Block& block, const Theta& top);

}  // namespace ss
