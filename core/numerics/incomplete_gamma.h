// The incomplete gamma function with its derivatives in the shape. Below, y = log(v/shape) for a variate v.
#pragma once

#include <array>

#include "core/numerics/elementary.h"
#include "core/numerics/jet.h"

namespace ss {
namespace incomplete_gamma {

/// Near the mean the series and the fraction need some 8√shape terms. From this shape on, Temme's (1992)
/// expansion of the quantile takes over as far out as a double can hold a tail.
inline constexpr double kLargeShape = 3000;
inline constexpr double kFurthestScore = 38;
inline constexpr int kMostTerms = 100'000;

template <class Number, std::size_t N>
Number polynomialIn(const Number& x, const std::array<double, N>& coefficients) {
  Number sum{coefficients[N - 1]};
  for (std::size_t k = N - 1; k-- > 0;) sum = sum * x + coefficients[k];
  return sum;
}

/// With η²/2 = e^y − 1 − y, a variate's η exceeds its normal score over √shape, which is `first`, by this. It
/// leaves a relative error of 1e-13 in a tail of 1e-15, and 3e-8 in one of 1e-300.
template <class Number>
Number etaExcess(const Number& first, const Number& perShape) {
  constexpr std::array kFirst{-1.0 / 3,    1.0 / 36,       1.0 / 1620,        -7.0 / 6480,
                              5.0 / 18144, -11.0 / 382725, -101.0 / 16329600, 37.0 / 9797760};
  constexpr std::array kSecond{-7.0 / 405, -7.0 / 2592, 533.0 / 204120, -1579.0 / 2099520, 109.0 / 1749600};
  constexpr std::array kThird{449.0 / 102060, -63149.0 / 20995200};
  return perShape * (polynomialIn(first, kFirst) +
                     perShape * (polynomialIn(first, kSecond) + perShape * polynomialIn(first, kThird)));
}

/// (η/y)², for |y| < 1.
template <class Number>
Number etaRatioSquared(const Number& y, double size) {
  Number series{1};
  for (int n = size < 0.03 ? 9 : 19; n > 2; --n) series = (1.0 / n) * (y * series) + 1;
  return series;
}

inline bool isNearLargeMean(double shape, double y) {
  return shape >= kLargeShape && std::abs(y) < 0.95 &&
         shape * (std::expm1(y) - y) < square(kFurthestScore) / 2;
}

template <class Number>
Number largeShapeScore(const Number& logShape, const Number& y, double shape, double size) {
  using std::exp;
  using std::log;
  const Number eta = y * exp(0.5 * log(etaRatioSquared(y, size)));
  const Number perShape = exp(-1.0 * logShape);
  Number first = eta;
  for (int step = shape > 1e6 ? 1 : 0; step < 3; ++step) first = eta - etaExcess(first, perShape);
  return exp(0.5 * logShape) * first;
}

}  // namespace incomplete_gamma

/// The log of the chance that a gamma variate exceeds e^t, with its derivatives in the first two arguments.
Jet<2> logGammaSurvival(double ofShape, double ofScale, double t);

}  // namespace ss
