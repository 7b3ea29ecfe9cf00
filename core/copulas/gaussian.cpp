// The normal scores of u and v are jointly normal, with the correlation theta.
#include "core/copulas/copula.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"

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

using lanes::loadBoth;
using lanes::storeBoth;

/// It is Φ of the strength's score less θ times the stress's, over √(1 − θ²).
void condition(const Conditional& at, double theta) {
  const double perSpread = 1 / std::sqrt((1 - theta) * (1 + theta));
  Column scores;
  at.pass([&](std::size_t i) {
    storeBoth(scores, i, lanes::atMost(loadBoth(at.below, i), loadBoth(at.above, i)));
  });
  lanes::normalQuantiles({scores.data(), at.v.size() + at.v.size() % 2});
  // A score's slope in its logit is the larger tail times Mills's ratio.
  at.pass([&](std::size_t i) {
    const Lanes u = loadBoth(at.below, i);
    const Lanes rest = loadBoth(at.above, i);
    const Lanes size = lanes::abs(loadBoth(scores, i));
    const Lanes ofV = at.ofV(&Percentile::score, i);
    const Lanes z = ((u < rest ? -size : size) - theta * ofV) * perSpread;
    storeBoth(at.perU, i, lanes::atLeast(u, rest) * lanes::millsRatio(size));
    storeBoth(at.perTheta, i, theta * z * perSpread - ofV);
    storeBoth(scores, i, z);
  });
  at.pass([&](std::size_t i) {
    const Lanes logLarger =
        lanes::atLeast(at.ofV(&Percentile::logCdf, i), -at.ofV(&Percentile::cumulativeHazard, i));
    storeBoth(at.perV, i,
              -theta * lanes::exp(logLarger) * lanes::millsRatio(lanes::abs(at.ofV(&Percentile::score, i))));
  });
  at.pass([&](std::size_t i) {
    const Lanes z = loadBoth(scores, i);
    const lanes::NormalTails tails = lanes::normalTails(z);
    storeBoth(at.below, i, tails.below);
    storeBoth(at.above, i, tails.above);
    for (Column* slope : {&at.perU, &at.perV, &at.perTheta})
      storeBoth(*slope, i, loadBoth(*slope, i) * tails.density * perSpread);
  });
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
                             gaussian::condition,
                             gaussian::logDensity<copula::Sloped>,
                             gaussian::logDensity<copula::Curved>,
                             gaussian::tau,
                             true};

}  // namespace ss
