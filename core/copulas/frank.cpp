// C = −log(1 + (e^−θu − 1)(e^−θv − 1)/(e^−θ − 1))/θ: dependence of either sign, which fades in both tails.
#include "core/copulas/copula.h"
#include "core/numerics/quadrature.h"

namespace ss {
namespace frank {
namespace {

using namespace copula;

/// The logit of the conditional distribution, and the log of (1 − e^−θu)(1 − e^−θ(1 − u))/θ².
template <class Number>
std::array<Number, 2> conditionalLogit(const Margin<Number>& u, const Margin<Number>& v,
                                       const Number& theta) {
  const Number scaled = theta * exp(u.logBelow);
  const Number below = u.logBelow + logExpRatio(scaled);
  const Number above = u.logAbove + logExpRatio(theta * exp(u.logAbove));
  return {scaled - theta * exp(v.logBelow) + below - above, below + above};
}

using lanes::loadBoth;
using lanes::storeBoth;

/// Its odds are e^(θ(u − v))·u·r(θu)/((1 − u)·r(θ(1 − u))), with r(x) = (1 − e^−x)/x.
void condition(const Conditional& at, double theta) {
  std::array<Column, 2> logs;
  std::array<Column, 2> slopes;
  for (const int tail : {0, 1}) {
    at.pass([&](std::size_t i) {
      const Curves own = logExpRatioAt(theta * loadBoth(tail == 0 ? at.below : at.above, i));
      storeBoth(logs[tail], i, own.value);
      storeBoth(slopes[tail], i, own.slope);
    });
  }
  at.pass([&](std::size_t i) {
    const auto [v, minusOne] = lanes::exponential(at.ofV(&Percentile::logCdf, i));
    const Lanes u = loadBoth(at.below, i);
    const Lanes rest = loadBoth(at.above, i);
    storeBoth(at.perU, i, 1.0 + theta * u * rest * (1.0 + loadBoth(slopes[0], i) + loadBoth(slopes[1], i)));
    storeBoth(at.perV, i, theta * v * minusOne);
    storeBoth(at.perTheta, i, u - v + u * loadBoth(slopes[0], i) - rest * loadBoth(slopes[1], i));
    storeBoth(logs[0], i, theta * (u - v) + loadBoth(logs[0], i) - loadBoth(logs[1], i));
  });
  at.pass([&](std::size_t i) {
    const Lanes log = loadBoth(logs[0], i);
    const Lanes small = lanes::exp(-lanes::abs(log));
    const Lanes first = loadBoth(at.below, i) * (log < 0.0 ? small : lanes::both(1));
    const Lanes second = loadBoth(at.above, i) * (log < 0.0 ? lanes::both(1) : small);
    const Lanes inverse = 1.0 / (first + second);
    storeBoth(at.below, i, first * inverse);
    storeBoth(at.above, i, second * inverse);
    for (Column* slope : {&at.perU, &at.perV, &at.perTheta})
      storeBoth(*slope, i, loadBoth(*slope, i) * (first * inverse) * (second * inverse));
  });
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const auto [logit, logFactors] = conditionalLogit(u, v, theta);
  const Number size =
      logit.through({lanes::abs(logit.value), logit.value < 0.0 ? lanes::both(-1) : lanes::both(1)});
  return logExpRatio(theta) - logFactors - size - 2.0 * log1pExp(-1.0 * size);
}

double tau(double theta) {
  const double size = std::abs(theta);
  if (size < 0.01) return theta / 9 * (1 - size * size / 100);
  const double debye = integral([](double x) { return x / std::expm1(x); }, {0, std::min(size, 60.0)}) / size;
  return std::copysign(1 - 4 * (1 - debye) / size, theta);
}

}  // namespace
}  // namespace frank

const Copula kFrankCopula{"frank",
                          -kInfinity,
                          kInfinity,
                          frank::condition,
                          frank::logDensity<copula::Sloped>,
                          frank::logDensity<copula::Curved>,
                          frank::tau};

}  // namespace ss
