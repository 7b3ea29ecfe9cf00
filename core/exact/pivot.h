// Generalized pivotal quantities: each side's unknowns are drawn from its own pivot, and R follows.
#pragma once

#include "core/exact/pivots/side_pivot.h"
#include "core/inference/simulation.h"

namespace ss {

std::string pivotObstacle(const Context& context);
extern const Simulator kGeneralizedPivot;

/// The percentiles of the draws. Where a side has no failures, only one bound means anything.
Answer pivotPercentiles(const Context& context, const Draws& draws);

/// Whether a side is drawn by a pivot that only approximates the level.
bool hasRoughPivot(const Context& context);

/// For one side that shares no unknown, or null.
std::unique_ptr<SidePivot> pivotOfSide(const Context& context, int side);

}  // namespace ss
