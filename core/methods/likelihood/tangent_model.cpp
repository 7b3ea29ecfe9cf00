#include "core/methods/likelihood/tangent_model.h"

#include "core/distributions/wrappers/truncated.h"

namespace ss {
namespace {

/// Where the support moves, a mean log-likelihood does not exist.
bool hasFixedCensoring(const Model& model, int variable, std::size_t sample) {
  const bool moves = model.family(variable).traits().origin >= 0
                         ? model.hasThreshold(variable)
                         : model.family(variable).traits().supportMoves;
  return !model.schemes()[variable][sample]->censoring.empty() && !moves;
}

/// Whether a change of its parameters moves every one of its points along one line.
bool isSliding(const Model& model, int variable) {
  const auto& schemes = model.schemes()[variable];
  const auto moves = [](const Scheme& scheme) {
    return scheme.censoring.empty() && scheme.has(offers::kNoIntervals) && !scheme.design.window;
  };
  const Family& family = model.family(variable);
  return family.traits().form && family.smoothSize() <= 2 && !model.paired() &&
         model.independentUnits(variable) && allOf(schemes, moves);
}

/// Each point's move as the distribution goes from `down` to `up`, at its probability under `fitted`.
void moveSample(const Distribution& fitted, const Distribution& up, const Distribution& down,
                std::size_t sample, Observations& raised, Observations& lowered) {
  const Observations::End begin = raised.begin(sample);
  std::vector<std::array<double*, 2>> points;
  for (std::size_t i = begin.values; i < raised.ends[sample].values; ++i)
    points.push_back({&raised.values[i], &lowered.values[i]});
  for (std::size_t i = begin.survivors; i < raised.ends[sample].survivors; ++i)
    points.push_back({&raised.survivors[i].x, &lowered.survivors[i].x});
  for (std::size_t i = begin.left; i < raised.ends[sample].left; ++i)
    points.push_back({&raised.left[i].x, &lowered.left[i].x});
  const auto form = fitted.family->traits().form;
  std::vector<double> places;
  places.reserve(points.size());
  for (const auto& point : points)
    places.push_back(form ? fitted.toAxis(*point[0]) : fitted.cumulativeHazard(*point[0]));
  // A location-scale family needs no probabilities for it.
  const auto under = [&](const Distribution& moved) {
    std::vector<double> t = places;
    if (!form) {
      moved.family->invert(moved.w, t);
      return t;
    }
    const double stretch = std::exp(form->logSigma(moved.w) - form->logSigma(fitted.w));
    for (double& own : t) own = moved.w[form->location] + stretch * (own - fitted.w[form->location]);
    return t;
  };
  const std::vector<double> higher = under(up);
  const std::vector<double> lower = under(down);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool inside = form ? places[i] > kAtOrigin : places[i] > 0;
    const double move = inside ? (up.fromAxis(higher[i]) - down.fromAxis(lower[i])) / 2 : 0;
    *points[i][0] += move;
    *points[i][1] -= move;
  }
}

/// A stress keeps its probability, and its strength keeps its probability given that.
void movePairs(const Model& model, const std::array<Theta, 3>& thetas, Data& raised, Data& lowered) {
  const Distributions fitted = model.distributions(thetas[0]);
  for (std::size_t i = 0; i < raised[kStrength].ends[0].values; ++i) {
    const double ofStress = fitted[kStress].cumulativeHazard(raised[kStress].values[i]);
    const double ofStrength = fitted[kStrength].cumulativeHazard(raised[kStrength].values[i]);
    const double conditional = model.dependence(thetas[0]).conditionalHazard(ofStrength, ofStress);
    for (const int variable : kSides) {
      const auto at = [&](const Theta& theta) {
        const double hazard = variable == kStress
                                  ? ofStress
                                  : model.dependence(theta).strengthHazard(conditional, ofStress, ofStrength);
        return model.distribution(variable, theta).inverseCumulativeHazard(hazard);
      };
      const double move = (at(thetas[1]) - at(thetas[2])) / 2;
      raised[variable].values[i] += move;
      lowered[variable].values[i] -= move;
    }
  }
}

/// Each distinct observation of a sample of independent units, with their number.
std::vector<Interval> unitsOf(const Observations& data, std::size_t sample) {
  const Observations::End begin = data.begin(sample);
  const Observations::End end = data.ends[sample];
  std::vector<Interval> units(data.intervals.begin() + static_cast<std::ptrdiff_t>(begin.intervals),
                              data.intervals.begin() + static_cast<std::ptrdiff_t>(end.intervals));
  for (std::size_t i = begin.values; i < end.values; ++i)
    units.push_back({data.values[i], data.values[i], 1});
  for (std::size_t i = begin.survivors; i < end.survivors; ++i)
    units.push_back({data.survivors[i].x, kInfinity, data.survivors[i].weight});
  for (std::size_t i = begin.left; i < end.left; ++i)
    units.push_back({-kInfinity, data.left[i].x, data.left[i].weight});
  return units;
}

std::vector<Derivatives> unitTerms(const Distribution& at, const std::vector<Interval>& units,
                                   const Support& window) {
  const Derivatives seen = at.logMass(window.lower, window.upper, Order::kGradient);
  std::vector<Derivatives> terms;
  for (const auto& [lower, upper, weight] : units)
    terms
        .emplace_back(lower == upper ? at.logPdf(lower, Order::kGradient)
                                     : at.logMass(lower, upper, Order::kGradient))
        .add(seen, -1);
  return terms;
}

}  // namespace

