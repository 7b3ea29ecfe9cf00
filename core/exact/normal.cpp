// A normal or lognormal sample against a constant. R depends on (μ − c)/σ alone, whose estimate is a
// noncentral t.
#include "core/exact/exact.h"
#include "core/numerics/noncentral_t.h"

namespace ss {
namespace {

int sampledSide(const Model& model) { return model.population(kStress).constant ? kStrength : kStress; }

/// As the sample sees it, once every strength is multiplied by `factor`.
double constantOnAxis(const Context& context, double factor = 1) {
  const Distributions sides = context.model.distributions(context.theta());
  const int side = sampledSide(context.model);
  return sides[side].toAxis(sides[1 - side].w[0] * (side == kStrength ? 1 / factor : factor));
}

std::string normalObstacle(const Context& context) {
  const Model& model = context.model;
  const int side = sampledSide(model);
  const bool serves = model.population(1 - side).constant && isPlainNormalSample(model, side) &&
                      !model.hasBatches(side) && !model.population(side).limits &&
                      std::isfinite(constantOnAxis(context));
  return serves
             ? ""
             : "against a constant, needs a complete normal or lognormal sample with both parameters unknown";
}

Answer normalInterval(const Context& context) {
  const auto bound = [&](double level) { return normalBound(context, level, 1); };
  const Settings& settings = context.settings;
  Answer answer = context.pointEstimates();
  answer.setBounds(bound(1 - settings.tail()),
                   settings.lowerOnly ? Probability::certain() : bound(settings.tail()), settings.lowerOnly);
  return answer;
}

}  // namespace

Probability normalBound(const Context& context, double level, double factor) {
  const int side = sampledSide(context.model);
  const int mean = context.model.index(side, 0);
  const auto n = static_cast<double>(context.data()[side].values.size());
  const double sigma = std::exp(context.theta()[mean + 1]);
  const double sign = side == kStrength ? 1 : -1;
  const double t =
      sign * (context.theta()[mean] - constantOnAxis(context, factor)) / sigma * std::sqrt(n - 1);
  Theta theta = context.theta();
  theta[mean] = constantOnAxis(context) + sign * sigma * noncentralTShift(n - 1, t, level) / std::sqrt(n);
  return context.target->probability(theta);
}

const ExactInterval kNormalAgainstConstant{normalObstacle, normalInterval};

}  // namespace ss
