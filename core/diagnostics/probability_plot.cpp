#include "core/diagnostics/probability_plot.h"

#include "core/diagnostics/turnbull.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/schemes/risk_sets.h"

namespace ss {
namespace {

double heightOn(Kernel paper, double hazard) {
  switch (paper) {
    case Kernel::kNormal: return normalScore(hazard);
    case Kernel::kSmallestExtreme: return std::log(hazard);
    case Kernel::kLargestExtreme: return hazard > 40 ? hazard : -std::log(-logOneMinusExp(hazard));
    default: return logOneMinusExp(hazard) + hazard;
  }
}

struct Position {
  double x;
  double hazard;
};

/// In rising order.
std::vector<Position> positionsOf(const Observations& data, Reference::Kind kind) {
  std::vector<Position> found;
  if (kind == Reference::Kind::kTurnbull) {
    for (const Step& step : turnbull(data, 5000).steps) {
      const double level = step.lower == step.upper ? (step.before + step.after) / 2 : step.after;
      if (step.upper < kInfinity && step.after - step.before > 1e-5 / static_cast<double>(data.failures()) &&
          level < 1 - 1e-9)
        found.push_back({step.upper, -std::log1p(-level)});
    }
    return found;
  }
  // S at the j-th failure has the mean Π risk/(risk + 1), under every ordered scheme; and so has F at lower
  // records.
  const bool falling = kind == Reference::Kind::kLowerRecords;
  double hazard = 0;
  for (const auto& [x, atRisk] : falling ? mirroredRiskSets(data) : riskSets(data)) {
    hazard += std::log1p(1 / atRisk);
    found.push_back(falling ? Position{-x, -logOneMinusExp(hazard)} : Position{x, hazard});
  }
  if (falling) std::reverse(found.begin(), found.end());
  return found;
}

}  // namespace

ProbabilityPlot probabilityPlot(const Distribution& fitted, const Observations& data, Reference::Kind kind) {
  ProbabilityPlot plot;
  const std::vector<Position> failures = positionsOf(data, kind);
  if (failures.empty()) return plot;
  const double low = failures.front().x;
  const double high = failures.back().x;
  plot.logAxis = fitted.support().lower >= 0 && fitted.logAxis() && low > 0;
  const auto add = [&](ProbabilityPlot::Series& series, double x, double hazard) {
    const double height = heightOn(fitted.family->traits().paper, hazard);
    if (!std::isfinite(height)) return;
    series.x.push_back(x);
    series.probability.push_back(-std::expm1(-hazard));
    series.height.push_back(height);
  };
  const std::size_t stride = failures.size() / 200 + 1;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    if (i < 50 || i + 50 >= failures.size() || i % stride == 0)
      add(plot.points, failures[i].x, failures[i].hazard);
  }
  constexpr int kSegments = 60;
  for (int i = 0; i <= kSegments; ++i) {
    const double share = static_cast<double>(i) / kSegments;
    const double x = plot.logAxis ? low * std::pow(high / low, share) : low + (high - low) * share;
    add(plot.line, x, fitted.cumulativeHazard(x));
  }
  for (const double p : {1e-6, 1e-4, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 0.99, 0.9999})
    add(plot.ticks, 0, -std::log1p(-p));
  plot.ticks.x.clear();
  return plot;
}

}  // namespace ss
