#include "core/numerics/summaries.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/numerics/lanes.h"

namespace ss {

void sortInPlace(std::span<double> values) {
  // Without a comparison of its own, this would be the library's copy, which calls a function for each.
  std::sort(values.data(), values.data() + values.size(), [](double a, double b) { return a < b; });
}

std::vector<double> sorted(std::vector<double> values) {
  sortInPlace(values);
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

namespace {

/// Of many values, those within two bounds that most likely enclose this rank, and how many lie below them.
/// A sample gives the bounds, so the rest need only one pass.
std::pair<std::vector<double>, std::size_t> aroundRank(std::span<const double> values, double rank) {
  constexpr int kSample = 200;
  std::array<double, kSample> sample{};
  for (std::size_t i = 0; i < kSample; ++i) sample[i] = values[i * (values.size() / kSample)];
  const double share = rank / static_cast<double>(values.size());
  const double slack = 3 + 3 * std::sqrt(kSample * share * (1 - share));
  const auto bound = [&](double place) {
    if (place < 0 || place >= kSample) return std::copysign(kInfinity, place);
    std::nth_element(sample.data(), sample.data() + static_cast<int>(place), sample.data() + kSample);
    return sample[static_cast<int>(place)];
  };
  const double low = bound(kSample * share - slack);
  const double high = bound(kSample * share + slack);
  std::vector<double> within;
  within.reserve(static_cast<std::size_t>(2 * slack / kSample * static_cast<double>(values.size())));
  std::size_t below = 0;
  for (const double x : values) {
    below += x < low ? 1 : 0;
    if ((x >= low) & (x <= high)) within.push_back(x);
  }
  return {std::move(within), below};
}

/// At a place from 0, which may lie between two.
double orderStatistic(std::span<double> values, std::size_t place, double fraction) {
  double* const below = values.data() + place;
  std::nth_element(values.data(), below, values.data() + values.size());
  if (fraction == 0) return *below;
  const double above = smallestOf(values.subspan(place + 1));
  if (std::isinf(*below) || std::isinf(above)) return fraction < 0.5 ? *below : above;
  return *below + fraction * (above - *below);
}

}  // namespace

double quantile(std::span<double> values, double p) {
  const auto count = static_cast<double>(values.size());
  const double position = std::clamp((count + 1) * p, 1.0, count) - 1;
  const auto place = static_cast<std::size_t>(position);
  const double fraction = position - std::floor(position);
  if (count >= 2000) {
    auto [within, below] = aroundRank(values, position);
    if (below <= place && place + 1 < below + within.size())
      return orderStatistic(within, place - below, fraction);
  }
  return orderStatistic(values, place, fraction);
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
