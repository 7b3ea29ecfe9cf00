#include "core/exact/umvue.h"

#include "core/exact/exponential.h"
#include "core/exact/power_model.h"
#include "core/input_error.h"
#include "core/numerics/quadrature.h"
#include "core/numerics/summaries.h"

namespace ss {
namespace {

/// A system's chance at one stress takes its order times the failures in steps.
constexpr double kMostUnbiasedSteps = 2e5;

/// A system's strength has the so-manyth least of its units' scores.
int orderOf(const PowerModel& power, const System& system) {
  return power.ofSurvival ? system.rank() : system.s();
}

/// Given the total of r exponentials, the chance that the `order`-th least of k new ones exceeds this share
/// of it. That is Σ Eᵢ/(k − i) over `order` of the r, so the question is which of two sums of exponentials is
/// the larger. Following their race stage by stage adds only positive terms.
Probability beyondShare(double share, int r, int order, int k) {
  if (!(share > 0)) return Probability::certain();
  if (share * (k - order + 1) >= 1) return Probability::impossible();
  if (order == 1) {
    const double log = (r - 1) * std::log1p(-k * share);
    return {std::exp(log), -std::expm1(log)};
  }
  const auto weight = [&](int i) { return (i < order ? 1.0 / (k - i) : 0) - share; };
  std::vector<double> ahead;
  for (int i = 0; i < order; ++i) {
    if (weight(i) > 0) ahead.push_back(weight(i));
  }
  std::vector<Probability> chances(ahead.size(), Probability::certain());
  for (int i = 0; i < r; ++i) {
    const double behind = -weight(i);
    if (behind < 0) continue;
    Probability spent = Probability::impossible();
    for (std::size_t j = 0; j < ahead.size(); ++j) {
      const double outlasts = ahead[j] / (ahead[j] + behind);
      const double ends = behind / (ahead[j] + behind);
      spent = chances[j] = {outlasts * chances[j].reliability + ends * spent.reliability,
                            outlasts * chances[j].failure + ends * spent.failure};
    }
  }
  return chances.back();
}

/// The mean of a chance over a standard exponential variate. The chance bends or falls fast at `marks`.
Probability overExponential(FunctionRef<Probability(double)> chance, const std::vector<double>& marks) {
  std::vector<double> cuts{-700, -200, -60, -25, -10, -4, -1, 1, 2.5, 4, 6.6};
  for (const double mark : marks) {
    const double log = std::log(mark);
    if (log > cuts[0] && log < 6.6) cuts.insert(cuts.end(), {log, std::max(log - 3, cuts[0])});
  }
  sortInPlace(cuts);
  const auto meanOf = [&](double Probability::*part) {
    return integral([&](double u) { return std::exp(u - std::exp(u)) * (chance(std::exp(u)).*part); }, cuts);
  };
  const double failure = meanOf(&Probability::failure);
  if (failure < 0.9) return {1 - failure, failure};
  const double reliability = meanOf(&Probability::reliability);
  return {reliability, 1 - reliability};
}

/// What a side's next value may be: as it is known, or given its total.
class NextValue {
 public:
  NextValue(const Context& context, int side) : known_(context.model.inService(side, context.theta())) {
    if (context.model.unknowns().touches(side)) power.emplace(context, side);
  }

  /// That a system of such units exceeds x.
  [[nodiscard]] Probability exceeds(double x, const System& system) const {
    if (power) return exceedsScore(*power, power->score(x), system);
    const double below = std::exp(known_.logCdf(x, Order::kValue).value());
    return {system.above(below, known_.survival(x)), system.below(below, known_.survival(x))};
  }

  static Probability exceedsScore(const PowerModel& own, double score, const System& system) {
    const Probability beyond = beyondShare(score / own.total, own.failures, orderOf(own, system), system.k());
    return own.ofSurvival ? beyond : beyond.opposite();
  }

  // One value as a function of a standard exponential variate, and back. Its score is the total times a
  // Beta(1, r − 1) variate.
  static double scoreAt(const PowerModel& own, double variate) {
    return -own.total * std::expm1(-variate / (own.failures - 1));
  }
  static double variateAtScore(const PowerModel& own, double score) {
    return -(own.failures - 1) * std::log1p(-score / own.total);
  }
  [[nodiscard]] double valueAt(double variate) const {
    return power ? power->valueAt(scoreAt(*power, variate)) : known_.inverseCumulativeHazard(variate);
  }
  [[nodiscard]] double variateAt(double x) const {
    return power ? variateAtScore(*power, power->score(x)) : known_.cumulativeHazard(x);
  }

