#include "core/numerics/incomplete_beta.h"

#include "core/numerics/special.h"

namespace ss {
namespace {

Jet<2> logGammaOf(const Jet<2>& x) {
  return x.through({logGamma(x.value), logGammaDerivative(1, x.value), logGammaDerivative(2, x.value)});
}

/// The points of a batch share their shapes, so the last result is kept.
const Jet<2>& logBetaOf(const Jet<2>& a, const Jet<2>& b) {
  static std::array<double, 2> shapes{};
  static Jet<2> last;
  if (shapes != std::array{a.value, b.value}) {
    shapes = {a.value, b.value};
    last = logGammaOf(a) + logGammaOf(b) - logGammaOf(a + b);
  }
  return last;
}

/// log(B(a, b)·Iₓ(a, b)), by the continued fraction of DLMF 8.17.22 and Lentz's method, for
/// x < (a + 1)/(a + b + 2).
Jet<2> logBelow(const Jet<2>& a, const Jet<2>& b, double x, double logX, double logRest) {
  Jet<2> fraction{1};
  Jet<2> forward{1};
  Jet<2> backward{0};
  for (int n = 1; n < 100'000; ++n) {
    const int m = n / 2;
    const Jet<2> top = n % 2 == 0 ? m * (b + -m) : -1.0 * ((a + m) * (a + b + m));
    const Jet<2> term = x * (top * reciprocal((a + (n - 1)) * (a + n)));
    backward = reciprocal(term * backward + 1);
    forward = term * reciprocal(forward) + 1;
    const Jet<2> change = forward * backward;
    fraction = fraction * change;
    // At a whole-number b the value stops changing before its derivatives do.
    if (n % 2 == 1 && std::abs(change.value - 1) < 1e-15 && change.gradient.cwiseAbs().sum() < 1e-13)
      return logX * a + logRest * b - log(a * fraction);
  }
  return {kNaN};
}

}  // namespace

Jet<2> logIncompleteBeta(double a, double b, double x, bool upper) {
  if (!(a > 0 && b > 0 && a + b < kInfinity) || std::isnan(x)) return {kNaN};
  if (x <= 0 || x >= 1) return {(x <= 0) == upper ? 0 : -kInfinity};
  const Jet<2> first = Jet<2>::variable(a, 0);
  const Jet<2> second = Jet<2>::variable(b, 1);
  const bool low = x < (a + 1) / (a + b + 2);
  const Jet<2> part = low ? logBelow(first, second, x, std::log(x), std::log1p(-x))
                          : logBelow(second, first, 1 - x, std::log1p(-x), std::log(x));
  const Jet<2> tail = part - logBetaOf(first, second);
  return low == upper ? logOfComplement(tail) : tail;
}

}  // namespace ss
