#include "core/numerics/special.h"

#include <array>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>

namespace {

thread_local bool boostGaveUp = false;

}  // namespace

/// Boost.Math calls this when a series or an iteration does not converge, and then goes on.
template <class T>
T boost::math::policies::user_evaluation_error(const char* /*function*/, const char* /*message*/,
                                               const T& val) {
  boostGaveUp = true;
  return val;
}

namespace ss {

namespace math = boost::math;
using std::numbers::ln2;
using std::numbers::sqrt2;

namespace {

/// NaN in place of a value that Boost.Math gave up on.
template <class Evaluate>
double converged(Evaluate evaluate) {
  boostGaveUp = false;
  const double value = evaluate();
  return boostGaveUp ? kNaN : value;
}

}  // namespace

double normalDensity(double z) { return std::exp(-0.5 * z * z - kLogSqrtTwoPi); }

double normalCdf(double z) { return 0.5 * std::erfc(-z / sqrt2); }

double normalQuantile(double p) { return -sqrt2 * math::erfc_inv(2 * p); }

Curve normalLogSurvival(double z) {
  if (z > 25) {
    // Laplace's continued fraction for the hazard, less z. Eight levels are exact to rounding here.
    double excess = 0;
    for (int level = 8; level >= 1; --level) excess = level / (z + excess);
    const double hazard = z + excess;
    return {-0.5 * z * z - kLogSqrtTwoPi - std::log(hazard), -hazard, -hazard * excess};
  }
  const double tail = normalCdf(-std::abs(z));
  const double hazard = normalDensity(z) / (z > 0 ? tail : 1 - tail);
  return {z > 0 ? std::log(tail) : std::log1p(-tail), -hazard, -hazard * (hazard - z)};
}

double logGamma(double x) { return math::lgamma(x); }

double logBeta(double a, double b) { return logGamma(a) + logGamma(b) - logGamma(a + b); }

double logGammaDerivative(int order, double x) {
  if (!(x > 0 && x < kInfinity)) return order == 0 && x >= 0 ? kInfinity : kNaN;
  if (order < 3) return order == 0 ? logGamma(x) : (order == 1 ? math::digamma(x) : math::trigamma(x));
  // Boost's polygamma would add 60 kB for this one order: the recurrence, and then the asymptotic series.
  double sum = 0;
  for (int step = 0; step < 20; ++step, x += 1) sum -= 2 / (x * x * x);
  const double u = 1 / (x * x);
  return sum - u * (1 + 1 / x + u * (0.5 - u * (1.0 / 6 - u * (1.0 / 6 - 0.3 * u))));
}

Curve gammaNormalizer(double a) {
  if (!(a > 0)) return {kNaN, kNaN, kNaN};
  if (a < 100) {
    return {a * std::log(a) - a - logGamma(a), std::log(a) - math::digamma(a), 1 / a - math::trigamma(a)};
  }
  // Stirling's series; the next term is below 1e-17.
  const double u = 1 / a;
  const double u2 = u * u;
  return {0.5 * std::log(a) - kLogSqrtTwoPi - u * (1.0 / 12 - u2 * (1.0 / 360 - u2 / 1260)),
          0.5 * u + u2 * (1.0 / 12 - u2 * (1.0 / 120 - u2 / 252)),
          -0.5 * u2 - u * u2 * (1.0 / 6 - u2 * (1.0 / 30 - u2 / 42))};
}

double gammaQuantile(double shape, double hazard) {
  return converged([&] {
    return hazard < ln2 ? math::gamma_p_inv(shape, -std::expm1(-hazard))
                        : math::gamma_q_inv(shape, std::exp(-hazard));
  });
}

double chiSquaredSurvival(double degrees, double x) {
  return converged([&] { return math::gamma_q(degrees / 2, x / 2); });
}

double incompleteBeta(double a, double b, double x, double complement) {
  if (std::isnan(x)) return kNaN;
  return converged([&] { return x < 0.5 ? math::ibeta(a, b, x) : math::ibetac(b, a, complement); });
}

std::span<const KronrodNode> kronrodRule() {
  static const auto rule = [] {
    using Kronrod = math::quadrature::gauss_kronrod<double, 15>;
    using Gauss = math::quadrature::gauss<double, 7>;
    std::array<KronrodNode, 15> nodes{};
    for (std::size_t i = 0; i < 8; ++i) {
      const double gauss = i % 2 == 0 ? Gauss::weights()[i / 2] : 0;
      nodes[7 - i] = {-Kronrod::abscissa()[i], Kronrod::weights()[i], gauss};
      nodes[7 + i] = {Kronrod::abscissa()[i], Kronrod::weights()[i], gauss};
    }
    return nodes;
  }();
  return rule;
}

}  // namespace ss
