#include "core/exact/power_model.h"

#include "core/numerics/special.h"

namespace ss {
namespace {

/// Ratios that agree this well are equal but for the rounding of a formula.
constexpr double kSameRatio = 1e-7;

}  // namespace

PowerModel::PowerModel(const Context& context, int variable)
    : fitted_(context.model.distribution(variable, context.theta())) {
  const Model& model = context.model;
  const std::string& title = model.title(variable);
  for (int i = 0; i < model.unknowns().size(); ++i) {
    if (model.unknowns().unknowns[i].touches(variable)) position = i;
  }
  if (const int count = model.table().unknownsOf(variable); count > 1) {
    obstacle = "needs one unknown a side, and the " + title + " has " + std::to_string(count) +
               "; fix all its parameters but the one that acts as a power";
  } else if (model.unknowns().unknowns[position].common()) {
    obstacle = "needs each side's unknown to be its own, and not common";
  } else if (model.population(variable).differsInService() || model.population(variable).outliers > 0) {
    obstacle = "needs a " + title + " without limits, repeated loads or outliers";
  } else if (position >= model.smooth().size() || !recognise(context, variable)) {
    obstacle = "needs an unknown that only raises a known F or S to a power, which the " + title + "'s " +
               context.parameter(position).name + " does not";
  }
  if (!obstacle.empty()) return;

  const Observations& data = context.data()[variable];
  const auto serves = [&](const Scheme& scheme) {
    return ofSurvival
               ? scheme.fixedFailures()
               : data.survivors.empty() && (scheme.fixedFailures() || scheme.has(offers::kReversedRiskSets));
  };
  if (!allOf(model.schemes()[variable], serves)) {
    obstacle = "for a power of " +
               std::string(ofSurvival ? "S, needs a complete, Type-II, progressive or sequential sample or "
                                        "upper records, whose number of failures is set in advance"
                                      : "F, needs a complete sample or lower records") +
               "; the " + title + "'s data are not of that kind";
    return;
  }
  failures = static_cast<int>(data.values.size());
  for (const double x : data.values) total += score(x);
  for (const auto& [x, weight] : ofSurvival ? data.survivors : data.left) total += weight * score(x);
}

double PowerModel::scoreOf(const Distribution& at, double x, bool ofSurvival) {
  return -(ofSurvival ? at.logSurvival(x, Order::kValue) : at.logCdf(x, Order::kValue)).value();
}

double PowerModel::valueAt(double score) const {
  return fitted_.inverseCumulativeHazard(ofSurvival ? score : -logOneMinusExp(score));
}

double PowerModel::ratioToFit(const Distribution& other) const {
  const double ratio = scoreOf(other, probes_[0], ofSurvival) / score(probes_[0]);
  for (const double x : std::span(probes_).subspan(1)) {
    // A far quantile may round to an end of the support, where both scores say nothing.
    const double own = score(x);
    if (own > 0 && own < kInfinity &&
        !(std::abs(scoreOf(other, x, ofSurvival) / own - ratio) <= kSameRatio * ratio))
      return kNaN;
  }
  return ratio;
}

double PowerModel::scoreOver(const PowerModel& other) const {
  return ofSurvival == other.ofSurvival ? other.ratioToFit(fitted_) : kNaN;
}

bool PowerModel::recognise(const Context& context, int variable) {
  const Unknown& unknown = context.model.unknowns().unknowns[position];
  parameter_ = &context.parameter(position);
  working_ = context.theta()[unknown.index];
  probes_ = {0.7, 0.001, 0.03, 0.25, 1.6, 3.5, 7};
  fitted_.toValues(probes_);
  // About as far as a single value would leave the unknown in doubt.
  const double spread = std::sqrt(context.observed.fit.covariance(position, position) *
                                  static_cast<double>(context.data()[variable].failures()));
  const double step = (unknown.transformed ? std::min(spread, 1.0) : spread) / 2;
  const auto logRatio = [&](double by) {
    Distribution moved = fitted_;
    moved.w[unknown.inFamily(variable)] += by;
    return std::log(ratioToFit(moved));
  };
  for (const bool survival : {true, false}) {
    ofSurvival = survival;
    const double up = logRatio(step);
    const double down = std::isnan(up) ? kNaN : logRatio(-step);
    if (!(up * down < 0)) continue;
    if (std::abs(up + down) < kSameRatio) slope_ = up / step;
    return true;
  }
  return false;
}

double PowerModel::unbiasedParameter() const {
  // The fitted power is the true one times r/G, for a gamma variate G of shape r.
  const double r = failures;
  if (!parameter_->transformed()) return working_ - (std::log(r) - logGammaDerivative(0, r)) / slope_;
  const double exponent = 1 / slope_;
  if (!parameter_->isPositive() || !(r - exponent > kSameRatio)) return kNaN;
  return std::exp(working_ + logGamma(r) - logGamma(r - exponent) - exponent * std::log(r));
}

}  // namespace ss
