#include "core/design/basis.h"

#include "core/exact/exact.h"
#include "core/exact/pivot.h"
#include "core/exact/pivots/batches.h"
#include "core/exact/pivots/minimum.h"
#include "core/inference/regularity.h"
#include "core/methods/inference.h"
#include "core/methods/ranks/severities.h"
#include "core/numerics/noncentral_t.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/targets/quantile.h"

namespace ss {
namespace {

/// The ANOVA method of CMH-17, after Vangel (1992).
double withBatches(const Anova& anova, double share, double level) {
  const double size = anova.effectiveSize;
  const double sd = std::sqrt((anova.meanSquareBetween() + (size - 1) * anova.meanSquareWithin()) / size);
  const double ofValues = toleranceFactor(anova.values, anova.values - 1, share, level);
  if (!(size > 1 + 1e-9)) return anova.mean - ofValues * sd;
  const double ofBatches = toleranceFactor(anova.groups, anova.groups - 1, share, level);
  const double weight =
      1 / std::sqrt(1 + (size - 1) * std::min(anova.meanSquareWithin() / anova.meanSquareBetween(), 1.0));
  return anova.mean - sd * (ofValues - ofBatches / std::sqrt(size) + (ofBatches - ofValues) * weight) /
                          (1 - 1 / std::sqrt(size));
}

Probability lowerBoundBy(const char* method, const Context& context, std::shared_ptr<const Target> target,
                         double level) {
  Inference inference(context.model,
                      {.methods = {method},
                       .replicates = 20'000,
                       .seed = context.settings.seed,
                       .described = false,
                       .parameterBounds = false},
                      std::move(target));
  inference.setScore(normalQuantile(level), true);
  inference.observed().likelihood.replaceData() = context.data();
  inference.observed().fit = context.observed.fit;
  if (!inference.observed().evaluate()) return {};
  inference.run();
  return inference.entries()[0].answer.lower;
}

}  // namespace

double toleranceFactor(double n, double degrees, double share, double level) {
  const double shift = -normalQuantile(share) * std::sqrt(n);
  return rootOfRising([&](double t) { return noncentralTCdf(degrees, shift, t) - level; }, shift, 2, 1e100)
             .value_or(kNaN) /
         std::sqrt(n);
}

BasisValue basisValue(const Context& context, double share, double level) {
  const Model& model = context.model;
  const Distribution fitted = model.distribution(kStrength, context.theta());
  if (!model.unknowns().touches(kStrength))
    return {fitted.quantile(share), "the percentile of a known distribution"};
  if (isPlainNormalSample(model, kStrength)) {
    if (model.hasBatches(kStrength))
      return {fitted.fromAxis(withBatches(batchAnova(context, kStrength), share, level)),
              "the ANOVA method of CMH-17"};
    const auto n = static_cast<double>(context.data()[kStrength].values.size());
    return {fitted.fromAxis(fitted.w[0] - toleranceFactor(n, n - 1, share, level) * std::exp(fitted.w[1]) *
                                              std::sqrt(n / (n - 1))),
            "the noncentral t"};
  }
  const auto& unknowns = model.unknowns().unknowns;
  const bool alone = !model.paired() && std::none_of(unknowns.begin(), unknowns.end(),
                                                     [](const Unknown& own) { return own.common(); });
  const bool plain =
      !model.hasBatches(kStrength) && !model.hasThreshold(kStrength) && !context.observed.fit.hasUnfitted();
  const Percentile percentile = Percentile::atCumulativeHazard(-std::log1p(-share));
  const QuantileTarget target(model, kStrength, percentile);
  if (const auto& form = fitted.family->traits().form;
      form && alone && plain && hasMinimumGrid(context, kStrength)) {
    const double sigma = std::exp(form->logSigma(fitted.w));
    const double estimate = target.at(context.theta()).value;
    const MinimumGrid grid(context.data()[kStrength], fitted, -std::log(sigma));
    const auto miss = [&](double x) {
      return grid.chanceBelow(percentile.logCumulativeHazard, estimate + sigma * x) - (1 - level);
    };
    return {fitted.fromAxis(estimate + sigma * rootOfRising(miss, 0, 0.5, 1e6).value_or(kNaN)),
            "Lawless's conditional method"};
  }
  const bool regular = plain && model.independentUnits() && context.data()[kStrength].failures() > 2;
  const auto quantile = std::make_shared<StandardizedQuantile>(model, kStrength, percentile, context.theta());
  for (const bool byLikelihood : {true, false}) {
    if (byLikelihood ? !regular : !alone) continue;
    const Probability bound = lowerBoundBy(byLikelihood ? "rstar" : "gpq", context, quantile, level);
    if (!bound.known()) continue;
    return {fitted.fromAxis(quantile->onAxis(bound)), byLikelihood
                                                          ? "the likelihood, corrected for small samples"
                                                          : "simulation from a generalized pivot"};
  }
  return {};
}

BasisValue countedBasis(const Context& context, double share, double level) {
  if (!isCountable(context, kStrength)) return {};
  const Severities units(context.data()[kStrength], kStrength, Severities::End::kPossible);
  BasisValue found{-units.steps()[0].severity,
                   "the lowest strength, since the tail fits no family and the values are too few to count"};
  double before = 0;
  for (const auto& [severity, count] : units.steps()) {
    const double rank = std::exchange(before, count) + 1;
    if (incompleteBeta(rank, units.units() - rank + 1, share, 1 - share) < level) break;
    found = {-severity, "an order statistic, with no family"};
  }
  return std::isfinite(found.value) ? found : BasisValue{};
}

}  // namespace ss
