#include "core/methods/bayes/summary.h"

#include "core/inference/simulation.h"
#include "core/input_error.h"
#include "core/methods/bayes/chains.h"
#include "core/methods/bayes/log_posterior.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// −log E[exp(−c·x)]/c, with the number of draws that effectively carry the mean.
std::array<double, 2> linexOf(std::span<const double> values, double c) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double anchor = c > 0 ? *low : *high;
  double shortfall = 0;
  double sum = 0;
  double squares = 0;
  for (const double x : values) {
    const double less = std::expm1(-c * (x - anchor));
    shortfall += less;
    sum += 1 + less;
    squares += square(1 + less);
  }
  return {anchor - std::log1p(shortfall / static_cast<double>(values.size())) / c, sum * sum / squares};
}

/// A mean that a few draws carry is mostly noise, and may be infinite.
std::string tooFewDraws(const Loss& loss, double effectiveDraws, std::size_t draws) {
  if (effectiveDraws >= std::min(50.0, static_cast<double>(draws) / 20)) return {};
  const std::string rests = "rests on about " + text(std::round(effectiveDraws)) + " draws";
  if (loss.kind == Loss::Kind::kLinex)
    return "exists, but " + rests + "; choose a c nearer 0 for these units";
  return rests + ", and may not exist" + (loss.kind == Loss::Kind::kEntropy ? "; choose a q nearer 0" : "");
}

/// Everything that needs the draws in natural units. `series` are the same draws in working coordinates.
void describe(std::span<const double> series, std::vector<double>& values, double level,
              PosteriorSummary& out) {
  const Mixing mixed = mixing(series);
  out.rHat = mixed.rHat;
  out.effectiveSize = mixed.effectiveSize;
  out.sd = std::sqrt(variance(values));
  out.monteCarloError = out.sd / std::sqrt(mixed.effectiveSize);
  sortInPlace(values);
  out.median = values[values.size() / 2];
  const auto inside = static_cast<std::size_t>(level * static_cast<double>(values.size()));
  std::size_t shortest = 0;
  for (std::size_t i = 0; i + inside < values.size(); ++i) {
    if (values[i + inside] - values[i] < values[shortest + inside] - values[shortest]) shortest = i;
  }
  out.hpd = {values[shortest], values[shortest + inside]};
}

}  // namespace

void summarizeReliability(const Context& context, std::vector<double> logits, Answer& answer) {
  const Settings& settings = context.settings;
  PosteriorSummary& out = answer.posterior->reliability;
  describeDraws(context, logits, answer);
  answer.estimate = std::exchange(answer.drawMean, {});

  // The summaries are taken of R or of 1 − R, whichever is small, and then turned.
  const bool ofFailure = answer.estimate.failure < 0.5;
  const auto turned = [&](double small) {
    return ofFailure ? Probability{1 - small, small} : Probability{small, 1 - small};
  };
  std::vector<double> values;
  std::vector<double> logs;
  for (double& logit : logits) {
    values.push_back(logistic(ofFailure ? -logit : logit));
    logit = std::clamp(logit, -750.0, 750.0);
    logs.push_back(-logOnePlusExp(-logit));
  }
  for (const Loss& loss : settings.losses()) {
    const double c = loss.constant;
    if (!loss.ofLogarithm()) {
      const Probability estimate = turned(linexOf(values, ofFailure ? -c : c)[0]);
      out.losses.push_back({loss, estimate.reliability, estimate.failure});
      continue;
    }
    const auto [log, effectiveDraws] = linexOf(logs, c);
    const std::string obstacle = tooFewDraws(loss, effectiveDraws, logs.size());
    out.losses.push_back(obstacle.empty() ? LossEstimate{loss, std::exp(log), -std::expm1(log)}
                                          : LossEstimate{loss, kNaN, kNaN, obstacle});
  }
  if (settings.described) {
    out.trace = traceOf(logits, [&](double logit) {
      return answer.histogramOfLogFailure ? -logOnePlusExp(logit) / std::numbers::ln10 : logistic(logit);
    });
    describe(logits, values, settings.level, out);
    const Probability low = turned(out.hpd[ofFailure ? 1 : 0]);
    const Probability high = turned(out.hpd[ofFailure ? 0 : 1]);
    out.hpd = {low.reliability, high.reliability};
    out.failureHpd = {high.failure, low.failure};
    out.failureMedian = turned(out.median).failure;
    out.median = turned(out.median).reliability;
  }
  answer.setBounds(Probability::fromLogit(quantile(logits, settings.tail())),
                   Probability::fromLogit(quantile(logits, 1 - settings.tail())), settings.lowerOnly);
}

void summarizeParameter(const Context& context, int position, std::vector<double> working, Answer& answer) {
  const Settings& settings = context.settings;
  const Parameter& parameter = context.parameter(position);
  PosteriorSummary& out = answer.posterior->parameters[position];
  std::vector<double> values = working;
  for (double& x : values) x = parameter.toNatural(x);
  answer.parameters[position].estimate = mean(values);
  std::vector<double> logs = working;
  if (parameter.lower >= 0 && !parameter.isPositive())
    std::transform(values.begin(), values.end(), logs.begin(), [](double x) { return std::log(x); });
  for (const Loss& loss : settings.losses()) {
    LossEstimate& own =
        out.losses.emplace_back(LossEstimate{loss, kNaN, kNaN, lossObstacle(context, position, loss)});
    if (!own.unavailable.empty()) continue;
    const auto [estimate, effectiveDraws] = linexOf(loss.ofLogarithm() ? logs : values, loss.constant);
    own.unavailable = tooFewDraws(loss, effectiveDraws, values.size());
    if (own.unavailable.empty()) own.estimate = loss.ofLogarithm() ? std::exp(estimate) : estimate;
  }
  if (settings.described) {
    out.trace = traceOf(working, [&](double w) { return parameter.toNatural(w); });
    describe(working, values, settings.level, out);
    out.histogram = histogram(values);
  }
  answer.parameters[position].lower = quantile(values, settings.twoSidedTail());
  answer.parameters[position].upper = quantile(values, 1 - settings.twoSidedTail());
}

}  // namespace ss
