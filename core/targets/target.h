// What is asked of a model: a function of its parameters, on a scale without bounds.
#pragma once

#include "core/solvers/solver.h"

namespace ss {

class Target {
 public:
  struct Value {
    double value;
    Vector gradient;  ///< In the smooth unknowns.
  };

  virtual ~Target() = default;

  [[nodiscard]] virtual Value at(const Theta& theta) const = 0;

  /// The same a very small step from `base`, for differences of the gradient.
  [[nodiscard]] virtual Value beside(const Theta& /*base*/, const Theta& theta) const { return at(theta); }

  // Methods carry every target as the logit of a probability, and R keeps both its tails that way.
  [[nodiscard]] virtual Solution solution(const Theta& theta) const {
    const Value own = at(theta);
    return {Probability::fromLogit(own.value), own.gradient};
  }
  [[nodiscard]] virtual Probability probability(const Theta& theta) const {
    return solution(theta).probability;
  }

  /// The same, where the `unfitted` variables lie above all else.
  [[nodiscard]] virtual Probability inLimit(const Theta& theta, const VariableSet& /*unfitted*/) const {
    return probability(theta);
  }

  /// A target that is found by sampling is precise only near the theta at which it was last centred.
  [[nodiscard]] virtual SamplingReport centre(const Theta& /*theta*/, const Sampling& /*sampling*/) const {
    return {};
  }

  /// A copy of such a target, to centre elsewhere. Null for any other.
  [[nodiscard]] virtual std::unique_ptr<Target> copy() const { return nullptr; }

  /// Whether a value takes an integral or a sample, as opposed to a formula.
  [[nodiscard]] virtual bool isCostly(const Theta& /*theta*/) const { return false; }

  /// The same to about four digits, which is all that a random draw can use.
  [[nodiscard]] virtual const Target& rough() const { return *this; }

  [[nodiscard]] virtual bool involves(int /*variable*/) const { return true; }

  /// Whether it is the model's R, for which some methods have formulas of their own.
  [[nodiscard]] virtual bool isReliability() const { return false; }

  /// Whether it is a logarithm or a logit, so that a value of several hundred is as good as infinite.
  [[nodiscard]] virtual bool unitless() const = 0;

  /// Gradients, each of which leads toward what may be another branch of its profile, as it moves toward 0.
  [[nodiscard]] virtual std::vector<Vector> branches(const Theta& /*theta*/, bool /*falling*/) const {
    return {};
  }

  /// The index in theta of the one unknown that it is, or −1.
  [[nodiscard]] virtual int onlyUnknown() const { return -1; }
};

}  // namespace ss
