// C = exp(−(a^θ + b^θ)^(1/θ)), with a = −log u and b = −log v: strong units go with heavy loads most closely.
#include "core/copulas/copula.h"

namespace ss {
namespace gumbel {
namespace {

using namespace copula;

[[gnu::flatten]] Sloped logConditional(const Margin<Sloped>& u, const Margin<Sloped>& v,
                                       const Sloped& theta) {
  const Sloped excess = log1pExp(theta * (log(-1.0 * u.logBelow) - log(-1.0 * v.logBelow)));
  const Sloped share = excess * reciprocal(theta);
  return v.logBelow * share.through(exponentialMinusOneAt(share.value)) - (theta + -1) * share;
}

template <class Number>
Number logDensity(const Margin<Number>& u, const Margin<Number>& v, const Number& theta) {
  const Number logA = log(-1.0 * u.logBelow);
  const Number logB = log(-1.0 * v.logBelow);
  const Number logNorm = logB + reciprocal(theta) * log1pExp(theta * (logA - logB));
  const Number norm = exp(logNorm);
  return (theta + -1) * (logA + logB - 2.0 * logNorm) - logNorm + log(norm + (theta + -1)) - norm -
         u.logBelow - v.logBelow;
}

double tau(double theta) { return 1 - 1 / theta; }

}  // namespace
}  // namespace gumbel

const Copula kGumbelCopula{"gumbel",
                           1,
                           kInfinity,
                           gumbel::logConditional,
                           gumbel::logDensity<copula::Sloped>,
                           gumbel::logDensity<copula::Curved>,
                           gumbel::tau};

}  // namespace ss
