#include "core/copulas/copula.h"

#include <algorithm>
#include <array>
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/probability.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

using copula::Margin;
using copula::Sloped;
using lanes::both;
using lanes::Lanes;

/// The conditional chances at one point, and the slope of the first in the logit of u.
std::array<double, 3> conditionalAt(const Dependence& dependence, double below, double above,
                                    const Percentile& v) {
  std::array<Column, 5> columns;  // NOLINT(*-member-init): only the first two of each are used.
  lanes::storeBoth(columns[0], 0, both(std::max(below, 1e-300)));
  lanes::storeBoth(columns[1], 0, both(std::max(above, 1e-300)));
  dependence.condition({columns[0], columns[1], {&v, 1}, columns[2], columns[3], columns[4]});
  return {columns[0][0], columns[1][0], columns[2][0]};
}

Percentile stressAt(const Dependence& dependence, double hazard) {
  return {dependence.readsScores() ? normalScore(hazard) : 0, hazard, 0, logOneMinusExp(hazard)};
}

/// As a function of its log S.
template <class Number>
Margin<Number> inLogAbove(Lanes logAbove, int index) {
  const lanes::Exponential above = lanes::exponential(logAbove);
  const Lanes slope = above.value / above.minusOne;
  return {Number::of({lanes::logComplement(above), slope, slope * (1.0 - slope)}, index),
          Number::of({logAbove, both(1)}, index)};
}

}  // namespace

std::span<const Copula* const> copulas() {
  static constexpr std::array kAll{&kGaussianCopula, &kClaytonCopula, &kGumbelCopula, &kFrankCopula};
  return kAll;
}

Dependence::Dependence(const Copula& copula, double working) : copula_(&copula) {
  const Parameter parameter = copula.parameter();
  const double stretch = parameter.stretch(working);
  const double bend =
      !parameter.transformed() ? 0 : (parameter.upper == kInfinity ? 1 : 1 - 2 * logistic(working));
  theta_ = {both(parameter.toNatural(working)), both(stretch), both(stretch * bend)};
}

void copula::Conditional::fromLogs() const {
  pass([&](std::size_t i) {
    const auto [value, minusOne] = lanes::exponential(lanes::loadBoth(below, i));
    lanes::storeBoth(below, i, value);
    lanes::storeBoth(above, i, lanes::abs(minusOne));
    for (Column* slope : {&perU, &perV, &perTheta})
      lanes::storeBoth(*slope, i, lanes::loadBoth(*slope, i) * value);
  });
}

void Dependence::condition(const copula::Conditional& at) const {
  copula_->condition(at, theta());
  at.pass([&](std::size_t i) {
    lanes::storeBoth(at.perTheta, i, lanes::loadBoth(at.perTheta, i) * theta_.slope);
  });
}

template <class Number>
Number Dependence::logDensity(Lanes logAboveU, Lanes logAboveV) const {
  const auto formula =
      std::get<copula::Formula<Number>>(std::pair(copula_->logDensity, copula_->logDensityCurved));
  return formula(inLogAbove<Number>(logAboveU, 0), inLogAbove<Number>(logAboveV, 1), Number::of(theta_, 2));
}

template Sloped Dependence::logDensity(Lanes, Lanes) const;
template copula::Curved Dependence::logDensity(Lanes, Lanes) const;

double Dependence::conditionalHazard(double ofStrength, double ofStress) const {
  const auto [below, above, slope] =
      conditionalAt(*this, -std::expm1(-ofStrength), std::exp(-ofStrength), stressAt(*this, ofStress));
  return below < 0.5 ? -std::log1p(-below) : -std::log(above);
}

// Newton's method within a bracket. The conditional logit is nearly linear in that of u, in both tails.
double Dependence::strengthHazard(double hazard, double ofStress, double near) const {
  const Percentile v = stressAt(*this, ofStress);
  const double goal = logOneMinusExp(hazard) + hazard;
  double low = -600;
  double high = 600;
  double logit = std::clamp(logOneMinusExp(near) + near, low, high);
  double lastMiss = kInfinity;
  for (int round = 0; round < 100; ++round) {
    const Probability u = Probability::fromLogit(logit);
    const auto [below, above, slope] = conditionalAt(*this, u.reliability, u.failure, v);
    const double miss = std::log(below / above) - goal;
    if (std::isnan(miss)) break;
    (miss < 0 ? low : high) = logit;
    logit -= miss * below * above / slope;
    if (std::abs(miss) < 1e-7) return logOnePlusExp(logit);
    if (!(logit > low && logit < high && std::abs(miss) < lastMiss / 2))
      logit = std::sinh((std::asinh(low) + std::asinh(high)) / 2);
    lastMiss = std::abs(miss);
  }
  return kNaN;
}

}  // namespace ss
