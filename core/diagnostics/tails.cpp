#include "core/diagnostics/tails.h"

#include "core/diagnostics/density_curve.h"
#include "core/diagnostics/failure_region.h"
#include "core/numerics/special.h"

namespace ss {

Support failureZone(const Context& context) {
  const Distribution stress = context.model.inService(kStress, context.theta());
  const Distribution strength = context.model.inService(kStrength, context.theta());
  if (stress.pointMass()) return {kNaN, kNaN};
  std::vector<double> scores;
  for (int step = -50; step <= 370; step += step < 120 ? 1 : 2) scores.push_back(step / 10.0);
  const std::vector<double> x = atScores(stress, scores);
  std::vector<double> sums{0};
  for (std::size_t i = 1; i < x.size(); ++i) {
    const double share = normalDensity(scores[i]) * (scores[i] - scores[i - 1]);
    sums.push_back(sums.back() + (std::isfinite(x[i]) ? share * systemCdf(context, strength, x[i]) : 0));
  }
  if (!(sums.back() > 0)) return {kNaN, kNaN};
  const auto at = [&](double share) {
    return x[std::lower_bound(sums.begin(), sums.end(), share * sums.back()) - sums.begin()];
  };
  return {at(0.05), at(0.95)};
}

std::vector<double> tailGrid(const Context& context) {
  const Support zone = failureZone(context);
  double low = zone.lower;
  double high = zone.upper;
  for (const int side : kSides) {
    const double median = context.model.inService(side, context.theta()).quantile(0.5);
    low = std::fmin(low, median);
    high = std::fmax(high, median);
  }
  constexpr int kSegments = 120;
  constexpr int kMargin = 8;
  std::vector<double> x;
  for (int i = -kMargin; i <= kSegments + kMargin && high > low; ++i)
    x.push_back(low + (high - low) * i / kSegments);
  return x;
}

std::vector<double> tailChances(const Context& context, int side, std::span<const double> x) {
  const Distribution own = context.model.inService(side, context.theta());
  std::vector<double> chances;
  for (const double at : x)
    chances.push_back(std::fmax(side == kStrength ? own.cdf(at) : own.survival(at), 0));
  return chances;
}

}  // namespace ss
