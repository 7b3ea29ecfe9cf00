#include "core/methods/methods.h"

#include "core/exact/exact.h"
#include "core/exact/exponential.h"
#include "core/exact/pivot.h"
#include "core/exact/umvue.h"
#include "core/inference/regularity.h"
#include "core/methods/bayes/approximations.h"
#include "core/methods/bayes/log_posterior.h"
#include "core/methods/bayes/posterior.h"
#include "core/methods/bootstrap/bootstrap.h"
#include "core/methods/bootstrap/other_estimators.h"
#include "core/methods/likelihood/likelihood_ratio.h"
#include "core/methods/likelihood/wald.h"
#include "core/methods/ranks/mann_whitney.h"
#include "core/methods/ranks/ranks.h"
#include "core/model/wording.h"

namespace ss {
namespace {

Answer pointEstimates(const Context& context) { return context.pointEstimates(); }

constexpr unsigned kPosterior = needs::kUncertainty | needs::kIndependence;
constexpr unsigned kLikelihood = kPosterior | needs::kMaximum | needs::kRegularity;
constexpr unsigned kEstimate = kPosterior | needs::kMaximum | needs::kRange;
constexpr unsigned kDelta = kEstimate | needs::kStandardError;
constexpr unsigned kRanks = needs::kIndependence | needs::kValues | needs::kTwoSides;

template <Criterion Of, int Number>
constexpr Method byCriterion(std::string_view name) {
  using By = Bootstrapped<kByCriterion<Of>, Number>;
  return {name, kEstimate | needs::kValues, nullptr, &By::kBootstrap, By::answer, criterionObstacle};
}

using ByMoments = Bootstrapped<kByMoments, 6>;

std::string momentsObstacle(const Context& context) { return withoutMoments(context.model); }

constexpr std::array kMethods{
    Method{"mle", needs::kMaximum, pointEstimates},
    Method{"wald", kDelta, wald},
    Method{"logit", kDelta, logitWald},
    Method{"wald-known-rate", kEstimate | needs::kTwoSides, waldKnownRate, nullptr, nullptr,
           knownRateObstacle},
    Method{"profile", kLikelihood, profileInterval},
    Method{"rstar", kLikelihood, modifiedRootInterval},
    Method{"boot-p", kEstimate, nullptr, &kParametricBootstrap, plainPercentiles},
    Method{"boot-basic", kEstimate, nullptr, &kParametricBootstrap, reflected},
    Method{"boot-t", kDelta, nullptr, &kParametricBootstrap, studentized},
    Method{"boot-bca", kEstimate | needs::kRegularity, nullptr, &kParametricBootstrap, biasCorrected},
    Method{"boot-resample", kEstimate | needs::kValues, nullptr, &kResamplingBootstrap, percentiles,
           resamplingObstacle},
    Method{"gpq", needs::kUncertainty, nullptr, &kGeneralizedPivot, pivotPercentiles, pivotObstacle},
    Method{"umvue", kEstimate | needs::kTwoSides, umvue, nullptr, nullptr, umvueObstacle},
    Method{"exact", kPosterior | needs::kTwoSides, exactInterval, nullptr, nullptr, exactObstacle},
    Method{"cramer", kEstimate | needs::kTwoSides, cramerInterval, nullptr, nullptr, cramerObstacle},
    Method{"bayes", kPosterior, nullptr, &kPosteriorProposals, bayes, posteriorObstacle},
    Method{"lindley", kLikelihood | needs::kRange, lindley, nullptr, nullptr, posteriorObstacle},
    Method{"tierney-kadane", kLikelihood | needs::kRange, tierneyKadane, nullptr, nullptr,
           tierneyKadaneObstacle},
    Method{"mann-whitney", kRanks, mannWhitney, nullptr, nullptr, mannWhitneyObstacle},
    Method{"ranks", kRanks, ranksInterval, nullptr, nullptr, ranksObstacle},
    byCriterion<logSpacings, 0>("mps"),
    byCriterion<leastSquares, 1>("least-squares"),
    byCriterion<weightedLeastSquares, 2>("weighted-least-squares"),
    byCriterion<cramerVonMises, 3>("cramer-von-mises"),
    byCriterion<andersonDarling, 4>("anderson-darling"),
    byCriterion<rankRegression, 5>("rank-regression"),
    Method{"moments", kPosterior | needs::kValues, nullptr, &ByMoments::kBootstrap, ByMoments::answer,
           momentsObstacle},
};

/// The tangent model does not hold for units that depend on each other.
constexpr Method kBootstrappedRoot{"rstar", kEstimate | needs::kRegularity, nullptr, &kSignedRootBootstrap,
                                   calibratedRootInterval};

}  // namespace

std::span<const Method> methods() { return kMethods; }

const Method* findMethod(std::string_view name, const Model& model) {
  if (name == kBootstrappedRoot.name && !model.independentUnits()) return &kBootstrappedRoot;
  for (const Method& method : kMethods) {
    if (method.name == name) return &method;
  }
  return nullptr;
}

bool isFamilyFree(const Method& method) { return method.needs == kRanks; }

bool isBayesian(const Method& method) {
  return method.fromDraws == bayes || method.direct == lindley || method.direct == tierneyKadane;
}

const Simulator& simulatorOf(Stream stream) {
  for (const Method& method : kMethods) {
    if (method.simulator != nullptr && method.simulator->stream == stream) return *method.simulator;
  }
  return *kBootstrappedRoot.simulator;
}

std::string obstacleTo(const Method& method, const Context& context) {
  const Model& model = context.model;
  const auto has = [&](unsigned need) { return (method.needs & need) != 0; };
  if (has(needs::kUncertainty) && model.unknowns().size() == 0)
    return "every parameter is known, so R has no sampling error";
  if (has(needs::kTwoSides) && !(model.twoSided() && context.target->isReliability()))
    return "is known only for one strength against one stress";
  if (method.direct == exactInterval && context.cannotFail()) return {};
  if (has(needs::kMaximum) && (context.observed.fit.bySpacings || context.observed.fit.byCount))
    return "the likelihood has no maximum";
  for (const int variable : model.variables()) {
    if (has(needs::kMaximum) && context.observed.fit.unfitted[variable])
      return noneObserved(model.label(variable)) + ", so the likelihood has no maximum";
    if (has(needs::kIndependence) && model.hasBatches(variable) && context.target->involves(variable))
      return "takes the values as independent, which those of one batch are not";
    if (has(needs::kValues) && !allOffer(model.schemes()[variable], offers::kValues))
      return "needs the values themselves, and not their summary";
  }
  if (has(needs::kRange) && !context.inRange()) return "R is too near 0 or 1 for this method";
  std::string obstacle;
  if (has(needs::kStandardError)) obstacle = noStandardError(context);
  if (has(needs::kRegularity)) obstacle = irregularity(context);
  if (obstacle.empty() && method.obstacle != nullptr) obstacle = method.obstacle(context);
  if (obstacle.empty() && has(needs::kUncertainty) && reliabilityIsKnown(context)) {
    return "in this model R does not vary with the estimated parameters, so it has no sampling error";
  }
  return obstacle;
}

}  // namespace ss
