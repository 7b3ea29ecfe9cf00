#include "core/diagnostics/checks/check.h"

#include "core/numerics/special.h"

namespace ss {

double Evidence::strictness() const {
  double tails = 0;
  for (const int variable : context.model.variables())
    tails += context.model.schemes()[variable].empty()
                 ? 0
                 : static_cast<double>(context.model.label(variable).roles.size());
  return std::min(1.0, 2 / tails);
}

double roughMostFailure(const Context& context) {
  const Estimate& observed = context.observed;
  const double error = std::isfinite(observed.logitError) ? observed.logitError : 1;
  return Probability::fromLogit(observed.probability.logit() + normalQuantile(kCheckTail) * error).failure;
}

}  // namespace ss
