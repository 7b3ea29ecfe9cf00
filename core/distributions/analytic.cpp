#include "core/distributions/analytic.h"

#include "core/numerics/lanes.h"

namespace ss {

void AnalyticFamily::logPdf(const Coordinates& w, const Points& points, Order order,
                            std::span<Derivatives> out) const {
  for (std::size_t i = 0; i < points.x.size(); ++i) {
    out[i].reset(size(), order);
    out[i].add(sumLogPdf(w, points.part(i, 1)));
  }
}

void AnalyticFamily::logSurvival(const Coordinates& w, std::span<const double> t, Order order,
                                 std::span<Derivatives> out) const {
  for (std::size_t i = 0; i < t.size(); ++i) {
    out[i].reset(size(), order, t[i] == kInfinity ? -kInfinity : 0);
    if (!std::isinf(t[i])) out[i].add(logSurvivalAt(w, t[i]));
  }
}

void AnalyticFamily::logCdf(const Coordinates& w, std::span<const double> t, Order order,
                            std::span<Derivatives> out) const {
  logSurvival(w, t, order, out);
  for (std::size_t i = 0; i < t.size(); ++i) out[i] = logOfComplement(out[i]);
}

void AnalyticFamily::invert(const Coordinates& w, std::span<double> hazards) const {
  for (double& hazard : hazards) hazard = inverseAt(w, hazard);
}

void AnalyticFamily::addLogPdf(const Coordinates& w, const Points& points, Derivatives& sum) const {
  sum.add(sumLogPdf(w, points));
}

void AnalyticFamily::addLogSurvival(const Coordinates& w, std::span<const double> t,
                                    std::span<const double> weights, Derivatives& sum) const {
  sum.add(sumLogSurvival(w, t, weights));
}

Jet<2> AnalyticFamily::sumLogSurvival(const Coordinates& w, std::span<const double> t,
                                      std::span<const double> weights) const {
  Jet<2> sum;
  for (std::size_t i = 0; i < t.size(); ++i) sum += weights[i] * logSurvivalAt(w, t[i]);
  return sum;
}

void AnalyticFamily::quantiles(const Coordinates& w, std::span<const Percentile> percentiles,
                               Quantiles& out) const {
  for (std::size_t i = 0; i < percentiles.size(); ++i) {
    out.t[i] = inverseAt(w, percentiles[i].cumulativeHazard);
    // Along a quantile, S stays the same.
    const Jet<2>::Gradient slope = logSurvivalAt(w, out.t[i]).gradient;
    const double perSlide = slide_.sign * slope[slide_.parameter];
    for (int j = 0; j < 2; ++j) out.slope[j][i] = perSlide == 0 ? 0 : slope[j] / perSlide;
  }
}

void AnalyticFamily::tails(const Coordinates& w, std::span<const double> t, Tails& out) const {
  for (std::size_t i = 0; i < t.size(); ++i) {
    const Jet<2> logAbove = logSurvivalAt(w, t[i]);
    out.below[i] = -std::expm1(logAbove.value);
    out.above[i] = std::exp(logAbove.value);
    const bool flat = out.above[i] == 0 || out.below[i] == 0;
    for (int j = 0; j < 2; ++j) out.slope[j][i] = flat ? 0 : -out.above[i] * logAbove.gradient[j];
    out.density[i] = -slide_.sign * out.slope[slide_.parameter][i];
  }
}

std::vector<Coordinates> AnalyticFamily::starts(std::span<const double> values, const Known& known,
                                                bool /*thorough*/) const {
  std::vector<double> x(values.begin(), values.end());
  if (logAxis()) std::erase_if(x, [](double value) { return value <= 0; });
  if (x.empty()) return {{known[0].value_or(0), known[1].value_or(0)}};
  if (!logAxis()) return {start({x, x}, known)};
  std::vector<double> t = x;
  lanes::transform(t, [](lanes::Lanes value) { return lanes::log(value); });
  return {start({x, t}, known)};
}

}  // namespace ss
