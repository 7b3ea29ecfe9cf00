#include "core/selection/disagreement.h"

#include "core/distributions/catalog.h"
#include "core/input_error.h"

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
  for (const int side : context.model.variables()) {
    const PopulationSpec& own = spec.populations[side];
    const Observations& data = context.data()[side];
    if (data.values.size() + data.survivors.size() + data.left.size() + data.intervals.size() >
        kMostValuesToRefit)
      return nullptr;
    open[side] = !closed[side] && own.fixed.empty() && own.outliers == 0 && data.failures() > 2 &&
                 !anyOf(model.schemes()[side], &Scheme::summarized);
    if (open[side]) free.populations[side].priors.clear();
  }
  if (!spec.common.empty() || open.none()) return nullptr;
  try {
    auto selection =
        std::make_unique<Selection>(free, model.schemes(), context.settings, open, Selection::Tails::kLight);
    selection->rank(context.data());
    return selection;
  } catch (const InputError&) {
    return nullptr;
  }
}

std::string familyIn(const Selection::Pair& pair, const Model& model, int side) {
  return pair.families[side].empty() ? model.population(side).name : std::string(pair.families[side]);
}

double namedAic(const Context& context, int side) {
  return 2 * (context.model.table().unknownsOf(side) - 2) -
         2 * context.likelihood().ofSide(side, context.theta(), Order::kValue).value();
}

std::string disagreement(Selection& alternatives, const Context& context, const Probability& lower) {
  double named = 0;  // Its AIC, less the best candidate's.
  for (const int side : context.model.variables()) {
    if (alternatives.best()[side].empty()) continue;
    named += namedAic(context, side) - alternatives.lightLeader(side).aic();
  }
  const Selection::Pair* worst = nullptr;
  for (const Selection::Pair& pair : alternatives.pairs()) {
    if (pair.difference > std::min(named, 0.0) + 4 || !(pair.estimate.failure > lower.failure)) continue;
    if (worst == nullptr || pair.estimate.failure > worst->estimate.failure) worst = &pair;
  }
  if (worst == nullptr || worst->estimate.failure < kLeastWorthSaying) return {};
  std::string families;
  for (const int side : context.model.variables()) {
    const std::string family = familyIn(*worst, context.model, side);
    if (!context.model.twoSided() && family == context.model.population(side).name) continue;
    families += (families.empty() ? "A " : (context.model.twoSided() ? " against a " : " with a ")) +
                familyTitle(family) + " " + context.model.title(side);
  }
  if (families.empty()) return {};
  return families + " fits these data " + (worst->difference < named - 2 ? "better" : "about as well") +
         ", and puts the failure probability at " + text(worst->estimate.failure, 2) +
         ", above this bound. Unless the families are known from elsewhere, leave them as not known, so that "
         "the bound allows for both.";
}

}  // namespace ss
