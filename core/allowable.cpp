#include "core/allowable.h"

#include "core/allowables/hanson_koopmans.h"
#include "core/allowables/pooling.h"
#include "core/distributions/catalog.h"
#include "core/input_error.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// A stress under which nothing fails, for a strength that is analysed by itself.
constexpr double kNoStress = -1e100;

/// The values that count, or none unless all are exact and the batches of all are known or of none.
Specimens specimensOf(const PopulationSpec& population, std::string name = {}) {
  ModelSpec spec = ModelSpec::alone(population, Label::ofSide(kStrength));
  chooseValues(spec);
  const Schemes schemes = spec.observedSchemes();
  const auto isList = [&](const Scheme& own) {
    return own.has(offers::kEveryUnit | offers::kValues) && (own.batches.empty() || schemes[0].size() == 1);
  };
  if (schemes[0].empty() || !allOf(schemes[0], isList)) return {std::move(name)};
  return {std::move(name), observe(spec.samples(), schemes)[0].values, schemes[0][0]->batches};
}

Groups valuesOf(std::span<const Specimens> conditions, bool modified) {
  Groups groups;
  for (const Specimens& own : conditions)
    groups.push_back(modified ? withModifiedCv(own.values) : own.values);
  return groups;
}

bool allPositive(const Specimens& specimens) {
  return std::all_of(specimens.values.begin(), specimens.values.end(), [](double x) { return x > 0; });
}

void checkGoal(const BasisGoal& goal) {
  if (!(goal.share >= 1e-9 && goal.share <= 0.5))
    throw InputError("basis.content", "is the share that must exceed the value, from 0.5 to 0.999999999");
  if (!(goal.level >= 0.5 && goal.level <= 0.9999))
    throw InputError("basis.level", "is the confidence, from 0.5 to 0.9999");
}

}  // namespace

Allowable::Allowable(ModelSpec model, Settings settings, BasisSpec spec, const std::vector<Condition>& others)
    : model_(std::move(model)),
      settings_(std::move(settings)),
      spec_(std::move(spec)),
      checks_(spec_.overridden) {
  for (const BasisGoal& goal : spec_.goals) checkGoal(goal);
  if (model_.populations.size() == 1) {
    model_.populations.push_back({.constant = kNoStress});
    model_.labels.push_back(Label::ofSide(kStress));
  }
  const std::string& method = spec_.method;
  if (method.empty()) analysis_ = (fits_[""] = Analysis::of(model_, settings_)).get();
  conditions_ = {specimensOf(model_.populations[kStrength])};
  if (specimens().values.size() < 2 && (!method.empty() || spec_.modifiedCv))
    throw InputError("strength.data",
                     "this method of finding a basis value needs a list of two exact values or more");
  if (!allPositive(specimens()) && (spec_.modifiedCv || method.find("pooled") != std::string::npos))
    throw InputError("strength.data", "pooling and the modified cv need positive values");
  takeConditions(others);
  checks_.outliers({conditions_.data(), 1});
  checks_.batches(asTested({conditions_.data(), 1}));
  const std::string asked = "The method was asked for.";
  if (method.empty()) {
    byOwnFamily();
  } else if (method == "anova") {
    byAnova(asked);
  } else if (method == "hanson-koopmans" || method == "ranks") {
    byOrder(asked, method != "ranks");
  } else if (method == "pooled-sd" || method == "pooled-cv") {
    if (conditions_.size() < 2)
      throw InputError("basis.method",
                       "pooling needs another condition with values of its own, as a case or in the pool");
    byPooling(conditions_, method == "pooled-cv", asked);
  } else {
    if (std::string why; method != "cmh-17-pooled" || !triesPooling(why)) byHandbook(why);
    checks_.specimens(specimens(), spec_.goals[0]);
  }
  const PopulationSpec& given = model_.populations[kStrength];
  const bool named = given.family.name != "auto";
  if (!method.empty() && !given.fixed.empty())
    warnings_.emplace_back("The known parameters are not used by this method.");
  if (!method.empty() && named && !familyFree() &&
      given.family.name != analysis_->model().population(kStrength).name)
    warnings_.push_back("The " + given.family.title() + " family was named, but this method took the " +
                        familyTitle(analysis_->model().population(kStrength).name) + ".");
  const auto isNegative = [](const BasisValue& own) { return own.value < 0; };
  if (!specimens().values.empty() && allPositive(specimens()) &&
      std::any_of(values_.begin(), values_.end(), isNegative))
    warnings_.emplace_back(
        "A value below zero is of no use. It means that the strengths are too few, or too scattered, for "
        "this "
        "method.");
  for (std::string& warning : checks_.warnings()) warnings_.push_back(std::move(warning));
}

