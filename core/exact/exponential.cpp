#include "core/exact/exponential.h"

#include "core/distributions/analytic.h"
#include "core/exact/exact.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"
#include "core/reliability/closed_forms.h"

namespace ss {
namespace {

double locationOf(const Context& context) {
  return context.model.distribution(kStrength, context.theta()).origin();
}

struct Statistics {
  explicit Statistics(const Context& context)
      : one(TimeOnTest::of(context.data()[kStress], locationOf(context))),
        two(TimeOnTest::of(context.data()[kStrength], locationOf(context))),
        locationKnown(!context.model.table().hasEdge()) {}

  /// The unbiased estimate of the chance that the smallest value is a stress.
  [[nodiscard]] double weightEstimate() const {
    const double stress = (one.failures - 1) * one.atRisk * two.total;
    return stress / (stress + (two.failures - 1) * two.atRisk * one.total);
  }

  TimeOnTest one;
  TimeOnTest two;
  bool locationKnown;
};

/// ₂F₁(−m, 1; c; v) and its complement. Its power series alternates; Pfaff's transformation makes it
/// the mean of (c − 1)/(c − 1 + J) over a binomial J, whose terms are all positive.
Probability hypergeometric(double m, double c, double v) {
  const double likeliest = std::min(m, std::floor((m + 1) * v));
  Probability sum{0, 0};
  const auto add = [&](double j, double weight) {
    const double share = j == 0 ? 0 : j / (c - 1 + j);
    sum = {sum.reliability + weight * (j == 0 ? 1 : (c - 1) / (c - 1 + j)), sum.failure + weight * share};
  };
  double weight = 1;
  for (auto j = static_cast<int>(likeliest); j <= m && weight > 1e-300; ++j) {
    add(j, weight);
    weight *= j < m ? (m - j) / (j + 1) * v / (1 - v) : 0;
  }
  weight = 1;
  for (auto j = static_cast<int>(likeliest); j > 0 && weight > 1e-300; --j) {
    weight *= j / (m - j + 1) * (1 - v) / v;
    add(j - 1, weight);
  }
  const double total = sum.reliability + sum.failure;
  return {sum.reliability / total, sum.failure / total};
}

/// The UMVUE of P(first < second), where the first has the smaller total.
Probability unbiased(const TimeOnTest& first, const TimeOnTest& second, bool locationKnown) {
  const double ratio = first.total / second.total;
  if (locationKnown) return hypergeometric(second.failures - 1, first.failures, ratio);
  const Probability f = hypergeometric(second.failures - 2, first.failures, ratio);
  const double a = (first.failures - 1) * first.atRisk;
  const double b = (second.failures - 1) * ratio;
  const double failure =
      b * (second.atRisk * f.failure + first.atRisk * f.reliability) / (a + b * second.atRisk);
  return {1 - failure, failure};
}

/// `weight` gives the pivot's mixture weight at the logit of R for one unit.
template <class Weight>
Answer invertPivot(const Context& context, const Statistics& s, Weight weight) {
  const double r1 = s.one.failures;
  const double r2 = s.two.failures;
  const double logRatio = std::log(s.two.total / s.one.total);
  const auto pivotCdf = [&](double logit) {
    const auto [x, rest] = Probability::fromLogit(logRatio - logit);
    if (s.locationKnown) return incompleteBeta(r2, r1, x, rest);
    const double p = weight(logit);
    return p * incompleteBeta(r2, r1 - 1, x, rest) + (1 - p) * incompleteBeta(r2 - 1, r1, x, rest);
  };
  const auto bound = [&](double level) {
    const auto logit = rootOfRising([&](double at) { return level - pivotCdf(at); },
                                    logRatio + std::log(r1 / r2), 2 * std::sqrt(1 / r1 + 1 / r2), 700, 1e-13);
    // A system's R rises with one unit's, so its bounds carry over.
    return logit ? proportionalHazards(*logit, context.model.system()) : Probability{};
  };
  const Settings& settings = context.settings;
  Answer answer;
  answer.estimate = context.observed.probability;
  answer.setBounds(bound(1 - settings.tail()),
                   settings.lowerOnly ? Probability::certain() : bound(settings.tail()), settings.lowerOnly);
  return answer;
}

}  // namespace

TimeOnTest TimeOnTest::of(const Observations& data, double origin) {
  TimeOnTest sum;
  sum.atRisk = sum.failures = static_cast<double>(data.values.size());
  for (const double x : data.values) sum.total += x - origin;
  for (const auto& [x, weight] : data.survivors) {
    if (x < origin) continue;
    sum.total += weight * (x - origin);
    sum.atRisk += weight;
  }
  return sum;
}

TimeOnTest TimeOnTest::planned(const std::vector<SchemePointer>& schemes) {
  TimeOnTest sum;
  for (const SchemePointer& scheme : schemes) {
    sum.failures += scheme->mostValues;
    sum.atRisk += scheme->has(offers::kEveryUnit) ? scheme->units : scheme->risks[0];
  }
  return sum;
}

std::string outsideCramersModel(const Model& model) {
  if (!model.twoSided()) return "needs one strength against one stress";
  for (const int side : kSides) {
    if (&model.family(side).unshifted() != exponentialFamily().get())
      return "needs two exponential populations";
    if (model.population(side).differsInService() || model.copula() != nullptr || model.hasBatches(side))
      return "needs independent sides, without limits or repeated loads";
  }
  const Distributions known = model.distributions(model.table().known());
  if (model.table().hasEdge() ? !model.onlyCommonEdge() : !known[kStrength].sharesAxisWith(known[kStress])) {
    return "needs one location for both populations, common or known";
  }
  if (model.smooth().size() != 2) return "needs two separate, unknown scales";
  for (const auto& schemes : model.schemes()) {
    if (!allOf(schemes, &Scheme::fixedFailures)) {
      return "needs each side's number of failures set in advance, which right-censored and joint samples "
             "lack";
    }
    if (model.table().hasEdge() && TimeOnTest::planned(schemes).failures < 2)
      return "needs at least two failures on each side";
  }
  return {};
}

std::string cramerObstacle(const Context& context) { return outsideCramersModel(context.model); }

Answer cramersUmvue(const Context& context) {
  const Statistics s(context);
  Answer answer;
  answer.estimate = s.one.total <= s.two.total ? unbiased(s.one, s.two, s.locationKnown)
                                               : unbiased(s.two, s.one, s.locationKnown).opposite();
  if (s.locationKnown) {
    answer.parameters = context.pointEstimates().parameters;
    return answer;
  }
  const double rate1 = (s.one.failures - 1) * s.one.atRisk / s.one.total;
  const double rate2 = (s.two.failures - 1) * s.two.atRisk / s.two.total;
  const double shortfall = 1 / (rate1 + rate2);
  answer.parameters[0].estimate = (s.two.total + s.two.atRisk * shortfall) / s.two.failures;
  answer.parameters[1].estimate = (s.one.total + s.one.atRisk * shortfall) / s.one.failures;
  answer.parameters[2].estimate = locationOf(context) - shortfall;
  if (answer.estimate.reliability < 0 || answer.estimate.failure < 0) {
    answer.warnings.emplace_back("the unbiased estimate lies outside [0, 1] for these data, and is left so");
  }
  return answer;
}

/// Inverts the pivot with its mixture weight as a function of R. With a known location, the F interval.
static Answer mixtureInterval(const Context& context) {
  const Statistics s(context);
  const double tilt = std::log(s.one.atRisk / s.two.atRisk);
  return invertPivot(context, s, [&](double logit) { return logistic(logit + tilt); });
}

Answer cramerInterval(const Context& context) {
  const Statistics s(context);
  return invertPivot(context, s, [&](double /*logit*/) { return s.weightEstimate(); });
}

const ExactInterval kTwoExponentials{cramerObstacle, mixtureInterval};

}  // namespace ss
