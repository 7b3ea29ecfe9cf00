// A variable in which no unit failed has no maximum of its likelihood. It still has a bound if its one
// unknown moves the whole distribution one way, and a posterior if its priors are proper. Strengths can also
// be counted.
#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// Whether the variable has only one unknown, and that orders its distributions.
bool hasOrderingUnknown(const Model& model, int variable);

/// Sets that unknown to where every unit survives with the probability exp(−hazard). False if it cannot.
bool setSurvivalChance(const Likelihood& likelihood, int variable, double hazard, Theta& theta);

/// Whether strengths that all survived can bound R by their number alone. Some must have outlasted a constant
/// load.
bool countMayServe(const Likelihood& likelihood, int variable);

/// Sets the variable's unknowns to the middle of their priors, or of the family. False if it shares one, or
/// has an edge.
bool setTypical(const Model& model, int variable, Theta& theta);

/// Sets the variable's unknowns to where a bound or a posterior can be sought. False if it has neither.
bool setPlaceholders(const Likelihood& likelihood, int variable, Theta& theta);

/// What would give the variable a bound.
std::string questionWithoutFailures(const Model& model, int variable);

}  // namespace ss
