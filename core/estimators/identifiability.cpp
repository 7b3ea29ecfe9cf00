#include "core/estimators/identifiability.h"

#include "core/distributions/start_search.h"
#include "core/estimators/maximum_likelihood.h"
#include "core/input_error.h"

namespace ss {
namespace {

constexpr int kPercentiles = 24;
using Effect = Eigen::VectorXd;

bool hasFormula(const ModelSpec& spec) {
  return std::any_of(spec.populations.begin(), spec.populations.end(), [](const PopulationSpec& own) {
    const std::vector<FamilySpec>& parts = own.family.mixture;
    return own.family.formula || (!parts.empty() && (parts[0].formula || parts[1].formula));
  });
}

/// How each smooth unknown changes all the distribution functions.
std::vector<Effect> effectsAt(const Model& model, const Theta& theta) {
  std::vector<Effect> effects(model.smooth().size(),
                              Effect::Zero(kPercentiles * std::ssize(model.variables())));
  for (const int variable : model.variables()) {
    if (model.schemes()[variable].empty()) continue;
    const Distribution own = model.distribution(variable, theta);
    std::array<double, kPercentiles> t{};
    for (int i = 0; i < kPercentiles; ++i) t[i] = Percentile::atScore((i - 11.5) / 3.5).cumulativeHazard;
    own.family->invert(own.w, t);
    Tails tails;
    own.family->tails(own.w, t, tails);
    for (std::size_t k = 0; k < effects.size(); ++k) {
      const int j = model.smooth().unknowns[k].inFamily(variable);
      for (int i = 0; i < kPercentiles && j >= 0; ++i)
        effects[k][variable * kPercentiles + i] =
            tails.slope[j][i] / std::sqrt(tails.below[i] * tails.above[i]);
    }
  }
  return effects;
}

/// Each list ends with an unknown whose effect the others in it can undo.
std::vector<std::vector<int>> dependencies(const std::vector<Effect>& effects) {
  std::vector<std::vector<int>> found;
  std::vector<Effect> basis;
  std::vector<Vector> recipes;  ///< Of each basis vector, in the normalized effects.
  const auto size = static_cast<int>(effects.size());
  for (int k = 0; k < size; ++k) {
    Effect rest = effects[k] * (effects[k].norm() < 1e-13 ? 0 : 1 / effects[k].norm());
    Vector recipe = Vector::Unit(size, k);
    for (std::size_t pass = 0; pass < 2 * basis.size(); ++pass) {
      const double along = rest.dot(basis[pass % basis.size()]);
      rest -= along * basis[pass % basis.size()];
      recipe -= along * recipes[pass % basis.size()];
    }
    if (const double length = rest.norm(); length > 1e-9) {
      basis.emplace_back(rest / length);
      recipes.emplace_back(recipe / length);
      continue;
    }
    found.emplace_back();
    for (int j = 0; j <= k; ++j) {
      if (std::abs(recipe[j]) > 1e-6) found.back().push_back(j);
    }
  }
  return found;
}

/// The best fit may lie at special values that hide a parameter's effect, so a typical member is asked first.
std::vector<std::vector<int>> redundant(const Model& model, FunctionRef<Theta()> fallback) {
  Theta theta = model.table().known();
  for (const Unknown& unknown : model.unknowns().unknowns) {
    const int variable = model.table()[unknown.index].owner;
    if (!unknown.uses.empty())
      unknown.set(theta, typicalMember(model.family(variable), {})[unknown.inFamily(variable)]);
  }
  const auto usable = [](const std::vector<Effect>& effects) {
    return std::all_of(effects.begin(), effects.end(),
                       [](const Effect& effect) { return std::isfinite(effect.sum()); });
  };
  std::vector<Effect> effects = effectsAt(model, theta);
  if (!usable(effects)) effects = effectsAt(model, fallback());
  if (!usable(effects)) return {};
  auto found = dependencies(effects);
  std::erase_if(found, [&](const std::vector<int>& group) {
    const Unknown& last = model.smooth().unknowns[group.back()];
    return last.uses.empty() || model.population(last.uses[0].variable).typed.empty();
  });
  return found;
}

Identified held(ModelSpec spec, const Model& model, const std::vector<std::vector<int>>& groups,
                const Theta& theta) {
  Identified result{std::move(spec)};
  for (const std::vector<int>& group : groups) {
    const int index = model.smooth().unknowns[group.back()].index;
    const auto& [parameter, owner, fixed, prior] = model.table()[index];
    PopulationSpec& population = result.spec.populations[owner];
    double value = parameter.toNatural(theta[index]);
    for (const PopulationSpec& own : result.spec.populations) {
      for (const Named<double>& truth : own.truth) {
        if (truth.name == parameter.name && parameter.toWorking(truth.value) == theta[index])
          value = truth.value;
      }
    }
    population.fixed.push_back({parameter.name, value});
    std::erase_if(population.priors,
                  [&](const Named<Prior>& own) { return own.name == population.fixed.back().name; });
    std::string names;
    for (const int position : group)
      names += (names.empty() ? "" : (position == group.back() ? " and " : ", ")) +
               model.table().unknown(position).parameter.name;
    result.warnings.push_back(
        "The " + model.title(owner) + "'s " + names +
        " cannot be identified: other values give the very same distribution. R can be; it is found with " +
        parameter.name + " held at " + text(value, 4) + ", an arbitrary choice.");
  }
  return result;
}

}  // namespace

Identified identifiedByData(ModelSpec spec) {
  if (!hasFormula(spec)) return {std::move(spec)};
  const Model model(spec, spec.observedSchemes());
  model.checkValues(spec.samples());
  Likelihood likelihood(model);
  likelihood.replaceData() = observe(spec.samples(), model.schemes());
  const auto start = [&] { return roughFit(likelihood); };
  const auto groups = redundant(model, start);
  if (groups.empty()) return {std::move(spec)};
  const Theta theta = start();
  model.checkMembers(theta, "data");
  return held(spec, model, groups, theta);
}

Identified identifiedByTruth(ModelSpec spec) {
  if (!hasFormula(spec)) return {std::move(spec)};
  const Model model(spec, spec.plannedSchemes());
  const Theta truth = model.truth(spec);
  return held(spec, model, redundant(model, [&]() -> Theta { return truth; }), truth);
}

}  // namespace ss
