#include "core/selection/fitter.h"

#include "core/input_error.h"

namespace ss {

Fitter::Fitter(const ModelSpec& spec, const Schemes& schemes, const Settings& settings,
               const VariableSet& open)
    : candidates_(spec, schemes, settings),
      model_(candidates_.with(normalsFor(open, schemes.size()), Data(schemes.size())).context().model) {
  if (open.any()) selection_ = std::make_unique<Selection>(spec, schemes, settings, open);
}

Inference& Fitter::fit(const Data& data) {
  if (selection_) selection_->rank(data);
  Inference& chosen = candidates_.with(selection_ ? selection_->best() : FamilyChoice(data.size()), data);
  if (selection_)
    chosen.setWidening([&](Answer& answer) { selection_->widen(answer, chosen.context().settings.seed); });
  Estimate& observed = chosen.observed();
  if (!observed.refit(nullptr, true)) throw InputError(observed.failureField(), observed.failureReason());
  return chosen;
}

}  // namespace ss
