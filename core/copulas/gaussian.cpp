// The normal scores of u and v are jointly normal, with the correlation theta.
#include "core/copulas/copula.h"
#include "core/numerics/normal_lanes.h"

namespace ss {
namespace gaussian {
namespace {

using namespace copula;

/// The normal score, as a function of the logit.
Curves scoreAt(Lanes logBelow, Lanes logAbove) {
  const Lanes logSmall = lanes::atMost(logBelow, logAbove);
  const Lanes small = exponentialAt(logSmall).value;
  std::array scores{small[0], small[1]};
  lanes::normalQuantiles(scores);
  for (const int lane : {0, 1}) {
    if (logSmall[lane] < -700) scores[lane] = -normalScore(-logSmall[lane]);
  }
  const Lanes sign = logBelow < logAbove ? lanes::both(1) : lanes::both(-1);
  const Lanes z = sign * lanes::loadBoth(scores, 0);
  const Lanes slope = exponentialAt(logBelow + logAbove + z * z / 2.0 + kLogSqrtTwoPi).value;
  return {z, slope, slope * (sign * (1.0 - 2.0 * small) + z * slope)};
}

template <class Number>
Number scoreOf(const Margin<Number>& margin) {
  return (margin.logBelow - margin.logAbove).through(scoreAt(margin.logBelow.value, margin.logAbove.value));
}

[[gnu::flatten]] Sloped logConditional(const Margin<Sloped>& u, const Margin<Sloped>& v,
                                       const Sloped& theta) {
  const Sloped z = (scoreOf(u) - theta * scoreOf(v)) * exp(-0.5 * log((-1.0 * theta + 1) * (theta + 1)));
  const Lanes logCdf = lanes::normalLogCdf(z.value);
  return z.through({logCdf, exponentialAt(-z.value * z.value / 2.0 - kLogSqrtTwoPi - logCdf).value});
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const Number z = scoreOf(u);
  const Number residual = z - theta * scoreOf(v);
  const Number variance = (-1.0 * theta + 1) * (theta + 1);
  return 0.5 * (z * z - residual * residual * reciprocal(variance) - log(variance));
}

double tau(double theta) { return 2 / std::numbers::pi * std::asin(theta); }

}  // namespace
}  // namespace gaussian

const Copula kGaussianCopula{"gaussian",
                             -1,
                             1,
                             gaussian::logConditional,
                             gaussian::logDensity<copula::Sloped>,
                             gaussian::logDensity<copula::Curved>,
                             gaussian::tau};

}  // namespace ss
