#include "core/model/model.h"

#include "core/input_error.h"
#include "core/numerics/function_ref.h"

namespace ss {
namespace {

std::vector<ParameterGroup> groupsOf(const ModelSpec& spec, const std::vector<Population>& populations,
                                     const Schemes& schemes, const Copula* copula) {
  std::vector<ParameterGroup> groups;
  for (const int side : spec.variables()) {
    const PopulationSpec& own = spec.populations[side];
    groups.push_back({spec.labels[side], populations[side].name, populations[side].family->parameters(),
                      populations[side].fixed, own.priors, !schemes[side].empty()});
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
  for (const int side : spec.variables())
    all.emplace_back(spec.populations[side], spec.labels[side], schemes[side]);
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
    : schemes_(std::move(schemes)),
      system_(spec.s, spec.k),
      populations_(populationsOf(spec, schemes_)),
      copula_(copulaOf(spec)),
      paired_(spec.dependence && !spec.dependence->theta),
      table_(groupsOf(spec, populations_, schemes_, copula_), spec.common) {
  for (const int side : variables()) {
    checkSchemes(side);
    hasOutliers_ = hasOutliers_ || populations_[side].outliers > 0;
  }
  if (copula_ != nullptr) checkDependence();
}

void Model::checkSchemes(int side) const {
  const std::string& name = label(side).field;
  if (anyOf(schemes_[side], &Scheme::summarized) && populations_[side].name != "normal")
    throw InputError(name + ".family",
                     "a mean and a standard deviation stand for a sample only under the normal family; for "
                     "another, give the values");
  if (!hasBatches(side) || table_.unknownsOf(side) == 0) return;
  if (schemes_[side].size() > 1)
    throw InputError(name + ".data", "with batches, give all the values as one sample");
  if (!takesBatches(family(side)) || table_.unknownsOf(side) != 2 || !isOwn(side, 0) || !isOwn(side, 1)) {
    throw InputError(
        name + ".family",
        "batches need a family with a location and a spread, both free: normal, lognormal, "
        "Weibull, Gumbel, logistic, log-logistic, Fréchet, or one that is not known; to take the values as "
        "independent, leave the batches out");
  }
}

void Model::checkDependence() const {
  for (const int side : kSides) {
    const Population& own = populations_[side];
    const std::string& name = label(side).field;
    if (family(side).traits().isConstant) throw InputError("dependence", "nothing can depend on a constant");
    if (own.repeats != 1)
      throw InputError(name + ".repeats",
                       "a copula joins a strength to one load, and does not say how it depends on many");
    if (own.limits)
      throw InputError(
          name + ".limits",
          "cutting one side changes the other through the copula, so limits do not go with dependence");
    if (!paired_) continue;
    if (schemes_[side].empty() || !schemes_[side][0]->complete || !schemes_[side][0]->independent ||
        own.outliers > 0)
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

int Model::originIndex(int side) const {
  const int origin = family(side).traits().origin;
  return origin < 0 ? -1 : index(side, origin);
}

bool Model::onlyCommonEdge() const {
  return twoSided() && unknowns().size() == smooth().size() + 1 && unknowns().unknowns.back().common() &&
         unknowns().unknowns.back().index == originIndex(kStrength);
}

Ties Model::ties() const {
  Ties ties;
  for (const int side : kSides) {
    for (int j = 0; j < family(side).size(); ++j) ties.unknowns[side][j] = smooth().find(index(side, j));
  }
  return ties;
}

std::vector<Distribution> Model::allDistributions(const Theta& theta) const {
  std::vector<Distribution> all;
  all.reserve(populations_.size());
  for (const int side : variables()) all.push_back(distribution(side, theta));
  return all;
}

Theta Model::truth(const ModelSpec& spec) const {
  std::vector<std::vector<Named<double>>> values;
  for (const PopulationSpec& own : spec.populations) values.push_back(own.truth);
  if (spec.dependence && spec.dependence->truth) values.push_back({{"theta", *spec.dependence->truth}});
  Theta theta = table_.truth(values);
  checkMembers(theta, "truth");
  for (const int side : variables()) {
    Coordinates w = distribution(side, theta).w;
    if (isFree(side) && family(side).normalize(w))
      throw InputError(label(side).field + ".truth", "the part with the lower median must come first");
  }
  return theta;
}

bool Model::isFree(int side) const {
  const auto isItsOwn = [&](const Unknown& unknown) { return unknown.touches(side) && !unknown.common(); };
  return std::count_if(smooth().unknowns.begin(), smooth().unknowns.end(), isItsOwn) == family(side).size();
}

void Model::checkMembers(const Theta& theta, const std::string& key) const {
  for (const int side : variables())
    populations_[side].checkMember(distribution(side, theta).w, label(side).field + ("." + key));
}

void Model::checkValues(const Samples& samples) const {
  for (const int side : variables()) {
    // An end that is estimated is no limit.
    Theta widest = table_.known();
    for (const Unknown& unknown : unknowns().unknowns) {
      const Parameter& parameter = table_[unknown.index].parameter;
      if (parameter.role != Role::kSmooth)
        unknown.set(widest, parameter.role == Role::kUpperEdge ? parameter.upper : parameter.lower);
    }
    const bool moves = family(side).traits().isMixture && family(side).traits().supportMoves;
    const Support support = moves ? Support{} : distribution(side, widest).support();
    if (table_.unknownsOf(side) == 0)
      populations_[side].checkMember(distribution(side, widest).w, label(side).field + ".fixed");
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
        throw InputError(fieldOf(j), text(x) + " cannot come from the " + populations_[side].name +
                                         " family, whose values are " + rule);
      }
    };
    // A limit or an interval need only reach into the support.
    const auto checkReach = [&](double lower, double upper, const std::string& field) {
      for (const double end : {lower, upper}) checkSize(std::isinf(end) ? 0 : end, field);
      if (upper > support.lower && lower < support.upper) return;
      throw InputError(field, "the " + populations_[side].name + " family has no values " +
                                  (upper <= support.lower ? "below " + text(upper) : "above " + text(lower)));
    };
    for (std::size_t i = 0; i < samples[side].size(); ++i) {
      const Sample& sample = samples[side][i];
      const std::string field = element(label(side).field + ".data", i);
      const double half = sample.resolution.value_or(0) / 2;
      const auto ofValue = [&](std::size_t j) { return element(field + ".values", sample.placeOf(j)); };
      const auto ofCensored = [&](std::size_t j) { return element(field + ".censored", j); };
      if (half == 0) check(sample.values, ofValue, family(side).traits().reachesEnds);
      for (std::size_t j = 0; j < sample.values.size() && half > 0; ++j)
        checkReach(sample.values[j] - half, sample.values[j] + half, ofValue(j));
      check(sample.censored, ofCensored, true);
      for (std::size_t j = 0; j < sample.left.size(); ++j)
        checkReach(-kInfinity, sample.left[j], element(field + ".left", j));
      for (std::size_t j = 0; 2 * j < sample.intervals.size(); ++j)
        checkReach(sample.intervals[2 * j], sample.intervals[2 * j + 1], element(field + ".intervals", j));
    }
  }
}

bool Model::mayHaveLimit(const Block& block) const {
  const auto hides = [](const Scheme& scheme) { return scheme.coarse || scheme.design.window; };
  return anyVariable(variables(), [&](int side) {
    return block.touches(side) && (family(side).traits().isFormula || anyOf(schemes()[side], hides));
  });
}

}  // namespace ss
