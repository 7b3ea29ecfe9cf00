#pragma once

#include "core/inference/simulation.h"

namespace ss {

/// Redraws from the fitted model, under each sample's own scheme.
extern const Simulator kParametricBootstrap;

/// Redraws the observed units, with replacement.
extern const Simulator kResamplingBootstrap;
std::string resamplingObstacle(const Context& context);

/// (θ̂ − t*₁₋α·se, θ̂ − t*α·se), on R and on each parameter as they stand.
Answer studentized(const Context& context, const Draws& draws);

/// The percentiles reflected about the estimate, on logit R and the working coordinates. It undoes their
/// bias, and needs no standard error.
Answer reflected(const Context& context, const Draws& draws);
/// Efron (1987). The acceleration is a sixth of the skewness of the score in the least favourable direction.
Answer biasCorrected(const Context& context, const Draws& draws);

/// The percentiles of a parametric bootstrap, as they stand.
Answer plainPercentiles(const Context& context, const Draws& draws);

}  // namespace ss
