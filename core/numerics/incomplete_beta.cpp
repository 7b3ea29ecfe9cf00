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

double reciprocal(double x) { return 1 / x; }
bool isOne(double x) { return std::abs(x - 1) < 1e-15; }
/// At a whole-number b the value stops changing before its derivatives do.
bool isOne(const Jet<2>& x) { return isOne(x.value) && x.gradient.cwiseAbs().sum() < 1e-13; }

/// log(B(a, b)·Iₓ(a, b)), by the continued fraction of DLMF 8.17.22 and Lentz's method, for
/// x < (a + 1)/(a + b + 2).
template <class Number>
Number logBelow(const Number& a, const Number& b, double x, double logX, double logRest) {
  using std::log;
  Number fraction{1};
  Number forward{1};
  Number backward{0};
  for (int n = 1; n < 100'000; ++n) {
    const int m = n / 2;
    const Number top = n % 2 == 0 ? m * (b + -m) : -1.0 * ((a + m) * (a + b + m));
    const Number term = x * (top * reciprocal((a + (n - 1)) * (a + n)));
    backward = reciprocal(term * backward + 1);
    forward = term * reciprocal(forward) + 1;
    const Number change = forward * backward;
    fraction = fraction * change;
    if (n % 2 == 1 && isOne(change)) return logX * a + logRest * b - log(a * fraction);
  }
  return Number{kNaN};
}

/// Likewise of the lower or the upper part, whichever converges.
template <class Number>
Number logPart(const Number& a, const Number& b, double x, bool low) {
  return low ? logBelow(a, b, x, std::log(x), std::log1p(-x))
             : logBelow(b, a, 1 - x, std::log1p(-x), std::log(x));
}

}  // namespace

Jet<2> logIncompleteBeta(double a, double b, double x, bool upper, bool withSlopes) {
  if (!(a > 0 && b > 0 && a + b < kInfinity) || std::isnan(x)) return {kNaN};
  if (x <= 0 || x >= 1) return {(x <= 0) == upper ? 0 : -kInfinity};
  const Jet<2> first = Jet<2>::variable(a, 0);
  const Jet<2> second = Jet<2>::variable(b, 1);
  const bool low = x < (a + 1) / (a + b + 2);
  const Jet<2> part = withSlopes ? logPart(first, second, x, low) : Jet<2>{logPart(a, b, x, low)};
  const Jet<2> tail = part - logBetaOf(first, second);
  return low == upper ? logOfComplement(tail) : tail;
}

}  // namespace ss