  std::optional<PowerModel> power;

 private:
  Distribution known_;
};

/// The scores at which the estimate of a system's survival has a corner.
std::vector<double> cornersOf(const PowerModel& power, const System& system) {
  constexpr int kMostCorners = 8;
  std::vector<double> scores;
  const int order = orderOf(power, system);
  for (int i = std::max(0, order - kMostCorners); i < order; ++i)
    scores.push_back(power.total / (system.k() - i));
  return scores;
}

Probability unbiasedReliability(const Context& context, const NextValue& strength, const NextValue& stress) {
  const System& system = context.model.system();
  if (const int side = context.model.sideAgainstConstant(); side >= 0) {
    const double constant = context.model.distribution(1 - side, context.theta()).quantile(0.5);
    return side == kStrength ? strength.exceeds(constant, system)
                             : stress.exceeds(constant, System()).opposite();
  }
  std::vector<double> marks;
  // Powers of one function are compared by their scores alone.
  if (const double ratio = strength.power && stress.power ? strength.power->scoreOver(*stress.power) : kNaN;
      !std::isnan(ratio)) {
    const PowerModel& x = *strength.power;
    const PowerModel& y = *stress.power;
    for (const double score : cornersOf(x, system))
      marks.push_back(NextValue::variateAtScore(y, score / ratio));
    marks.push_back(NextValue::variateAtScore(y, 1 / ratio));
    return overExponential(
        [&](double variate) {
          return NextValue::exceedsScore(x, ratio * NextValue::scoreAt(y, variate), system);
        },
        marks);
  }
  const Distribution fitted = context.model.inService(kStrength, context.theta());
  std::vector<double> values{1e-12, 1e-5, 0.01, 0.2, 1, 3, 10, 30};
  fitted.toValues(values);
  values.insert(values.end(), {fitted.support().lower, fitted.support().upper});
  if (strength.power) {
    for (const double score : cornersOf(*strength.power, system))
      values.push_back(strength.power->valueAt(score));
  }
  for (const double x : values) {
    if (std::isfinite(x)) marks.push_back(stress.variateAt(x));
  }
  return overExponential([&](double variate) { return strength.exceeds(stress.valueAt(variate), system); },
                         marks);
}

bool isCramersCase(const Model& model) {
  return model.system().single() && outsideCramersModel(model).empty();
}

}  // namespace

std::string umvueObstacle(const Context& context) {
  const Model& model = context.model;
  if (isCramersCase(model)) return {};
  if (model.copula() != nullptr) return "needs independent sides";
  if (outsideCramersModel(model).empty() && model.table().hasEdge())
    return "with an unknown location, is known only for a single unit, and not for s out of k";
  for (const int side : kSides) {
    if (!model.unknowns().touches(side)) continue;
    const PowerModel power(context, side);
    if (!power.obstacle.empty()) return power.obstacle;
    const int order = side == kStrength ? orderOf(power, model.system()) : 1;
    if (order > power.failures) {
      return "for this system, needs at least " + text(order) + " observed strengths, and there are " +
             text(power.failures);
    }
    if (order > 1 && static_cast<double>(order) * power.failures > kMostUnbiasedSteps)
      return "would take too long for this system with so many values; maximum likelihood then has little "
             "bias";
  }
  return {};
}

Answer umvue(const Context& context) {
  if (isCramersCase(context.model)) return cramersUmvue(context);
  const NextValue strength(context, kStrength);
  const NextValue stress(context, kStress);
  Answer answer;
  answer.estimate = unbiasedReliability(context, strength, stress);
  for (const NextValue* side : {&strength, &stress}) {
    if (side->power) answer.parameters[side->power->position].estimate = side->power->unbiasedParameter();
  }
  if (answer.estimate.slope() == 0 && context.settings.described) {
    answer.warnings.push_back(
        std::string("the unbiased estimate is exactly ") + (answer.estimate.failure == 0 ? "1" : "0") +
        ", since it gives no chance to values far beyond the data; that is right on average, and no proof");
  }
  return answer;
}

}  // namespace ss
