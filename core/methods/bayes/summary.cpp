#include "core/methods/bayes/summary.h"

#include "core/inference/simulation.h"
#include "core/input_error.h"
#include "core/methods/bayes/chains.h"
#include "core/methods/bayes/log_posterior.h"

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

/// Everything that needs the draws in natural units. `series` are the same draws in working coordinates.
void describe(std::span<const double> series, std::vector<double>& values, double level,
              PosteriorSummary& out) {
  const Mixing mixed = mixing(series);
  out.rHat = mixed.rHat;
  out.effectiveSize = mixed.effectiveSize;
  out.sd = std::sqrt(variance(values));
  out.monteCarloError = out.sd / std::sqrt(mixed.effectiveSize);
  std::sort(values.begin(), values.end());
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
  for (double& logit : logits) {
    values.push_back(logistic(ofFailure ? -logit : logit));
    logit = std::clamp(logit, -750.0, 750.0);
  }
  for (const double c : settings.linex) {
    const Probability estimate = turned(linexOf(values, ofFailure ? -c : c)[0]);
    out.linex.push_back({c, estimate.reliability, estimate.failure});
  }
  if (settings.described) {
    describe(logits, values, settings.level, out);
    const Probability low = turned(out.hpd[ofFailure ? 1 : 0]);
    const Probability high = turned(out.hpd[ofFailure ? 0 : 1]);
    out.hpd = {low.reliability, high.reliability};
    out.failureHpd = {high.failure, low.failure};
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
  for (const double c : settings.linex) {
    LinexEstimate& linex =
        out.linex.emplace_back(LinexEstimate{c, kNaN, kNaN, linexObstacle(context, position, c)});
    if (!linex.unavailable.empty()) continue;
    const auto [estimate, effectiveDraws] = linexOf(values, c);
    if (effectiveDraws < std::min(50.0, static_cast<double>(values.size()) / 20)) {
      linex.unavailable = "exists, but rests on about " + text(std::round(effectiveDraws)) +
                          " draws; choose a c nearer 0 for these units";
    } else {
      linex.estimate = estimate;
    }
  }
  if (settings.described) {
    describe(working, values, settings.level, out);
    out.histogram = histogram(values);
  }
  answer.parameters[position].lower = quantile(values, settings.twoSidedTail());
  answer.parameters[position].upper = quantile(values, 1 - settings.twoSidedTail());
}

}  // namespace ss
