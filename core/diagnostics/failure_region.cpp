#include "core/diagnostics/failure_region.h"

#include "core/diagnostics/density_curve.h"
#include "core/distributions/wrappers/mixture.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// The mean of `function` between two normal scores of a population, by the midpoint rule.
template <class Function>
double expectation(const Distribution& population, double low, double high, Function function) {
  const auto over = [&](const Distribution& part) {
    constexpr int kNodes = 400;
    const double from = std::max(normalScore(part.cumulativeHazard(low)), -8.0);
    const double to = high < kInfinity ? std::min(normalScore(part.cumulativeHazard(high)), kLastScore)
                                       : std::max(from, 0.0) + 8;
    const double step = (std::min(to, kLastScore) - from) / kNodes;
    if (!(step > 0)) return 0.0;
    const auto scoreAt = [&](int node) { return from + (node + 0.5) * step; };
    std::vector<double> x(kNodes);
    for (int node = 0; node < kNodes; ++node) x[node] = hazardAtScore(scoreAt(node));
    part.toValues(x);
    double sum = 0;
    for (int node = 0; node < kNodes; ++node) sum += step * normalDensity(scoreAt(node)) * function(x[node]);
    return sum;
  };
  if (const std::optional<double> x = population.pointMass())
    return *x > low && *x <= high ? function(*x) : 0;
  const Mixture* mixture = population.family->components();
  if (mixture == nullptr) return over(population);
  const auto [first, second] = mixture->shares(population.w);
  return first * over(mixture->member(0, population.w)) + second * over(mixture->member(1, population.w));
}

Distributions inService(const Context& context) {
  return {context.model.inService(kStrength, context.theta()),
          context.model.inService(kStress, context.theta())};
}

}  // namespace

double systemCdf(const Context& context, const Distribution& strength, double x) {
  double hazard = strength.cumulativeHazard(x);
  if (const Dependence dependence = context.model.dependence(context.theta());
      !dependence.independent() && hazard > 0 && hazard < kInfinity)
    hazard = dependence.conditionalHazard(
        hazard, context.model.distribution(kStress, context.theta()).cumulativeHazard(x));
  return context.model.system().below(-std::expm1(-hazard), std::exp(-hazard));
}

Densities densitiesOf(const Context& context) {
  const Distributions sides = inService(context);
  Densities out;
  double low = kInfinity;
  double high = -kInfinity;
  std::vector<double> landmarks;
  for (const int side : kSides) {
    const Distribution& own = sides[side];
    const Support range = visibleRange(own);
    low = std::min(low, range.lower);
    high = std::max(high, range.upper);
    landmarks.insert(landmarks.end(), {own.support().lower, own.support().upper});
    std::vector<double> scores;
    for (int step = -24; step <= 24; ++step) scores.push_back(step / 6.0);
    const std::vector<double> points = atScores(own, scores);
    for (std::size_t i = 0; i < points.size(); ++i) {
      landmarks.push_back(points[i]);
      const double height = own.pdf(points[i]);
      if (scores[i] > -1.2 && std::isfinite(height)) out.ceiling = std::max(out.ceiling, height);
    }
  }
  for (const int side : kSides) {
    if (!sides[side].pointMass()) continue;
    out.constants[side] = sides[side].quantile(0.5);
    const double margin = high > low ? (high - low) / 12 : 1 + std::abs(low) / 10;
    low = std::min(low, out.constants[side] - margin);
    high = std::max(high, out.constants[side] + margin);
  }
  constexpr int kSegments = 200;
  for (int i = 0; i <= kSegments; ++i) landmarks.push_back(low + (high - low) * i / kSegments);
  std::erase_if(landmarks, [&](double x) { return !(x >= low && x <= high && std::isfinite(x)); });
  sortInPlace(landmarks);
  landmarks.erase(std::unique(landmarks.begin(), landmarks.end()), landmarks.end());
  for (const double x : landmarks) {
    const std::array<double, 2> heights{sides[kStrength].pdf(x), sides[kStress].pdf(x)};
    const double failure =
        std::isnan(out.constants[kStress]) ? heights[kStress] * systemCdf(context, sides[kStrength], x)
        : x > out.constants[kStress]
            ? 0
            : heights[kStrength] *
                  context.model.system().slope(sides[kStrength].cdf(x), sides[kStrength].survival(x));
    if (!std::isfinite(heights[kStrength] + failure)) continue;
    out.x.push_back(x);
    for (const int side : kSides) out.densities[side].push_back(heights[side]);
    out.failure.push_back(failure);
  }
  if (!std::isnan(out.constants[kStrength]) || !std::isnan(out.constants[kStress]))
    out.overlap = kNaN;
  else
    out.overlap = expectation(sides[kStress], -kInfinity, kInfinity, [&](double x) {
      return std::fmin(1.0, sides[kStrength].pdf(x) / sides[kStress].pdf(x));
    });
  return out;
}

double shareBeyondData(const Context& context) {
  const Data& data = context.data();
  const Model& model = context.model;
  if (!model.twoSided() || model.copula() != nullptr || context.observed.fit.hasUnfitted() ||
      !allOffer(model.schemes()[kStrength], offers::kValues) ||
      !allOffer(model.schemes()[kStress], offers::kValues))
    return kNaN;
  const bool strengthSeen = model.unknowns().touches(kStrength) && data[kStrength].failures() > 0;
  const bool stressSeen = model.unknowns().touches(kStress) && data[kStress].failures() > 0;
  if (!strengthSeen && !stressSeen) return 0;
  const double weakest = strengthSeen ? data[kStrength].surelyBelow() : -kInfinity;
  const double harshest =
      !stressSeen ? kInfinity
                  : (data[kStress].values.empty() ? data[kStress].surelyAbove() : data[kStress].largest());
  if (weakest >= harshest) return 1;
  const Distributions sides = inService(context);
  const double belowAll = strengthSeen ? systemCdf(context, sides[kStrength], weakest) : 0;
  const double within = expectation(sides[kStress], weakest, harshest, [&](double x) {
    return systemCdf(context, sides[kStrength], x) - belowAll;
  });
  return std::clamp(1 - within / context.observed.probability.failure, 0.0, 1.0);
}

}  // namespace ss
