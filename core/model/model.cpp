#include "core/model/model.h"

#include "core/input_error.h"
#include "core/numerics/function_ref.h"

namespace ss {
namespace {

std::vector<ParameterGroup> groupsOf(const ModelSpec& spec, const std::vector<Population>& populations,
                                     const Schemes& schemes, const Copula* copula) {
  std::vector<ParameterGroup> groups;
  for (const int variable : spec.variables()) {
    const PopulationSpec& own = spec.populations[variable];
    groups.push_back({spec.labels[variable], populations[variable].name,
                      populations[variable].family->parameters(), populations[variable].fixed, own.priors,
                      !schemes[variable].empty()});
  }
  if (!spec.dependence) return groups;
  groups.push_back({{"dependence", "dependence", "dependence"},
                    std::string(copula->name),
                    {copula->parameter()},
                    {},
                    {},
                    true,
                    false});
  if (spec.dependence->theta) groups.back().fixed = {{"theta", *spec.dependence->theta}};
  return groups;
}

std::vector<Population> populationsOf(const ModelSpec& spec, const Schemes& schemes) {
  std::vector<Population> all;
  all.reserve(spec.populations.size());
  for (const int variable : spec.variables())
    all.emplace_back(spec.populations[variable], spec.labels[variable], schemes[variable]);
  return all;
}

const Copula* copulaOf(const ModelSpec& spec) {
  if (!spec.dependence) return nullptr;
  for (const Copula* copula : copulas()) {
    if (copula->name == spec.dependence->copula) return copula;
  }
  throw InputError("dependence.copula", "there is no copula \"" + spec.dependence->copula + "\"");
}

}  // namespace

bool takesBatches(const Family& family) {
  const std::optional<LocationScaleForm>& form = family.traits().form;
  return form && form->hasSpread() && family.smoothSize() == 2;
}

Model::Model(const ModelSpec& spec, Schemes schemes)
    : event_(spec.event),
      twoSided_(spec.twoSided()),
      schemes_(std::move(schemes)),
      system_(spec.s, spec.k),
      populations_(populationsOf(spec, schemes_)),
      copula_(copulaOf(spec)),
      paired_(spec.dependence && !spec.dependence->theta),
      table_(groupsOf(spec, populations_, schemes_, copula_), spec.common) {
  for (const int variable : variables()) checkSchemes(variable);
  if (copula_ != nullptr) checkDependence();
}

void Model::checkSchemes(int variable) const {
  const std::string& name = label(variable).field;
  if (!allOffer(schemes_[variable], offers::kValues) && populations_[variable].name != "normal")
    throw InputError(name + ".family",
                     "a mean and a standard deviation stand for a sample only under the normal family; for "
                     "another, give the values");
  if (!hasBatches(variable) || table_.unknownsOf(variable) == 0) return;
  if (schemes_[variable].size() > 1)
    throw InputError(name + ".data", "with batches, give all the values as one sample");
  if (!takesBatches(family(variable)) || table_.unknownsOf(variable) != 2 || !isOwn(variable, 0) ||
      !isOwn(variable, 1)) {
    throw InputError(
        name + ".family",
        "batches need a family with a location and a spread, both free: normal, lognormal, "
        "Weibull, Gumbel, logistic, log-logistic, Fréchet, or one that is not known; to take the values as "
        "independent, leave the batches out");
  }
}

void Model::checkDependence() const {
  for (const int variable : kSides) {
    const Population& own = populations_[variable];
    const std::string& name = label(variable).field;
    if (own.constant) throw InputError("dependence", "nothing can depend on a constant");
    if (own.repeats != 1)
      throw InputError(name + ".repeats",
                       "a copula joins a strength to one load, and does not say how it depends on many");
    if (own.limits)
      throw InputError(
          name + ".limits",
          "cutting one side changes the other through the copula, so limits do not go with dependence");
    if (!paired_) continue;
    if (schemes_[variable].empty() || !schemes_[variable][0]->has(offers::kEveryUnit | offers::kResampling) ||
        !independentUnits(variable))
      throw InputError(name + ".data",
                       "a copula is fitted to pairs of exact values, without censoring, batches or outliers; "
                       "or give its theta");
  }
  if (!paired_) return;
  if (table_.hasEdge())
    throw InputError("dependence",
                     "a pair on an estimated end of the support has no density under a copula; fix that end, "
                     "or give theta");
  if (schemes_[kStrength][0]->units != schemes_[kStress][0]->units) {
    throw InputError(label(kStress).field + ".data",
                     "a copula is fitted to pairs, but there are " + text(schemes_[kStrength][0]->units) +
                         " strengths and " + text(schemes_[kStress][0]->units) +
                         " stresses; values without a partner go in a second sample");
  }
}

Labels Model::labels() const {
  Labels all;
  for (const int variable : variables()) all.push_back(label(variable));
  return all;
}

int Model::originIndex(int variable) const {
  const int origin = family(variable).traits().origin;
  return origin < 0 ? -1 : index(variable, origin);
}

bool Model::onlyCommonEdge() const {
  return twoSided() && unknowns().size() == smooth().size() + 1 && unknowns().unknowns.back().common() &&
         unknowns().unknowns.back().index == originIndex(kStrength);
}

Ties Model::ties() const {
  Ties ties;
  for (const int variable : kSides) {
    for (int j = 0; j < family(variable).size(); ++j)
      ties.unknowns[variable][j] = smooth().find(index(variable, j));
  }
  return ties;
}

std::vector<Distribution> Model::allDistributions(const Theta& theta) const {
  std::vector<Distribution> all;
  all.reserve(populations_.size());
  for (const int variable : variables()) all.push_back(distribution(variable, theta));
  return all;
}

Theta Model::truth(const ModelSpec& spec) const {
  std::vector<std::vector<Named<double>>> values;
  for (const PopulationSpec& own : spec.populations) values.push_back(own.truth);
  if (spec.dependence && spec.dependence->truth) values.push_back({{"theta", *spec.dependence->truth}});
  Theta theta = table_.truth(values);
  checkMembers(theta, "truth");
  for (const int variable : variables()) {
    Coordinates w = distribution(variable, theta).w;
    if (isFree(variable) && family(variable).normalize(w))
      throw InputError(label(variable).field + ".truth", "the part with the lower median must come first");
  }
  return theta;
}

bool Model::isFree(int variable) const {
  const auto isItsOwn = [&](const Unknown& unknown) {
    return unknown.touches(variable) && !unknown.common();
  };
  return std::count_if(smooth().unknowns.begin(), smooth().unknowns.end(), isItsOwn) ==
         family(variable).size();
}

void Model::checkMembers(const Theta& theta, const std::string& key) const {
  for (const int variable : variables())
    populations_[variable].checkMember(distribution(variable, theta).w, label(variable).field + ("." + key));
}

void Model::checkValues(const Samples& samples) const {
  for (const int variable : variables()) {
    // An end that is estimated is no limit.
    Theta widest = table_.known();
    for (const Unknown& unknown : unknowns().unknowns) {
      const Parameter& parameter = table_[unknown.index].parameter;
      if (parameter.role != Role::kSmooth)
        unknown.set(widest, parameter.role == Role::kUpperEdge ? parameter.upper : parameter.lower);
    }
    const Support support =
        family(variable).traits().innerEnds ? Support{} : distribution(variable, widest).support();
    if (table_.unknownsOf(variable) == 0)
      populations_[variable].checkMember(distribution(variable, widest).w, label(variable).field + ".fixed");
    const auto check = [&](const std::vector<double>& values, FunctionRef<std::string(std::size_t)> fieldOf,
                           bool mayEqual) {
      for (std::size_t j = 0; j < values.size(); ++j) {
        const double x = values[j];
        if (!(std::abs(x) < 1e9 && std::abs(x) > 1e-9)) checkSize(x, fieldOf(j));
        if ((x > support.lower && x < support.upper) ||
            (mayEqual && (x == support.lower || x == support.upper)))
          continue;
        const std::string rule = x <= support.lower
                                     ? (mayEqual ? "at least " : "above ") + text(support.lower)
                                     : (mayEqual ? "at most " : "below ") + text(support.upper);
        throw InputError(fieldOf(j), text(x) + " cannot come from the " + populations_[variable].name +
                                         " family, whose values are " + rule);
      }
    };
    // A limit or an interval need only reach into the support.
    const auto checkReach = [&](double lower, double upper, FunctionRef<std::string()> field) {
      for (const double end : {lower, upper}) {
        if (!(std::abs(end) < 1e9 && std::abs(end) > 1e-9) && !std::isinf(end)) checkSize(end, field());
      }
      if (upper > support.lower && lower < support.upper) return;
      throw InputError(field(),
                       "the " + populations_[variable].name + " family has no values " +
                           (upper <= support.lower ? "below " + text(upper) : "above " + text(lower)));
    };
    for (std::size_t i = 0; i < samples[variable].size(); ++i) {
      const Sample& sample = samples[variable][i];
      const std::string field = element(label(variable).field + ".data", i);
      const double half = sample.resolution.value_or(0) / 2;
      const auto ofValue = [&](std::size_t j) { return element(field + ".values", sample.placeOf(j)); };
      const auto ofCensored = [&](std::size_t j) { return element(field + ".censored", j); };
      if (half == 0) check(sample.values, ofValue, family(variable).traits().reachesEnds);
      for (std::size_t j = 0; j < sample.values.size() && half > 0; ++j)
        checkReach(sample.values[j] - half, sample.values[j] + half, [&] { return ofValue(j); });
      check(sample.censored, ofCensored, true);
      for (std::size_t j = 0; j < sample.left.size(); ++j)
        checkReach(-kInfinity, sample.left[j], [&] { return element(field + ".left", j); });
      for (std::size_t j = 0; 2 * j < sample.intervals.size(); ++j)
        checkReach(sample.intervals[2 * j], sample.intervals[2 * j + 1],
                   [&] { return element(field + ".intervals", j); });
    }
  }
}

bool Model::mayLevelOff(const Block& block) const {
  const auto hides = [](const Scheme& scheme) {
    return !scheme.has(offers::kNoIntervals) || scheme.design.window;
  };
  return anyVariable(variables(), [&](int variable) {
    return block.touches(variable) &&
           (family(variable).traits().mayLevelOff || anyOf(schemes()[variable], hides));
  });
}

}  // namespace ss
