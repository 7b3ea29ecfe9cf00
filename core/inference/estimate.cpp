#include "core/inference/estimate.h"

#include "core/estimators/no_failures.h"
#include "core/estimators/plateau.h"
#include "core/estimators/trials.h"

namespace ss {

bool Estimate::findFit(const Theta* near, bool mayLackMaximum) {
  noMaximum_ = ss::fit(likelihood, near, fit, mayLackMaximum);
  return !noMaximum_;
}

bool Estimate::refit(const Theta* near, bool mayLackMaximum) {
  return findFit(near, mayLackMaximum) && evaluate();
}

Sampling samplingAt(const Theta& theta, const Settings& settings, double coarser) {
  // The runs of a study must not share one error, so there the seed comes from the fit.
  const std::uint64_t seed =
      settings.described ? settings.seed : __builtin_bit_cast(std::uint64_t, theta.sum());
  const double precision = settings.precision.value_or(0.01);
  if (coarser > 1)
    return {subseed(seed, 10), std::max(coarser * precision, kFinestUnshared), settings.described};
  const bool shared = settings.described && settings.blocks;
  return {subseed(seed, 10), precision, settings.described, shared ? &*settings.blocks : nullptr};
}

void Estimate::centre() {
  if (!samples_ || (centred_.size() > 0 && centred_ == fit.theta)) return;
  centred_ = fit.theta;
  sampled = target_.centre(fit.theta, samplingAt(fit.theta, *settings_, settings_->boundsOnly ? 6 : 1));
}

bool Estimate::evaluate() {
  plateaus_.clear();
  if (const std::optional<Trials> trials = fit.byCount ? Trials::of(likelihood) : std::nullopt) {
    probability = ofSystem(likelihood.model(), trials->side, trials->passing());
    logitError = kNaN;
    return true;
  }
  if (settings_ != nullptr) centre();
  if (fit.hasUnfitted()) {
    // The likelihood is highest in the limit where no unit of that variable ever fails.
    probability = target_.inLimit(fit.theta, fit.unfitted);
    logitError = kNaN;
    return probability.known();
  }
  const Solution solution = target_.solution(fit.theta);
  probability = solution.probability;
  logitGradient = solution.logitGradient;
  if (settings_ == nullptr && samples_) probability = target_.probability(fit.theta);
  double variance = 0;
  for (int i = 0; i < sizeOf(logitGradient); ++i) {
    for (int j = 0; j < sizeOf(logitGradient); ++j)
      variance += logitGradient[i] * fit.covariance(j, i) * logitGradient[j];
  }
  logitError = std::sqrt(variance);
  return probability.known();
}

const std::string& Estimate::plateau(int variable) const {
  plateaus_.resize(likelihood.data().size());
  std::optional<std::string>& own = plateaus_[variable];
  if (own) return *own;
  const Model& model = likelihood.model();
  return own.emplace(model.smooth().touches(variable)
                         ? plateauOf(likelihood, model.table().partOf(variable), fit.theta)
                         : "");
}

std::string Estimate::failureField() const {
  if (!noMaximum_ && sampled.refusal) return sampled.refusal->field();
  return noMaximum_ ? noMaximum_->field(likelihood.model()) : likelihood.model().label(0).field;
}

std::string Estimate::failureReason() const {
  if (!noMaximum_ && sampled.refusal) return sampled.refusal->what();
  const Model& model = likelihood.model();
  if (noMaximum_ && noMaximum_->cause == NoMaximum::Cause::kNoFailures)
    return noMaximum_->reason(model) + questionWithoutFailures(model, noMaximum_->blamed(model));
  if (!noMaximum_ && fit.hasUnfitted())
    return model.label(0).isSide()
               ? "no unit failed on either side, so the data cannot compare them"
               : "all the values of more than one variable are censored, so the data cannot bound R";
  return noMaximum_ ? noMaximum_->reason(likelihood.model())
                    : "the integral for R does not converge at these parameters, which are too extreme for "
                      "double precision";
}

double Estimate::parameterError(int position) const {
  const Model& model = likelihood.model();
  const int index = model.smooth().unknowns[position].index;
  return std::sqrt(fit.covariance(position, position)) *
         model.table()[index].parameter.stretch(fit.theta[index]);
}

}  // namespace ss
