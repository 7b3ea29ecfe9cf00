#include "core/targets/reliability.h"

#include "core/targets/quantile.h"

namespace ss {

Target::Value ReliabilityTarget::at(const Theta& theta) const {
  const Solution found = solver_->at(theta);
  return {found.probability.logit(), found.logitGradient};
}

Target::Value ReliabilityTarget::beside(const Theta& base, const Theta& theta) const {
  const Solution found = solver_->beside(base, theta);
  return {found.probability.logit(), found.logitGradient};
}

Probability ReliabilityTarget::inLimit(const Theta& theta, const VariableSet& unfitted) const {
  if (model_.twoSided()) {
    if (unfitted[kStrength] && unfitted[kStress]) return {};
    return unfitted[kStrength] ? Probability::certain() : Probability::impossible();
  }
  Variation beyond;
  for (const int variable : model_.variables()) {
    if (unfitted[variable]) beyond.pins.push_back({variable, 1e50});
  }
  const ReliabilityTarget pinned(model_, beyond);
  static_cast<void>(pinned.centre(theta, {}));
  return pinned.probability(theta);
}

std::unique_ptr<Target> ReliabilityTarget::copy() const {
  std::unique_ptr<Solver> solver = solver_->copy();
  return solver ? std::make_unique<ReliabilityTarget>(model_, std::move(solver)) : nullptr;
}

const Target& ReliabilityTarget::rough() const {
  if (std::unique_ptr<Solver> solver = rough_ ? nullptr : solver_->rough())
    rough_ = std::make_unique<ReliabilityTarget>(model_, std::move(solver));
  return rough_ ? *rough_ : static_cast<const Target&>(*this);
}

std::vector<Vector> ReliabilityTarget::branches(const Theta& theta, bool falling) const {
  static const std::array kFar{Percentile::atScore(-3), Percentile::atScore(3)};
  std::vector<Vector> found;
  for (const int variable : model_.variables()) {
    if (!model_.smooth().touches(variable)) continue;
    for (const int role : model_.label(variable).roles) {
      const bool down = (role == kStrength) == falling;
      found.emplace_back((down ? -1.0 : 1.0) *
                         QuantileTarget(model_, variable, kFar[down ? 0 : 1]).at(theta).gradient);
    }
  }
  return found;
}

}  // namespace ss
