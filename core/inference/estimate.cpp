#include "core/inference/estimate.h"

#include "core/estimators/no_failures.h"
#include "core/estimators/plateau.h"
#include "core/estimators/trials.h"

namespace ss {

bool Estimate::refit(const Theta* near, bool mayLackMaximum) {
  noMaximum_ = ss::fit(likelihood, near, fit, mayLackMaximum);
  return !noMaximum_ && evaluate();
}

bool Estimate::evaluate() {
  plateaus_.clear();
  if (const std::optional<Trials> trials = fit.byCount ? Trials::of(likelihood) : std::nullopt) {
    probability = ofSystem(likelihood.model(), trials->side, trials->passing());
    logitError = kNaN;
    return true;
  }
  if (fit.hasUnfitted()) {
    // The likelihood is highest in the limit where no unit of that variable ever fails.
    probability = fit.unfitted[kStrength] ? Probability::certain() : Probability::impossible();
    logitError = kNaN;
    return !(fit.unfitted[kStrength] && fit.unfitted[kStress]);
  }
  const Outcome outcome = reliability_.outcome(fit.theta);
  probability = outcome.probability;
  logitGradient = reliability_.logitGradient(outcome);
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
  return noMaximum_ ? noMaximum_->field(likelihood.model()) : likelihood.model().label(0).field;
}

std::string Estimate::failureReason() const {
  const Model& model = likelihood.model();
  if (noMaximum_ && noMaximum_->cause == NoMaximum::Cause::kNoFailures)
    return noMaximum_->reason(model) + questionWithoutFailures(model, noMaximum_->blamed(model));
  if (!noMaximum_ && fit.hasUnfitted())
    return "no unit failed on either side, so the data cannot compare them";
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
