// The operations of which a formula's programs are made.
#pragma once

#include <array>
#include <cstdint>
#include "core/numerics/lanes.h"

namespace ss::formula {

/// Beside 1, a number whose logarithm is below this is lost in rounding.
inline constexpr double kLogNegligible = -40;

enum class Op : std::uint8_t {
  kNumber,
  kInput,      ///< The one whose number is the variant. A family has x, log x, and what its inverse takes.
  kParameter,  ///< The working value whose number is the variant.
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kPower,  ///< A family's formula loses these when it is stabilized.
  kNegate,
  kExp,
  kExpm1,
  kLog,         ///< −∞ for a negative number too, which makes a density or a tail 0 beyond its support.
  kLogNearOne,  ///< log |a|, given also b = a − 1.
  kLog1mExp,    ///< log(1 − e^a), and −∞ for a > 0.
  kLog1pExp,
  kLog1pRatio,  ///< The derivative of log(1 + a)/a whose order is the variant.
  kAbs,
  kSign,
  kSelect,  ///< b where a < 0, and otherwise c.
  kMin,     ///< Both give a where b is NaN.
  kMax,
  kSin,
  kCos,
  kAsin,
  kAtan,
  kAsinh,
  kLogGamma,  ///< Its derivative whose order is the variant.
  kLogPnorm,
  kQnormOfLog,
  kLogPgamma,  ///< At a, for the shape b. See `Incomplete`.
  kLogPbeta,   ///< At a, for the shapes b and c.
};

/// The variant of an incomplete gamma or beta function: its tail, and how often it is differentiated in each
/// shape.
struct Incomplete {
  bool upper = false;
  std::array<int, 2> orders{};

  static Incomplete of(int variant) { return {variant % 2 == 1, {variant / 2 % 3, variant / 6}}; }
  [[nodiscard]] int variant() const { return (upper ? 1 : 0) + 2 * orders[0] + 6 * orders[1]; }
};

double apply(Op op, int variant, double a, double b = 0, double c = 0);

/// Nearer to 0 than this, kLog1pRatio is a series.
inline constexpr double kLog1pSeriesReach = 0.05;
lanes::Lanes log1pRatioSeries(int order, lanes::Lanes u);

}  // namespace ss::formula
