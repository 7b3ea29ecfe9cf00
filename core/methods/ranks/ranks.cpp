#include "core/methods/ranks/ranks.h"

#include "core/methods/ranks/mann_whitney.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

Answer binomialInterval(const Context& context, int side) {
  const double constant = context.model.distribution(1 - side, context.theta()).w[0];
  const std::vector<double>& values = context.data()[side].values;
  const auto n = static_cast<double>(values.size());
  const auto safe = static_cast<double>(std::count_if(values.begin(), values.end(), [&](double x) {
    return side == kStrength ? x > constant : x < constant;
  }));
  const auto lowerBound = [&](double hits) {
    const auto miss = [&](double logit) {
      const auto [p, q] = Probability::fromLogit(logit);
      return incompleteBeta(hits, n - hits + 1, p, q) - context.settings.tail();
    };
    return hits == 0 ? Probability::impossible()
                     : Probability::fromLogit(rootOfRising(miss, 0, 1, 100).value_or(kNaN));
  };
  // A system's R rises with one unit's.
  const auto ofSystem = [&](const Probability& unit) {
    const System& system = context.model.system();
    return side == kStress ? unit
                           : Probability{system.above(unit.failure, unit.reliability),
                                         system.below(unit.failure, unit.reliability)};
  };
  Answer answer;
  answer.estimate = ofSystem({safe / n, (n - safe) / n});
  answer.setBounds(ofSystem(lowerBound(safe)), ofSystem(lowerBound(n - safe).opposite()),
                   context.settings.lowerOnly);
  return answer;
}

}  // namespace

std::string ranksObstacle(const Context& context) {
  const int side = context.model.sideAgainstConstant();
  if (side < 0) return mannWhitneyObstacle(context);
  if (context.data()[side].values.empty() || !allOf(context.model.schemes()[side], &Scheme::complete))
    return "needs a complete sample";
  return context.model.population(side).differsInService() ? "cannot see repeated loads or limits in the data"
                                                           : "";
}

Answer ranksInterval(const Context& context) {
  if (const int side = context.model.sideAgainstConstant(); side >= 0) return binomialInterval(context, side);
  const auto m = static_cast<double>(context.data()[kStrength].values.size());
  const auto n = static_cast<double>(context.data()[kStress].values.size());
  const auto lowerBound = [&](const Probability& seen) {
    const auto miss = [&](double logit) {
      const Probability at = Probability::fromLogit(logit);
      const double shared = at.failure / (1 + at.failure) + at.reliability / (1 + at.reliability);
      return context.z - seen.minus(at) / std::sqrt(at.slope() * (1 + ((m + n) / 2 - 1) * shared) / (m * n));
    };
    return seen.reliability == 0 ? seen : Probability::fromLogit(rootOfRising(miss, 0, 1, 100).value_or(100));
  };
  Answer answer;
  answer.estimate = shareOfWins(context.data());
  answer.setBounds(lowerBound(answer.estimate), lowerBound(answer.estimate.opposite()).opposite(),
                   context.settings.lowerOnly);
  return answer;
}

}  // namespace ss
