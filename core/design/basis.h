// A- and B-basis values: 95% lower confidence bounds on the strength's 1st and 10th percentiles.
#pragma once

#include "core/inference/context.h"

namespace ss {

struct BasisValue {
  double value = kNaN;
  std::string method;  ///< Empty if none applies.

  /// Why the value is NaN.
  [[nodiscard]] std::string reason() const {
    return method.empty() ? "no method with a known level gives a tolerance bound for this model"
                          : "no bound was found by its method (" + method + ")";
  }
};

inline constexpr double kBasisLevel = 0.95;

BasisValue basisValue(const Context& context, double share, double level);

}  // namespace ss
