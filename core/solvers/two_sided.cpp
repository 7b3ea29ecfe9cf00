// At least s of k strengths above one stress, by the closed forms and quick rules of reliability/.
#include "core/distributions/wrappers/maximum.h"
#include "core/distributions/wrappers/scaled.h"
#include "core/reliability/reliability.h"
#include "core/solvers/solver.h"

namespace ss {
namespace {

class TwoSided final : public Solver {
 public:
  TwoSided(const Model& model, const Variation& variation)
      : model_(model),
        families_{model.population(kStrength).inService, model.population(kStress).inService},
        reliability_(variation.system.value_or(model.system()), model.ties()),
        independent_(variation.independent) {
    if (variation.factor != 1) families_[kStrength] = scaled(families_[kStrength], variation.factor);
    if (variation.repeats)
      families_[kStress] = maximumOf(model.population(kStress).single, *variation.repeats);
  }

  [[nodiscard]] Solution at(const Theta& theta) const override {
    const Outcome outcome = outcomeAt(theta);
    const Block& smooth = model_.smooth();
    Solution solution{outcome.probability, Vector(smooth.size())};
    for (int i = 0; i < smooth.size(); ++i) {
      double sum = smooth.unknowns[i].uses.empty() ? outcome.slope.dependence : 0;
      for (const auto [side, parameter] : smooth.unknowns[i].uses)
        sum += outcome.slope.sides[side][parameter];
      solution.logitGradient[i] = sum / outcome.probability.slope();
    }
    return solution;
  }

  [[nodiscard]] Probability probability(const Theta& theta) const override {
    return outcomeAt(theta).probability;
  }

  [[nodiscard]] std::unique_ptr<Solver> rough() const override {
    auto copy = std::make_unique<TwoSided>(*this);
    copy->reliability_.makeRough();
    return copy;
  }

  [[nodiscard]] bool hasFormula(const Theta& theta) const override {
    return (independent_ || model_.copula() == nullptr) && reliability_.hasFormula(inService(theta));
  }

 private:
  [[nodiscard]] Distributions inService(const Theta& theta) const {
    Distributions pair = model_.distributions(theta);
    for (const int side : kSides) pair[side].family = families_[side].get();
    return pair;
  }

  [[nodiscard]] Outcome outcomeAt(const Theta& theta) const {
    const Distributions pair = inService(theta);
    return reliability_(pair[kStrength], pair[kStress],
                        independent_ ? Dependence{} : model_.dependence(theta));
  }

  const Model& model_;
  std::array<FamilyPointer, 2> families_;
  Reliability reliability_;
  bool independent_;
};

}  // namespace

std::unique_ptr<Solver> twoSidedSolver(const Model& model, const Variation& variation) {
  return model.twoSided() && variation.domain < 0 ? std::make_unique<TwoSided>(model, variation) : nullptr;
}

}  // namespace ss