TangentModel::TangentModel(const Context& context) : model_(context.model), context_(context) {
  const Block& smooth = model_.smooth();
  const Theta& theta = context.theta();
  Expansion expansion;
  context.likelihood().evaluate(smooth, theta, expansion);
  double count = 0;
  for (const Observations& own : context.data()) count += static_cast<double>(own.failures());
  for (const int variable : model_.variables()) {
    sliding_[variable] = isSliding(model_, variable);
    for (std::size_t sample = 0; sample < model_.schemes()[variable].size() && smooth.touches(variable);
         ++sample) {
      const Scheme& scheme = *model_.schemes()[variable][sample];
      if (hasFixedCensoring(model_, variable, sample))
        censored_.push_back(
            {variable, {model_.distribution(variable, theta), scheme}, Changes(smooth.size())});
      if (!scheme.has(offers::kNoIntervals))
        coarse_.push_back({variable, unitsOf(context.data()[variable], sample),
                           scheme.design.window.value_or(Support{}), Changes(smooth.size())});
    }
  }
  const bool anyMoves = anyVariable(model_.variables(), [&](int variable) {
    return !sliding_[variable] && (smooth.touches(variable) || model_.paired());
  });
  for (int j = 0; j < 2 * smooth.size() && anyMoves; ++j) moved_.emplace_back(model_);
  for (std::size_t j = 0; j < smooth.unknowns.size(); ++j) {
    const Unknown& unknown = smooth.unknowns[j];
    // A small share of one value's spread: the central difference is then good to about 1e-8.
    const double step = 1e-4 * std::sqrt(count / expansion.information.diagonal()[static_cast<int>(j)]);
    steps_.push_back(2 * step);
    if (!anyMoves) continue;
    Theta up = theta;
    Theta down = theta;
    unknown.set(up, theta[unknown.index] + step);
    unknown.set(down, theta[unknown.index] - step);
    Data& raised = moved_[2 * j].replaceData();
    Data& lowered = moved_[2 * j + 1].replaceData();
    if (model_.paired()) {
      raised = lowered = context.data();
      movePairs(model_, {theta, up, down}, raised, lowered);
    }
    for (const int variable : model_.variables()) {
      if (!unknown.touches(variable) || sliding_[variable]) continue;
      if (!model_.paired()) raised[variable] = lowered[variable] = context.data()[variable];
      for (std::size_t sample = model_.paired() ? 1 : 0; sample < raised[variable].ends.size(); ++sample) {
        const Scheme& scheme = *model_.schemes()[variable][sample];
        if (hasFixedCensoring(model_, variable, sample) || !scheme.has(offers::kNoIntervals)) continue;
        const FamilyPointer& whole = model_.population(variable).family;
        const FamilyPointer seen = scheme.design.window ? truncated(whole, *scheme.design.window) : whole;
        const auto at = [&](const Theta& own) {
          return Distribution{seen.get(), model_.distribution(variable, own).w};
        };
        moveSample(at(theta), at(up), at(down), sample, raised[variable], lowered[variable]);
      }
    }
    for (auto& [variable, units, window, changes] : coarse_) {
      if (!unknown.touches(variable)) continue;
      const std::vector<Derivatives> terms = unitTerms(model_.distribution(variable, theta), units, window);
      for (std::size_t i = 0; i < units.size(); ++i)
        changes[j].push_back(2 * step * units[i].weight * terms[i].gradient(unknown.inFamily(variable)));
    }
    for (auto& [variable, expected, changes] : censored_) {
      if (!unknown.touches(variable)) continue;
      changes[j] = expected.counts(model_.distribution(variable, up));
      const std::vector<double> less = expected.counts(model_.distribution(variable, down));
      for (std::size_t i = 0; i < less.size(); ++i) changes[j][i] -= less[i];
    }
  }
  canonical(theta, smooth, 0, atFit_, slopeAtFit_);
}

