#include "core/design/design.h"

#include "core/exact/exact.h"
#include "core/exact/pivot.h"
#include "core/inference/regularity.h"
#include "core/input_error.h"
#include "core/methods/likelihood/likelihood_ratio.h"
#include "core/methods/recommendation.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

double logitOf(double target) { return Probability{target, 1 - target}.logit(); }

ReliabilityTarget scaledBy(const Context& context, double logFactor) {
  return ReliabilityTarget(context.model, {.factor = std::exp(logFactor)});
}

/// The log of the factor that brings R at these parameters to the target.
std::optional<double> logFactorAt(const Context& context, const Theta& theta, double targetLogit) {
  return rootOfRising([&](double x) { return scaledBy(context, x).probability(theta).logit() - targetLogit; },
                      0, 0.05, 60);
}

/// Of logit R, in the log of the factor, where that meets the target. Where the scatter is a
/// hundred-millionth of the mean, a step of a millionth leaves the range of a double.
double slopeAtTarget(const Context& context, double logFactor, double targetLogit) {
  for (double step = 1e-6;; step /= 100) {
    const double rise =
        scaledBy(context, logFactor + step).probability(context.theta()).logit() - targetLogit;
    if (std::abs(rise) < 5 || step < 1e-13) return std::fmin(std::abs(rise), 5) / step;
  }
}

/// R rises with the factor under every draw, so the bound meets the target at a percentile of the draws'
/// factors. A draw that passes at too small a factor, or fails at too large a one, need not be asked again.
double logFactorByPivot(const Context& context, double targetLogit) {
  constexpr int kDraws = 1000;
  constexpr double kFar = 1e3;
  const std::unique_ptr<Simulation> pivot = kGeneralizedPivot.make(context);
  std::vector<double> cells(static_cast<std::size_t>(kDraws) * pivot->width());
  drawRows(*pivot, seedOf(context.settings, Stream::kPivot), 0, cells);
  const Draws draws{cells, pivot->width()};
  std::vector<Theta> thetas;
  for (int i = 0; i < kDraws; ++i) {
    if (!std::isnan(draws.row(i)[0])) thetas.push_back(thetaOfRow(context, draws.row(i)));
  }
  if (thetas.empty()) return kNaN;
  std::vector<double> logits(thetas.size());
  std::vector<bool> settled(thetas.size());
  const double share = 1 - context.settings.level;
  const auto shortfall = [&](double x) {
    const ReliabilityTarget target = scaledBy(context, x);
    for (std::size_t i = 0; i < thetas.size(); ++i) {
      if (!settled[i]) logits[i] = std::fmax(target.rough().probability(thetas[i]).logit(), -kFar);
    }
    std::vector<double> copy = logits;
    const double miss = std::min(quantile(copy, share), kFar) - targetLogit;
    // The percentile lies between two draws, so the nearest few stay open.
    const double edge = quantile(copy, share + (miss < 0 ? 3.0 : -3.0) / kDraws);
    for (std::size_t i = 0; i < thetas.size(); ++i) {
      if (settled[i] ||
          !(miss < 0 ? logits[i] > std::max(targetLogit, edge) : logits[i] < std::min(targetLogit, edge)))
        continue;
      settled[i] = true;
      logits[i] = miss < 0 ? kInfinity : -kFar;
    }
    return miss;
  };
  const double start = logFactorAt(context, context.theta(), targetLogit).value_or(0);
  const double slope = slopeAtTarget(context, start, targetLogit);
  return rootOfRising(shortfall, start, std::min(0.1, 100 / slope), 60, std::min(1e-4, 0.03 / slope))
      .value_or(kNaN);
}

double logFactorByModifiedRoot(const Context& context, double targetLogit) {
  const std::optional<double> start = logFactorAt(context, context.theta(), targetLogit);
  if (!start) return kNaN;
  const TangentModel tangent(context);
  const double z = normalQuantile(context.settings.level);
  const auto shortfall = [&](double x) {
    const double bound = modifiedRootBound(context, tangent, scaledBy(context, x), z);
    // Where a limit of the family lets R be 0, it does so at any factor.
    return bound == -kInfinity && context.model.mayLevelOff(context.model.smooth()) ? kNaN
                                                                                    : bound - targetLogit;
  };
  const double slope = slopeAtTarget(context, *start, targetLogit);
  return rootOfRising(shortfall, *start, std::min(0.05, 0.3 / slope), 60, std::min(1e-7, 1e-3 / slope))
      .value_or(kNaN);
}

