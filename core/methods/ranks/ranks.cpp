#include "core/methods/ranks/ranks.h"

#include "core/estimators/trials.h"
#include "core/methods/ranks/counted.h"
#include "core/methods/ranks/mann_whitney.h"

namespace ss {
namespace {

/// How many of a side's units fail against the constant, by this end of what is known of each.
std::array<double, 2> failuresAndUnits(const Context& context, int side, Severities::End end) {
  const Severities units(context.data()[side], side, end);
  return {units.reaching(severityOf(side, context.model.distribution(1 - side, context.theta()).w[0])),
          units.units()};
}

Answer binomialInterval(const Context& context, int side) {
  const auto [failures, n] = failuresAndUnits(context, side, Severities::End::kSure);
  const double most = context.observed.fit.byCount
                          ? failuresAndUnits(context, side, Severities::End::kPossible)[0]
                          : failures;
  const Model& model = context.model;
  const double tail = context.settings.tail();
  Answer answer;
  answer.estimate = ofSystem(model, side, {(n - most) / n, most / n});
  // A system's R rises with one unit's.
  answer.setBounds(ofSystem(model, side, leastChance(n - most, n, tail)),
                   ofSystem(model, side, leastChance(failures, n, tail).opposite()),
                   context.settings.lowerOnly);
  return answer;
}

/// Every strength outlasted some load, and nothing else is known of it.
Answer survivorsBound(const Context& context) {
  Answer answer;
  answer.estimate = Probability::certain();
  answer.setBounds(countedBound(context, {true, false}, context.settings.tail()), answer.estimate, true);
  if (context.model.unknowns().touches(kStress))
    answer.warnings.emplace_back(
        "the strengths are counted, but the stress is taken to follow its fitted family");
  return answer;
}

bool onlySurvivors(const Context& context) {
  return context.observed.fit.unfitted[kStrength] && !context.observed.fit.byCount &&
         isCountable(context, kStrength);
}

}  // namespace

std::string ranksObstacle(const Context& context) {
  if (onlySurvivors(context) || context.observed.fit.byCount) return {};
  const int side = context.model.sideAgainstConstant();
  if (side < 0) return mannWhitneyObstacle(context);
  // A test that stops at some failure settles the count only by chance, so its limits must be set beforehand.
  const std::vector<SchemePointer>& schemes = context.model.schemes()[side];
  const auto settled = [&] {
    return allOffer(schemes, offers::kResampling) && isCountable(context, side) &&
           failuresAndUnits(context, side, Severities::End::kSure) ==
               failuresAndUnits(context, side, Severities::End::kPossible);
  };
  if (schemes.empty() || !(allOffer(schemes, offers::kEveryUnit) || settled()))
    return "needs a complete sample, or one in which every unit is known to pass or to fail";
  return context.model.population(side).differsInService() ? "cannot see repeated loads or limits in the data"
                                                           : "";
}

Answer ranksInterval(const Context& context) {
  if (onlySurvivors(context)) return survivorsBound(context);
  if (const int side = context.model.sideAgainstConstant(); side >= 0) return binomialInterval(context, side);
  const auto m = static_cast<double>(context.data()[kStrength].values.size());
  const auto n = static_cast<double>(context.data()[kStress].values.size());
  Answer answer;
  answer.estimate = shareOfWins(context.data());
  answer.setBounds(leastShareOfPairs(answer.estimate, m, n, context.z),
                   leastShareOfPairs(answer.estimate.opposite(), m, n, context.z).opposite(),
                   context.settings.lowerOnly);
  return answer;
}

}  // namespace ss
