#include "core/exact/exact.h"

namespace ss {
namespace {

const ExactInterval* servingExact(const Context& context) {
  for (const ExactInterval* kind : {&kWithoutFailures, &kTwoExponentials, &kNormalAgainstConstant}) {
    if (kind->obstacle(context).empty()) return kind;
  }
  return nullptr;
}

}  // namespace

std::string exactObstacle(const Context& context) {
  if (context.cannotFail() || servingExact(context) != nullptr) return {};
  if (context.observed.fit.hasUnfitted()) return kWithoutFailures.obstacle(context);
  return (context.model.sideAgainstConstant() >= 0 ? kNormalAgainstConstant : kTwoExponentials)
      .obstacle(context);
}

Answer exactInterval(const Context& context) {
  if (!context.cannotFail()) return servingExact(context)->answer(context);
  Answer answer = context.pointEstimates();
  answer.lower = answer.upper = Probability::certain();
  return answer;
}

bool isPlainNormalSample(const Model& model, int side) {
  const std::optional<LocationScaleForm>& form = model.family(side).traits().form;
  return form && form->kernel == Kernel::kNormal && model.isOwn(side, 0) && model.isOwn(side, 1) &&
         allOffer(model.schemes()[side], offers::kEveryUnit) && !model.paired();
}

}  // namespace ss
