#include "core/numerics/derivatives.h"

#include "core/numerics/elementary.h"

namespace ss {
namespace {

/// A term this far below another, in its logarithm, changes nothing; its own derivatives may have overflowed.
constexpr double kVanishingGap = -745;

}  // namespace

Derivatives logOfComplement(const Derivatives& a) { return logOfDifference({a.size(), a.order()}, a); }

Derivatives logOfSum(const Derivatives& a, const Derivatives& b) {
  const Derivatives& large = a.value() < b.value() ? b : a;
  const Derivatives& small = a.value() < b.value() ? a : b;
  const double gap = small.value() - large.value();
  if (gap < kVanishingGap || large.value() == -kInfinity) return large;
  const double share = logistic(gap);
  Derivatives sum = large;
  sum.scale(1 - share);
  sum.add(small, share);
  sum.value() = large.value() + logOnePlusExp(gap);
  for (int i = 0; i < sum.size() && sum.hasHessian(); ++i) {
    for (int j = 0; j < sum.size(); ++j) {
      sum.hessian(i, j) +=
          share * (a.gradient(i) - b.gradient(i)) * (1 - share) * (a.gradient(j) - b.gradient(j));
    }
  }
  return sum;
}

Derivatives logOfDifference(const Derivatives& a, const Derivatives& b) {
  Derivatives difference(a.size(), a.order());
  addLogOfDifference(a, b, 1, difference);
  return difference;
}

void addLogOfDifference(const Derivatives& a, const Derivatives& b, double weight, Derivatives& sum) {
  const double gap = b.value() - a.value();
  if (gap < kVanishingGap) return sum.add(a, weight);
  if (gap >= 0 || a.value() == -kInfinity) {
    sum.value() += weight * -kInfinity;
    return;
  }
  // Of two numbers that add up to 1, the smaller gives the larger without loss.
  const bool close = gap > -std::numbers::ln2;
  const double smaller = close ? -std::expm1(gap) : std::exp(gap);
  const double rest = close ? smaller : 1 - smaller;
  const double share = weight * (close ? 1 - smaller : smaller);
  sum.value() += weight * (a.value() + (close ? std::log(smaller) : std::log1p(-smaller)));
  // Dividing first keeps the squares below from underflowing where the gap is tiny.
  Derivatives relative;
  for (int cell = 1; cell < a.length(); ++cell) {
    relative[cell] = (b[cell] - a[cell]) / rest;
    sum[cell] += weight * a[cell] - share * relative[cell];
  }
  for (int i = 0; i < a.size() && a.hasHessian(); ++i) {
    for (int j = 0; j < a.size(); ++j)
      sum.hessian(i, j) -= share * relative.gradient(i) * relative.gradient(j);
  }
}

}  // namespace ss
