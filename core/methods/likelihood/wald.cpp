#include "core/methods/likelihood/wald.h"

#include "core/distributions/analytic.h"

namespace ss {
namespace {

void setSymmetric(const Context& context, double logitError, Answer& answer) {
  answer.standardError = logitError * answer.estimate.slope();
  const double margin = context.z * answer.standardError;
  answer.setBounds(answer.estimate.plus(-margin), answer.estimate.plus(margin), context.settings.lowerOnly);
}

void setSymmetricParameter(const Context& context, int position, double workingError, Answer& answer) {
  const Parameter& parameter = context.parameter(position);
  ParameterAnswer& out = answer.parameters[position];
  const double margin =
      context.twoSidedZ * workingError * parameter.stretch(context.theta()[context.index(position)]);
  setParameterBounds(parameter, out.estimate - margin, out.estimate + margin, out);
}

}  // namespace

void setParameterBounds(const Parameter& parameter, double lower, double upper, ParameterAnswer& out) {
  out.cut = lower < parameter.lower || upper > parameter.upper;
  out.lower = std::clamp(lower, parameter.lower, parameter.upper);
  out.upper = std::clamp(upper, parameter.lower, parameter.upper);
}

Answer wald(const Context& context) {
  Answer answer = context.pointEstimates();
  setSymmetric(context, context.observed.logitError, answer);
  for (int i = 0; i < context.model.smooth().size(); ++i) {
    setSymmetricParameter(context, i, std::sqrt(context.observed.fit.covariance(i, i)), answer);
  }
  return answer;
}

Answer logitWald(const Context& context) {
  Answer answer = context.pointEstimates();
  const double logit = answer.estimate.logit();
  const double margin = context.z * context.observed.logitError;
  answer.standardError = context.observed.logitError * answer.estimate.slope();
  answer.setBounds(Probability::fromLogit(logit - margin), Probability::fromLogit(logit + margin),
                   context.settings.lowerOnly);
  for (int i = 0; i < context.model.smooth().size(); ++i) {
    const double working = context.theta()[context.index(i)];
    const double half = context.twoSidedZ * std::sqrt(context.observed.fit.covariance(i, i));
    answer.parameters[i].lower = context.parameter(i).toNatural(working - half);
    answer.parameters[i].upper = context.parameter(i).toNatural(working + half);
  }
  return answer;
}

std::string knownRateObstacle(const Context& context) {
  const Model& model = context.model;
  const Family* const family = generalizedExponentialFamily().get();
  const bool applies = &model.family(kStrength) == family && &model.family(kStress) == family &&
                       model.ties().tied(1) && !model.ties().tied(0);
  return applies ? ""
                 : "needs two generalized exponential populations with a common or known rate, separate "
                   "shapes and no outliers";
}

Answer waldKnownRate(const Context& context) {
  Answer answer = context.pointEstimates();
  double variance = 0;
  for (const int side : kSides) {
    const int shape = context.model.smooth().find(context.model.index(side, 0));
    if (shape < 0) continue;
    // In a complete sample this is n, which gives the shape the variance shape²/n.
    const double information =
        -context.likelihood().ofVariable(side, context.theta(), Order::kHessian).hessian(0, 0);
    variance += square(context.observed.logitGradient[shape]) / information;
    setSymmetricParameter(context, shape, 1 / std::sqrt(information), answer);
  }
  setSymmetric(context, std::sqrt(variance), answer);
  return answer;
}

}  // namespace ss
