#include "core/methods/recommendation.h"

#include <algorithm>

#include "core/exact/pivot.h"
#include "core/inference/regularity.h"
#include "core/input_error.h"
#include "core/methods/outliers.h"

namespace ss {
namespace {

/// Coverage was measured from this many observed values a variable.
constexpr std::size_t kFewestMeasured = 5;

/// With no more failures than this beside two unknowns, r* is too far from its large-sample behaviour.
bool hasFewFailures(const Context& context) {
  constexpr std::size_t kFew = 2;
  return anyVariable(context.model.variables(), [&](int variable) {
    return context.model.table().unknownsOf(variable) == 2 && context.data()[variable].failures() <= kFew;
  });
}

}  // namespace

std::vector<std::string_view> recommendations(const Context& context) {
  const Model& model = context.model;
  if (context.cannotFail() && model.unknowns().size() > 0) return {"exact"};
  if (context.observed.fit.byCount) return {"ranks"};
  if (context.observed.fit.hasUnfitted()) return {"exact", "gpq", "bayes", "ranks"};
  if (model.hasBatches()) return {"gpq", "mle"};
  const bool regular = irregularity(context).empty();
  if (manyOutlierSteps(model) && regular) return {"profile", "logit", "mle"};
  if (model.table().hasEdge()) return {"exact", "gpq", "boot-t", "boot-basic", "mle"};
  if (model.hasThreshold(model.smooth())) return {"gpq", "rstar", "profile", "boot-p", "mle"};
  if (!regular) return {"boot-p", "mle"};
  // With so few failures, too many of the fits that a joint pivot simulates would have no maximum.
  if (hasFewFailures(context) && !hasJointPivot(context))
    return {"exact", "gpq", "rstar", "profile", "boot-p", "mle"};
  return {"exact", "rstar", "profile", "boot-p", "gpq", "logit", "mle"};
}

std::vector<std::string> coverageWarnings(const Context& context, const Method& chosen) {
  const Model& model = context.model;
  if (chosen.name == "exact" || chosen.name == "mle" || chosen.name == "ranks") return {};
  std::vector<std::string> found;
  const auto ofAny = [&](auto test) { return anyVariable(model.variables(), test); };
  const bool threshold = model.hasThreshold(model.smooth());
  if (chosen.name == "boot-basic") {
    found.emplace_back(
        "only a bootstrap applies to this model; in small samples its lower bound errs far on the safe side, "
        "and its upper bound is too low");
  } else if (chosen.name == "boot-p" || chosen.name == "boot-t" || chosen.name == "logit") {
    found.emplace_back(
        "only a rough method applies to this model, and in small samples such a 95% lower bound has held as "
        "little as 77% of the time; check the interval by simulation");
  } else if (chosen.name == "gpq" && hasRoughPivot(context)) {
    found.emplace_back(
        "the uncertainty of one sample is only approximated, and the bound may hold several percent less "
        "often "
        "than it says; check it by "
        "simulation");
  } else if (threshold && chosen.name != "gpq") {
    found.emplace_back(
        "where failure lies near an estimated threshold, this 95% bound has held as little as 67% of the "
        "time; "
        "check it by simulation");
  } else if (std::string own = outlierCoverageWarning(model, chosen.name); !own.empty()) {
    found.push_back(std::move(own));
  } else if (chosen.name == "profile" && model.independentUnits()) {
    found.emplace_back("in small samples a 95% likelihood interval may hold as little as 87% of the time");
  } else if (ofAny([&](int variable) {
               return !model.hasThreshold(variable) && movingEndOrder(context, variable) < 4;
             })) {
    found.emplace_back(
        "the fitted support ends at a point that moves with the parameters, where the interval may miss its "
        "level; check it by simulation");
  } else if (ofAny([&](int variable) {
               return model.family(variable).traits().multimodal && model.unknowns().touches(variable);
             })) {
    found.emplace_back(
        "where the parts of a mixture overlap, or one has few values, the interval may miss its level; check "
        "it by simulation");
  }
  const auto small = [&](int variable) {
    return context.data()[variable].failures() < kFewestMeasured && !model.schemes()[variable].empty() &&
           model.unknowns().touches(variable);
  };
  if (ofAny(small) && chosen.name != "gpq" && chosen.name != "bayes") {
    found.push_back("with fewer than " + text(kFewestMeasured) +
                    " observed values in a sample, the interval may miss its level by a point or more; check "
                    "it by simulation");
  }
  return found;
}

}  // namespace ss
