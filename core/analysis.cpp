#include "core/analysis.h"

#include "core/design/factor.h"
#include "core/design/influence.h"
#include "core/diagnostics/checks/pinned.h"
#include "core/estimators/limit_of_family.h"
#include "core/estimators/no_failures.h"
#include "core/estimators/trials.h"
#include "core/exact/pivots/batches.h"
#include "core/input_error.h"
#include "core/methods/bayes/log_posterior.h"
#include "core/model/wording.h"
#include "core/selection/disagreement.h"

namespace ss {

Analysis::Analysis(ModelSpec spec, const Settings& settings)
    : choices_(chooseValues(spec)),
      auto_(autoVariables(spec)),
      identified_(identifiedByData(chooseFamilies(std::move(spec), settings))),
      model_(identified_.spec, identified_.spec.observedSchemes()),
      inference_(model_, settings) {
  fitObserved();
  if (!anyAuto()) return;
  if (identified_.warnings.empty()) {
    selection_->follow(context().data());
  } else {
    selection_ = std::make_unique<Selection>(identified_.spec, model_.schemes(), settings, auto_);
    selection_->rank(context().data());
  }
  inference_.setWidening([this](Answer& answer) { widen(answer); });
}

std::unique_ptr<Analysis> Analysis::of(ModelSpec spec, const Settings& settings) {
  if (!mayGoToLimit(spec)) return std::make_unique<Analysis>(std::move(spec), settings);
  try {
    return std::make_unique<Analysis>(spec, settings);
  } catch (const InputError&) {
    std::optional<ModelSpec> atLimits = atLimitsOfFamilies(spec);
    if (!atLimits) throw;
    auto analysis = std::make_unique<Analysis>(*atLimits, settings);
    for (const int variable : spec.variables()) {
      const std::string& name = spec.populations[variable].family.name;
      if (name != atLimits->populations[variable].family.name)
        analysis->gaveWay_.emplace_back(analysis->spec(), analysis->context(), variable, *findFamily(name));
    }
    analysis->inference_.setWidening([own = analysis.get()](Answer& answer) { own->widen(answer); });
    return analysis;
  }
}

void Analysis::widen(Answer& answer) {
  for (ShortOfLimit& members : gaveWay_) members.widen(answer);
  if (!anyAuto()) return;
  selection_->widen(answer, context().settings.seed);
  checks().widen(answer);
}

const std::vector<Part>& Analysis::parts() {
  if (parts_) return *parts_;
  std::vector<Part>& parts = parts_.emplace();
  const std::vector<std::string>& methods = context().settings.methods;
  if (std::find(methods.begin(), methods.end(), kRecommended) != methods.end()) {
    for (ShortOfLimit& members : gaveWay_) members.addParts(parts);
    if (anyAuto()) selection_->addParts(parts, context().settings.seed);
  }
  if (anyAuto()) checks().addParts(parts);
  return parts;
}

const Probability& Analysis::ceiling() {
  return ceiling_ ? *ceiling_ : ceiling_.emplace(ceilingOf(context(), kCheckTail));
}

Inference& Analysis::inference() {
  inference_.setCeiling(ceiling());
  return inference_;
}

Checks& Analysis::checks() {
  if (checks_) return *checks_;
  // Beside a variable that is `auto`, a named one still has its alternatives.
  const std::unique_ptr<Selection> beside = anyAuto() ? alternativesTo(spec(), context(), auto_) : nullptr;
  checks_ = std::make_unique<Checks>(
      Evidence{spec(), spec().samples(), context(), auto_, choices_, anyAuto() ? selection_.get() : nullptr,
               anyAuto() ? beside.get() : plausibleFamilies()},
      ceiling());
  return *checks_;
}

Verdict Analysis::verdict(double target) {
  const Inference::Entry& entry = inference_.entries()[0];
  const Probability& estimate = context().observed.probability;
  if (model_.unknowns().size() == 0) {
    if (context().observed.sampled.doubted) return {{{}, {}, target}, nullptr, checks(), target};
    // Only the numerical error is in doubt.
    const double doubt =
        context().z * context().observed.sampled.error / std::max(estimate.reliability, estimate.failure);
    const auto moved = [&](double by) {
      return by == 0 ? estimate : Probability::fromLogit(estimate.logit() + by);
    };
    return {{moved(-doubt), moved(doubt), target}, nullptr, checks(), target};
  }
  return {{entry.answer.lower, entry.answer.upper, target}, entry.method, checks(), target};
}

ModelSpec Analysis::chooseFamilies(ModelSpec spec, const Settings& settings) {
  if (!anyAuto()) return spec;
  const Schemes schemes = spec.observedSchemes();
  Model(withFamilies(spec, normalsFor(auto_, schemes.size())), schemes).checkValues(spec.samples());
  const Data data = observe(spec.samples(), schemes);
  selection_ = std::make_unique<Selection>(spec, schemes, settings, auto_);
  selection_->rank(data);
  return withFamilies(std::move(spec), selection_->best());
}

void Analysis::fitObserved() {
  const Samples samples = identified_.spec.samples();
  model_.checkValues(samples);
  Estimate& observed = inference_.observed();
  observed.likelihood.replaceData() = observe(samples, model_.schemes());
  const bool fitted = observed.findFit(nullptr, true);
  // A formula that is no distribution is the first thing to mend, whatever else it led to.
  const auto isTyped = [&](int variable) { return !model_.population(variable).typed.empty(); };
  if (observed.hasMaximum() || anyVariable(model_.variables(), isTyped))
    model_.checkMembers(observed.hasMaximum() ? observed.fit.theta : roughFit(observed.likelihood), "data");
  if (fitted) {
    polish(observed.likelihood, observed.fit);
    if (observed.evaluate()) return;
  }
  throw InputError(observed.failureField(), observed.failureReason());
}

Selection* Analysis::plausibleFamilies() {
  if (!selection_) selection_ = alternativesTo(spec(), context());
  if (selection_ && !selection_->combinations().back().estimate.known()) selection_->estimateAll();
  return selection_.get();
}

CommonTest* Analysis::commonTest() {
  if (!commonTest_) commonTest_ = CommonTest::of(spec(), context());
  return commonTest_.get();
}

Design Analysis::design(double target) {
  Design found = ss::design(context(), target);
  if (!gaveWay_.empty() || (anyAuto() && !checks().failed().empty())) {
    if (found.noSampleSize.empty())
      found.noSampleSize = std::string(gaveWay_.empty() ? "a check has failed" : "a family is at its limit") +
                           ", so the fit cannot foretell more data";
    found.growth = kNaN;
    found.units.clear();
  } else if (anyAuto()) {
    // A pair that no factor brings to the target is the least favourable of all.
    double largest = 0;
    const auto negativeLog = [&](const Context& own) {
      if (largest < kInfinity)
        largest = std::max(largest, std::fmin(demonstratedFactor(own, target, largest), kInfinity));
      return -std::log(largest);
    };
    found.demonstratedFactor = std::exp(-selection_->least(context().settings.level, negativeLog));
    if (std::isinf(found.demonstratedFactor)) found.demonstratedFactor = kNaN;
    if (found.noSampleSize.empty()) {
      const auto root = [&](const Context& own) { return rootAtTarget(own, target); };
      const double growth = selection_->growthToPass(context().settings.level, kPower, root);
      found.setGrowth(model_, growth);
      if (!std::isfinite(growth))
        found.noSampleSize =
            "more data would not settle it: one plausible pair of families would still fit, and still fall "
            "short";
    }
  } else {
    found.demonstratedFactor = demonstratedFactor(context(), target);
  }
  return found;
}

BasisValue Analysis::basis(double share, double level) {
  BasisValue found = basisValue(context(), share, level);
  if (!auto_[kStrength] || std::isnan(found.value)) return found;
  std::vector<std::string> methods;
  const auto ofPair = [&](const Context& own) {
    const BasisValue value = basisValue(own, share, own.settings.level);
    if (!std::isnan(value.value) && std::find(methods.begin(), methods.end(), value.method) == methods.end())
      methods.push_back(value.method);
    return value.value;
  };
  found = {selection_->least(level, ofPair), "the least among the plausible families, by "};
  for (const std::string& method : methods)
    found.method += (&method == methods.data() ? "" : " or ") + method;
  for (const Checks::Failed& failed : checks().failed()) {
    if (failed.finding.variable != kStrength) continue;
    const BasisValue other =
        failed.inference != nullptr
            ? BasisValue{failed.fitter->selection()->least(level, ofPair),
                         "the least among the plausible families, " + failed.finding.analysis}
            : countedBasis(context(), share, level);
    if (other.value < found.value) found = other;
  }
  return found;
}

std::string Analysis::rangeWarning() const {
  const Probability estimate = context().observed.probability;
  if (context().cannotFail() && model_.unknowns().size() > 0)
    return "No unit can fail: every strength in service is above every load, so R is exactly 1, whatever the "
           "data say.";
  if (const auto trials =
          context().observed.fit.byCount ? Trials::of(context().likelihood()) : std::nullopt) {
    return "These data fit no family, so they are counted as trials: " + text(trials->failed) + " of " +
           text(trials->units) + " failed." +
           (trials->doubtful > 0 ? " The data do not show the outcome of " + text(trials->doubtful) +
                                       " more, which the estimate and the lower bound count as failed."
                                 : "");
  }
  for (const int variable : model_.variables()) {
    if (!context().observed.fit.unfitted[variable]) continue;
    const bool counted =
        model_.twoSided() && !hasOrderingUnknown(model_, variable) && !posteriorObstacle(context()).empty();
    std::string cause = noneObserved(model_.label(variable));
    cause[0] = static_cast<char>(std::toupper(cause[0]));
    return cause + ", so R cannot be estimated, only bounded." +
           (counted
                ? " That comes from counting the units that survived, with no family for them; with a family "
                  "whose shape is known, survival above the load would count for more."
                : "");
  }
  if (context().inRange() || !context().observed.sampled.warnings.empty()) return {};
  if (!model_.twoSided())
    return std::string(estimate.failure < 0.5 ? "The failure probability" : "R") +
           " is 0 under these distributions, or too small to compute.";
  const Support strength = model_.inService(kStrength, context().theta()).support();
  const Support stress = model_.inService(kStress, context().theta()).support();
  if (strength.lower >= stress.upper || strength.upper <= stress.lower)
    return std::string("The two distributions do not overlap, so under this fit R is exactly ") +
           (estimate.failure == 0 ? "1." : "0.");
  return std::string(estimate.failure < 0.5 ? "The failure probability" : "R") +
         " is too small to compute, so its digits are not reliable, and it may show as 0.";
}

std::string Analysis::roundingWarning(int variable) const {
  if (!model_.unknowns().touches(variable)) return {};
  const double error =
      model_.population(variable).roundingError(model_.distribution(variable, context().theta()).w);
  if (error < 3e-9) return {};
  return "At this fit the " + model_.title(variable) + "'s formula keeps only about " +
         text(std::floor(-std::log10(error))) +
         " digits, since large terms of it cancel, and the bounds may keep only one or two. A named family "
         "has no such loss.";
}

std::vector<std::string> Analysis::warnings(bool aboutR) {
  std::vector<std::string> found;
  bool otherFamily = false;
  for (const Checks::Failed& failed : checks().failed()) {
    if (found.empty() || found.back() != failed.finding.message) found.push_back(failed.finding.message);
    otherFamily = otherFamily || failed.finding.kind == CheckKind::kFamily;
  }
  for (const auto& more : {spec().warnings, domainWarnings(context()), context().observed.sampled.warnings,
                           identified_.warnings})
    found.insert(found.end(), more.begin(), more.end());
  for (const Choice& choice : choices_) found.insert(found.end(), choice.notes.begin(), choice.notes.end());
  if (aboutR) found.push_back(rangeWarning());
  if (context().observed.fit.bySpacings)
    found.emplace_back(
        "The likelihood has no maximum, since it grows without end as the threshold nears the smallest "
        "value. The "
        "threshold is estimated by the product of spacings instead (Cheng and Amin, 1983), and the bound "
        "needs no maximum.");
  if (const CommonTest* test = commonTest(); test != nullptr && test->pValue() < 0.05) {
    found.push_back("The data speak against a common " + test->names() + " (likelihood ratio " +
                    text(test->statistic(), 3) + ", p = " + text(test->pValue(), 2) +
                    "). Try the model without it.");
  }
  for (const int variable : model_.variables()) found.push_back(roundingWarning(variable));
  const std::vector<Inference::Entry>& entries = inference_.entries();
  const auto bounded = [](const Inference::Entry& entry) { return entry.answer.lower.known(); };
  for (const int variable : model_.variables()) {
    if (!model_.hasBatches(variable)) continue;
    const Anova anova = batchAnova(context(), variable);
    found.push_back(
        "The " +
        (model_.label(variable).isSide() ? model_.title(variable) + " comes"
                                         : valuesInWords(model_.label(variable)) + " come") +
        " from " + text(anova.groups) + " batches, with about " +
        text(std::round(100 * anova.correlation())) + "% of the variance between them." +
        (std::any_of(entries.begin(), entries.end(), bounded) ? " The bound allows for that." : "") +
        (anova.groups < kFewestBatches
             ? " Fewer than five batches say little about the next one, so more batches would help most."
             : ""));
  }
  if (anyAuto()) {
    const auto oneFamily = [&](const Inference::Entry& entry) {
      return bounded(entry) && entry.name != kRecommended && (entry.method->needs & needs::kUncertainty) != 0;
    };
    if (selection_->combinations().size() > 1 && std::any_of(entries.begin(), entries.end(), oneFamily))
      found.emplace_back(
          "Only the recommended method allows for the other plausible families; the other methods take the "
          "best-fitting "
          "pair as known.");
  } else if (const auto first = std::find_if(entries.begin(), entries.end(), bounded);
             first != entries.end() && !otherFamily && plausibleFamilies() != nullptr) {
    found.push_back(disagreement(*selection_, context(), first->answer.lower));
  }
  std::erase(found, "");
  return found;
}

}  // namespace ss
