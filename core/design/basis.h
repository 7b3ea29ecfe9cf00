// Lower confidence bounds on a percentile of the strength: the A-basis on its 1st, and the B-basis on its
// 10th.
#pragma once

#include "core/inference/context.h"

namespace ss {

struct BasisValue {
  double value = kNaN;
  std::string method;  ///< Empty if none applies.

  /// Why the value is NaN.
  [[nodiscard]] std::string reason() const {
    return method.empty() ? "no method with a known level gives a tolerance bound for this model"
                          : "no bound was found by " + method;
  }
};

inline constexpr double kBasisLevel = 0.95;

/// CMH-17 asks for this many batches before it trusts the variance between them.
inline constexpr int kFewestBatches = 5;

/// The one-sided tolerance factor for the mean of n normal values, and a standard deviation with these
/// degrees of freedom.
double toleranceFactor(double n, double degrees, double share, double level);

BasisValue basisValue(const Context& context, double share, double level);

/// With no family: an order statistic. Where the strengths are too few for one, no valid bound can be
/// expected above the lowest of them, which is given instead.
BasisValue countedBasis(const Context& context, double share, double level);

}  // namespace ss
