#pragma once

#include "core/inference/context.h"

namespace ss {

/// The log posterior density of a block's unknowns in working coordinates, up to a constant.
double logPosterior(const Likelihood& likelihood, const Block& block, const Theta& theta);

/// The same, with its derivatives.
void expandPosterior(const Likelihood& likelihood, const Block& block, const Theta& theta, Expansion& out);

/// Maximizes it in `block` from `theta`. The value includes the priors of the block alone.
bool maximizePosterior(const Likelihood& likelihood, const Block& block, Theta& theta, Search& search);

/// Why the posterior may not be a distribution, or nothing.
std::string posteriorObstacle(const Context& context);

/// Why a parameter has no estimate under this loss, or nothing. Under LINEX, E[exp(−c·parameter)] is finite
/// if the posterior's tail falls faster than that rises, and the rate is measured far out along its ridge.
std::string lossObstacle(const Context& context, int position, const Loss& loss);

}  // namespace ss
