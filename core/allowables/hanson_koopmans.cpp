#include "core/allowables/hanson_koopmans.h"

#include "core/numerics/quadrature.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The j-th of n uniform values.
struct UniformOrder {
  double n;
  double j;

  [[nodiscard]] double density(double u) const {
    return std::exp((j - 1) * std::log(u) + (j < n ? (n - j) * std::log1p(-u) : 0) - logBeta(j, n - j + 1));
  }

  [[nodiscard]] std::vector<double> cutsFrom(double least) const {
    const double centre = j / (n + 1);
    std::vector<double> cuts{least, 1};
    for (const double steps : {-30, -6, -2, 0, 2, 6}) {
      const double at = centre + steps * std::sqrt(centre * (1 - centre) / (n + 2));
      if (at > least && at < 1) cuts.push_back(at);
    }
    return sorted(cuts);
  }

  [[nodiscard]] double meanNormalScore() const {
    return integral([&](double z) { return z * normalDensity(z) * density(normalCdf(z)); },
                    {-8, -2, 0, 2, 8});
  }

  /// The z for which U(j)·(U(1)/U(j))^z lies below the goal's share with the goal's confidence.
  [[nodiscard]] double exponentFor(const BasisGoal& goal) const {
    const auto miss = [&](double logZ) {
      const auto tooHigh = [&](double u) {
        return density(u) * std::pow(-std::expm1(std::log(goal.share / u) * std::exp(-logZ)), j - 1);
      };
      return 1 - goal.level - integral(tooHigh, cutsFrom(goal.share));
    };
    return std::exp(rootOfRising(miss, 0, 0.5, 40, 1e-10).value_or(kNaN));
  }
};

}  // namespace

bool ranksSuffice(double n, const BasisGoal& goal) {
  return -std::expm1(n * std::log1p(-goal.share)) >= goal.level;
}

BasisValue hansonKoopmans(std::vector<double> values, const BasisGoal& goal) {
  values = sorted(std::move(values));
  const int count = static_cast<int>(values.size());
  const double n = count;
  const bool optimum = goal.share > 0.0101 && count <= kMostOrdersTried;
  int order = count;
  double exponent = UniformOrder{n, n}.exponentFor(goal);
  const double lowest = optimum ? UniformOrder{n, 1}.meanNormalScore() : kNaN;
  double leastBias = kInfinity;
  for (int j = 2; optimum && j <= count; ++j) {
    const UniformOrder other{n, static_cast<double>(j)};
    const double z = other.exponentFor(goal);
    const double bias = std::abs(z * lowest + (1 - z) * other.meanNormalScore() - normalQuantile(goal.share));
    if (!(bias < leastBias)) continue;
    leastBias = bias;
    order = j;
    exponent = z;
  }
  const double upper = values[order - 1];
  if (!(values[0] > 0)) return {kNaN, "Hanson and Koopmans's, which needs positive values"};
  if (upper == values[0])
    return {kNaN, "Hanson and Koopmans's, which cannot use lowest values that are tied"};
  return {upper * std::pow(values[0] / upper, exponent), "the method of Hanson and Koopmans"};
}

}  // namespace ss
