// How much more data `auto` would need to show a target.
#include <map>

#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/selection/selection.h"

namespace ss {

/// The difference in AIC that data from the variable's best fit would show on average, where the observed one
/// may be a fluke. Censoring hides a tail, where families differ most, so it counts twice.
double Selection::expectedDifference(int variable, std::string_view family) {
  constexpr int kQuantiles = 400;
  const auto named = [&](std::string_view name) -> VariableFit& {
    return **std::find_if(variables_[variable].begin(), variables_[variable].end(),
                          [&](const auto& own) { return own->candidate.family == name; });
  };
  if (family == combinations_[0].families[variable]) return 0;
  VariableFit& best = named(combinations_[0].families[variable]);
  VariableFit& other = named(family);
  const Distribution truth{&best.model.family(0), best.top};
  Observations typical;
  for (int i = 0; i < kQuantiles; ++i) {
    const double x = truth.quantile((i + 0.5) / kQuantiles);
    if (x > 0 || !other.model.family(0).logAxis()) typical.values.push_back(x);
  }
  const auto height = [&](VariableFit& own) {
    own.likelihood.replaceData()[0] = typical;
    Fit top;
    return fit(own.likelihood, nullptr, top) ? kNaN : top.logLikelihood;
  };
  const Observations& data = (*data_)[variable];
  const auto failures = static_cast<double>(data.failures());
  double units = failures;
  for (const CensoringPoint& survivor : data.survivors) units += std::max(survivor.weight, 0.0);
  return std::fmax(2 * (height(best) - height(other)) / kQuantiles, 0) * square(failures) / units;
}

/// The root grows as the square root of the data, with a variance of 1. A difference Δ in AIC grows as the
/// data do, with a variance of 4Δ.
double Selection::growthToPass(double level, double power, FunctionRef<double(const Context&)> rootOf) {
  const double margin = normalQuantile(power);
  const double needed = scoreOf(combinations_[0], normalQuantile(level));
  const double gone = square(margin + std::sqrt(square(margin) + (kPlausible[0] + kPlausible[1]) / 2));
  std::vector<std::map<std::string_view, double>> differences(variables_.size());
  for (const Combination& combination : combinations()) {
    for (const int variable : places(variables_.size())) {
      const std::string_view family = combination.families[variable];
      if (!differences[variable].contains(family))
        differences[variable][family] = expectedDifference(variable, family);
    }
  }
  double most = 0;
  forEach([&](const Combination& combination, const Context& context) {
    const double root = rootOf(context);
    double expected = 0;
    for (const int variable : places(variables_.size()))
      expected += differences[variable][combination.families[variable]];
    const auto surplus = [&](double logGrowth) {
      const double difference = expected * std::exp(logGrowth);
      return root * std::exp(logGrowth / 2) + kPerDifference * difference - needed -
             margin * std::sqrt(1 + 4 * square(kPerDifference) * difference);
    };
    const double passes = std::exp(rootOfRising(surplus, 0, 1, 60).value_or(kInfinity));
    most = std::max(most, std::min(passes, gone / expected));
  });
  return most;
}

}  // namespace ss
