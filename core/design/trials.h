// Tests that only pass or fail: what they show, and how many are needed. Each throws InputError at bad input.
#pragma once

#include <optional>

#include "core/numerics/probability.h"

namespace ss {

/// Trials at `factor` times the service load, on strengths with this Weibull shape.
struct Overload {
  double factor = 1;
  double shape = 1;

  /// From the chance of passing one such trial, that in service; and back.
  [[nodiscard]] Probability inService(const Probability& onTest) const;
  [[nodiscard]] Probability onTest(const Probability& inService) const;

  void check() const;
};

struct TrialCount {
  double trials;
  double failures;
  Overload overload;

  [[nodiscard]] Probability estimate() const;

  // Clopper and Pearson's bounds on R in service. Each is wrong with at most the chance `tail`.
  [[nodiscard]] Probability lower(double tail) const;
  [[nodiscard]] Probability upper(double tail) const;

  /// Of no more failures than these, if R in service is this.
  [[nodiscard]] double chanceOfPassing(const Probability& truth) const;

  /// Whether the lower bound with this level meets the target.
  [[nodiscard]] bool shows(double target, double level) const;
};

/// A share of a request, which must lie strictly between 0 and 1.
double checkedShare(double share, const char* field);

/// The fewest trials that show the target, if no more than so many fail.
TrialCount trialsToShow(double target, double level, double failures, const Overload& overload);

/// The same, with as few failures allowed as let a design of the `guessed` R pass with the chance `power`.
TrialCount trialsWithPower(double target, double level, const Probability& guessed, double power,
                           const Overload& overload);

}  // namespace ss
