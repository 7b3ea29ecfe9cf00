#include "core/design/performance.h"

#include "core/distributions/moments.h"
#include "core/numerics/summaries.h"

namespace ss {

Performance performanceOf(const Context& context, int variable, const Support& limits) {
  const std::vector<double>& values = context.data()[variable].values;
  const std::vector<SchemePointer>& schemes = context.model.schemes()[variable];
  Moments moments;
  if (schemes.empty()) {
    moments = momentsOf(context.model.distribution(variable, context.theta()));
  } else if (values.size() > 1 && allOffer(schemes, offers::kEveryUnit)) {
    moments = {mean(values), std::sqrt(variance(values))};
  }
  const double centre = moments.mean;
  const double sd = moments.sd;
  const double width = limits.upper - limits.lower;
  Performance found{centre, sd, std::min(centre - limits.lower, limits.upper - centre) / (3 * sd),
                    std::isfinite(width) ? width / (6 * sd) : kNaN};
  if (context.observed.fit.hasUnfitted()) return found;
  const Distribution fitted = context.model.inService(variable, context.theta());
  if (std::isfinite(limits.lower)) found.below = fitted.cdf(limits.lower);
  if (std::isfinite(limits.upper)) found.above = fitted.survival(limits.upper);
  return found;
}

}  // namespace ss
