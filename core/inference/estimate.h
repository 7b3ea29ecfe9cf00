#pragma once

#include "core/estimators/maximum_likelihood.h"
#include "core/targets/reliability.h"

namespace ss {

/// A data set with its fit, and R there.
class Estimate {
 public:
  Estimate(const Model& model, const ReliabilityTarget& reliability)
      : likelihood(model), reliability_(reliability) {}

  /// Fits the data that `likelihood` holds. False if there is no maximum, or R cannot be computed there.
  bool refit(const Theta* near, bool mayLackMaximum = false);

  /// Recomputes what follows from `fit`.
  bool evaluate();

  [[nodiscard]] bool hasMaximum() const { return !noMaximum_; }

  /// After a failure, why.
  [[nodiscard]] std::string failureField() const;
  [[nodiscard]] std::string failureReason() const;

  /// Of a smooth unknown, in natural units.
  [[nodiscard]] double parameterError(int position) const;

  /// How the likelihood of a variable's own part levels off toward a limit, or nothing. It is found once a
  /// fit.
  [[nodiscard]] const std::string& plateau(int variable) const;

  Likelihood likelihood;
  Fit fit;
  Probability probability;
  Vector logitGradient;  ///< Of logit R, in the smooth unknowns.
  double logitError = kNaN;

 private:
  const ReliabilityTarget& reliability_;
  std::optional<NoMaximum> noMaximum_;
  mutable std::vector<std::optional<std::string>> plateaus_;
};

}  // namespace ss
