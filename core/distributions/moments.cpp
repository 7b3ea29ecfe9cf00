#include "core/distributions/moments.h"

#include "core/distributions/wrappers/mixture.h"
#include "core/numerics/linear.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// By the trapezoid rule on the normal score, outward until the terms vanish.
Moments integrated(const Distribution& distribution) {
  constexpr double kStep = 0.2;
  constexpr int kLastNode = 186;
  constexpr int kAtOnce = 18;
  const double median = distribution.quantile(0.5);
  std::array<double, 2> sums{};
  std::array<bool, 2> settled{true, true};
  double size = 0;
  for (const int direction : {-1, 1}) {
    std::array<bool, 2> vanished{};
    for (int from = 1; from < kLastNode && !vanished[1]; from += kAtOnce) {
      std::array<double, kAtOnce> x{};
      for (int i = 0; i < kAtOnce; ++i)
        x[i] = hazardAtScore(direction * std::min(from + i, kLastNode) * kStep);
      distribution.toValues(x);
      for (int i = 0; i < kAtOnce && from + i <= kLastNode && !vanished[1] && std::abs(x[i]) < 1e300; ++i) {
        const double gap = x[i] - median;
        const double term = kStep * normalDensity((from + i) * kStep) * gap;
        sums[0] += term;
        sums[1] += term * gap;
        size += std::abs(term);
        vanished = {from + i > 20 && std::abs(term) <= 1e-14 * size,
                    from + i > 20 && term * gap <= 1e-15 * sums[1] && sums[1] < kInfinity};
      }
    }
    settled = {settled[0] && (vanished[0] || vanished[1]), settled[1] && vanished[1]};
  }
  return {settled[0] ? median + sums[0] : kNaN, settled[1] ? std::sqrt(sums[1] - square(sums[0])) : kNaN};
}

}  // namespace

Moments momentsOf(const Distribution& distribution) {
  const Mixture* mixture = distribution.family->components();
  if (mixture == nullptr) return integrated(distribution);
  const auto [p, q] = mixture->shares(distribution.w);
  const Moments a = integrated(mixture->member(0, distribution.w));
  const Moments b = integrated(mixture->member(1, distribution.w));
  return {p * a.mean + q * b.mean,
          std::sqrt(p * square(a.sd) + q * square(b.sd) + p * q * square(a.mean - b.mean))};
}

std::optional<Coordinates> memberWith(const Family& family, const Known& known, const Moments& wanted) {
  std::vector<int> free;
  for (int j = 0; j < family.size(); ++j) {
    if (!known[j]) free.push_back(j);
  }
  const auto size = static_cast<int>(free.size());
  const double unit = size == 2 ? wanted.sd : std::abs(wanted.mean) + 1e-300;
  const auto missAt = [&](const Coordinates& w) {
    const Moments found = momentsOf({&family, w});
    Vector miss(size);
    miss[0] = std::asinh((found.mean - wanted.mean) / unit);
    if (size == 2) miss[1] = std::log(found.sd / wanted.sd);
    return miss;
  };

  // The search begins from a fit to values like those wanted, which it narrows until their moments exist.
  Coordinates w{};
  Vector miss = Vector::Constant(size, kNaN);
  for (int narrowing = 0; narrowing < 8 && !std::isfinite(miss.sum()); ++narrowing) {
    const double spread = std::ldexp(size == 2 ? unit : unit / 2, -narrowing);
    std::vector<double> values;
    for (int i = 1; i < 20; ++i) {
      const double z = normalQuantile(i / 20.0) * spread;
      values.push_back(family.logAxis() && wanted.mean > 0
                           ? wanted.mean * std::exp(std::asinh(z / wanted.mean))
                           : wanted.mean + z);
    }
    Known given = known;
    for (const int j : free) {
      if (family.parameters()[j].isEdge())
        given[j] = wanted.mean + (family.parameters()[j].role == Role::kLowerEdge ? -2 : 2) * spread;
    }
    w = family.starts(values, given, true).back();
    miss = missAt(w);
  }

  for (int iteration = 0; iteration < 100 && std::isfinite(miss.sum()); ++iteration) {
    if (miss.norm() < 1e-13 * (1 + std::abs(wanted.mean) / unit)) break;
    Matrix slopes(size, size);
    for (int k = 0; k < size; ++k) {
      // The step is shortened until the moments move only a little.
      double step = family.parameters()[free[k]].transformed() ? 1e-5 : 1e-5 * std::max(unit, 1.0);
      for (int shortening = 0; shortening < 40; ++shortening, step /= 100) {
        Coordinates moved = w;
        moved[free[k]] += step;
        slopes.col(k) = (missAt(moved) - miss) / step;
        if (slopes.col(k).norm() * step < 1e-3) break;
      }
    }
    Vector change = -miss / slopes(0, 0);
    if (size == 2) {
      change << slopes(0, 1) * miss[1] - slopes(1, 1) * miss[0],
          slopes(1, 0) * miss[0] - slopes(0, 0) * miss[1];
      change /= slopes(0, 0) * slopes(1, 1) - slopes(0, 1) * slopes(1, 0);
    }
    bool better = false;
    for (int halving = 0; halving < 30 && !better; ++halving, change /= 2) {
      Coordinates next = w;
      for (int k = 0; k < size; ++k) next[free[k]] += change[k];
      const Vector nextMiss = missAt(next);
      better = nextMiss.norm() < miss.norm();
      if (!better) continue;
      w = next;
      miss = nextMiss;
    }
    if (!better) break;
  }
  return miss.norm() < 1e-7 ? std::optional(w) : std::nullopt;
}

}  // namespace ss
