#include "core/reliability/pair_rules.h"

#include <algorithm>

#include "core/distributions/analytic.h"
#include "core/numerics/lanes.h"

namespace ss {
namespace {

using lanes::Lanes;

/// Means over a standard normal Z, where the hazard H is exp(shift + ratio·Z).
struct HazardMeans {
  bool ofSurvival;
  double chance;    ///< Of e^(−H), or else of 1 − e^(−H): the smaller, roughly.
  double perShift;  ///< Of H·e^(−H),
  double perRatio;  ///< and of Z times that.
};

/// On even steps the hazard and the normal density both follow by multiplication. The terms are log-concave,
/// so one lane walks up from their peak and the other down, until both have died away.
HazardMeans hazardMeans(double shift, double ratio) {
  const bool ofSurvival = shift > -0.37;
  // The peak of the survival's terms is at Lambert's W, here by Winitzki's (2003) approximation.
  const double rough = ofSurvival ? logOnePlusExp(shift + 2 * std::log(ratio)) : 0;
  const double lambert = ofSurvival ? rough * (1 - std::log1p(rough) / (2 + rough)) : 0;
  const double peak = ofSurvival ? -lambert / ratio : std::clamp(-shift / ratio, 0.0, ratio);
  // The step must resolve the peak, and the strip of half-width π/(2·ratio) in which e^(−H) is bounded.
  const double step = 1 / std::sqrt((1 + lambert) / square(0.85) + square(ratio / 0.4));

  const Lanes stride{step, -step};
  Lanes z = peak + stride / 2.0;
  Lanes hazard = lanes::exp(shift + ratio * z);
  Lanes weight = step * lanes::exp(-0.5 * z * z - kLogSqrtTwoPi);
  Lanes weightFactor = lanes::exp(-stride * (z + stride / 2.0));
  const Lanes hazardFactor = lanes::exp(ratio * stride);
  const Lanes bend = lanes::exp(-stride * stride);
  std::array<Lanes, 3> sums{};
  const auto add = [&](const lanes::Exponential& survival) __attribute__((always_inline)) {
    const Lanes density = weight * hazard * survival.value;
    const Lanes term = weight * (ofSurvival ? survival.value : -survival.minusOne);
    sums = {sums[0] + term, sums[1] + density, sums[2] + density * z};
    z += stride;
    hazard *= hazardFactor;
    weight *= weightFactor;
    weightFactor *= bend;
    return lanes::sum(term) > 1e-11 * sums[0][0];
  };
  bool matters = true;
  while (matters && (hazard[0] < 36 || hazard[1] > 0.01)) matters = add(lanes::exponential(-hazard));
  // Further up none survive, and further down a short series serves.
  while (matters) {
    const double low = hazard[1];
    const Lanes minusOne{
        -1, low * (-1 + low * (1.0 / 2 + low * (-1.0 / 6 + low * (1.0 / 24 - low * (1.0 / 120)))))};
    matters = add({1.0 + minusOne, minusOne});
  }
  return {ofSurvival, lanes::sum(sums[0]), lanes::sum(sums[1]), lanes::sum(sums[2])};
}

/// A normal against extreme values, or a lognormal against a Weibull or a Fréchet.
std::optional<Integral> normalAndExtreme(const Distribution& outer, const Distribution& other) {
  const auto& normal = outer.family->traits().form;
  const auto& extreme = other.family->traits().form;
  if (!normal || !extreme || normal->kernel != Kernel::kNormal) return std::nullopt;
  const bool minima = extreme->kernel == Kernel::kSmallestExtreme;
  if (!minima && extreme->kernel != Kernel::kLargestExtreme) return std::nullopt;
  // Maxima are minima in a mirror.
  const double sign = minima ? 1 : -1;
  const double perSigma = sign * std::exp(-extreme->logSigma(other.w));
  const double shift = (outer.w[normal->location] - other.w[extreme->location]) * perSigma;
  const double ratio = std::exp(normal->logSigma(outer.w) - extreme->logSigma(other.w));
  if (!(ratio > 1e-3 && ratio < 4 && std::abs(shift) < 500)) return std::nullopt;
  const HazardMeans means = hazardMeans(shift, ratio);
  if (!(means.chance > 1e-270)) return std::nullopt;

  Integral integral{means.ofSurvival != minima, means.chance};
  auto& [ofNormal, ofExtreme] = integral.slope.sides;
  ofNormal[normal->location] = sign * perSigma * means.perShift;
  ofNormal[normal->spread()] = sign * normal->spreadSign * ratio * means.perRatio;
  ofExtreme[extreme->location] = -ofNormal[normal->location];
  ofExtreme[extreme->spread()] =
      -sign * extreme->spreadSign * (shift * means.perShift + ratio * means.perRatio);
  return integral;
}

/// Nodes in v = rate·x, with log v = τ − 0.3e^(−τ) on even steps of τ. Both tails then fall doubly
/// exponentially. They run from the largest v down.
struct RateNodes {
  static constexpr std::size_t kCount = 38;
  using Nodes = std::array<double, kCount>;

