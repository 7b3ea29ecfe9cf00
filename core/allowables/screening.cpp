#include "core/allowables/screening.h"

#include <complex>

#include "core/numerics/anova.h"
#include "core/numerics/quadrature.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The k-sample test takes a step for each value and group. Past this many it is not made.
constexpr double kMostRankSteps = 2e8;

/// The upper tail of Σ χ²ⱼ / (j·(j + 1)), each χ² with these degrees of freedom: the limit of the k-sample
/// statistic. Its moment generating function is inverted along a ray from the saddle point.
double limitingTail(double degrees, double x) {
  if (x < 0.03 * degrees) return 1;
  constexpr double kTerms = 40;
  const auto exponent = [&](std::complex<double> s) {
    // The terms beyond the last, to second order.
    std::complex<double> sum = s / (kTerms + 1) + s * s / (3 * std::pow(kTerms + 1, 3));
    for (int j = 1; j <= kTerms; ++j) sum -= 0.5 * std::log(1.0 - s * (2.0 / (j * (j + 1))));
    return degrees * sum - s * x;
  };
  const double width = 1 / std::sqrt(degrees);
  double start = peakOf([&](double s) { return -exponent(s).real(); }, -30, 0.999);
  if (std::abs(start) < 0.2 * width) start = 0.2 * width;
  const std::complex<double> direction = std::polar(1.0, 1.2);
  const auto along = [&](double y) {
    const std::complex<double> s = start + y * direction;
    return (std::exp(exponent(s)) * direction * std::conj(s)).imag() / std::norm(s);
  };
  const double sum = integral(along, {0, width, 5 * width, 25 * width, 200 * width});
  return std::clamp((start < 0 ? 1 : 0) + sum / std::numbers::pi, 0.0, 1.0);
}

/// Of the k-sample statistic, under the hypothesis.
double varianceOfRanks(const Groups& groups, int count) {
  const double n = count;
  const auto k = static_cast<double>(groups.size());
  double inverses = 0;
  for (const std::vector<double>& group : groups) inverses += 1 / static_cast<double>(group.size());
  double h = 0;
  double g = 0;
  for (int i = count - 1; i >= 1; --i) {
    g += h / (n - i);
    h += 1.0 / i;
  }
  const double a = (4 * g - 6) * (k - 1) + (10 - 6 * g) * inverses;
  const double b = (2 * g - 4) * k * k + 8 * h * k + (2 * g - 14 * h - 4) * inverses - 8 * h + 4 * g - 6;
  const double c = (6 * h + 2 * g - 2) * k * k + (4 * h - 4 * g + 6) * k + (2 * h - 6) * inverses + 4 * h;
  const double d = (2 * h + 6) * k * k - 4 * h * k;
  return (((a * n + b) * n + c) * n + d) / ((n - 1) * (n - 2) * (n - 3));
}

double andersonDarlingOf(std::vector<double> values, FunctionRef<double(double)> hazardAt) {
  values = sorted(std::move(values));
  const auto n = static_cast<double>(values.size());
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double hazard = hazardAt(values[i]);
    const double weight = 2 * static_cast<double>(i) + 1;
    sum += weight * std::log(-std::expm1(-hazard)) - (2 * n - weight) * hazard;
  }
  return -n - sum / n;
}

}  // namespace

std::vector<double> outliersAmong(std::vector<double> values) {
  values = sorted(std::move(values));
  std::vector<double> found;
  double centre = 0;
  double squares = 0;
  double lastSummed = kInfinity;
  for (std::span<const double> rest = values; rest.size() > 2 && rest.front() < rest.back();) {
    const auto n = static_cast<double>(rest.size());
    // Taking a far value out of the sums leaves few of their digits.
    if (!(squares > 1e-3 * lastSummed)) {
      centre = mean(rest);
      lastSummed = squares = variance(rest) * (n - 1);
    }
    const bool low = centre - rest.front() >= rest.back() - centre;
    const double x = low ? rest.front() : rest.back();
    const double share = std::min(square(x - centre) / squares * n / (n - 1), 1.0);
    if (!(n * incompleteBeta(n / 2 - 1, 0.5, 1 - share, share) < kScreeningLevel)) break;
    found.push_back(x);
    squares *= 1 - share;
    centre -= (x - centre) / (n - 1);
    rest = rest.subspan(low ? 1 : 0, rest.size() - 1);
  }
  return found;
}

