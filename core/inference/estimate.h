#pragma once

#include "core/estimators/maximum_likelihood.h"
#include "core/inference/settings.h"
#include "core/targets/reliability.h"

namespace ss {

/// A data set with its fit, and the target there.
class Estimate {
 public:
  /// With settings these are the observed data, and the target is centred at their fit.
  Estimate(const Model& model, const Target& target, const Settings* settings = nullptr)
      : likelihood(model), target_(target), settings_(settings), samples_(target.copy() != nullptr) {}

  /// Fits the data that `likelihood` holds. False if there is no maximum, or R cannot be computed there.
  bool refit(const Theta* near, bool mayLackMaximum = false);

  /// Only the first half of that.
  bool findFit(const Theta* near, bool mayLackMaximum);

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
  SamplingReport sampled;

 private:
  void centre();

  const Target& target_;
  const Settings* settings_;
  bool samples_;
  Theta centred_;
  std::optional<NoMaximum> noMaximum_;
  mutable std::vector<std::optional<std::string>> plateaus_;
};

/// For a target at this theta, with its precision this many times as coarse as the settings'.
Sampling samplingAt(const Theta& theta, const Settings& settings, double coarser = 1);

}  // namespace ss
