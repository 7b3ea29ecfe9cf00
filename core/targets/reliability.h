#pragma once

#include "core/targets/target.h"

namespace ss {

/// The logit of R, the chance of the model's event.
class ReliabilityTarget final : public Target {
 public:
  explicit ReliabilityTarget(const Model& model, const Variation& variation = {})
      : ReliabilityTarget(model, solverFor(model, variation)) {}
  ReliabilityTarget(const Model& model, std::unique_ptr<Solver> solver)
      : model_(model), solver_(std::move(solver)) {}

  [[nodiscard]] Value at(const Theta& theta) const override;
  [[nodiscard]] Value beside(const Theta& base, const Theta& theta) const override;
  [[nodiscard]] Solution solution(const Theta& theta) const override { return solver_->at(theta); }
  [[nodiscard]] Probability probability(const Theta& theta) const override {
    return solver_->probability(theta);
  }
  [[nodiscard]] Probability inLimit(const Theta& theta, const VariableSet& unfitted) const override;

  [[nodiscard]] SamplingReport centre(const Theta& theta, const Sampling& sampling) const override {
    return solver_->centre(theta, sampling);
  }
  [[nodiscard]] std::unique_ptr<Target> copy() const override;

  [[nodiscard]] bool isCostly(const Theta& theta) const override { return !solver_->hasFormula(theta); }
  [[nodiscard]] const Target& rough() const override;

  [[nodiscard]] bool unitless() const override { return true; }
  [[nodiscard]] bool isReliability() const override { return true; }

  /// Any fitted variable may widen.
  [[nodiscard]] std::vector<Vector> branches(const Theta& theta, bool falling) const override;

 private:
  const Model& model_;
  std::unique_ptr<Solver> solver_;
  mutable std::unique_ptr<Target> rough_;
};

}  // namespace ss