Significance sameDistribution(const Groups& groups) {
  std::vector<double> all;
  for (const std::vector<double>& group : groups) all.insert(all.end(), group.begin(), group.end());
  all = sorted(std::move(all));
  const auto n = static_cast<double>(all.size());
  const auto k = static_cast<double>(groups.size());
  if (k < 2 || n < 4 || n == k || n * k > kMostRankSteps || all.front() == all.back()) return {};
  double statistic = 0;
  for (const std::vector<double>& group : groups) {
    const std::vector<double> own = sorted(group);
    const auto size = static_cast<double>(own.size());
    for (std::size_t at = 0, ownAt = 0; at < all.size();) {
      const std::size_t from = at;
      const std::size_t ownFrom = ownAt;
      while (at < all.size() && all[at] == all[from]) ++at;
      while (ownAt < own.size() && own[ownAt] == all[from]) ++ownAt;
      const auto tied = static_cast<double>(at - from);
      const double below = static_cast<double>(from + at) / 2;
      statistic += tied * square(n * static_cast<double>(ownFrom + ownAt) / 2 - size * below) /
                   (size * (below * (n - below) - n * tied / 4));
    }
  }
  statistic *= (n - 1) / (n * n);
  const double limitVariance = 2 * (k - 1) * (square(std::numbers::pi) / 3 - 3);
  const double stretch = std::sqrt(limitVariance / varianceOfRanks(groups, static_cast<int>(n)));
  if (!std::isfinite(stretch)) return {};
  return {statistic, limitingTail(k - 1, k - 1 + (statistic - (k - 1)) * stretch)};
}

Significance sameVariance(const Groups& groups) {
  std::vector<double> distances;
  std::vector<int> of;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::vector<double> own = groups[i];
    const double median = quantile(own, 0.5);
    for (const double x : own) distances.push_back(std::abs(x - median));
    of.resize(distances.size(), static_cast<int>(i));
  }
  const Anova anova(distances, of);
  if (!(anova.within > 1e-12 * anova.between)) return {};
  const double total = anova.within + anova.between;
  return {anova.meanSquareBetween() / anova.meanSquareWithin(),
          incompleteBeta((anova.values - anova.groups) / 2, (anova.groups - 1) / 2, anova.within / total,
                         anova.between / total)};
}

Significance fitOfNormal(std::vector<double> values) {
  const auto n = static_cast<double>(values.size());
  if (n < 4) return {};
  const double centre = mean(values);
  const double sd = std::sqrt(variance(values));
  const double statistic =
      andersonDarlingOf(std::move(values), [&](double x) { return hazardAtScore((x - centre) / sd); });
  const double adjusted = statistic * (1 + 4 / n - 25 / (n * n));
  return {statistic, 1 / (1 + std::exp(-0.48 + 0.78 * std::log(adjusted) + 4.58 * adjusted))};
}

Significance fitOfWeibull(std::vector<double> values, const Distribution& fitted) {
  const auto n = static_cast<double>(values.size());
  if (n < 4) return {};
  const double statistic =
      andersonDarlingOf(std::move(values), [&](double x) { return fitted.cumulativeHazard(x); });
  const double adjusted = statistic * (1 + 0.2 / std::sqrt(n));
  return {statistic, 1 / (1 + std::exp(-0.1 + 1.24 * std::log(adjusted) + 4.48 * adjusted))};
}

}  // namespace ss
