#include "core/formula/operation.h"

#include "core/numerics/incomplete_beta.h"
#include "core/numerics/incomplete_gamma.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/random.h"
#include "core/numerics/special.h"

namespace ss::formula {
namespace {

double log1pRatio(int order, double u) {
  if (u <= -1) return kInfinity;
  if (std::abs(u) < kLog1pSeriesReach) return log1pRatioSeries(order, lanes::both(u))[0];
  double value = std::log1p(u) / u;
  double ofLog = 1 / (1 + u);
  for (int n = 1; n <= order; ++n) {
    value = (ofLog - n * value) / u;
    ofLog *= -n / (1 + u);
  }
  return value;
}

Jet<2> logIncompleteGamma(double shape, double x, bool upper) {
  if (!(shape > 0 && shape < kInfinity) || std::isnan(x)) return {kNaN};
  if (x <= 0 || x == kInfinity) return {(x <= 0) == upper ? 0 : -kInfinity};
  Jet<2> inLog = logGammaSurvival(std::log(shape), 0, std::log(x));
  if (!upper) inLog = inLog.value < 0 ? logOfComplement(inLog) : Jet<2>{-kInfinity};
  return makeJet(inLog.value, inLog.gradient[0] / shape, 0,
                 (inLog.hessian(0, 0) - inLog.gradient[0]) / square(shape), 0, 0);
}

/// Each derivative of an incomplete function is a step of its own, which asks for the same batch of points.
template <class Find>
const Jet<2>& remembered(const std::array<double, 4>& arguments, Find find) {
  static std::array<std::pair<std::array<double, 4>, Jet<2>>, 1024> recent{};
  auto& [key, jet] =
      recent[subseed(__builtin_bit_cast(std::uint64_t, arguments[0]), arguments[3] > 0 ? 1 : 0) %
             recent.size()];
  if (std::exchange(key, arguments) != arguments) jet = find();
  return jet;
}

double derivativeOf(const Jet<2>& jet, const Incomplete& which) {
  const auto [first, second] = which.orders;
  if (first + second == 0) return jet.value;
  if (first + second == 1) return jet.gradient[second];
  return jet.hessian(first > 0 ? 0 : 1, second > 0 ? 1 : 0);
}

}  // namespace

// The series is Σ (−u)^k/(k + 1).
lanes::Lanes log1pRatioSeries(int order, lanes::Lanes u) {
  constexpr int kTerms = 17;
  static constexpr auto kCoefficients = [] {
    std::array<std::array<double, kTerms>, 6> orders{};
    for (int k = 0; k < kTerms; ++k) {
      orders[0][k] = (k % 2 == 0 ? 1.0 : -1.0) / (k + 1);
      for (int i = 1; i < std::ssize(orders); ++i) orders[i][k] = orders[i - 1][k] * (k - i + 1);
    }
    return orders;
  }();
  if (order >= std::ssize(kCoefficients)) return lanes::both(kNaN);
  lanes::Lanes sum{};
  for (int k = kTerms - 1; k >= order; --k) sum = sum * u + kCoefficients[order][k];
  return sum;
}

double apply(Op op, int variant, double a, double b, double c) {
  const Incomplete which = Incomplete::of(variant);
  const double tail = which.upper ? 1 : -1;
  switch (op) {
    case Op::kAdd: return a + b;
    case Op::kSubtract: return a - b;
    case Op::kMultiply: return a * b;
    case Op::kDivide: return a / b;
    case Op::kPower: return std::pow(a, b);
    case Op::kNegate: return -a;
    case Op::kExp: return std::exp(a);
    case Op::kExpm1: return std::expm1(a);
    case Op::kLog: return a < 0 ? -kInfinity : std::log(a);
    case Op::kLogNearOne: return std::abs(b) < 0.5 ? std::log1p(b) : std::log(std::abs(a));
    case Op::kLog1mExp: return a > 0 ? -kInfinity : logOneMinusExp(-a);
    case Op::kLog1pExp: return logOnePlusExp(a);
    case Op::kLog1pRatio: return log1pRatio(variant, a);
    case Op::kAbs: return std::abs(a);
    case Op::kSign: return std::isnan(a) ? a : (a < 0 ? -1 : 1);
    case Op::kSelect: return a < 0 ? b : c;
    case Op::kMin: return b < a ? b : a;
    case Op::kMax: return b > a ? b : a;
    case Op::kSin: return std::sin(a);
    case Op::kCos: return std::cos(a);
    case Op::kAsin: return std::asin(a);
    case Op::kAtan: return std::atan(a);
    case Op::kAsinh: return std::asinh(a);
    // Past this, differences of log Γ are rounding noise, which a fit would take for likelihood.
    case Op::kLogGamma: return a > 1e10 && a < kInfinity ? kNaN : logGammaDerivative(variant, a);
    case Op::kLogPnorm: return normalLogSurvival(-a).value;
    case Op::kQnormOfLog: return a <= 0 ? -normalScore(-a) : kNaN;
    case Op::kLogPgamma:
      return derivativeOf(remembered({a, b, 0, tail}, [&] { return logIncompleteGamma(b, a, which.upper); }),
                          which);
    case Op::kLogPbeta:
      if (which.orders == std::array{0, 0}) return logIncompleteBeta(b, c, a, which.upper, false).value;
      return derivativeOf(
          remembered({a, b, c, tail}, [&] { return logIncompleteBeta(b, c, a, which.upper); }), which);
    default: return kNaN;
  }
}

}  // namespace ss::formula
