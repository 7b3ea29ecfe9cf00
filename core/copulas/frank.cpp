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

[[gnu::flatten]] Sloped logConditional(const Margin<Sloped>& u, const Margin<Sloped>& v,
                                       const Sloped& theta) {
  return -1.0 * log1pExp(-1.0 * conditionalLogit(u, v, theta)[0]);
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
                          frank::logConditional,
                          frank::logDensity<copula::Sloped>,
                          frank::logDensity<copula::Curved>,
                          frank::tau};

}  // namespace ss
