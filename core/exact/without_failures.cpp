// No failures, one unknown, and the other side known. The bound is where all units would survive with the
// probability that the level leaves over.
#include "core/estimators/no_failures.h"
#include "core/exact/exact.h"

namespace ss {
namespace {

int sideWithoutFailures(const Context& context) {
  return context.observed.fit.unfitted[kStrength] ? kStrength : kStress;
}

std::string survivalObstacle(const Context& context) {
  const bool serves = context.observed.fit.hasUnfitted() && !context.observed.fit.byCount &&
                      context.model.unknowns().size() == 1 &&
                      hasOrderingUnknown(context.model, sideWithoutFailures(context));
  return serves ? "" : "without failures, needs one unknown parameter in all";
}

Answer survivalBound(const Context& context) {
  const int side = sideWithoutFailures(context);
  Theta theta = context.theta();
  if (!setSurvivalChance(context.likelihood(), side, -std::log(context.settings.tail()), theta))
    return Answer::refusal("no value of the parameter makes these survivals unlikely");
  const Probability bound = context.target->probability(theta);
  Answer answer = context.pointEstimates();
  answer.setBounds(side == kStrength ? bound : Probability::impossible(),
                   side == kStrength ? Probability::certain() : bound, context.settings.lowerOnly);
  return answer;
}

}  // namespace

const ExactInterval kWithoutFailures{survivalObstacle, survivalBound};

}  // namespace ss
