// Φ⁻¹ from a table of Taylor series. The nodes are the numbers with a short mantissa, so the leading bits of
// a chance name its nearest, and the nodes crowd toward 0 as fast as the series' reach shrinks.
#include "core/numerics/normal_quantiles.h"

#include <algorithm>
#include <array>

#include "core/numerics/normal_lanes.h"

namespace ss::lanes {
namespace {

constexpr int kShift = 47;  // Leaves 32 nodes for each power of two.
constexpr double kLeast = 0x1p-50;

/// Two consecutive coefficients in each.
using Series = std::array<Lanes, 4>;

constexpr std::uint64_t nearestNode(double p) {
  return (__builtin_bit_cast(std::uint64_t, p) + (std::uint64_t{1} << (kShift - 1))) >> kShift;
}

double chanceAt(std::uint64_t node) { return __builtin_bit_cast(double, node << kShift); }

/// Term by term, from q'' = q·q'².
[[gnu::noinline]] Series seriesAt(double p) {
  std::array<double, 8> q{normalQuantile(p)};
  q[1] = 1 / normalDensity(q[0]);
  for (int n = 0; n < 6; ++n) {
    for (int i = 0; i <= n; ++i) {
      for (int j = 0; i + j <= n; ++j) q[n + 2] += (i + 1) * q[i + 1] * (j + 1) * q[j + 1] * q[n - i - j];
    }
    q[n + 2] /= (n + 1) * (n + 2);
  }
  return {Lanes{q[0], q[1]}, Lanes{q[2], q[3]}, Lanes{q[4], q[5]}, Lanes{q[6], q[7]}};
}

}  // namespace

void normalQuantiles(std::span<double> chances) {
  // Each series is worked out when it is first needed, and has no slope until then.
  static std::array<Series, nearestNode(0.5) - nearestNode(kLeast) + 1> table;
  for (double& p : chances) {
    const double tail = atMost(both(p), both(1 - p))[0];
    if (!(tail >= kLeast)) [[unlikely]] {
      p = normalQuantile(p);
      continue;
    }
    const std::uint64_t node = nearestNode(tail);
    Series& series = table[node - nearestNode(kLeast)];
    if (series[0][1] == 0) [[unlikely]]
      series = seriesAt(chanceAt(node));
    const double x = tail - chanceAt(node);
    const Lanes x2 = both(x * x);
    const Lanes halves = series[0] + x2 * (series[1] + x2 * (series[2] + x2 * series[3]));
    p = std::copysign(halves[0] + x * halves[1], p - 0.5);
  }
}

}  // namespace ss::lanes

double ss::normalScore(double hazard) {
  if (hazard < 700) {
    const bool below = hazard < std::numbers::ln2;
    double tail = below ? -std::expm1(-hazard) : std::exp(-hazard);
    lanes::normalQuantiles({&tail, 1});
    return below ? tail : -tail;
  }
  if (std::isinf(hazard)) return hazard;
  double z = std::sqrt(2 * hazard);
  for (int step = 0; step < 4; ++step) {
    const Curve at = normalLogSurvival(z);
    z -= (at.value + hazard) / at.slope;
  }
  return z;
}