void Allowable::takeConditions(const std::vector<Condition>& others) {
  for (const auto& [name, population] : others) {
    Specimens own;
    try {
      own = specimensOf(population, name);
    } catch (const InputError&) {
      own = {};  // Its own analysis says what is wrong with it.
    }
    if (own.values.size() > 1 && allPositive(own) && variance(own.values) > 0) {
      conditions_.push_back(std::move(own));
    } else {
      warnings_.push_back("The condition " + name +
                          " is left out of the pool, which needs exact, positive values that differ.");
    }
  }
}

Analysis& Allowable::fitted(const std::string& family, bool withBatches) {
  std::unique_ptr<Analysis>& own = fits_[family + (withBatches ? " in batches" : "")];
  if (own) return *own;
  const PopulationSpec& given = model_.populations[kStrength];
  ModelSpec spec;
  spec.populations[kStrength] = {.family = {family}, .samples = given.samples, .unit = given.unit};
  spec.populations[kStress].constant = kNoStress;
  for (Sample& sample : spec.populations[kStrength].samples) {
    if (withBatches || sample.batches.empty()) continue;
    // Values that stand batch by batch are in no order of time.
    sample.batches.clear();
    sample.independent = true;
  }
  own = Analysis::of(spec, {.seed = settings_.seed});
  return *own;
}

std::vector<Specimens> Allowable::asTested(std::span<const Specimens> conditions) const {
  std::vector<Specimens> tested;
  for (const Specimens& own : conditions)
    tested.push_back(spec_.modifiedCv ? withModifiedCvInBatches(own) : own);
  return tested;
}

Significance Allowable::fitOf(const std::string& family) {
  if (family == "normal") return fitOfNormal(asTested({conditions_.data(), 1})[0].values);
  std::vector<double> values = specimens().values;
  if (values.size() < 4 || !allPositive(specimens())) return {};
  if (family == "weibull") {
    const Context& context = fitted(family).context();
    return fitOfWeibull(values, context.model.distribution(kStrength, context.theta()));
  }
  for (double& x : values) x = std::log(x);
  return fitOfNormal(values);
}

void Allowable::give(std::string used, std::string why, FunctionRef<BasisValue(const BasisGoal&)> value) {
  used_ = std::move(used);
  why_ = std::move(why);
  for (const BasisGoal& goal : spec_.goals) values_.push_back(value(goal));
}

void Allowable::byOwnFamily() {
  const Model& model = analysis_->model();
  const std::string family = model.population(kStrength).name;
  const bool chosen = analysis_->isAuto(kStrength);
  const bool testable = !chosen && model_.populations[kStrength].fixed.empty() &&
                        !specimens().values.empty() &&
                        (family == "normal" || family == "lognormal" || family == "weibull");
  if (spec_.modifiedCv) {
    if (!testable || family != "normal")
      throw InputError("basis.modifiedCv", "is for a normal strength, or for the methods cmh-17 and pooling");
    checks_.fit(family, fitOf(family));
    return byFamily(family, "The family was named.");
  }
  std::string why = chosen ? "No family was named, so the value allows for every usual family that fits."
                           : "The family was named.";
  if (model.hasBatches(kStrength)) {
    why += " The values come in batches, and it allows for the scatter between them.";
    if (!specimens().batches.empty()) checks_.forAnova(specimens());
  } else if (testable) {
    checks_.fit(family, fitOf(family));
    checks_.assume({family});
  }
  give("family", why, [&](const BasisGoal& goal) { return analysis_->basis(goal.share, goal.level); });
}

void Allowable::byFamily(const std::string& family, const std::string& why) {
  analysis_ = &fitted(family);
  checks_.assume({"batches", family});
  give(family, why, [&](const BasisGoal& goal) -> BasisValue {
    if (!spec_.modifiedCv) return analysis_->basis(goal.share, goal.level);
    return {pooledBasis({withModifiedCv(specimens().values)}, false, goal),
            "the noncentral t, with the modified cv"};
  });
}

void Allowable::byAnova(const std::string& why) {
  if (specimens().batches.empty())
    throw InputError("strength.data",
                     "the ANOVA method needs the batch of each value, and two batches or more");
  analysis_ = &fitted("normal", true);
  checks_.forAnova(specimens());
  give("anova", why, [&](const BasisGoal& goal) { return analysis_->basis(goal.share, goal.level); });
}