// To move the data is to move the family the other way. A change of spread moves them about the fitted
// location.
Derivatives TangentModel::slidingChange(int variable, int parameter, const Theta& theta,
                                        const Derivatives& at) const {
  const LocationScaleForm form = model_.family(variable).traits().form.value_or(LocationScaleForm{});
  const int index = model_.index(variable, form.location);
  const double sign = parameter == form.location ? 0 : form.spreadSign;
  const double lever = sign * (theta[index] - context_.theta()[index]);
  Derivatives change(at.size(), Order::kGradient,
                     -at.gradient(parameter) - lever * at.gradient(form.location));
  for (int k = 0; k < at.size(); ++k)
    change.gradient(k) = -at.hessian(parameter, k) - lever * at.hessian(form.location, k);
  change.gradient(form.location) -= sign * at.gradient(form.location);
  return change;
}

void TangentModel::canonical(const Theta& theta, const Block& smooth, int offset, Vector& value,
                             Matrix& slope) const {
  const int size = smooth.size();
  value.setZero(size);
  slope.setZero(size, size);
  Expansion raised;
  Expansion lowered;
  for (int j = 0; j < size && !moved_.empty(); ++j) {
    const Unknown& unknown = smooth.unknowns[j];
    const Likelihood& up = moved_[std::size_t{2} * (offset + j)];
    const Likelihood& down = moved_[std::size_t{2} * (offset + j) + 1];
    raised.clear(size);
    if (model_.paired()) {
      up.evaluate(smooth, theta, raised, Order::kGradient);
      down.evaluate(smooth, theta, lowered, Order::kGradient);
      raised.value -= lowered.value;
      raised.gradient -= lowered.gradient;
    }
    for (const int variable : model_.variables()) {
      if (!unknown.touches(variable) || model_.paired() || sliding_[variable]) continue;
      Derivatives change = up.ofVariable(variable, theta, Order::kGradient);
      change.add(down.ofVariable(variable, theta, Order::kGradient), -1);
      smooth.accumulate(variable, change, raised);
    }
    value[j] = raised.value;
    slope.row(j) = raised.gradient.transpose();
  }
  for (const int variable : model_.variables()) {
    if (!sliding_[variable] || !smooth.touches(variable)) continue;
    const Derivatives at = context_.likelihood().ofVariable(variable, theta, Order::kHessian);
    for (int j = 0; j < size; ++j) {
      const int parameter = smooth.unknowns[j].inFamily(variable);
      if (parameter < 0) continue;
      raised.clear(size);
      smooth.accumulate(variable, slidingChange(variable, parameter, theta, at), raised);
      value[j] += steps_[offset + j] * raised.value;
      slope.row(j) += steps_[offset + j] * raised.gradient.transpose();
    }
  }
  const auto addWeighted = [&](int variable, const std::vector<Derivatives>& terms, const Changes& changes) {
    for (int j = 0; j < size; ++j) {
      Derivatives sum(model_.family(variable).smoothSize(), Order::kGradient);
      for (std::size_t i = 0; i < changes[offset + j].size(); ++i) sum.add(terms[i], changes[offset + j][i]);
      raised.clear(size);
      smooth.accumulate(variable, sum, raised);
      value[j] += raised.value;
      slope.row(j) += raised.gradient.transpose();
    }
  };
  for (const auto& [variable, expected, changes] : censored_)
    if (smooth.touches(variable))
      addWeighted(variable, expected.terms(model_.distribution(variable, theta)), changes);
  for (const auto& [variable, units, window, changes] : coarse_)
    if (smooth.touches(variable))
      addWeighted(variable, unitTerms(model_.distribution(variable, theta), units, window), changes);
}

double TangentModel::modifiedRoot(const Profile& profile, const ProfilePoint& point) const {
  if (point.atLimit) return kNaN;
  Vector value;
  Matrix slope;
  canonical(point.theta, profile.block(), profile.offset(), value, slope);
  const Eigen::Index size = value.size();
  Matrix departure(size, size);
  departure.col(0) = atFit_.segment(profile.offset(), size) - value;
  departure.rightCols(size - 1) = slope.lazyProduct(point.directions);
  // Where two branches of the profile part, the information along them vanishes and q would be infinite.
  constexpr double kLogLeastShare = -1.5;
  const double logQ =
      logDeterminant(departure) -
      logDeterminant(slopeAtFit_.block(profile.offset(), profile.offset(), size, size)
                         .lazyProduct(profile.coordinates().whitening())) -
      std::max(logDeterminant(point.nuisanceInformation), point.logFlatInformation + kLogLeastShare) / 2 -
      (profile.logInformationAside() - profile.coordinates().logInformation()) / 2;
  const double modified = point.root + (logQ - std::log(std::abs(point.root))) / point.root;
  return std::isfinite(modified) ? modified : kNaN;
}

}  // namespace ss
