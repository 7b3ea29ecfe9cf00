// Generalized pivotal quantities: each variable's unknowns are drawn from its own pivot, and R follows.
#pragma once

#include "core/exact/pivots/variable_pivot.h"
#include "core/inference/simulation.h"

namespace ss {

std::string pivotObstacle(const Context& context);
extern const Simulator kGeneralizedPivot;

/// The percentiles of the draws. Where a variable has no failures, only one bound means anything.
Answer pivotPercentiles(const Context& context, const Draws& draws);

/// Whether a variable is drawn by a pivot that only approximates the level.
bool hasRoughPivot(const Context& context);

/// Whether variables that share an unknown are drawn by simulating their joint fit.
bool hasJointPivot(const Context& context);

}  // namespace ss
