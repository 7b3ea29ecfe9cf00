#include "core/estimators/degeneracy.h"

namespace ss {
namespace {

using Cause = NoMaximum::Cause;

/// Whether one number lies in, or on an end of, all that is known of each unit.
bool couldAllBeEqual(const Observations& data) {
  Support shared;
  const auto narrow = [&](double lower, double upper) {
    shared = {std::max(shared.lower, lower), std::min(shared.upper, upper)};
    return shared.lower <= shared.upper;
  };
  return std::all_of(data.values.begin(), data.values.end(), [&](double x) { return narrow(x, x); }) &&
         std::all_of(data.intervals.begin(), data.intervals.end(),
                     [&](const Interval& own) { return narrow(own.lower, own.upper); }) &&
         std::all_of(data.survivors.begin(), data.survivors.end(),
                     [&](const CensoringPoint& own) { return narrow(own.x, kInfinity); }) &&
         std::all_of(data.left.begin(), data.left.end(),
                     [&](const CensoringPoint& own) { return narrow(-kInfinity, own.x); });
}

}  // namespace

std::optional<NoMaximum> plainlyNone(const Likelihood& likelihood, int variable) {
  const Observations& data = likelihood.data()[variable];
  int own = 0;
  int index = 0;
  for (const Unknown& unknown : likelihood.model().unknowns().unknowns) {
    if (!unknown.touches(variable)) continue;
    const auto informs = [&](const Use& use) {
      return use.variable != variable && likelihood.data()[use.variable].failures() > 0;
    };
    if (std::any_of(unknown.uses.begin(), unknown.uses.end(), informs)) continue;
    ++own;
    index = unknown.index;
  }
  if (own > 0 && data.values.empty() && data.failures() == 0)
    return NoMaximum{Cause::kNoFailures, index, variable};
  if (own < likelihood.model().family(variable).traits().unknownsToCollapse || !couldAllBeEqual(data))
    return std::nullopt;
  return NoMaximum{data.onlyRightCensored() ? Cause::kNoSpread : Cause::kNoSureSpread, index, variable};
}

std::optional<NoMaximum> tooFewClasses(const Likelihood& likelihood) {
  const Model& model = likelihood.model();
  for (const int variable : model.variables()) {
    const Observations& data = likelihood.data()[variable];
    if (!data.values.empty() || data.failures() == 0) continue;
    int own = 0;
    for (int j = 0; j < model.family(variable).size(); ++j) {
      const bool hasPrior = model.table()[model.index(variable, j)].prior.kind != Prior::Kind::kDefault;
      own += model.isOwn(variable, j) && !hasPrior ? 1 : 0;
    }
    if (own > 2 && data.limitsBetweenUnits() < own)
      return NoMaximum{Cause::kTooFewClasses, model.index(variable, 0), variable};
  }
  return std::nullopt;
}

bool restsOnValue(const Likelihood& likelihood, int variable, const Theta& theta) {
  const Model& model = likelihood.model();
  const Observations& data = likelihood.data()[variable];
  if (model.hasThreshold(variable) || model.table().hasEdge() || data.values.empty()) return false;
  const Distribution fitted = model.distribution(variable, theta);
  const auto [low, high] = std::pair{data.smallest(), data.largest()};
  const double step = 1e-9 * (high - low) + 1e-14 * (std::abs(low) + std::abs(high));
  const auto isPastEnd = [&](double x) {
    return x > fitted.support().lower && x < fitted.support().upper &&
           fitted.logPdf(x, Order::kValue).value() == -kInfinity;
  };
  return isPastEnd(low - step) || isPastEnd(high + step);
}

}  // namespace ss