/// The signed root at the target grows with the square root of the sample size, and its standard
/// deviation is about 1.
void findSampleSize(const Context& context, double target, Design& out) {
  const Model& model = context.model;
  if (model.unknowns().size() == 0) {
    out.noSampleSize = "every parameter is known, so no sample is needed";
  } else if (context.observed.fit.hasUnfitted() || model.hasBatches()) {
    out.noSampleSize = "with batches or without a fit, only a study can tell how many are needed";
  } else if (!(context.observed.probability.logit() > logitOf(target))) {
    out.noSampleSize =
        "the estimate of R is below the target, so more data are not expected to demonstrate it";
  } else {
    out.noSampleSize = noStandardError(context);
  }
  if (!out.noSampleSize.empty()) return;
  const double root = rootAtTarget(context, target);
  if (!(root > 0)) {
    out.noSampleSize = "the search for the target did not converge";
    return;
  }
  out.setGrowth(model, square((normalQuantile(context.settings.level) + normalQuantile(kPower)) / root));
}

std::vector<SystemReliability> acrossSystems(const Context& context) {
  std::vector<SystemReliability> table;
  for (int k = 1; k <= std::clamp(context.model.system().k() + 1, 6, 10); ++k) {
    for (int s = 1; s <= k; ++s) {
      table.push_back({s, k, ReliabilityTarget(context.model, {System(s, k)}).probability(context.theta())});
    }
  }
  return table;
}

}  // namespace

void Design::setGrowth(const Model& model, double times) {
  growth = times;
  units.assign(model.variables().size(), kNaN);
  for (const int variable : model.variables()) {
    double present = 0;
    for (const SchemePointer& scheme : model.schemes()[variable]) present += scheme->units;
    // The approximation is for large samples, so it never advises fewer than ten.
    if (model.unknowns().touches(variable) && present > 0)
      units[variable] = std::max(10.0, std::ceil(present * growth));
  }
}

double rootAtTarget(const Context& context, double target) {
  return Profile(context.likelihood(), context.observed.fit, *context.target).rootAt(logitOf(target)).value;
}

double demonstratedFactor(const Context& context, double target) {
  const double targetLogit = logitOf(target);
  if (!context.model.independentUnits() || !context.model.twoSided()) return kNaN;
  if (kNormalAgainstConstant.obstacle(context).empty()) {
    const auto shortfall = [&](double x) {
      return std::clamp(normalBound(context, context.settings.level, std::exp(x)).logit(), -1e3, 1e3) -
             targetLogit;
    };
    return std::exp(rootOfRising(shortfall, 0, 0.05, 60, 1e-13).value_or(kNaN));
  }
  for (const std::string_view name : recommendations(context)) {
    if ((name != "gpq" && name != "rstar") || !obstacleTo(*findMethod(name, context.model), context).empty())
      continue;
    return std::exp(name == "gpq" ? logFactorByPivot(context, targetLogit)
                                  : logFactorByModifiedRoot(context, targetLogit));
  }
  return kNaN;
}

Design design(const Context& context, double target) {
  if (!(target > 0 && target < 1))
    throw InputError("target", "the target R must lie between 0 and 1, such as 0.999, not " + text(target));
  Design out;
  findSampleSize(context, target, out);
  out.successRun = std::ceil(std::log1p(-context.settings.level) / std::log(target));
  if (!context.model.twoSided()) {
    out.noFactor = "a factor is for one strength against one stress";
    return out;
  }
  const double targetLogit = logitOf(target);
  out.factor = context.observed.fit.hasUnfitted()
                   ? kNaN
                   : std::exp(logFactorAt(context, context.theta(), targetLogit).value_or(kNaN));
  if (std::isnan(out.factor)) {
    out.noFactor = context.observed.fit.hasUnfitted()
                       ? "without a fit there is no strength to scale"
                       : "no factor reaches this target, since the fitted strength can be 0 or negative, or "
                         "its tail is too heavy";
  }
  out.demonstratedFactor = demonstratedFactor(context, target);
  if (!context.observed.fit.hasUnfitted()) out.systems = acrossSystems(context);
  return out;
}

}  // namespace ss
