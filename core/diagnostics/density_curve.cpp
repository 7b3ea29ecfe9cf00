#include "core/diagnostics/density_curve.h"

#include "core/numerics/special.h"

namespace ss {

std::vector<double> atScores(const Distribution& distribution, std::vector<double> scores) {
  for (double& score : scores) score = hazardAtScore(score);
  distribution.toValues(scores);
  return scores;
}

Support visibleRange(const Distribution& distribution) {
  const std::vector<double> x = atScores(distribution, {-3.3, -0.7, 0, 0.7, 3.3});
  const double spread = x[3] - x[1];
  Support range{std::max(x[0], x[2] - 4 * spread), std::min(x[4], x[2] + 4 * spread)};
  const auto [lower, upper] = distribution.support();
  if (range.lower - lower < spread / 4) range.lower = lower;
  if (upper - range.upper < spread / 4) range.upper = upper;
  return range;
}

DensityCurve densityCurve(const Distribution& distribution) {
  constexpr int kPoints = 120;
  const auto [lower, upper] = visibleRange(distribution);
  DensityCurve curve;
  for (int i = 0; i < kPoints; ++i) {
    const double x = lower + (upper - lower) * (i + 0.5) / kPoints;
    const double density = distribution.pdf(x);
    if (!std::isfinite(x + density)) continue;
    curve.x.push_back(x);
    curve.density.push_back(density);
  }
  return curve;
}

}  // namespace ss
