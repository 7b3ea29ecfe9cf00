#include "core/study/study.h"

#include "core/diagnostics/checks/pinned.h"
#include "core/input_error.h"
#include "core/selection/disagreement.h"

namespace ss {
namespace {

/// Nested draws multiply with the runs, so their default is smaller than in one analysis.
Settings nested(Settings settings) {
  settings.described = false;
  settings.precision = settings.precision.value_or(0.03);
  settings.replicates = settings.replicates.value_or(1000);
  return settings;
}

bool hasTruthFamily(const ModelSpec& spec) {
  return anyVariable(spec.variables(),
                     [&](int variable) { return spec.populations[variable].truthFamily.has_value(); });
}

/// The request with each variable's true family.
ModelSpec generating(ModelSpec spec) {
  const VariableSet open = autoVariables(spec);
  if (hasTruthFamily(spec)) spec.common.clear();
  for (const int variable : spec.variables()) {
    PopulationSpec& own = spec.populations[variable];
    if (open[variable] && !own.truthFamily)
      throw InputError(spec.labels[variable].field + ".truthFamily",
                       "a study with an unknown family needs the family that the data come from");
    if (own.truthFamily)
      own = {.family = *own.truthFamily,
             .samples = own.samples,
             .truth = own.truth,
             .repeats = own.repeats,
             .limits = own.limits};
  }
  return spec;
}

/// The same, with an error about that family at the field that names it.
Identified identifiedTruth(const ModelSpec& spec) {
  try {
    Identified found = identifiedByTruth(generating(spec));
    if (hasTruthFamily(spec)) static_cast<void>(Model(found.spec, spec.plannedSchemes()).truth(found.spec));
    return found;
  } catch (const InputError& error) {
    for (const int variable : spec.variables()) {
      const std::string field = spec.labels[variable].field + ".family";
      if (spec.populations[variable].truthFamily && error.field().starts_with(field))
        throw InputError(spec.labels[variable].field + ".truthFamily" + error.field().substr(field.size()),
                         error.what(), error.character());
    }
    throw;
  }
}

/// Every run is scored against it, so if it must be sampled, that is done with care.
Probability trueReliability(const Model& model, const Theta& truth, const Settings& settings) {
  const ReliabilityTarget target(model);
  static_cast<void>(target.centre(truth, {settings.seed, std::min(settings.precision.value_or(1), 0.003)}));
  return target.probability(truth);
}

void recordError(double error, Mean& errors, Mean& squares) {
  errors.add(error);
  squares.add(error * error);
}

void recordLoss(double error, double truth, LossScore& score) {
  if (std::isnan(error)) return;
  score.risk.add(score.loss.at(error, truth));
  recordError(error, score.error, score.squaredError);
}

void recordLength(double length, Score& score) {
  score.length.add(length);
  score.lengths.add(length);
}

}  // namespace

Study::Study(const ModelSpec& spec, const Settings& settings, int cell)
    : identified_(identifiedTruth(spec)),
      model_(identified_.spec, spec.plannedSchemes()),
      inference_(model_, nested(settings)),
      sampler_(model_.schemes(), model_.paired()),
      truth_(model_.truth(identified_.spec)),
      members_(model_.allDistributions(truth_)),
      reliability_(trueReliability(model_, truth_, settings)),
      exactMle_(hasTruthFamily(spec) ? std::nullopt : mleDistribution(model_, truth_)),
      losses_(settings.losses()),
      seed_(subseed(settings.seed, cell)) {
  if (!(reliability_.slope() > 1e-70)) {
    throw InputError(model_.label(0).field + ".truth",
                     "the true R must be more than 1e-70 from 0 and 1, or the errors' moments underflow");
  }
  // The precautionary loss is scored only beside a method that has an estimate for it.
  const auto hasOwn = [](const Inference::Entry& own) {
    return own.method != nullptr && isBayesian(*own.method);
  };
  if (std::none_of(entries().begin(), entries().end(), hasOwn)) losses_.pop_back();
  const Context& context = inference_.context();
  for (int i = 0; i < model_.unknowns().size(); ++i)
    trueValues_.push_back(context.parameter(i).toNatural(truth_[context.index(i)]));
  if (!hasTruthFamily(spec)) return;
  Settings ofR = nested(settings);
  ofR.parameterBounds = false;
  fitter_ = std::make_unique<Fitter>(spec, model_.schemes(), ofR, autoVariables(spec));
  fitted_ = spec;
}

Inference* Study::fitDrawn(std::string& reason) {
  if (!fitter_) {
    if (inference_.observed().refit(&truth_, true)) return &inference_;
    reason = inference_.observed().failureReason();
    return nullptr;
  }
  try {
    Inference& chosen = fitter_->fit(inference_.context().data());
    check(chosen);
    return &chosen;
  } catch (const InputError& error) {
    reason = error.what();
    return nullptr;
  }
}

void Study::check(Inference& chosen) {
  const Context& context = chosen.context();
  const Probability ceiling = ceilingOf(context, kCheckTail);
  chosen.setCeiling(ceiling);
  if (fitter_->selection() == nullptr) return;
  const auto samples = samplesOf(context);
  const VariableSet open = autoVariables(fitted_);
  const std::unique_ptr<Selection> alternatives = alternativesTo(fitted_, context, open);
  checks_ = std::make_unique<Checks>(Evidence{fitted_,
                                              Samples(samples.begin(), samples.end()),
                                              context,
                                              open,
                                              {},
                                              fitter_->selection(),
                                              alternatives.get()},
                                     ceiling);
  chosen.setWidening([this, &context](Answer& answer) {
    fitter_->selection()->widen(answer, context.settings.seed);
    checks_->widen(answer);
  });
}

Tally Study::emptyTally() const {
  Score score;
  for (const Loss& loss : losses_) score.losses.push_back({loss});
  return {0, std::vector(entries().size(),
                         MethodTally{std::vector(static_cast<std::size_t>(1 + scored()), score)})};
}

const Data& Study::draw(int run) {
  Random random(seed_, run);
  sampler_.draw(members_, model_.dependence(truth_), random, inference_.observed().likelihood.replaceData());
  return inference_.context().data();
}

const Inference* Study::answer(int run, std::string& reason) {
  draw(run);
  Inference* const inference = fitDrawn(reason);
  if (inference == nullptr) return nullptr;
  inference->reseed(subseed(~seed_, run));
  inference->run();
  return inference;
}

void Study::run(int from, int to, Tally& tally) {
  for (int run = from; run < to; ++run) {
    tally.runs += 1;
    std::string reason;
    const Inference* const inference = answer(run, reason);
    if (inference == nullptr) {
      for (MethodTally& method : tally.methods) method.fail(run, reason);
      continue;
    }
    for (std::size_t m = 0; m < tally.methods.size(); ++m) {
      const Answer& answer = inference->entries()[m].answer;
      const std::string& failure = answer.unavailable.empty() ? answer.noBound : answer.unavailable;
      if (failure.empty()) {
        record(answer, tally.methods[m]);
      } else {
        tally.methods[m].fail(run, failure);
      }
    }
  }
}

void Study::record(const Answer& answer, MethodTally& tally) const {
  tally.failedDraws += answer.failed;
  Score& ofR = tally.scores[0];
  const double error = answer.estimate.minus(reliability_);
  recordError(error, ofR.error, ofR.squaredError);
  ofR.errors.add(error);
  if (answer.drawMean.known())
    recordError(answer.drawMean.minus(reliability_), ofR.drawError, ofR.drawSquaredError);
  if (answer.lower.known()) {
    const bool lowerHolds = answer.lower.minus(reliability_) <= 0;
    ofR.lowerCovered.add(lowerHolds);
    ofR.covered.add(lowerHolds && answer.upper.minus(reliability_) >= 0);
    recordLength(answer.upper.minus(answer.lower), ofR);
  }
  const Posterior* posterior = answer.posterior.get();
  for (std::size_t j = 0; j < losses_.size(); ++j) {
    const LossEstimate* own = posterior != nullptr ? &posterior->reliability.losses[j] : nullptr;
    recordLoss(own != nullptr ? Probability{own->estimate, own->failure}.minus(reliability_) : error,
               reliability_.reliability, ofR.losses[j]);
  }

  for (int i = 0; i < scored(); ++i) {
    const ParameterAnswer own = answer.parameters[i];
    const double truth = trueValues_[i];
    Score& score = tally.scores[1 + i];
    if (std::isnan(own.estimate)) continue;
    recordError(own.estimate - truth, score.error, score.squaredError);
    score.errors.add(own.estimate - truth);
    for (std::size_t j = 0; j < losses_.size(); ++j) {
      if (losses_[j].ofLogarithm() && model_.table().unknown(i).parameter.lower < 0) continue;
      const double estimate =
          posterior != nullptr ? posterior->parameters[i].losses[j].estimate : own.estimate;
      recordLoss(estimate - truth, truth, score.losses[j]);
    }
    if (std::isnan(own.lower) || std::isnan(own.upper)) continue;
    score.covered.add(own.lower <= truth && truth <= own.upper);
    recordLength(own.upper - own.lower, score);
  }
}

}  // namespace ss
