#include "core/targets/reliability.h"

#include "core/distributions/wrappers/maximum.h"
#include "core/distributions/wrappers/scaled.h"
#include "core/targets/quantile.h"

namespace ss {

ReliabilityTarget::ReliabilityTarget(const Model& model, const Variation& variation)
    : model_(model),
      families_{model.population(kStrength).inService, model.population(kStress).inService},
      reliability_(variation.system.value_or(model.system()), model.ties()),
      independent_(variation.independent) {
  if (variation.factor != 1) families_[kStrength] = scaled(families_[kStrength], variation.factor);
  if (variation.repeats) families_[kStress] = maximumOf(model.population(kStress).single, *variation.repeats);
}

Outcome ReliabilityTarget::outcome(const Theta& theta) const {
  Distributions pair = model_.distributions(theta);
  for (const int side : kSides) pair[side].family = families_[side].get();
  return reliability_(pair[kStrength], pair[kStress], independent_ ? Dependence{} : model_.dependence(theta));
}

Vector ReliabilityTarget::logitGradient(const Outcome& outcome) const {
  const Block& smooth = model_.smooth();
  Vector gradient(smooth.size());
  for (int i = 0; i < smooth.size(); ++i) {
    double sum = smooth.unknowns[i].touches(kStrength) || smooth.unknowns[i].touches(kStress)
                     ? 0
                     : outcome.slope.dependence;
    for (const int side : kSides) {
      if (const int own = smooth.unknowns[i].inFamily(side); own >= 0) sum += outcome.slope.sides[side][own];
    }
    gradient[i] = sum / outcome.probability.slope();
  }
  return gradient;
}

Target::Value ReliabilityTarget::at(const Theta& theta) const {
  const Outcome found = outcome(theta);
  return {found.probability.logit(), logitGradient(found)};
}

std::vector<Vector> ReliabilityTarget::branches(const Theta& theta, bool falling) const {
  static const std::array kFar{Percentile::atScore(-3), Percentile::atScore(3)};
  std::vector<Vector> found;
  for (const int side : kSides) {
    if (!model_.smooth().touches(side)) continue;
    const bool down = (side == kStrength) == falling;
    found.emplace_back((down ? -1.0 : 1.0) *
                       QuantileTarget(model_, side, kFar[down ? 0 : 1]).at(theta).gradient);
  }
  return found;
}

}  // namespace ss
