#include "core/diagnostics/checks/check.h"

#include "core/numerics/special.h"

namespace ss {

double roughMostFailure(const Context& context) {
  const Estimate& observed = context.observed;
  const double error = std::isfinite(observed.logitError) ? observed.logitError : 1;
  return Probability::fromLogit(observed.probability.logit() + normalQuantile(kCheckTail) * error).failure;
}

}  // namespace ss
