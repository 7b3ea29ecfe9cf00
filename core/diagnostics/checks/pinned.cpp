#include "core/diagnostics/checks/pinned.h"

#include "core/diagnostics/checks/check.h"
#include "core/methods/ranks/counted.h"

namespace ss {
namespace {

/// NaN if it cannot be found.
double failureWhenPinned(const Context& context, int variable, double value, double z) {
  const ReliabilityTarget target(context.model, {.pins = {{variable, std::clamp(value, -1e50, 1e50)}}});
  static_cast<void>(target.centre(context.theta(), {context.settings.seed, 0.05, false}));
  const Solution found = target.solution(context.theta());
  const Vector& slope = found.logitGradient;
  const double error = std::sqrt(slope.dot(Vector(context.observed.fit.covariance.lazyProduct(slope))));
  return Probability::fromLogit(found.probability.logit() - (std::isfinite(error) ? z * error : 0)).failure;
}

/// How many inputs have the variable's distribution, and how many units those stand for.
std::array<double, 2> copiesOf(const Model& model, int variable) {
  std::array<double, 2> count{};
  const Event event(*model.event(), model.labels());
  for (const auto& [own, operand] : event.inputs) {
    if (own == variable)
      count = {count[0] + 1, count[1] + operand->repeats.value_or(model.population(own).repeats)};
  }
  return count;
}

}  // namespace

Probability countedInEvent(const Context& context, int variable, int role, double tail, double worthOne) {
  const Model& model = context.model;
  const Support limits = model.population(variable).limits.value_or(Support{});
  const Severities units(context.data()[variable], role, Severities::End::kPossible, limits);
  const double hidden = seenPart(context, variable, role).value_or(SeenPart{}).hidden;
  const double copies = copiesOf(model, variable)[role == kStress ? 1 : 0];
  // A variable with two dangerous tails is counted to its middle, and its fit stands for the rest.
  const bool both = model.label(variable).roles.size() > 1;
  double failure = both ? roughMostFailure(context) : 0;
  double reached = 0;
  double severity = severityOf(role, role == kStress ? limits.upper : limits.lower);
  for (std::size_t i = 0; reached < (both ? 0.5 : 1); i += 1 + i / 3) {
    const bool last = i >= units.steps().size();
    const double beyond = last ? units.units() : (i == 0 ? 0 : units.steps()[i - 1].count);
    const Probability seen = leastChance((units.units() - beyond) / worthOne, units.units() / worthOne, tail);
    const double chance = -std::expm1(copies * std::log(seen.reliability * (1 - hidden)));
    const double fails =
        std::fmin(failureWhenPinned(context, variable, severityOf(role, severity), context.z), 1);
    // Milder values fail less, so the rest may all be taken at this one once that costs little.
    const double upTo = last || fails * (1 - chance) < 0.02 * failure ? 1 : chance;
    failure += (upTo - std::exchange(reached, upTo)) * fails;
    if (!last) severity = units.steps()[i].severity;
  }
  failure = std::min(failure, 1.0);
  return {1 - failure, failure};
}

Probability ceilingOf(const Context& context, double tail) {
  const Model& model = context.model;
  if (model.twoSided()) return allowedByFailures(context, tail);
  double most = 0;
  for (const int variable : model.variables()) {
    const Population& population = model.population(variable);
    if (!isCountable(context, variable) || context.observed.fit.hasUnfitted() ||
        !model.event()->correlations.empty())
      continue;
    const Distribution fitted{population.single.get(), model.distribution(variable, context.theta()).w};
    for (const int role : model.label(variable).roles) {
      const Severities units(context.data()[variable], role, Severities::End::kSure,
                             population.limits.value_or(Support{}));
      for (std::size_t i = 0; i < units.steps().size() && units.steps()[i].count <= units.units() / 2;
           i += 1 + i / 2) {
        const double x = severityOf(role, units.steps()[i].severity);
        const double byFit = role == kStress ? fitted.survival(x) : fitted.cdf(x);
        // Unless the count exceeds the fit, the estimate allows for these units already.
        if (!(units.steps()[i].count > byFit * units.units())) continue;
        const double least = leastChance(units.steps()[i].count, units.units(), tail).reliability;
        if (!(least > byFit) || !std::isfinite(x)) continue;
        const double all = std::pow(least, copiesOf(model, variable)[role == kStress ? 0 : 1]);
        if (all > most) most = std::fmax(most, all * failureWhenPinned(context, variable, x, 0));
      }
    }
  }
  return {1 - most, most};
}

}  // namespace ss
