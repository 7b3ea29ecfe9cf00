#include "core/diagnostics/ranking.h"

#include "core/estimators/identifiability.h"
#include "core/estimators/maximum_likelihood.h"
#include "core/input_error.h"
#include "core/model/chosen_values.h"
#include "core/selection/selection.h"

namespace ss {
namespace {

/// AICc's penalty holds for regular parameters. An estimated end hugs the extreme value, so that by AICc a
/// uniform beats the normal on most small normal samples, and then claims that nothing lies beyond the data.
constexpr double kHandicapOfEnd = 5;

/// The request's known origin, for a family that takes one.
std::vector<Named<double>> sharedOrigin(const PopulationSpec& request, const Family& family) {
  const NamedFamily* own = findFamily(request.family.name);
  if (own == nullptr || own->family()->traits().origin < 0 || family.parameters().back().role != Role::kShift)
    return {};
  std::vector<Named<double>> fixed = request.fixed;
  std::erase_if(fixed, [&](const Named<double>& given) {
    return given.name != own->family()->parameters().back().name;
  });
  return fixed;
}

RankedFamily fitFamily(const ModelSpec& request, const Schemes& schemes, const Data& data, int variable,
                       const FamilySpec& family, const std::vector<Named<double>>& fixed) {
  RankedFamily ranked{family.title(), {}, fixed};
  try {
    const Model model(ModelSpec::alone({family, {}, fixed}, request.labels[variable]), {schemes[variable]});
    model.checkValues({request.populations[variable].samples});
    Likelihood likelihood(model);
    likelihood.replaceData()[0] = data[variable];
    Fit found;
    if (const auto none = fit(likelihood, nullptr, found))
      throw InputError(none->field(model), none->reason(model));
    ranked.parameters = model.unknowns().size();
    const double spare = static_cast<double>(data[variable].failures()) - ranked.parameters - 1;
    if (spare <= 0) throw InputError("", "AICc needs at least " + text(ranked.parameters + 2) + " failures");
    ranked.logLikelihood = likelihood.total(found.theta);
    ranked.aicc = 2 * (ranked.parameters - ranked.logLikelihood) +
                  2 * ranked.parameters * (ranked.parameters + 1) / spare;
    for (const Unknown& unknown : model.unknowns().unknowns)
      ranked.handicap += model.table()[unknown.index].parameter.isEdge() ? kHandicapOfEnd : 0;
    if (ranked.handicap == 0 && (model.hasThreshold(0) || model.family(0).traits().supportMoves)) {
      const Support support = model.distribution(0, found.theta).support();
      for (const int role : model.label(0).roles) {
        if (std::isfinite(role == kStrength ? support.lower : support.upper))
          ranked.handicap = kHandicapOfEnd;
      }
    }
  } catch (const InputError& error) {
    ranked.unavailable = error.what();
  }
  return ranked;
}

}  // namespace

std::vector<std::vector<RankedFamily>> rankFamilies(ModelSpec request) {
  chooseValues(request);
  const VariableSet open = autoVariables(request);
  const ModelSpec spec =
      identifiedByData(withFamilies(request, normalsFor(open, request.populations.size()))).spec;
  const Schemes schemes = spec.observedSchemes();
  const Data data = observe(spec.samples(), schemes);
  std::vector<std::vector<RankedFamily>> rankings(schemes.size());
  for (const int variable : spec.variables()) {
    if (schemes[variable].empty()) continue;
    std::vector<RankedFamily>& ranking = rankings[variable];
    std::vector<RankedFamily> all;
    const PopulationSpec& own = spec.populations[variable];
    for (const NamedFamily& named : families())
      all.push_back(fitFamily(spec, schemes, data, variable, {std::string(named.name)},
                              sharedOrigin(own, *named.family())));
    if (own.family.name.empty())
      all.push_back(fitFamily(spec, schemes, data, variable, own.family, own.fixed));
    for (RankedFamily& ranked : all) {
      const auto worse = std::find_if(ranking.begin(), ranking.end(), [&](const RankedFamily& other) {
        return ranked.unavailable.empty() && !(other.score() <= ranked.score());
      });
      ranking.insert(worse, std::move(ranked));
    }
    double total = 0;
    for (RankedFamily& ranked : ranking) {
      ranked.difference = ranked.score() - ranking[0].score();
      ranked.plausible = ranked.difference <= 4;
      total += ranked.unavailable.empty() ? std::exp(-ranked.difference / 2) : 0;
    }
    for (RankedFamily& ranked : ranking) ranked.weight = std::exp(-ranked.difference / 2) / total;
  }
  return rankings;
}

}  // namespace ss
