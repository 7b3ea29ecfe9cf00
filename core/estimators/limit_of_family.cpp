#include "core/estimators/limit_of_family.h"

#include "core/distributions/catalog.h"
#include "core/estimators/maximum_likelihood.h"
#include "core/input_error.h"
#include "core/model/chosen_values.h"

namespace ss {
namespace {

std::string_view limitOf(const ModelSpec& spec, int variable) {
  const PopulationSpec& own = spec.populations[variable];
  const NamedFamily* named = findFamily(own.family.name);
  const bool free = own.fixed.empty() && own.priors.empty() && !own.samples.empty() && spec.common.empty();
  return named != nullptr && free ? named->limit : "";
}

/// The highest log-likelihood that was reached, and whether the search ran off there.
std::pair<double, bool> heightUnder(const ModelSpec& spec, int variable, std::string_view family,
                                    const Schemes& schemes, const Data& data) {
  const Model model(ModelSpec::alone({{std::string(family)}}, spec.labels[variable]), {schemes[variable]});
  Likelihood likelihood(model);
  likelihood.replaceData()[0] = data[variable];
  Fit top;
  const std::optional<NoMaximum> none = fit(likelihood, nullptr, top);
  return none ? std::pair{none->height, true} : std::pair{top.logLikelihood, false};
}

}  // namespace

bool mayGoToLimit(const ModelSpec& spec) {
  return anyVariable(spec.variables(), [&](int variable) { return !limitOf(spec, variable).empty(); });
}

std::optional<ModelSpec> atLimitsOfFamilies(ModelSpec spec) {
  // A search that ends this near to the limit's height, or below it, was on its way there.
  constexpr double kAlike = 1e-3;
  ModelSpec chosen = spec;
  chooseValues(chosen);
  const Schemes schemes = chosen.observedSchemes();
  const Data data = observe(chosen.samples(), schemes);
  bool changed = false;
  for (const int variable : spec.variables()) {
    const std::string_view limit = limitOf(spec, variable);
    if (limit.empty()) continue;
    std::string& name = spec.populations[variable].family.name;
    const auto [reached, ranOff] = heightUnder(spec, variable, name, schemes, data);
    if (!ranOff) continue;
    const auto [ofLimit, limitRanOff] = heightUnder(spec, variable, limit, schemes, data);
    if (limitRanOff || !(ofLimit > reached - kAlike)) continue;
    spec.warnings.push_back(
        "For the " + spec.labels[variable].title + ", the " + familyTitle(name) +
        " fits ever better as it nears the " + familyTitle(limit) +
        ", which is its limit. The estimate is for that limit. The recommended bounds allow for any " +
        familyTitle(name) + " that fits nearly as well, and the other methods take the limit as known.");
    name = limit;
    changed = true;
  }
  return changed ? std::optional(std::move(spec)) : std::nullopt;
}

}  // namespace ss
