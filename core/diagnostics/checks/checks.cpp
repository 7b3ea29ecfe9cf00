#include "core/diagnostics/checks/checks.h"

#include "core/diagnostics/checks/each.h"
#include "core/diagnostics/checks/pinned.h"
#include "core/input_error.h"
#include "core/methods/ranks/counted.h"
#include "core/model/wording.h"
#include "core/numerics/special.h"
#include "core/schemes/sample_fields.h"

namespace ss {
namespace {

/// The recommended method, after the one that a verdict is asked of.
Settings forAnalyses(const Settings& settings) {
  Settings own = boundsOnly(settings);
  if (settings.eachSide) own.methods.insert(own.methods.begin(), settings.methods[0]);
  return own;
}

std::string beginning(std::string words) {
  words[0] = static_cast<char>(words[0] - 'a' + 'A');
  return words;
}

std::string failureInWords(const Probability& chance) {
  return chance.failure < kLeastWorthSaying ? "less than one in a billion" : text(chance.failure, 2);
}

/// Whether another family's estimate lies beyond a Wald bound. That is taken on asinh of the logit, since in
/// a very light tail the logit's error is as large as itself, and a bound on it would allow anything.
bool breaksBound(const Probability& rival, const Estimate& observed) {
  const double logit = observed.probability.logit();
  const double error = std::isfinite(observed.logitError) ? observed.logitError : 1;
  return std::asinh(rival.logit()) <
         std::asinh(logit) + normalQuantile(kCheckTail) * error / std::hypot(1.0, logit);
}

}  // namespace

Checks::Checks(const Evidence& evidence, const Probability& ceiling)
    : context_(evidence.context), ceiling_(ceiling), correlationTimes_(context_.data().size(), 1) {
  for (const int variable : context_.model.variables()) {
    bool stray = false;
    for (std::size_t i = 0; i < evidence.samples[variable].size(); ++i) {
      const Sample& sample = evidence.samples[variable][i];
      // A check is made where its remedy can be had.
      if (!hasSetting(sample, "exclude")) continue;
      std::optional<Finding> found = checkStray(evidence, variable, i);
      stray = stray || found;
      add(evidence, std::move(found));
      // A scheme fixes the order of its values, and takes them as exact.
      if (!sample.scheme.empty()) continue;
      for (const int role : context_.model.label(variable).roles)
        add(evidence, checkOrder(evidence, variable, i, role));
      add(evidence, checkRounding(evidence, variable, i));
    }
    // A stray value would choose the family by itself.
    if (!stray) add(evidence, checkFamily(evidence, variable));
  }
  for (const Failed& failed : failed_) {
    double& time = correlationTimes_[failed.finding.variable];
    time = std::max(time, failed.finding.correlationTime);
  }
  const auto others = failed_.begin();
  for (Finding& finding : checkTails(evidence, ceiling_, correlationTimes_))
    failed_.emplace(others)->finding = std::move(finding);
}

void Checks::add(const Evidence& evidence, std::optional<Finding> finding) {
  if (!finding) return;
  Failed& failed = failed_.emplace_back();
  Finding& own = failed.finding = std::move(*finding);
  try {
    fit(evidence, failed);
  } catch (const InputError&) {
    if (own.kind == CheckKind::kRounding) own.remedy = {};
    own.analysis =
        "counting the " + valuesInWords(context_.model.label(own.variable)) + " with no family for them";
  }
  if (own.kind == CheckKind::kFamily && !breaksBound(failed.estimate, context_.observed))
    return failed_.pop_back();
  const std::string before = failureInWords(context_.observed.probability);
  const std::string after = failureInWords(failed.estimate);
  if ((own.kind == CheckKind::kStray || own.kind == CheckKind::kFamily) && failed.estimate.known() &&
      before != after)
    own.message += " " + beginning(own.analysis) + ", the failure probability is " + after + " in place of " +
                   before + ".";
}

void Checks::fit(const Evidence& evidence, Failed& failed) const {
  const Finding& finding = failed.finding;
  const int variable = finding.variable;
  const Model& model = context_.model;
  ModelSpec spec = evidence.spec;
  // A change to one variable would part the pairs, so their copula is taken as known.
  if (model.paired() && spec.dependence)
    spec.dependence = {spec.dependence->copula, model.dependence(context_.theta()).theta()};
  if (!finding.family.empty()) {
    spec.populations[variable].family = {std::string(finding.family)};
    spec.populations[variable].priors.clear();
  }
  Schemes schemes = model.schemes();
  failed.data = context_.data();
  std::vector<Sample> changed;
  Samples samples = evidence.samples;
  if (finding.instead && finding.sample) {
    changed.assign(samples[variable].begin(), samples[variable].end());
    changed[*finding.sample] = *finding.instead;
    samples[variable] = changed;
    const Schemes own = schemesOfData(samples, spec.labels);
    schemes[variable] = own[variable];
    failed.data[variable] = observe(samples, own)[variable];
  }
  failed.fitter = std::make_unique<Fitter>(spec, schemes, forAnalyses(context_.settings), evidence.open);
  failed.fitter->model().checkValues(samples);
  failed.inference = &failed.fitter->fit(failed.data);
  failed.estimate = failed.inference->observed().probability;
}

/// Every tail that has failed its check is counted, with the finding's own variable.
Probability Checks::byCounting(const Finding& finding, double tail) const {
  if (!seenPart(context_, finding.variable, finding.role)) return Probability::impossible();
  std::set<std::array<int, 2>> tails;
  for (const int role : context_.model.label(finding.variable).roles) {
    if (finding.kind != CheckKind::kTail) tails.insert({finding.variable, role});
  }
  for (const Failed& other : failed_) {
    if (other.finding.kind == CheckKind::kTail) tails.insert({other.finding.variable, other.finding.role});
  }
  if (context_.model.twoSided())
    return countedBound(context_,
                        {tails.contains({kStrength, kStrength}), tails.contains({kStress, kStress})}, tail,
                        {correlationTimes_[kStrength], correlationTimes_[kStress]});
  double failure = 0;
  for (const auto& [variable, role] : tails)
    failure += countedInEvent(context_, variable, role, tail, correlationTimes_[variable]).failure;
  return Probability{1 - std::min(failure, 1.0), std::min(failure, 1.0)};
}

void Checks::bound(Failed& failed) const {
  if (failed.inference != nullptr) {
    if (context_.model.unknowns().size() == 0) failed.lower = failed.upper = failed.estimate;
    failed.inference->reseed(context_.settings.seed);
    if (failed.finding.kind != CheckKind::kStray) failed.inference->setCeiling(ceiling_);
    failed.inference->run();
    for (const Inference::Entry& entry : failed.inference->entries()) {
      if (failed.lower.known()) break;
      failed.lower = entry.answer.lower;
      failed.upper = entry.answer.upper;
    }
    if (failed.lower.known()) return;
  }
  const double tail = context_.settings.tail();
  failed.lower = byCounting(failed.finding, tail);
  failed.upper = failed.finding.kind == CheckKind::kTail && !context_.settings.lowerOnly
                     ? ceilingOf(context_, tail)
                     : Probability::certain();
}

const std::list<Checks::Failed>& Checks::bounded() {
  if (!std::exchange(bounded_, true)) {
    for (Failed& failed : failed_) bound(failed);
  }
  return failed_;
}

void Checks::addParts(std::vector<Part>& parts) {
  for (Failed& failed : failed_) {
    if (Selection* const selection = failed.inference != nullptr ? failed.fitter->selection() : nullptr)
      selection->addParts(parts, context_.settings.seed);
  }
}

void Checks::widen(Answer& answer) {
  if (!answer.lower.known()) return;
  for (const Failed& failed : bounded()) {
    if (failed.lower.minus(answer.lower) < 0) answer.lower = failed.lower;
    // A heavier tail than the fit's can only lower R.
    if (failed.finding.kind != CheckKind::kTail && failed.upper.minus(answer.upper) > 0)
      answer.upper = failed.upper;
  }
}

std::vector<std::vector<Sample>> samplesOf(const Context& context) {
  const auto isList = [](const Scheme& scheme) {
    return scheme.has(offers::kResampling | offers::kRiskSets) || !scheme.batches.empty();
  };
  std::vector<std::vector<Sample>> samples(context.data().size());
  for (const int variable : context.model.variables()) {
    const std::vector<SchemePointer>& schemes = context.model.schemes()[variable];
    const Observations& data = context.data()[variable];
    for (std::size_t i = 0; i < schemes.size() && allOf(schemes, isList); ++i) {
      Sample& sample = samples[variable].emplace_back();
      for (std::size_t j = data.begin(i).values; j < data.ends[i].values; ++j)
        sample.values.push_back(data.values[j]);
      for (std::size_t j = data.begin(i).survivors; j < data.ends[i].survivors; ++j)
        sample.censored.insert(sample.censored.end(), static_cast<std::size_t>(data.survivors[j].weight),
                               data.survivors[j].x);
      sample.batches.assign(schemes[i]->batches.begin(), schemes[i]->batches.end());
    }
  }
  return samples;
}

}  // namespace ss
