#include "core/diagnostics/rounding.h"

#include "core/numerics/summaries.h"

namespace ss {

std::optional<Rounding> Rounding::of(const std::vector<double>& values) {
  if (values.size() < 5) return std::nullopt;
  const std::vector<double> rising = sorted(values);
  // A grid of step h adds about n·(h/spread)²/25 to the Anderson–Darling statistic, whose median is near 0.3.
  const double quartiles = rising[rising.size() * 3 / 4] - rising[rising.size() / 4];
  const double finest =
      0.7 * (quartiles > 0 ? quartiles / 1.35 : std::sqrt(variance(values))) / std::sqrt(values.size());
  double nearest = kInfinity;
  std::size_t ties = 0;
  for (std::size_t i = 1; i < rising.size(); ++i) {
    const double gap = rising[i] - rising[i - 1];
    if (gap > 0) nearest = std::min(nearest, gap);
    ties += gap > 0 ? 0 : 1;
  }
  for (int parts = 1; parts <= 10 && ties > 0 && nearest < kInfinity && nearest / parts > finest; ++parts) {
    const double range = rising.back() - rising.front();
    const double step = range / std::round(range / nearest * parts);
    // Values converted from another unit were rounded once more, and miss the grid a little.
    const auto onGrid = [&](double x) {
      return std::abs(std::remainder(x - rising.front(), step)) < step / 50;
    };
    if (std::all_of(rising.begin(), rising.end(), onGrid)) return Rounding(rising.front(), step);
  }
  return std::nullopt;
}

void Rounding::apply(const Support& support, Observations& data) const {
  const auto rounded = [&](double x) {
    const double nearest = anchor_ + step_ * std::round((x - anchor_) / step_);
    const double inside = nearest + (nearest < support.lower + step_ / 1e6
                                         ? step_
                                         : (nearest > support.upper - step_ / 1e6 ? -step_ : 0));
    return inside > support.lower && inside < support.upper ? inside : x;
  };
  for (double& x : data.values) x = rounded(x);
  for (CensoringPoint& survivor : data.survivors) survivor.x = rounded(survivor.x);
}

}  // namespace ss
