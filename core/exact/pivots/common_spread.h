// Location-scale variables that share their spread: a Weibull's or a Fréchet's shape, a Gumbel's scale, an
// sd. In their joint fit σ̂/σ and each (μ̂ − μ)/σ have a distribution that no unknown affects (Lawless, 1982),
// so one simulated fit gives one draw of them all.
#pragma once

#include "core/exact/pivots/variable_pivot.h"

namespace ss {

/// Why the variables that share this unknown have no such pivot, or nothing.
std::string commonSpreadObstacle(const Context& context, const Unknown& common);

/// False if some are censored at set limits, which do not move with the unknowns. The pivot is then only
/// near.
bool isExactCommonSpread(const Model& model, const Unknown& common);

std::unique_ptr<VariablePivot> commonSpreadPivot(const Context& context, const Unknown& common);

}  // namespace ss
