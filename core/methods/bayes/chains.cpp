#include "core/methods/bayes/chains.h"

#include <algorithm>
#include <array>

#include "core/numerics/elementary.h"
#include "core/numerics/summaries.h"

namespace ss {

Mixing mixing(std::span<const double> values) {
  constexpr std::size_t kHalves = std::size_t{2} * kChains;
  const std::size_t length = values.size() / kHalves;
  const auto n = static_cast<double>(length);
  std::array<double, kHalves> means{};
  double within = 0;
  for (std::size_t half = 0; half < kHalves; ++half) {
    means[half] = mean(values.subspan(half * length, length));
    within += variance(values.subspan(half * length, length)) / kHalves;
  }
  if (!(within > 0)) return {kInfinity, 1};
  const double pooled = within * (n - 1) / n + variance(means);
  const auto correlation = [&](std::size_t lag) {
    double squares = 0;
    for (std::size_t half = 0; half < kHalves; ++half) {
      for (std::size_t i = half * length + lag; i < (half + 1) * length; ++i)
        squares += square(values[i] - values[i - lag]);
    }
    return 1 - squares / (kHalves * static_cast<double>(length - lag)) / (2 * pooled);
  };
  constexpr std::size_t kLongestLag = 2000;
  double sum = 0;
  double before = kInfinity;
  for (std::size_t lag = 0; lag + 1 < std::min(length, kLongestLag); lag += 2) {
    before = std::min(before, correlation(lag) + correlation(lag + 1));
    if (before <= 0) break;
    sum += before;
  }
  return {std::sqrt(pooled / within), kHalves * n / std::max(2 * sum - 1, 1.0)};
}

Trace traceOf(std::span<const double> working, FunctionRef<double(double)> shown) {
  constexpr int kMostSteps = 400;
  constexpr int kLastLag = 30;
  const auto length = static_cast<int>(working.size() / kChains);
  Trace trace{length, (length + kMostSteps - 1) / kMostSteps};
  std::vector<double> products(std::min(kLastLag, length / 2) + 1);
  for (std::size_t chain = 0; chain < kChains; ++chain) {
    const std::span<const double> own = working.subspan(chain * length, length);
    std::vector<double>& steps = trace.chains.emplace_back();
    for (int step = 0; step < length; step += trace.stride) steps.push_back(shown(own[step]));
    const double centre = mean(own);
    for (int lag = 0; lag < std::ssize(products); ++lag) {
      for (int i = lag; i < length; ++i) products[lag] += (own[i] - centre) * (own[i - lag] - centre);
    }
  }
  // Chains that never moved are as correlated as can be.
  for (const double product : products)
    trace.autocorrelation.push_back(products[0] > 0 ? product / products[0] : 1);
  return trace;
}

}  // namespace ss
