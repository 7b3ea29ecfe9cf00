#pragma once

#include <cmath>

#include "core/numerics/elementary.h"

namespace ss {

/// Below this a probability has lost digits.
inline constexpr double kSmallestProbability = 1e-290;

/// Normal scores beyond this have chances that a double cannot hold.
inline constexpr double kLastScore = 37.4;

/// A reliability and its complement, each to full relative accuracy. Neither is found by
/// subtracting a number near 1 from 1.
struct Probability {
  double reliability = kNaN;
  double failure = kNaN;

  static Probability fromLogit(double logit) {
    const double odds = std::exp(-std::abs(logit));
    const double large = 1 / (1 + odds);
    return logit > 0 ? Probability{large, odds * large} : Probability{odds * large, large};
  }
  static Probability certain() { return {1, 0}; }
  static Probability impossible() { return {0, 1}; }

  /// Adding 0 takes the sign from a failure of −0, which would give NaN.
  [[nodiscard]] double logit() const { return std::log(reliability / (failure + 0.0)); }
  [[nodiscard]] Probability opposite() const { return {failure, reliability}; }
  [[nodiscard]] bool known() const { return !std::isnan(reliability); }

  /// dR / d logit R.
  [[nodiscard]] double slope() const { return reliability * failure; }

  /// R + change, which may leave [0, 1].
  [[nodiscard]] Probability plus(double change) const { return {reliability + change, failure - change}; }

  /// R − other R, taken on the side where both are small.
  [[nodiscard]] double minus(const Probability& other) const {
    return failure + other.failure < 1 ? other.failure - failure : reliability - other.reliability;
  }
};

}  // namespace ss
