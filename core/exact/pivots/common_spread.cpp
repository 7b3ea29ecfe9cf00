#include "core/exact/pivots/common_spread.h"

#include "core/inference/replica.h"
#include "core/model/wording.h"

namespace ss {
namespace {

LocationScaleForm formOf(const Model& model, int variable) {
  return model.family(variable).traits().form.value_or(LocationScaleForm{});
}

class CommonSpreadPivot final : public VariablePivot {
 public:
  CommonSpreadPivot(const Context& context, const Unknown& common)
      : context_(context),
        common_(common),
        part_(context.model.table().partOf(common.uses[0].variable)),
        replica_(context) {}

  void draw(Random& random, Theta& theta) const override {
    const Model& model = context_.model;
    const Theta& fitted = context_.theta();
    const Data& data = replica_.draw(fitted, random);
    Theta refitted = fitted;
    Search search = part_.searchFrom(refitted);
    const auto hasFailures = [&](const Use& use) { return data[use.variable].failures() > 0; };
    if (!std::all_of(common_.uses.begin(), common_.uses.end(), hasFailures) ||
        !maximizeIn(replica_.likelihood, part_, refitted, search))
      return common_.set(theta, kNaN);
    const double miss = refitted[common_.index] - fitted[common_.index];
    common_.set(theta, fitted[common_.index] - miss);
    for (const Use& use : common_.uses) {
      const LocationScaleForm form = formOf(model, use.variable);
      const int location = model.index(use.variable, form.location);
      theta[location] =
          fitted[location] - (refitted[location] - fitted[location]) * std::exp(-form.spreadSign * miss);
    }
  }

 private:
  const Context& context_;
  const Unknown& common_;
  const Block& part_;
  mutable Replica replica_;
};

}  // namespace

std::string commonSpreadObstacle(const Context& context, const Unknown& common) {
  const Model& model = context.model;
  const std::string& name = model.table()[common.index].parameter.name;
  for (const auto& [variable, parameter] : common.uses) {
    const LocationScaleForm form = formOf(model, variable);
    if (!form.hasSpread() || parameter != form.spread() ||
        form.spreadSign != formOf(model, common.uses[0].variable).spreadSign) {
      return "has a pivot for a common parameter only where that is the spread of x or of log x, as a "
             "Weibull's shape or a normal's sd is; the " +
             model.title(variable) + "'s " + name + " is not";
    }
    if (model.table().unknownsOf(variable) > (model.isOwn(variable, form.location) ? 2 : 1))
      return "has no pivot for a common " + name + " beside a threshold, or beside another common parameter";
    if (model.hasBatches(variable)) return "has no pivot for a common " + name + " with batches";
    if (context.observed.fit.unfitted[variable])
      return "has no pivot for a common " + name + " where " + noneObserved(model.label(variable));
  }
  return {};
}

bool isExactCommonSpread(const Model& model, const Unknown& common) {
  const auto movesWithUnits = [](const Scheme& scheme) {
    return scheme.fixedFailures() ? !scheme.design.time
                                  : scheme.has(offers::kReversedRiskSets) || scheme.design.setSize;
  };
  return std::all_of(common.uses.begin(), common.uses.end(),
                     [&](const Use& use) { return allOf(model.schemes()[use.variable], movesWithUnits); });
}

std::unique_ptr<VariablePivot> commonSpreadPivot(const Context& context, const Unknown& common) {
  return std::make_unique<CommonSpreadPivot>(context, common);
}

}  // namespace ss
