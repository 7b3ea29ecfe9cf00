// C = (u^−θ + v^−θ − 1)^(−1/θ): weak units go with light loads most closely.
#include "core/copulas/copula.h"

namespace ss {
namespace clayton {
namespace {

using namespace copula;

/// log(1 + v^θ·(u^−θ − 1))
template <class Number>
Number excess(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const Number power = -1.0 * (theta * u.logBelow);
  return log1pExp(power + log(power) + logExpRatio(power) + theta * v.logBelow);
}

[[gnu::flatten]] Sloped logConditional(const Margin<Sloped>& u, const Margin<Sloped>& v,
                                       const Sloped& theta) {
  return -1.0 * ((reciprocal(theta) + 1) * excess(u, v, theta));
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  return log(theta + 1) - (theta + 1) * u.logBelow + theta * v.logBelow -
         (reciprocal(theta) + 2) * excess(u, v, theta);
}

double tau(double theta) { return theta / (theta + 2); }

}  // namespace
}  // namespace clayton

const Copula kClaytonCopula{"clayton",
                            0,
                            kInfinity,
                            clayton::logConditional,
                            clayton::logDensity<copula::Sloped>,
                            clayton::logDensity<copula::Curved>,
                            clayton::tau};

}  // namespace ss
