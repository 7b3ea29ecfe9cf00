#include "core/selection/disagreement.h"

#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/model/wording.h"

namespace ss {
namespace {

constexpr std::size_t kMostValuesToRefit = 10'000;

}  // namespace

std::unique_ptr<Selection> alternativesTo(const ModelSpec& spec, const Context& context,
                                          const VariableSet& closed) {
  const Model& model = context.model;
  if (context.observed.fit.byCount) return nullptr;
  VariableSet open{};
  ModelSpec free = spec;
  for (const int variable : context.model.variables()) {
    const PopulationSpec& own = spec.populations[variable];
    const Observations& data = context.data()[variable];
    if (data.values.size() + data.survivors.size() + data.left.size() + data.intervals.size() >
        kMostValuesToRefit)
      return nullptr;
    open[variable] = !closed[variable] && own.fixed.empty() && model.independentUnits(variable) &&
                     data.failures() > 2 && allOffer(model.schemes()[variable], offers::kValues);
    if (open[variable]) free.populations[variable].priors.clear();
  }
  if (!spec.common.empty() || open.none()) return nullptr;
  try {
    auto selection =
        std::make_unique<Selection>(free, model.schemes(), context.settings, open, Selection::Tails::kLight);
    selection->startFrom(context);
    selection->rank(context.data());
    return selection;
  } catch (const InputError&) {
    return nullptr;
  }
}

std::string familyIn(const Selection::Combination& combination, const Model& model, int variable) {
  return combination.families[variable].empty() ? model.population(variable).name
                                                : std::string(combination.families[variable]);
}

double namedAic(const Context& context, int variable) {
  return 2 * (context.model.table().unknownsOf(variable) - 2) -
         2 * context.likelihood().ofVariable(variable, context.theta(), Order::kValue).value();
}

std::string disagreement(Selection& alternatives, const Context& context, const Probability& lower) {
  double named = 0;  // Its AIC, less the best candidate's.
  for (const int variable : context.model.variables()) {
    if (alternatives.best()[variable].empty()) continue;
    named += namedAic(context, variable) - alternatives.lightLeader(variable).aic();
  }
  const Selection::Combination* worst = nullptr;
  for (const Selection::Combination& combination : alternatives.combinations()) {
    if (combination.difference > std::min(named, 0.0) + 4 || !(combination.estimate.failure > lower.failure))
      continue;
    if (worst == nullptr || combination.estimate.failure > worst->estimate.failure) worst = &combination;
  }
  if (worst == nullptr || worst->estimate.failure < kLeastWorthSaying) return {};
  std::string families;
  for (const int variable : context.model.variables()) {
    const std::string family = familyIn(*worst, context.model, variable);
    if (!context.model.twoSided() && family == context.model.population(variable).name) continue;
    families += (families.empty() ? "A " : (context.model.twoSided() ? " against a " : " with a ")) +
                familyTitle(family) + " " + afterFamily(context.model.label(variable));
  }
  if (families.empty()) return {};
  return families + " fits these data " + (worst->difference < named - 2 ? "better" : "about as well") +
         ", and puts the failure probability at " + text(worst->estimate.failure, 2) +
         ", above this bound. Unless the families are known from elsewhere, leave them as not known, so that "
         "the bound allows for both.";
}

}  // namespace ss
