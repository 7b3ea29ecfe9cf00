#include "core/analysis.h"

#include "core/estimators/no_failures.h"
#include "core/exact/pivots/batches.h"
#include "core/input_error.h"
#include "core/methods/bayes/log_posterior.h"
#include "core/selection/disagreement.h"

namespace ss {

Analysis::Analysis(ModelSpec spec, const Settings& settings)
    : choices_(chooseValues(spec)),
      auto_(autoSides(spec)),
      identified_(identifiedByData(chooseFamilies(forMethods(std::move(spec), settings), settings))),
      model_(identified_.spec, schemesOfData(identified_.spec.samples())),
      inference_(model_, settings) {
  fitObserved();
  if (!anyAuto()) return;
  selection_ = std::make_unique<Selection>(identified_.spec, model_.schemes(), settings, auto_);
  selection_->rank(context().data());
  inference_.setWidening([this](Answer& answer) { selection_->widen(answer, context().settings.seed); });
}

ModelSpec Analysis::chooseFamilies(ModelSpec spec, const Settings& settings) {
  if (!anyAuto()) return spec;
  const Schemes schemes = schemesOfData(spec.samples());
  Model(withFamilies(spec, standIns(auto_)), schemes).checkValues(spec.samples());
  const Data data = observe(spec.samples(), schemes);
  Selection first(spec, schemes, settings, auto_);
  first.rank(data);
  return withFamilies(std::move(spec), first.pairs()[0].families);
}

void Analysis::fitObserved() {
  const Samples samples = identified_.spec.samples();
  model_.checkValues(samples);
  Estimate& observed = inference_.observed();
  observed.likelihood.replaceData() = observe(samples, model_.schemes());
  const bool fitted = observed.refit(nullptr, true);
  // A formula that is no distribution is the first thing to mend, whatever else it led to.
  if (observed.hasMaximum() || !model_.population(kStrength).typed.empty() ||
      !model_.population(kStress).typed.empty())
    model_.checkMembers(observed.hasMaximum() ? observed.fit.theta : roughFit(observed.likelihood), "data");
  if (fitted) {
    polish(observed.likelihood, observed.fit);
    if (observed.evaluate()) return;
  }
  throw InputError(observed.failureField(), observed.failureReason());
}

Selection* Analysis::plausibleFamilies() {
  if (!selection_) selection_ = alternativesTo(spec(), context());
  if (selection_ && !selection_->pairs().back().estimate.known()) selection_->estimateAll();
  return selection_.get();
}

CommonTest* Analysis::commonTest() {
  if (!commonTest_) commonTest_ = CommonTest::of(spec(), context());
  return commonTest_.get();
}

Design Analysis::design(double target) {
  Design found = ss::design(context(), target);
  if (anyAuto()) {
    // A pair that no factor brings to the target is the least favourable of all.
    const auto negativeLog = [&](const Context& own) {
      return -std::fmin(std::log(demonstratedFactor(own, target)), kInfinity);
    };
    found.demonstratedFactor = std::exp(-selection_->least(context().settings.level, negativeLog));
    if (std::isinf(found.demonstratedFactor)) found.demonstratedFactor = kNaN;
    if (found.noSampleSize.empty()) {
      const auto root = [&](const Context& own) { return rootAtTarget(own, target); };
      const double growth = selection_->growthToPass(context().settings.level, kPower, root);
      found.setGrowth(model_, growth);
      if (!std::isfinite(growth))
        found.noSampleSize = "a plausible pair of families would neither pass nor be ruled out by more data";
    }
  }
  return found;
}

BasisValue Analysis::basis(double share) {
  BasisValue found = basisValue(context(), share, kBasisLevel);
  if (!auto_[kStrength] || std::isnan(found.value)) return found;
  return {
      selection_->least(kBasisLevel,
                        [&](const Context& own) { return basisValue(own, share, own.settings.level).value; }),
      "the least among the plausible families"};
}

std::string Analysis::rangeWarning() const {
  const Probability estimate = context().observed.probability;
  for (const int side : kSides) {
    if (!context().observed.fit.withoutFailures[side]) continue;
    const bool counted = !hasOrderingUnknown(model_, side) && !posteriorObstacle(context()).empty();
    return std::string("No ") + kSideNames[side] + " unit failed, so R has no estimate but the limit, " +
           (side == kStrength ? "1" : "0") + ". Only its bound means anything." +
           (counted
                ? " That comes from counting the units that survived, with no family for them; with a family "
                  "whose shape is known, survival above the load would count for more."
                : "");
  }
  if (context().inRange()) return {};
  const Support strength = model_.inService(kStrength, context().theta()).support();
  const Support stress = model_.inService(kStress, context().theta()).support();
  if (strength.lower >= stress.upper || strength.upper <= stress.lower)
    return std::string("The two distributions do not overlap, so under this fit R is exactly ") +
           (estimate.failure == 0 ? "1." : "0.");
  return std::string(estimate.failure < 0.5 ? "The failure probability" : "R") +
         " is below 1e-290, where double precision ends; its digits are not reliable, and it may show as 0.";
}

std::string Analysis::roundingWarning(int side) const {
  if (!model_.unknowns().touches(side)) return {};
  const double error = model_.population(side).roundingError(model_.distribution(side, context().theta()).w);
  if (error < 3e-9) return {};
  return std::string("At this fit the ") + kSideNames[side] + "'s formula keeps only about " +
         text(std::floor(-std::log10(error))) +
         " digits, since large terms of it cancel, and the bounds may keep only one or two. A named family "
         "has no such loss.";
}

std::vector<std::string> Analysis::warnings() {
  std::vector<std::string> found = identified_.warnings;
  for (const Choice& choice : choices_) found.insert(found.end(), choice.notes.begin(), choice.notes.end());
  found.push_back(rangeWarning());
  if (const CommonTest* test = commonTest(); test != nullptr && test->pValue() < 0.05) {
    found.push_back("The data speak against a common " + test->names() + " (likelihood ratio " +
                    text(test->statistic(), 3) + ", p = " + text(test->pValue(), 2) +
                    "). Try the model without it.");
  }
  for (const int side : kSides) found.push_back(roundingWarning(side));
  for (const int side : kSides) {
    if (!model_.hasBatches(side)) continue;
    const Anova anova = batchAnova(context(), side);
    found.push_back(std::string("The ") + kSideNames[side] + " comes from " + text(anova.groups) +
                    " batches, with about " + text(std::round(100 * anova.correlation())) +
                    "% of its variance between them. The bound allows for that" +
                    (anova.groups < 5 ? ", and more batches would narrow it most." : "."));
  }
  const std::vector<Inference::Entry>& entries = inference_.entries();
  const auto bounded = [](const Inference::Entry& entry) { return entry.answer.lower.known(); };
  if (anyAuto()) {
    const auto oneFamily = [&](const Inference::Entry& entry) {
      return bounded(entry) && entry.name != kRecommended && (entry.method->needs & needs::kUncertainty) != 0;
    };
    if (selection_->pairs().size() > 1 && std::any_of(entries.begin(), entries.end(), oneFamily))
      found.emplace_back(
          "Only recommended allows for the other plausible families; the other methods take the best-fitting "
          "pair as known.");
  } else if (const auto first = std::find_if(entries.begin(), entries.end(), bounded);
             first != entries.end() && plausibleFamilies() != nullptr) {
    found.push_back(disagreement(*selection_, context(), first->answer.lower));
  }
  std::erase(found, "");
  return found;
}

}  // namespace ss
