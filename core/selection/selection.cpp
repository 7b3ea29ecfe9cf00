#include "core/selection/selection.h"

#include "core/estimators/no_failures.h"
#include "core/estimators/trials.h"
#include "core/input_error.h"
#include "core/numerics/special.h"

namespace ss {

VariableSet autoVariables(const ModelSpec& spec) {
  VariableSet open;
  for (const int variable : spec.variables()) {
    const PopulationSpec& own = spec.populations[variable];
    open[variable] = own.family.name == kAuto;
    if (!open[variable]) continue;
    const std::string& name = spec.labels[variable].field;
    const auto refuseIf = [](bool given, const std::string& field) {
      if (given)
        throw InputError(field, "this belongs to one family's parameters, so the family must be named");
    };
    refuseIf(!own.fixed.empty(), name + ".fixed");
    refuseIf(!own.priors.empty(), name + ".priors");
    refuseIf(own.outliers != 0, name + ".outliers");
    refuseIf(own.moments.has_value(), name + ".moments");
    refuseIf(!spec.common.empty(), "common");
    if (own.samples.empty())
      throw InputError(name + ".data", "there are no data to choose a family from, so it must be named");
  }
  return open;
}

Selection::Selection(const ModelSpec& spec, const Schemes& schemes, const Settings& settings,
                     const VariableSet& open, Tails tails)
    : contenders_(schemes.size()),
      variables_(schemes.size()),
      schemes_(schemes),
      candidates_(spec, schemes, boundsOnly(settings)),
      z_(-normalQuantile(settings.tail())),
      described_(settings.described && !settings.eachSide),
      tails_(tails),
      leaders_(schemes.size()),
      lightLeaders_(schemes.size()),
      twoSided_(spec.twoSided()),
      lowerOnly_(settings.lowerOnly),
      labels_(spec.labels) {
  for (const int variable : spec.variables()) {
    if (open[variable]) contenders_[variable] = candidatesOf(labels_[variable], schemes[variable]);
  }
}

Selection::VariableFit& Selection::fitOf(int variable, const Contender& candidate) {
  for (const auto& own : variables_[variable]) {
    if (own->candidate.family == candidate.family) return *own;
  }
  const ModelSpec alone = ModelSpec::alone({{std::string(candidate.family)}}, labels_[variable]);
  return *variables_[variable].emplace_back(
      std::make_unique<VariableFit>(candidate, alone, Schemes{schemes_[variable]}));
}

double Selection::VariableFit::begin(const Observations& few) {
  likelihood.replaceData()[0] = few;
  Fit rough;
  if (fit(likelihood, nullptr, rough)) return -kInfinity;
  start = rough.theta;
  return rough.logLikelihood;
}

std::optional<NoMaximum> Selection::VariableFit::fitTo(const Observations& data, double floor, Fit& out) {
  const std::optional<Theta> near = std::exchange(start, std::nullopt);
  // No candidate keeps a copy of many values.
  std::optional<Likelihood> passing;
  Likelihood& whole = data.values.size() > 10'000 ? passing.emplace(model) : likelihood;
  whole.replaceData()[0] = data;
  if (near && floor > -kInfinity) {
    Expansion here;
    whole.evaluate(model.smooth(), *near, here);
    Matrix covariance;
    // Newton's step promises half of this. Where a stray value is all that matters, it gains all of it.
    const double gain = invertPositive(here.information, covariance)
                            ? here.gradient.dot(covariance.lazyProduct(here.gradient))
                            : kInfinity;
    if (here.value + 3 * gain < floor - 10) {
      out.theta = *near;
      out.logLikelihood = here.value + gain / 2;
      return std::nullopt;
    }
  }
  return fit(whole, near ? &*near : nullptr, out);
}

Selection::Options Selection::rankFamiliesOf(int variable) {
  leaders_[variable] = lightLeaders_[variable] = {};
  if (contenders_[variable].empty()) return {{"", 0}};
  const Observations& data = (*data_)[variable];
  // Units that no family fits may still be counted, whatever their family.
  FamilyChoice any;
  for (const auto& own : contenders_) any.emplace_back(own.empty() ? "" : "normal");
  const auto underAny = [&]() -> const Likelihood& {
    return candidates_.with(any, *data_).context().likelihood();
  };
  if (data.failures() == 0 && countMayServe(underAny(), variable)) return {{any[variable], 0}};
  const bool positive =
      data.surelyBelow() > 0 && std::all_of(data.survivors.begin(), data.survivors.end(),
                                            [](const CensoringPoint& own) { return own.x >= 0; });
  std::vector<VariableFit*> tried;
  for (const Contender& candidate : contenders_[variable]) {
    if (candidate.values != (positive ? Contender::kNotPositive : Contender::kPositive))
      tried.push_back(&fitOf(variable, candidate));
  }
  // Of many data, a few show where each search should begin, and which family to fit first.
  const std::optional<Observations> few = data.thinned();
  std::size_t first = 0;
  double highest = -kInfinity;
  for (std::size_t i = 0; i < tried.size() && few; ++i) {
    const double height = tried[i]->begin(*few);
    if (named_ != nullptr && named_->model.population(variable).name == tried[i]->candidate.family)
      tried[i]->start = Eigen::Map<const Eigen::VectorXd>(
          named_->model.distribution(variable, named_->theta()).w.data(), tried[i]->model.table().size());
    if (!(height > highest) || tried[i]->candidate.handicap > 0) continue;
    highest = height;
    first = i;
  }
  std::vector<Fit> tops(tried.size());
  std::vector<std::optional<NoMaximum>> failures(tried.size());
  failures[first] = tried[first]->fitTo(data, -kInfinity, tops[first]);
  const double floor = failures[first] ? -kInfinity : tops[first].logLikelihood;

  Options found;
  std::string reason;
  for (std::size_t i = 0; i < tried.size(); ++i) {
    VariableFit& own = *tried[i];
    if (i != first) failures[i] = own.fitTo(data, floor, tops[i]);
    if (const std::optional<NoMaximum>& none = failures[i]) {
      if (reason.empty()) reason = none->reason(own.model);
      continue;
    }
    const Leader entry{own.candidate.family, tops[i].logLikelihood, own.candidate.handicapAt(data.failures()),
                       own.model.distribution(0, tops[i].theta)};
    own.top = entry.fitted.w;
    const bool light = entry.handicap == 0;
    if (entry.aic() < leaders_[variable].aic()) leaders_[variable] = entry;
    if (light && entry.aic() < lightLeaders_[variable].aic()) lightLeaders_[variable] = entry;
    if (light || tails_ == Tails::kAny) found.emplace_back(entry.family, entry.aic());
  }
  if (found.empty() && data.failures() > 0 && Trials::of(underAny())) return {{any[variable], 0}};
  if (found.empty()) {
    throw InputError(labels_[variable].field + ".data",
                     reason + (data.failures() == 0 ? "; which family is it, and what is its shape? With "
                                                      "those known, these data give an exact bound"
                                                    : ""));
  }
  for (auto& [name, value] : found)
    value -= (tails_ == Tails::kAny ? leaders_ : lightLeaders_)[variable].aic();
  return found;
}

void Selection::insert(Combination combination) {
  // Ties, as with two values a variable, keep the order of the candidates.
  const auto worse = std::find_if(combinations_.begin(), combinations_.end(), [&](const Combination& other) {
    return other.difference > combination.difference + 1e-9;
  });
  combinations_.insert(worse, std::move(combination));
}

void Selection::rank(const Data& data) {
  data_ = &data;
  combinations_.clear();
  candidates_.prune();
  closedTops_.assign(data.size(), std::nullopt);
  closedTopsSought_ = false;
  if (named_ != nullptr) keepClosedTops(*named_);
  options_.resize(data.size());
  for (auto variable = static_cast<int>(data.size()); variable-- > 0;)
    options_[variable] = rankFamiliesOf(variable);
  if (!twoSided_) {
    FamilyChoice families;
    for (const Options& own : options_)
      families.push_back(
          std::find_if(own.begin(), own.end(), [](const auto& one) { return one.second < 1e-9; })->first);
    return insert({families, 0});
  }
  for (const auto& [strength, first] : options_[kStrength]) {
    for (const auto& [stress, second] : options_[kStress]) {
      if (first + second < kPlausible[1]) insert({{strength, stress}, first + second});
    }
  }
  options_.clear();
}

std::vector<Selection::Combination>& Selection::combinations() {
  if (options_.empty()) return combinations_;
  searchOneAtATime(1);
  if (!lowerOnly_) searchOneAtATime(-1);
  options_.clear();
  return combinations_;
}

std::optional<Theta> Selection::fromVariables(const FamilyChoice& families, const Model& model) const {
  if (model.paired()) return std::nullopt;
  Theta theta = model.table().known();
  for (const int variable : model.variables()) {
    if (contenders_[variable].empty() && model.table().unknownsOf(variable) > 0) {
      const std::optional<Coordinates>& top = closedTops_[variable];
      if (!top) return std::nullopt;
      for (int j = 0; j < model.family(variable).size(); ++j) theta[model.index(variable, j)] = (*top)[j];
    }
    for (const auto& own : variables_[variable]) {
      for (int j = 0; j < model.family(variable).size() && own->candidate.family == families[variable]; ++j)
        theta[model.index(variable, j)] = own->top[j];
    }
  }
  return theta;
}

namespace {

/// Whether a variable's fit is too slow to be repeated for each combination.
bool isSlowToFit(const Model& model, const Data& data, int variable) {
  return data[variable].many() || model.table().unknownsOf(variable) > 2;
}

}  // namespace

void Selection::keepClosedTops(const Context& context) {
  const Fit& fit = context.observed.fit;
  const Model& model = context.model;
  // From a top, a search would not find the lesser ones; and one for an end takes another way.
  if (!fit.lesser.empty() || fit.hasUnfitted() || fit.bySpacings || model.table().hasEdge()) return;
  for (const int variable : model.variables()) {
    if (contenders_[variable].empty() && !closedTops_[variable] &&
        isSlowToFit(model, context.data(), variable) && !model.anyFamily(&Traits::multimodal))
      closedTops_[variable] = model.distribution(variable, fit.theta).w;
  }
}

void Selection::findClosedTops() {
  if (std::exchange(closedTopsSought_, true)) return;
  const auto isOpen = [&](int variable) { return !contenders_[variable].empty() || closedTops_[variable]; };
  if (!anyVariable(places(contenders_.size()), [&](int variable) { return !isOpen(variable); })) return;
  Inference& inference = candidates_.with(best(), *data_);
  const auto isWanted = [&](int variable) {
    return !isOpen(variable) && isSlowToFit(inference.context().model, *data_, variable);
  };
  if (!anyVariable(places(contenders_.size()), isWanted)) return;
  if (fromVariables(best(), inference.context().model) || inference.context().model.paired()) return;
  if (inference.observed().findFit(nullptr, true)) keepClosedTops(inference.context());
}

Inference* Selection::fitted(Combination& combination) {
  findClosedTops();
  Inference& inference = candidates_.with(combination.families, *data_);
  const std::optional<Theta> top = fromVariables(combination.families, inference.context().model);
  if (!inference.observed().refit(top ? &*top : nullptr, true)) {
    combination.unavailable = inference.observed().failureReason();
    return nullptr;
  }
  combination.estimate = inference.observed().probability;
  return &inference;
}

void Selection::forEach(FunctionRef<void(const Combination&, const Context&)> visit) {
  for (Combination& combination : combinations()) {
    if (const Inference* inference = fitted(combination)) visit(combination, inference->context());
  }
}

void Selection::estimateAll() {
  for (Combination& combination : combinations()) fitted(combination);
}

}  // namespace ss
