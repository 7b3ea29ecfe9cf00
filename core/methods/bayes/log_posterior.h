#pragma once

#include "core/inference/context.h"

namespace ss {

/// The log posterior density of a block's unknowns in working coordinates, up to a constant.
double logPosterior(const Likelihood& likelihood, const Block& block, const Theta& theta);

/// Maximizes it in `block` from `theta`. The value includes the priors of the block alone.
bool maximizePosterior(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search);

/// Why the posterior may not be a distribution, or nothing.
std::string posteriorObstacle(const Context& context);

/// Why E[exp(−c·parameter)] is infinite, or nothing. It is finite if the posterior's tail falls faster
/// than exp(−c·parameter) rises, and that rate is measured far out along the posterior's ridge.
std::string linexObstacle(const Context& context, int position, double c);

}  // namespace ss
