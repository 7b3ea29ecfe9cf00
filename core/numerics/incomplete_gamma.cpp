#include "core/numerics/incomplete_gamma.h"

#include "core/numerics/gamma_score.h"
#include "core/numerics/special.h"

namespace ss {
namespace incomplete_gamma {
namespace {

/// P(a, v)·a·Γ(a)/(v^a e^(−v)), for v < a + 1. Boost.Math has no derivative in the shape, so this and
/// the continued fraction are summed here, on jets.
Jet<2> lowerSeries(const Jet<2>& a, const Jet<2>& v) {
  Jet<2> term{1};
  Jet<2> sum{1};
  for (int n = 1; n < kMostTerms; ++n) {
    term = term * v * reciprocal(a + n);
    sum += term;
    if (term.value < 1e-18 * sum.value) return sum;
  }
  return {kNaN};
}

/// (v^a e^(−v))/(Q(a, v)·Γ(a)), for v ≥ a + 1: Legendre's continued fraction by Lentz's method.
Jet<2> upperFraction(const Jet<2>& a, const Jet<2>& v) {
  Jet<2> denominator = v - a + 1;
  Jet<2> result = denominator;
  Jet<2> forward = denominator;
  Jet<2> backward{0};
  for (int n = 1; n < kMostTerms; ++n) {
    const Jet<2> numerator = n * (a + -n);
    denominator = denominator + 2;
    backward = reciprocal(denominator + numerator * backward);
    forward = denominator + numerator * reciprocal(forward);
    const Jet<2> change = forward * backward;
    result = result * change;
    // At a whole-number shape the value stops changing before its derivative does.
    if (std::abs(change.value - 1) < 1e-15 && std::abs(change.gradient[0]) < 1e-13 * (1 + a.value))
      return result;
  }
  return {kNaN};
}

}  // namespace
}  // namespace incomplete_gamma

Jet<2> logGammaSurvival(double ofShape, double ofScale, double t) {
  using namespace incomplete_gamma;
  if (t - ofScale > 200) return {-std::exp(t - ofScale)};
  const Jet<2> logShape = Jet<2>::variable(ofShape, 0);
  const Jet<2> a = exp(logShape);
  if (const GammaScore* expansion = GammaScore::of(a.value);
      expansion != nullptr && GammaScore::serves(t - ofScale - ofShape)) {
    const auto [score, slope, bend] = expansion->jetAt(t - ofScale - ofShape);
    // At one t, y falls with the logs of both the shape and the scale.
    const double mixed = bend(1, 1) - bend(0, 1);
    return makeJet(score, slope[0] - slope[1], -slope[1], bend(0, 0) - bend(0, 1) + mixed, mixed, bend(1, 1))
        .through(normalLogSurvival(score));
  }
  const Jet<2> v = exp(-1.0 * Jet<2>::variable(ofScale, 1) + t);
  const Jet<2> y = -1.0 * (Jet<2>::variable(ofScale, 1) + logShape) + t;
  const double grown = std::expm1(y.value);
  const Jet<2> front =
      a * y.through({y.value - grown, -grown, -1 - grown}) + a.through(gammaNormalizer(a.value));
  if (std::isnan(front.value)) return {kNaN};
  if (v.value >= a.value + 1) return front - log(upperFraction(a, v));
  return logOfComplement(front - logShape + log(lowerSeries(a, v)));
}

}  // namespace ss
