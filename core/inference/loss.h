// The losses, beside squared error, under which a Bayes estimate can be made and any estimate scored.
#pragma once

#include <cmath>
#include <string>

#include "core/numerics/elementary.h"

namespace ss {

/// Under each, the Bayes estimate of y is −log E[exp(−constant·y)]/constant. For LINEX y is the quantity
/// itself, and for the others its logarithm.
struct Loss {
  enum class Kind { kLinex, kEntropy, kPrecautionary };

  Kind kind;
  double constant;
  int number = 0;  ///< Among those of its kind.

  static Loss precautionary() { return {Kind::kPrecautionary, -2}; }

  [[nodiscard]] bool ofLogarithm() const { return kind != Kind::kLinex; }

  [[nodiscard]] const char* name() const {
    return kind == Kind::kLinex ? "linex" : (kind == Kind::kEntropy ? "entropy" : "precautionary");
  }

  /// Of an estimate that misses the truth by `error`.
  [[nodiscard]] double at(double error, double truth) const {
    if (ofLogarithm() && !(error > -truth)) return kInfinity;
    if (kind == Kind::kPrecautionary) return error * error / (truth + error);
    const double scaled = constant * (ofLogarithm() ? std::log1p(error / truth) : error);
    return std::abs(scaled) < 1e-6 ? scaled * scaled / 2 : std::expm1(scaled) - scaled;
  }
};

struct LossEstimate {
  Loss loss;
  double estimate = kNaN;  ///< NaN where there is none, and then `unavailable` says why.
  double failure = kNaN;
  std::string unavailable;
};

}  // namespace ss
