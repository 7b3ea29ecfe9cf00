#include "core/inference/context.h"

#include "core/numerics/special.h"

namespace ss {

Context::Context(const Model& of, Settings with, std::shared_ptr<const Target> about)
    : model(of),
      settings(std::move(with)),
      z(-normalQuantile(settings.tail())),
      twoSidedZ(-normalQuantile(settings.twoSidedTail())),
      target(about ? std::move(about) : std::make_shared<ReliabilityTarget>(of)),
      observed(of, *target, &settings) {}

bool Context::cannotFail() const {
  if (observed.probability.failure != 0 || !model.twoSided()) return false;
  const auto sureRange = [&](int side) {
    return model.unknowns().touches(side) ? model.population(side).limits.value_or(Support{})
                                          : model.inService(side, theta()).support();
  };
  return sureRange(kStrength).lower >= sureRange(kStress).upper;
}

Answer Context::pointEstimates() const {
  Answer answer;
  answer.estimate = observed.probability;
  for (int i = 0; i < model.unknowns().size(); ++i) {
    if (isEstimated(index(i))) answer.parameters[i].estimate = parameter(i).toNatural(theta()[index(i)]);
  }
  return answer;
}

}  // namespace ss
