#include "core/numerics/summaries.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/numerics/lanes.h"

namespace ss {

std::vector<double> sorted(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values;
}

double smallestOf(std::span<const double> values) {
  lanes::Lanes found = lanes::both(kInfinity);
  for (std::size_t i = 0; i < values.size(); i += 2) found = lanes::atMost(found, lanes::load(values, i));
  return std::min(found[0], found[1]);
}

double largestOf(std::span<const double> values) {
  lanes::Lanes found = lanes::both(-kInfinity);
  for (std::size_t i = 0; i < values.size(); i += 2) found = lanes::atLeast(found, lanes::load(values, i));
  return std::max(found[0], found[1]);
}

double mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double variance(std::span<const double> values) {
  const double centre = mean(values);
  double sum = 0;
  for (const double x : values) sum += square(x - centre);
  return sum / (static_cast<double>(values.size()) - 1);
}

double quantile(std::span<double> values, double p) {
  const auto count = static_cast<double>(values.size());
  const double position = std::clamp((count + 1) * p, 1.0, count) - 1;
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(position);
  std::nth_element(values.begin(), below, values.end());
  const double fraction = position - std::floor(position);
  if (fraction == 0) return *below;
  const double above = *std::min_element(below + 1, values.end());
  if (std::isinf(*below) || std::isinf(above)) return fraction < 0.5 ? *below : above;
  return *below + fraction * (above - *below);
}

Histogram histogram(std::span<double> values) {
  constexpr int kBins = 40;
  const auto finiteEnd =
      std::partition(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
  const auto finite = values.first(static_cast<std::size_t>(finiteEnd - values.begin()));
  if (finite.empty()) return {};
  const double from = quantile(finite, 0.001);
  const double to = quantile(finite, 0.999);
  if (!(to > from)) return {};
  Histogram result{from, (to - from) / kBins, std::vector<int>(kBins), 0};
  for (const double x : values) {
    if (x < from || x > to) {
      ++result.outside;
    } else {
      ++result.counts[std::min(kBins - 1, static_cast<int>((x - from) / result.width))];
    }
  }
  return result;
}

}  // namespace ss
