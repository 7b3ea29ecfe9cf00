#include "core/design/design.h"

#include "core/design/factor.h"
#include "core/inference/regularity.h"
#include "core/input_error.h"
#include "core/methods/likelihood/likelihood_ratio.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

double logitOf(double target) { return Probability{target, 1 - target}.logit(); }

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
  out.factor = context.observed.fit.hasUnfitted() ? kNaN : factorAtFit(context, target);
  if (std::isnan(out.factor)) {
    out.noFactor = context.observed.fit.hasUnfitted()
                       ? "without a fit there is no strength to scale"
                       : "no factor reaches this target, since the fitted strength can be 0 or negative, or "
                         "its tail is too heavy";
  }
  if (!context.observed.fit.hasUnfitted()) out.systems = acrossSystems(context);
  return out;
}

}  // namespace ss
