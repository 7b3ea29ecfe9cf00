#include "core/copulas/copula.h"

#include <algorithm>
#include <array>

namespace ss {
namespace {

using copula::Margin;
using copula::Sloped;
using lanes::both;
using lanes::Lanes;

copula::Chance marginAt(double hazard) {
  return copula::Chance::ofLogs(both(logOneMinusExp(hazard)), both(-hazard));
}

/// As a function of its logit, which is variable number `index`.
[[gnu::always_inline]] inline Margin<Sloped> inLogit(const copula::Chance& chance, int index) {
  return {Sloped::of({chance.logBelow, chance.above}, index),
          Sloped::of({chance.logAbove, -chance.below}, index)};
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

Sloped Dependence::logConditional(const copula::Chance& u, const copula::Chance& v) const {
  return copula_->logConditional(inLogit(u, 0), inLogit(v, 1), Sloped::of(theta_, 2));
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
  return -logOneMinusExp(-logConditional(marginAt(ofStrength), marginAt(ofStress)).value[0]);
}

// Newton's method within a bracket. The conditional logit is nearly linear in that of u, in both tails.
double Dependence::strengthHazard(double hazard, double ofStress, double near) const {
  const copula::Chance v = marginAt(ofStress);
  const double goal = logOneMinusExp(hazard) + hazard;
  double low = -600;
  double high = 600;
  double logit = std::clamp(logOneMinusExp(near) + near, low, high);
  double lastMiss = kInfinity;
  for (int round = 0; round < 100; ++round) {
    const double logAbove = -logOnePlusExp(logit);
    const Sloped at =
        logConditional(copula::Chance::ofLogs(both(logit > 0 ? logOneMinusExp(-logAbove) : logit + logAbove),
                                              both(logAbove)),
                       v);
    const double above = -std::expm1(at.value[0]);
    const double miss = at.value[0] - std::log(std::abs(above)) - goal;
    if (std::isnan(miss)) break;
    (miss < 0 ? low : high) = logit;
    logit -= miss * above / at.cells[0][0];
    if (std::abs(miss) < 1e-7) return logOnePlusExp(logit);
    if (!(logit > low && logit < high && std::abs(miss) < lastMiss / 2))
      logit = std::sinh((std::asinh(low) + std::asinh(high)) / 2);
    lastMiss = std::abs(miss);
  }
  return kNaN;
}

}  // namespace ss
