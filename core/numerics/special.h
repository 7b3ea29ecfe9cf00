// Special functions. Boost.Math stays behind this header, and compiles once; CMakeLists.txt sets its policy.
// An argument outside a function's domain gives NaN, and so does a series that does not converge.
#pragma once

#include <span>

#include "core/numerics/jet.h"
#include "core/numerics/probability.h"

namespace ss {

double normalDensity(double z);
double normalCdf(double z);
double normalQuantile(double p);

/// log(1 − Φ(z)), for any z.
Curve normalLogSurvival(double z);

/// The cumulative hazard, −log(1 − Φ(z)).
inline double hazardAtScore(double z) { return -normalLogSurvival(z).value; }

double logGamma(double x);
double logBeta(double a, double b);

/// A derivative of log Γ, of an order from 0 to 3, for x > 0.
double logGammaDerivative(int order, double x);

/// a·log a − a − log Γ(a), without its cancellation at large a.
Curve gammaNormalizer(double a);

/// The standard gamma variate with this cumulative hazard, which must be below 700.
double gammaQuantile(double shape, double hazard);

double chiSquaredSurvival(double degrees, double x);

/// I_x(a, b), given both x and 1 − x.
double incompleteBeta(double a, double b, double x, double complement);

/// The 15-point Gauss–Kronrod rule on [−1, 1]. `gauss` is zero at the nodes that Kronrod added.
struct KronrodNode {
  double at;
  double kronrod;
  double gauss;
};
std::span<const KronrodNode> kronrodRule();

}  // namespace ss
