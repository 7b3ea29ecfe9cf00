#include "core/numerics/noncentral_t.h"

#include "core/numerics/normal_lanes.h"
#include "core/numerics/quadrature.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The density of y = log S.
struct LogSpread {
  explicit LogSpread(double of) : degrees(of) {}

  double degrees;
  double width = 1 / std::sqrt(2 * degrees);
  double from = -12 * width - 40 / degrees;
  double to = std::log1p(12 * width);
  double logFront = std::numbers::ln2 + gammaNormalizer(degrees / 2).value;
};

/// Newton's method on the trapezoid rule in y. Nothing if that needs many nodes, or if every other node gives
/// another sum.
std::optional<double> shiftOnGrid(const LogSpread& spread, double t, double chance) {
  using lanes::Lanes;
  const double score = normalQuantile(chance);
  const double sd = std::hypot(1, t * spread.width);
  double shift = t - score * sd;
  const double step =
      std::min(0.5 / std::hypot(2 * std::sqrt(spread.degrees), std::abs(t) + std::abs(score) * sd), 0.07);
  if (!((spread.to - spread.from) / step < 1000)) return std::nullopt;
  // Each lane holds every other node.
  std::vector<std::array<Lanes, 2>> nodes;
  for (int i = 0; spread.to - i * step > spread.from; i += 2) {
    const Lanes y = spread.to - Lanes{i * step, (i + 1) * step};
    const lanes::Exponential s = lanes::exponential(y);
    const Lanes weight =
        step * lanes::exp(spread.logFront + spread.degrees * (y - s.minusOne * (s.value + 1.0) / 2));
    if (weight[0] + weight[1] > 1e-15 * std::min(chance, 1 - chance)) nodes.push_back({t * s.value, weight});
  }
  const double sign = chance < 0.5 ? 1 : -1;
  for (int iteration = 0; iteration < 12; ++iteration) {
    Lanes tail{};
    Lanes slope{};
    for (const auto& [place, weight] : nodes) {
      const Lanes z = sign * (place - shift);
      const Lanes density = lanes::exp(-0.5 * z * z - kLogSqrtTwoPi);
      const Lanes small = density * lanes::millsRatio(lanes::atMost(z < 0.0 ? -z : z, lanes::both(40)));
      tail += weight * (z < 0.0 ? small : 1.0 - small);
      slope += weight * density;
    }
    // The normal score of the chance is nearly linear in the shift.
    const double reached = sign * normalQuantile(lanes::sum(tail));
    shift += (reached - score) * normalDensity(reached) / lanes::sum(slope);
    if (std::abs(reached - score) < 1e-6)
      return std::abs(tail[0] - tail[1]) < 1e-6 * lanes::sum(tail) ? std::optional(shift) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

// The mean of Φ(t·S − shift) over log S. Boost 1.74's series is off by 3e-8 at a shift of 60,000, and gives
// NaN at 70,000. Ten values reach that against a limit that is 22,000 standard deviations away.
double noncentralTCdf(double degrees, double shift, double t) {
  const LogSpread spread(degrees);
  const double width = spread.width;
  std::vector<double> cuts{spread.from, -4 * width, -width, std::min(width, spread.to), spread.to};
  for (const double score : {-7.0, -2.0, 2.0, 7.0}) {
    const double at = std::log((shift + score) / t);
    if (at > spread.from && at < spread.to) cuts.push_back(at);
  }
  const auto integrand = [&](double y) {
    return std::exp(spread.logFront + degrees * (y - std::expm1(2 * y) / 2)) *
           normalCdf(t * std::exp(y) - shift);
  };
  return integral(integrand, sorted(cuts));
}

double noncentralTShift(double degrees, double t, double chance) {
  if (const auto quick = shiftOnGrid(LogSpread(degrees), t, chance)) return *quick;
  const auto miss = [&](double shift) { return chance - noncentralTCdf(degrees, shift, t); };
  return rootOfRising(miss, t, 1 + std::abs(t) / std::sqrt(degrees + 1), 1e100).value_or(kNaN);
}

}  // namespace ss
