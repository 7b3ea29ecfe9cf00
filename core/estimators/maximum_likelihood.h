#pragma once

#include "core/estimators/fit.h"

namespace ss {

/// Nothing on success. For a simulated data set `near` is where it was drawn from, and the search is shorter.
/// With `mayLackMaximum`, a variable without failures and a threshold without a maximum get what a bound
/// needs.
std::optional<NoMaximum> fit(const Likelihood& likelihood, const Theta* near, Fit& out,
                             bool mayLackMaximum = false);

/// Parameters that suit the data roughly, whether or not there is a maximum.
Theta roughFit(const Likelihood& likelihood);

/// Takes the fit's last step again, so that its covariance is exact to rounding.
void polish(const Likelihood& likelihood, Fit& fit);

}  // namespace ss
