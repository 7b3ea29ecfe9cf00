#include "core/numerics/incomplete_beta.h"

#include <vector>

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

template <class Number>
Number as(const Jet<2>& x) {
  if constexpr (std::is_same_v<Number, double>) {
    return x.value;
  } else {
    return x;
  }
}

template <class Number>
Number as(double x) {
  return x;
}

/// The coefficients of the continued fraction of DLMF 8.17.22, which the points of a batch share.
class Fraction {
 public:
  /// log(B(a, b)·Iₓ(a, b)), for x < (a + 1)/(a + b + 2).
  template <class Number>
  Number logBelow(const Jet<2>& a, const Jet<2>& b, double x, double logX, double logRest) {
    using std::log;
    if (shapes_ != std::array{a.value, b.value}) terms_.clear();
    shapes_ = {a.value, b.value};
    // The last two convergents, by Wallis's recurrence, and a bound on their cross product.
    std::array<Number, 2> top{Number{1}, Number{1}};
    std::array<Number, 2> bottom{Number{0}, Number{1}};
    double gap = 1;
    for (std::size_t n = 0; n < 100'000; ++n) {
      if (n == terms_.size()) addTerm(a, b);
      const Number term = x * as<Number>(terms_[n].coefficient);
      top = {top[1], top[1] + term * top[0]};
      bottom = {bottom[1], bottom[1] + term * bottom[0]};
      gap *= x * terms_[n].size;
      const double product = std::abs(as<double>(top[1]) * as<double>(bottom[0]));
      if (gap < 1e-16 * product && n % 2 == 0)
        return logX * as<Number>(a) + logRest * as<Number>(b) -
               log(as<Number>(a) * top[1] * reciprocal(bottom[1]));
      if (product > 1e-100 && product < 1e100) continue;
      const double factor = 1 / std::sqrt(product);
      for (Number* own : {&top[0], &top[1], &bottom[0], &bottom[1]}) *own = factor * *own;
      gap /= product;
    }
    return Number{kNaN};
  }

 private:
  struct Term {
    Jet<2> coefficient;
    double size;  ///< At a whole-number b a coefficient is 0, and its derivatives are not.
  };

  void addTerm(const Jet<2>& a, const Jet<2>& b) {
    const auto n = static_cast<int>(terms_.size()) + 1;
    const int m = n / 2;
    const Jet<2> top = n % 2 == 0 ? m * (b + -m) : -1.0 * ((a + m) * (a + b + m));
    const Jet<2> coefficient = top * reciprocal((a + (n - 1)) * (a + n));
    terms_.push_back(
        {coefficient, std::max(std::abs(coefficient.value), coefficient.gradient.cwiseAbs().sum())});
  }

  std::array<double, 2> shapes_{};
  std::vector<Term> terms_;
};

/// Of the lower or the upper part, whichever converges.
template <class Number>
Number logPart(const Jet<2>& a, const Jet<2>& b, double x, bool low) {
  static std::array<Fraction, 2> fractions;
  return low ? fractions[0].logBelow<Number>(a, b, x, std::log(x), std::log1p(-x))
             : fractions[1].logBelow<Number>(b, a, 1 - x, std::log1p(-x), std::log(x));
}

}  // namespace

Jet<2> logIncompleteBeta(double a, double b, double x, bool upper, bool withSlopes) {
  if (!(a > 0 && b > 0 && a + b < kInfinity) || std::isnan(x)) return {kNaN};
  if (x <= 0 || x >= 1) return {(x <= 0) == upper ? 0 : -kInfinity};
  const Jet<2> first = Jet<2>::variable(a, 0);
  const Jet<2> second = Jet<2>::variable(b, 1);
  const bool low = x < (a + 1) / (a + b + 2);
  const Jet<2> part =
      withSlopes ? logPart<Jet<2>>(first, second, x, low) : Jet<2>{logPart<double>(first, second, x, low)};
  const Jet<2> tail = part - logBetaOf(first, second);
  return low == upper ? logOfComplement(tail) : tail;
}

}  // namespace ss