  RateNodes() {
    constexpr double kStep = 0.25;
    for (std::size_t i = 0; i < kCount; ++i) {
      const double tau = 3.75 - kStep * static_cast<double>(i);
      logV[i] = tau - 0.3 * std::exp(-tau);
      v[i] = std::exp(logV[i]);
      logCdf[i] = logOneMinusExp(v[i]);
      logWeight[i] = std::log(kStep * (1 + tau - logV[i])) + logV[i] - v[i] - logCdf[i];
    }
  }

  Nodes v{};
  Nodes logV{};
  Nodes logCdf{};     ///< Of a standard exponential,
  Nodes logWeight{};  ///< and the log of the step in that.
};

/// The outer side's nodes do not depend on its parameters, so its logarithms come from a table.
std::optional<Integral> generalizedExponentials(const Distribution& outer, const Distribution& other) {
  if (outer.family != other.family || outer.family != generalizedExponentialFamily().get())
    return std::nullopt;
  const Lanes shapes = lanes::exp(Lanes{outer.w[0], other.w[0]});
  const double ratio = std::exp(other.w[1] - outer.w[1]);
  if (!(std::min(shapes[0], shapes[1]) > 0.2 && std::max(shapes[0], shapes[1]) < 5.5 && ratio > 0.125 &&
        ratio < 8))
    return std::nullopt;
  // The smaller chance is the one to sum, so the outer side has the lower mean, which is near this logarithm.
  const Lanes means = lanes::log(1.0 + 1.78 * shapes);
  if (means[0] * ratio > means[1]) return std::nullopt;

  static const RateNodes nodes;
  std::size_t count = 24;
  while (count < RateNodes::kCount && lanes::sum(shapes) * nodes.logCdf[count] > -30) count += 2;
  RateNodes::Nodes logCdf;   // The other side's, at a shape of 1,
  RateNodes::Nodes perRate;  // and its slope in the log of the rate.
  std::size_t large = 0;
  for (; ratio * nodes.v[large] > 0.8; large += 2) {
    const Lanes v = ratio * lanes::loadBoth(nodes.v, large);
    const lanes::Exponential e = lanes::exponential(-v);
    lanes::storeBoth(logCdf, large, -e.minusOne);
    lanes::storeBoth(perRate, large, v * e.value / -e.minusOne);
  }
  // Most are small enough for the series in Bernoulli's numbers, which is then within 4e-11.
  for (std::size_t i = large; i < count; i += 2) {
    const Lanes v = ratio * lanes::loadBoth(nodes.v, i);
    const Lanes q = v * v;
    const auto series = [&](double a, double b, double c, double d, double e) {
      return q * (a + q * (b + q * (c + q * (d + q * e)))) - 0.5 * v;
    };
    lanes::storeBoth(logCdf, i,
                     lanes::loadBoth(nodes.logV, i) + (other.w[1] - outer.w[1]) +
                         series(1.0 / 24, -1.0 / 2880, 1.0 / 181440, -1.0 / 9676800, 1.0 / 479001600));
    lanes::storeBoth(perRate, i,
                     1.0 + series(1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160));
  }
  for (std::size_t i = 0; i < large; i += 2)
    lanes::storeBoth(logCdf, i, lanes::log(lanes::loadBoth(logCdf, i)));
  std::array<Lanes, 4> sums{};
  for (std::size_t i = 0; i < count; i += 2) {
    const Lanes own = shapes[0] * lanes::loadBoth(nodes.logCdf, i);
    const Lanes below = shapes[1] * lanes::loadBoth(logCdf, i);
    const Lanes term = lanes::exp(lanes::loadBoth(nodes.logWeight, i) + own + below);
    sums = {sums[0] + term, sums[1] + term * own, sums[2] + term * below,
            sums[3] + term * lanes::loadBoth(perRate, i)};
  }
  Integral integral{true, shapes[0] * lanes::sum(sums[0])};
  const double perRatio = shapes[0] * shapes[1] * lanes::sum(sums[3]);
  integral.slope.sides = {{{integral.value + shapes[0] * lanes::sum(sums[1]), -perRatio},
                           {shapes[0] * lanes::sum(sums[2]), perRatio}}};
  return integral;
}

}  // namespace

std::optional<Integral> integrateByPairRule(const Distribution& outer, const Distribution& other) {
  if (!outer.sharesAxisWith(other) || outer.family->smoothSize() > 2 || other.family->smoothSize() > 2)
    return std::nullopt;
  if (auto integral = normalAndExtreme(outer, other)) return integral;
  return generalizedExponentials(outer, other);
}

}  // namespace ss
