// Data and fits for which the likelihood has no top that could be an estimate, whatever a search may report.
#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// The two cases that need no search.
std::optional<NoMaximum> plainlyNone(const Likelihood& likelihood, int variable);

/// Units that are known only by their class show the distribution function at the limits between classes.
/// With fewer of those than parameters, many members fit alike, and rounding picks a top among them.
std::optional<NoMaximum> tooFewClasses(const Likelihood& likelihood);

/// Where a moving end of the support has come to rest on a value, the density is infinite. The steps there
/// are as short as at a top.
bool restsOnValue(const Likelihood& likelihood, int variable, const Theta& theta);

}  // namespace ss
