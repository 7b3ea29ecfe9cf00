#include "core/inference/regularity.h"

#include "core/input_error.h"

namespace ss {

double movingEndOrder(const Context& context, int variable) {
  double order = kInfinity;
  if (!context.model.family(variable).traits().supportMoves || !context.model.smooth().touches(variable))
    return order;
  const Distribution fitted = context.model.distribution(variable, context.theta());
  for (const bool upper : {false, true}) {
    std::array<double, 3> x{1e-6, 1e-9, 1e-12};
    for (double& tail : x) tail = upper ? -std::log(tail) : -std::log1p(-tail);
    fitted.toValues(x);
    const double end = upper ? fitted.support().upper : fitted.support().lower;
    if (!fitted.family->traits().innerEnds && std::abs(x[2] - end) <= 10 * std::abs(x[0] - x[2])) continue;
    const double shrinkage = x[1] == x[2] ? kInfinity : (x[0] - x[1]) / (x[1] - x[2]);
    if (shrinkage > 2) order = std::min(order, std::log(1e3) / std::log(shrinkage));
  }
  return order;
}

namespace {

std::string irregularSupport(const Context& context) {
  if (context.observed.fit.bySpacings) return "the likelihood has no maximum";
  if (context.model.table().hasEdge()) {
    return "an end of the support that is estimated by the extreme values is not a regular parameter, so "
           "large-sample theory does not apply";
  }
  for (const int variable : context.model.variables()) {
    if (!context.model.hasThreshold(variable)) {
      if (!(movingEndOrder(context, variable) <= 2)) continue;
      return "the " + context.model.title(variable) +
             "'s fitted support ends abruptly at a point that moves with the parameters, so large-sample "
             "theory does not apply";
    }
    const double shape = std::exp(context.theta()[context.model.index(variable, 0)]);
    if (shape > 2) continue;
    return "an estimated threshold is regular only at a shape above 2, and the " +
           context.model.title(variable) + "'s is " + text(shape, 3);
  }
  return {};
}

}  // namespace

std::string irregularity(const Context& context) {
  if (!context.model.kinked(context.model.smooth())) return irregularSupport(context);
  return "the density has a corner that moves with the parameters, so the likelihood is not smooth enough";
}

std::string noStandardError(const Context& context) {
  return context.model.onlyCommonEdge() ? "" : irregularSupport(context);
}

bool reliabilityIsKnown(const Context& context) {
  const bool edgeMatters = context.model.table().hasEdge() && !context.model.onlyCommonEdge();
  return !edgeMatters && context.observed.logitError < 1e-8;
}

}  // namespace ss