void Allowable::byOrder(const std::string& why, bool extrapolate) {
  analysis_ = &fitted("normal");
  checks_.assume({"batches"});
  const auto n = static_cast<double>(specimens().values.size());
  // By name, the method is kept for as long as its best order is sought.
  const bool insisted = spec_.method == "hanson-koopmans" && n <= kMostOrdersTried;
  const bool counts = ranksSuffice(n, spec_.goals[0]);
  if (counts && insisted)
    warnings_.emplace_back(
        "With so many values one of them is a bound by itself. Use the method ranks, whose confidence is "
        "assured.");
  const std::string remark =
      counts && !insisted && spec_.method == "hanson-koopmans"
          ? " With so many values one of them is a bound by itself, and takes its place."
          : "";
  give((counts && !insisted) || !extrapolate ? "ranks" : "hanson-koopmans", why + remark,
       [&](const BasisGoal& goal) -> BasisValue {
         if (ranksSuffice(n, goal) && !insisted)
           return countedBasis(analysis_->context(), goal.share, goal.level);
         if (extrapolate) return hansonKoopmans(specimens().values, goal);
         return {kNaN, "an order statistic, which needs " +
                           text(std::ceil(std::log1p(-goal.level) / std::log1p(-goal.share))) + " values"};
       });
}

void Allowable::byPooling(std::span<const Specimens> conditions, bool relative, const std::string& why) {
  analysis_ = &fitted("normal");
  const Groups groups = valuesOf(conditions, spec_.modifiedCv);
  const std::vector<Specimens> tested = asTested(conditions);
  checks_.outliers(conditions);
  checks_.batches(tested);
  checks_.pooledNormal(valuesOf(tested, false));
  checks_.pooledScatter(groups, relative);
  checks_.assume({"batches", "pooled-normal", relative ? "condition-cvs" : "condition-variances"});
  for (const Specimens& other : conditions.subspan(1)) pooled_.push_back(other.name);
  const std::string method =
      std::string("the noncentral t, with the ") + (spec_.modifiedCv ? "modified " : "") +
      (relative ? "cv" : "standard deviation") + " pooled over " + text(conditions.size()) + " conditions";
  give(relative ? "pooled-cv" : "pooled-sd", why, [&](const BasisGoal& goal) {
    return BasisValue{pooledBasis(groups, relative, goal), method};
  });
}

bool Allowable::triesPooling(std::string& whyNot) {
  std::vector<Specimens> alike;
  for (const Specimens& own : conditions_) {
    if (Checklist(spec_.overridden).batches(asTested({&own, 1}))) {
      alike.push_back(own);
    } else if (&own == conditions_.data()) {
      whyNot = "This condition cannot be pooled. ";
      return false;
    }
  }
  whyNot = "There is no other condition whose batches agree, to pool with. ";
  if (alike.size() < 2) return false;
  whyNot = "The conditions cannot be pooled, since a normal does not fit them. ";
  if (!checks_.pooledNormal(valuesOf(asTested(alike), false))) return false;
  for (const bool relative : {false, true}) {
    if (!checks_.pooledScatter(valuesOf(alike, spec_.modifiedCv), relative)) continue;
    byPooling(
        alike, relative,
        std::string(alike.size() < conditions_.size() ? "The conditions whose batches differ are left out. "
                                                      : "") +
            "No check that counts speaks against the batches, a pooled normal or one " +
            (relative ? "cv for all conditions, though their standard deviations differ."
                      : "standard deviation for all conditions."));
    return true;
  }
  whyNot = "The conditions cannot be pooled, since their scatter differs. ";
  return false;
}

void Allowable::byHandbook(std::string why) {
  const auto alike = [&] { return checks_.batches(asTested({conditions_.data(), 1})); };
  if (spec_.modifiedCv && !(alike() && checks_.fit("normal", fitOf("normal")))) {
    spec_.modifiedCv = false;
    warnings_.emplace_back(
        "The modified cv was not used, since even with it the values are not from one normal population.");
  }
  if (!alike()) return byAnova(why + "The batches differ, so the scatter between them must be allowed for.");
  const auto outcomeOf = [&](const std::string& name, const char* ifPassed) {
    return checks_.isOverridden(name) ? "is taken on trust, since its check was overridden" : ifPassed;
  };
  if (!specimens().batches.empty())
    why += checks_.isOverridden("batches")
               ? "The batches count as one population, since their check was overridden. "
               : "The batches may be from one population. ";
  const Significance normal = fitOf("normal");
  if (checks_.fit("normal", normal))
    return byFamily("normal", why + "A normal is tried first, and " +
                                  (std::isnan(normal.pValue) ? "the values are too few to test it"
                                                             : outcomeOf("normal", "it fits")) +
                                  ".");
  std::string best;
  double bestChance = -1;
  for (const std::string family : {"weibull", "lognormal"}) {
    const Significance test = fitOf(family);
    if (!checks_.fit(family, test) || !(test.pValue > bestChance)) continue;
    best = family;
    bestChance = test.pValue;
  }
  if (best.empty())
    return byOrder(why + "No normal, Weibull or lognormal fits, so no family is assumed.", true);
  byFamily(best, why + "A normal does not fit. The " + familyTitle(best) + " " +
                     outcomeOf(best, "fits best of the others") + ".");
}

}  // namespace ss
