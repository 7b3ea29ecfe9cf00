#include "core/reliability/panels.h"

#include <algorithm>
#include <vector>

#include "core/distributions/wrappers/mixture.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Normal scores that cut a system's distribution into smooth pieces.
std::vector<double> landmarks(const System& system) {
  std::vector<double> scores{-kLastScore, kLastScore};
  for (int z = -36; z <= 36; z += 2) scores.push_back(z);
  const ScoreSpread spread = ScoreSpread::of(system);
  for (int step = -12; step <= 12 && !system.single(); step += 2) {
    scores.push_back(spread.centre + spread.width * step);
  }
  return scores;
}

std::vector<double> edges(const Integrand& integrand) {
  const Distribution& outer = integrand.outer;
  std::vector<double> scores = landmarks(integrand.outerSystem);
  const auto cutAt = [&](double hazard) {
    const double z = normalScore(hazard);
    if (std::abs(z) < kLastScore) scores.push_back(z);
  };
  std::array<double, 2> ends{hazardAtScore(-kLastScore), hazardAtScore(kLastScore)};
  outer.family->invert(outer.w, ends);
  const auto cutAlong = [&](const Distribution& other) {
    std::vector<double> points = landmarks(integrand.otherSystem);
    for (double& point : points) point = hazardAtScore(point);
    // Only those within the outer side's reach can matter, and the far ones may be slow to find.
    const auto hazardAt = [&](double t) {
      t = outer.sharesAxisWith(other) ? t : other.toAxis(outer.fromAxis(t));
      Derivatives log(0, Order::kValue, t > 0 ? -kInfinity : 0);
      if (!std::isinf(t)) other.family->logSurvival(other.w, {&t, 1}, Order::kValue, {&log, 1});
      return -log.value();
    };
    const std::array reach{hazardAt(ends[0]), hazardAt(ends[1])};
    std::erase_if(points, [&](double hazard) { return hazard < reach[0] || hazard > reach[1]; });
    other.family->invert(other.w, points);
    if (!outer.sharesAxisWith(other)) {
      for (double& t : points) t = outer.toAxis(other.fromAxis(t));
    }
    const auto [lower, upper] = other.support();
    for (const double end : {lower, upper}) points.push_back(outer.toAxis(end));
    std::erase_if(points, [](double t) { return !std::isfinite(t); });
    DerivativesBatch logs;
    forBatches(points.size(), [&](std::size_t from, std::size_t count) {
      outer.family->logSurvival(outer.w, std::span(points).subspan(from, count), Order::kValue, logs);
      for (std::size_t i = 0; i < count; ++i) cutAt(-logs[i].value());
    });
  };
  if (const Mixture* mixture = integrand.other.family->components()) {
    for (const int which : {0, 1}) cutAlong(mixture->member(which, integrand.other.w));
  } else {
    cutAlong(integrand.other);
  }
  std::sort(scores.begin(), scores.end());
  scores.erase(std::unique(scores.begin(), scores.end()), scores.end());
  return scores;
}

struct Panel {
  double from;
  double to;
  Integral sum;
  double error;

  bool operator<(const Panel& other) const { return error < other.error; }
};

Panel measure(const Integrand& integrand, bool ofBelow, double from, double to) {
  const auto rule = kronrodRule();
  const double half = (to - from) / 2;
  std::array<Percentile, kBatch> percentiles{};
  for (std::size_t i = 0; i < rule.size(); ++i)
    percentiles[i] = Percentile::atScore(from + half * (1 + rule[i].at));
  Factors factors;
  integrand.evaluate({percentiles.data(), rule.size()}, factors);
  Column weights{};
  double gauss = 0;
  Integral sum{ofBelow};
  for (std::size_t i = 0; i < rule.size(); ++i) {
    const double density = half * Mass::densityAt(integrand.outerSystem, percentiles[i]);
    weights[i] = density * rule[i].kronrod;
    gauss += density * rule[i].gauss * sum.factor(factors)[i];
  }
  sum.add(integrand, factors, {weights.data(), rule.size()});
  return {from, to, sum, std::abs(sum.value - gauss)};
}

struct Edge {
  Mass mass;
  double below;
  double above;
};

std::vector<Edge> edgesAt(const Integrand& integrand, std::span<const double> scores) {
  std::vector<Edge> found;
  forBatches(scores.size(), [&](std::size_t from, std::size_t count) {
    std::array<Percentile, kBatch> percentiles{};
    for (std::size_t i = 0; i < count; ++i) percentiles[i] = Percentile::atScore(scores[from + i]);
    Factors factors;
    integrand.evaluate({percentiles.data(), count}, factors);
    for (std::size_t i = 0; i < count; ++i) {
      found.push_back(
          {Mass::at(integrand.outerSystem, percentiles[i]), factors.other.below[i], factors.other.above[i]});
    }
  });
  return found;
}

}  // namespace

Integral integrateByPanels(const Integrand& integrand) {
  const std::vector<double> scores = edges(integrand);
  const std::vector<Edge> at = edgesAt(integrand, scores);
  double leastBelow = 0;
  double leastAbove = 0;
  for (const Edge& edge : at) {
    // A factor that need not rise holds only nearby.
    const double nearby = std::min(edge.mass.below, edge.mass.above) / 100;
    leastBelow = std::max(leastBelow, edge.below * (integrand.rises() ? edge.mass.above : nearby));
    leastAbove = std::max(leastAbove, edge.above * (integrand.rises() ? edge.mass.below : nearby));
  }
  const bool ofBelow = leastBelow < leastAbove;
  const double least = std::min(leastBelow, leastAbove);

  std::vector<Panel> panels;
  double error = 0;
  double total = 0;
  const auto push = [&](double from, double to) {
    panels.push_back(measure(integrand, ofBelow, from, to));
    error += panels.back().error;
    total += panels.back().sum.value;
    std::push_heap(panels.begin(), panels.end());
  };
  for (std::size_t i = 0; i + 1 < scores.size(); ++i) {
    const double most = std::min(at[i].mass.above, at[i + 1].mass.below) *
                        (!integrand.rises() ? 1 : (ofBelow ? at[i + 1].below : at[i].above));
    if (!(most <= integrand.allowed(1e-13) * least)) push(scores[i], scores[i + 1]);
  }
  double errorBefore = kInfinity;
  for (int split = 0; split < 400 && error > integrand.allowed(1e-10) * total; ++split) {
    // An error that so many splits have not halved is rounding noise.
    if (split % 40 == 0 && error > std::exchange(errorBefore, error) / 2) break;
    std::pop_heap(panels.begin(), panels.end());
    const Panel worst = panels.back();
    panels.pop_back();
    error -= worst.error;
    total -= worst.sum.value;
    push(worst.from, (worst.from + worst.to) / 2);
    push((worst.from + worst.to) / 2, worst.to);
  }
  // The error shown is that of Gauss's seven points. What splitting cannot remove is rounding noise.
  Integral result{ofBelow, error <= integrand.allowed(1e-6) * total + 1e-300 ? 0 : kNaN};
  for (const Panel& panel : panels) {
    result.value += panel.sum.value;
    result.slope.add(panel.sum.slope);
  }
  return result;
}

}  // namespace ss
