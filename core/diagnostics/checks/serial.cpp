#include "core/diagnostics/checks/serial.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "core/numerics/summaries.h"

namespace ss {
namespace {

constexpr std::size_t kStretches = 50;
constexpr std::size_t kStretch = 100;

/// All of a short list, and evenly spaced stretches of a long one.
std::vector<double> stretchesOf(std::span<const double> list) {
  if (list.size() <= kStretches * kStretch) return {list.begin(), list.end()};
  std::vector<double> some;
  for (std::size_t i = 0; i < kStretches; ++i) {
    const auto stretch = list.subspan((list.size() - kStretch) / (kStretches - 1) * i, kStretch);
    some.insert(some.end(), stretch.begin(), stretch.end());
  }
  return some;
}

/// Each value's midrank among the `rising` ones, less the middle rank.
std::vector<double> centredRanks(std::span<const double> list, const std::vector<double>& rising) {
  std::vector<double> ranks;
  ranks.reserve(list.size());
  for (const double x : list) {
    const auto [from, to] = std::equal_range(rising.begin(), rising.end(), x);
    ranks.push_back(static_cast<double>((from - rising.begin()) - (rising.end() - to)) / 2);
  }
  return ranks;
}

}  // namespace

Serial Serial::of(std::span<const double> list) {
  const std::vector<double> some = stretchesOf(list);
  const std::vector<double> ranks = centredRanks(some, sorted(some));
  const auto n = static_cast<double>(ranks.size());
  double squares = 0;
  double products = 0;
  double withPlace = 0;
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    squares += ranks[i] * ranks[i];
    products += i > 0 ? ranks[i] * ranks[i - 1] : 0;
    withPlace += ranks[i] * (static_cast<double>(i) - (n - 1) / 2);
  }
  if (squares == 0) return {n, 0, 0};
  return {n, products / squares, withPlace / std::sqrt(squares * n * (n * n - 1) / 12)};
}

bool isSorted(std::span<const double> list) {
  constexpr std::size_t kMostJoins = 9;
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < list.size(); ++i) {
    rises += list[i] > list[i - 1] ? 1 : 0;
    falls += list[i] < list[i - 1] ? 1 : 0;
  }
  return std::min(rises, falls) <= std::min(kMostJoins, std::max(rises, falls) / 5);
}

double correlationTime(std::span<const double> list) {
  constexpr std::size_t kFewestBlocks = 10;
  const Serial serial = Serial::of(list);
  const auto n = static_cast<double>(list.size());
  // As in a first-order autoregression, whose correlation a sample understates by (1 + 4ρ)/n (Kendall, 1954).
  const double ofValues = 2 * std::sin(std::numbers::pi / 6 * serial.neighbours);
  const double rho = std::clamp(ofValues + (1 + 4 * ofValues) / n, 0.0, 1 - 2 / n);
  const double time = (1 + rho) / (1 - rho);
  // A slow swell under quick noise shows only in the means of long blocks.
  const std::size_t size = std::max(static_cast<std::size_t>(3 * time), list.size() / (5 * kFewestBlocks));
  if (list.size() < kFewestBlocks * size) return time;
  const std::vector<double> ranks = centredRanks(list, sorted(stretchesOf(list)));
  std::vector<double> means;
  for (std::size_t from = 0; from + size <= ranks.size(); from += size)
    means.push_back(mean(std::span(ranks).subspan(from, size)));
  return std::fmax(time, static_cast<double>(size) * variance(means) / variance(ranks));
}

}  // namespace ss
