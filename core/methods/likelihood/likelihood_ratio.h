// Intervals that invert the signed root of the likelihood ratio.
#pragma once

#include "core/inference/simulation.h"
#include "core/methods/likelihood/tangent_model.h"

namespace ss {

/// The root as it stands, against the normal. With several modes, the hull of their intervals.
/// If the lower bound is lost on a plateau, the bounds on R are withheld.
Answer profileInterval(const Context& context);

/// r*, against the normal.
Answer modifiedRootInterval(const Context& context);

/// The value of any target at which r* equals `goal`.
double modifiedRootBound(const Context& context, const TangentModel& tangent, const Target& target,
                         double goal);

/// Where r* has no formula: the root against its own bootstrap distribution. A fit finds outliers even
/// where they are like the rest, so the root is also drawn from the fit without them, and each bound is
/// the wider of the two. A row holds the two roots.
extern const Simulator kSignedRootBootstrap;
Answer calibratedRootInterval(const Context& context, const Draws& draws);

}  // namespace ss
