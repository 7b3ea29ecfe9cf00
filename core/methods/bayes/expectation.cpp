#include "core/methods/bayes/expectation.h"

#include "core/methods/bayes/log_posterior.h"

namespace ss {
namespace {

constexpr const char* kBrokenDown = "the approximation breaks down for these data; bayes needs none";

/// Below this failure probability a function of R is nearly constant, so its change from R = 1 is averaged.
constexpr double kSmallFailure = 0.1;

/// A peak whose log-likelihood is this near the highest holds a part of the posterior that matters.
constexpr double kNearPeak = 3;

}  // namespace

double Expectation::valueOf(int quantity) const {
  return quantity == kOfReliability ? context.observed.probability.logit()
                                    : context.theta()[context.index(quantity)];
}

double Expectation::errorOf(int quantity) const {
  return quantity == kOfReliability ? context.observed.logitError
                                    : std::sqrt(context.observed.fit.covariance(quantity, quantity));
}

Curve Expectation::curveOf(int quantity, LogFunction function, double at) const {
  const bool unitless = quantity == kOfReliability || context.parameter(quantity).transformed();
  const double step = 1e-3 * (unitless ? 1 : errorOf(quantity));
  const double here = function(at);
  const double up = function(at + step);
  const double down = function(at - step);
  return {here, (up - down) / (2 * step), (up - 2 * here + down) / square(step)};
}

Probability Expectation::ofReliability(const Loss& loss) const {
  const double c = loss.constant;
  const auto exponent = [&](double logit) {
    return c * (loss.ofLogarithm() ? logOnePlusExp(-logit) : logistic(-logit));
  };
  const auto logChange = [&](double logit) {
    return std::max(exponent(logit), 0.0) + logOneMinusExp(std::abs(exponent(logit)));
  };
  double log = kNaN;
  if (context.observed.probability.failure >= kSmallFailure) {
    log = logMean(kOfReliability, exponent);
  } else {
    const double change = logMean(kOfReliability, logChange);
    log = c > 0 ? logOnePlusExp(change) : logOneMinusExp(-change);
  }
  const Probability found = loss.ofLogarithm() ? Probability{std::exp(-log / c), -std::expm1(-log / c)}
                                               : Probability{1 - log / c, log / c};
  return found.reliability > 0 && found.failure > 0 ? found : Probability{};
}

double Expectation::meanOfParameter(int position) const {
  const Parameter& parameter = context.parameter(position);
  if (!parameter.transformed()) return mean(position);
  const bool above = parameter.lower > -kInfinity;
  const double end = above ? std::min(parameter.lower, 0.0) : parameter.upper;
  const double gap =
      std::exp(logMean(position, [&](double w) { return std::log(std::abs(parameter.toNatural(w) - end)); }));
  const double found = above ? end + gap : end - gap;
  return found > parameter.lower && found < parameter.upper ? found : kNaN;
}

LossEstimate Expectation::ofParameter(int position, const Loss& loss) const {
  const Parameter& parameter = context.parameter(position);
  const double c = loss.constant;
  if (std::string obstacle = lossObstacle(context, position, loss); !obstacle.empty())
    return {loss, kNaN, kNaN, std::move(obstacle)};
  const double centre = parameter.toNatural(valueOf(position));
  const auto exponent = [&](double w) {
    const double x = parameter.toNatural(w);
    return -c * (loss.ofLogarithm() ? std::log(x / centre) : x - centre);
  };
  const double shift = -logMean(position, exponent) / c;
  const double found = loss.ofLogarithm() ? centre * std::exp(shift) : centre + shift;
  return found > parameter.lower && found < parameter.upper ? LossEstimate{loss, found}
                                                            : LossEstimate{loss, kNaN, kNaN, kBrokenDown};
}

Answer Expectation::answer() const {
  Answer answer;
  answer.estimate = ofReliability({Loss::Kind::kEntropy, -1});
  if (!answer.estimate.known()) {
    return Answer::refusal(
        "its approximation gives no R between 0 and 1, since the data are too few or the priors too far "
        "from them; bayes needs no approximation");
  }
  answer.posterior = std::make_shared<Posterior>();
  const std::vector<Loss> losses = context.settings.losses();
  for (const Loss& loss : losses) {
    const Probability found = ofReliability(loss);
    answer.posterior->reliability.losses.push_back(
        {loss, found.reliability, found.failure, found.known() ? "" : kBrokenDown});
  }
  for (int i = 0; i < context.model.smooth().size(); ++i) {
    answer.parameters[i].estimate = meanOfParameter(i);
    for (const Loss& loss : losses) answer.posterior->parameters[i].losses.push_back(ofParameter(i, loss));
    if (std::isnan(answer.parameters[i].estimate) && context.settings.described) {
      answer.warnings.push_back("there is no estimate of " +
                                context.model.table().describe(context.index(i)) + ": " + kBrokenDown);
    }
  }
  const Fit& fit = context.observed.fit;
  if (std::any_of(fit.lesser.begin(), fit.lesser.end(),
                  [&](const Mode& mode) { return mode.logLikelihood > fit.logLikelihood - kNearPeak; }))
    answer.warnings.emplace_back("the likelihood has another peak, which it ignores; bayes allows for both");
  return answer;
}

}  // namespace ss
