#include "core/estimators/no_failures.h"

#include "core/distributions/start_search.h"
#include "core/numerics/roots.h"

namespace ss {
namespace {

/// Null if the variable shares an unknown, or has an edge.
const Block* ownPart(const Model& model, int variable) {
  for (const Block& part : model.table().parts()) {
    if (part.onlyVariable() == variable && part.size() == model.table().unknownsOf(variable)) return &part;
  }
  return nullptr;
}

Known knownOf(const Model& model, int variable) {
  Known known;
  for (int j = 0; j < model.family(variable).size(); ++j) {
    if (!model.table().isUnknown(model.index(variable, j)))
      known[j] = model.table().known()[model.index(variable, j)];
  }
  return known;
}

/// 1 if the whole distribution rises with this parameter, −1 if it falls, and otherwise 0.
int directionOf(const Model& model, int variable, int parameter) {
  const std::array percentiles{Percentile::atScore(-4), Percentile::atScore(0), Percentile::atScore(4)};
  Quantiles at;
  model.family(variable).quantiles(typicalMember(model.family(variable), knownOf(model, variable)),
                                   percentiles, at);
  const Column& slope = at.slope[parameter];
  return slope[0] * slope[1] > 0 && slope[1] * slope[2] > 0 ? (slope[1] > 0 ? 1 : -1) : 0;
}

}  // namespace

bool hasOrderingUnknown(const Model& model, int variable) {
  const Block* part = ownPart(model, variable);
  return part != nullptr && part->size() == 1 && !model.hasThreshold(variable) &&
         directionOf(model, variable, part->unknowns[0].inFamily(variable)) != 0;
}

bool setSurvivalChance(const Likelihood& likelihood, int variable, double hazard, Theta& theta) {
  const Unknown& unknown = ownPart(likelihood.model(), variable)->unknowns[0];
  const int direction = directionOf(likelihood.model(), variable, unknown.inFamily(variable));
  const double unit = unknown.transformed ? 1 : std::abs(likelihood.data()[variable].surelyAbove()) + 1e-100;
  const auto miss = [&](double x) {
    unknown.set(theta, direction * unit * x);
    return std::log(hazard) - std::log(-likelihood.ofVariable(variable, theta, Order::kValue).value());
  };
  const std::optional<double> root = rootOfRising(miss, direction * theta[unknown.index] / unit, 1,
                                                  unknown.transformed ? 700 : 1e100, 1e-14);
  unknown.set(theta, direction * unit * root.value_or(kNaN));
  return root.has_value();
}

bool countMayServe(const Likelihood& likelihood, int variable) {
  const Model& model = likelihood.model();
  const Observations& data = likelihood.data()[variable];
  return model.twoSided() && variable == kStrength && data.onlyRightCensored() &&
         (model.sideAgainstConstant() < 0 ||
          data.surelyAbove() >= model.table().known()[model.index(kStress, 0)]);
}

bool setTypical(const Model& model, int variable, Theta& theta) {
  const Block* part = ownPart(model, variable);
  if (part == nullptr) return false;
  for (const Unknown& unknown : part->unknowns) {
    const auto& [parameter, owner, fixed, prior] = model.table()[unknown.index];
    if (!prior.proper(parameter)) {
      unknown.set(
          theta, typicalMember(model.family(variable), knownOf(model, variable))[unknown.inFamily(variable)]);
      continue;
    }
    const double mean = prior.kind == Prior::Kind::kGamma ? prior.a / prior.b : prior.a;
    unknown.set(theta, prior.kind != Prior::Kind::kDefault && mean > parameter.lower && mean < parameter.upper
                           ? parameter.toWorking(mean)
                           : 0);
  }
  return true;
}

bool setPlaceholders(const Likelihood& likelihood, int variable, Theta& theta) {
  const Model& model = likelihood.model();
  if (hasOrderingUnknown(model, variable))
    return setSurvivalChance(likelihood, variable, std::numbers::ln2, theta);
  if (!setTypical(model, variable, theta)) return false;
  const auto hasProperPrior = [&](const Unknown& unknown) {
    return model.table()[unknown.index].prior.proper(model.table()[unknown.index].parameter);
  };
  const auto& unknowns = ownPart(model, variable)->unknowns;
  return std::all_of(unknowns.begin(), unknowns.end(), hasProperPrior) || countMayServe(likelihood, variable);
}

std::string questionWithoutFailures(const Model& model, int variable) {
  std::string names;
  int open = 0;
  bool spared = false;
  // The last parameter that moves the whole distribution is the one that the data can bound.
  for (int j = model.family(variable).size(); j-- > 0;) {
    const int index = model.index(variable, j);
    if (!model.table().isUnknown(index)) continue;
    if (!spared && model.table()[index].parameter.role == Role::kSmooth &&
        directionOf(model, variable, j) != 0) {
      spared = true;
    } else {
      names.insert(0, model.table()[index].parameter.name + (open++ == 0 ? "" : " and "));
    }
  }
  if (!spared || open == 0) return "; give proper priors, and choose the Bayes method";
  return "; what " + std::string(open == 1 ? "is" : "are") +
         (model.label(variable).isSide() ? " its " : " the family's ") + names +
         "? With that known, these data give an exact bound";
}

}  // namespace ss
