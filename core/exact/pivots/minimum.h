// Lawless's (1982) conditional distribution for the families of minima: Weibull on log x, and Gumbel's on x.
// It is the posterior under a prior flat in μ and log σ. Given σ, exp(−μ/σ)·Σ exp(t/σ) is a gamma variate.
#pragma once

#include "core/inference/context.h"

namespace ss {

class MinimumGrid {
 public:
  /// Over log(1/σ), from near `guess`. `logPrior` is the slope of the log prior there, which begins at
  /// `least`.
  MinimumGrid(const Observations& data, const Distribution& axis, double guess, double logPrior = 0,
              double least = -kInfinity);

  /// Of the likelihood's integral, with the Jacobian of the axis.
  [[nodiscard]] double logMass() const { return logMass_; }

  /// μ and log σ.
  std::array<double, 2> draw(Random& random) const;

  /// The probability that μ + σ·z is below t.
  [[nodiscard]] double chanceBelow(double z, double t) const;

 private:
  struct Node {
    double logPrecision;
    double logSum;  ///< Of exp((t − top)/σ) over all units.
    double logDensity;
  };

  [[nodiscard]] Node nodeAt(double logPrecision) const;

  std::vector<double> t_;  ///< Less `top_`: the values, and then the survivors.
  std::vector<double> weights_;
  double top_ = -kInfinity;
  double failures_;
  double sumOfValues_ = 0;
  double logPrior_;
  double step_;
  std::vector<Node> nodes_;
  std::vector<double> totals_;
  double logMass_ = -kInfinity;
};

/// Whether a variable is of minima, with its location and spread both to estimate, and only
/// right-censored.
bool hasMinimumGrid(const Context& context, int variable);

}  // namespace ss
