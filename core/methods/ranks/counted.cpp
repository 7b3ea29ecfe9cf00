#include "core/methods/ranks/counted.h"

#include "core/numerics/normal_quantiles.h"
#include "core/numerics/roots.h"
#include "core/numerics/special.h"

namespace ss {
namespace {

/// Counts that differ by less than this share are taken together, at the larger.
constexpr double kCountsAlike = 0.03;

/// From the chance that one unit or one load reaches a severity, that of the system or of the largest load.
double inServiceChance(const Model& model, int side, const Probability& unit) {
  if (side == kStrength) return model.system().below(unit.failure, unit.reliability);
  return -std::expm1(model.population(side).repeats * std::log1p(-unit.failure));
}

Support limitsOf(const Model& model, int side) { return model.population(side).limits.value_or(Support{}); }

/// The normal score of the chance that one unit or one load in service reaches this severity.
double scoreOfReaching(const Model& model, const Theta& theta, int side, double severity) {
  const Distribution single{model.population(side).single.get(), model.distribution(side, theta).w};
  const double x = severityOf(side, severity);
  if (std::isinf(x)) return -severity;
  if (const std::optional<double> value = single.pointMass())
    return severityOf(side, *value) >= severity ? kInfinity : -kInfinity;
  const double hazard = single.cumulativeHazard(x);
  const double score = hazard == 0 ? -kInfinity : (hazard == kInfinity ? kInfinity : normalScore(hazard));
  return -severityOf(side, score);
}

/// The same chance in service, `z` standard errors above the fit's.
double fittedChance(const Context& context, int side, double severity, double z) {
  const Model& model = context.model;
  const Matrix& covariance = context.observed.fit.covariance;
  double score = scoreOfReaching(model, context.theta(), side, severity);
  if (z != 0 && std::isfinite(score) && model.smooth().touches(side)) {
    Vector slope = Vector::Zero(model.smooth().size());
    for (int i = 0; i < model.smooth().size(); ++i) {
      const Unknown& unknown = model.smooth().unknowns[i];
      if (!unknown.touches(side)) continue;
      const double step = 1e-4 * std::sqrt(covariance(i, i));
      Theta moved = context.theta();
      unknown.set(moved, moved[unknown.index] + step);
      slope[i] = (scoreOfReaching(model, moved, side, severity) - score) / step;
    }
    double variance = 0;
    for (int i = 0; i < sizeOf(slope); ++i) {
      for (int j = 0; j < sizeOf(slope); ++j)
        variance += slope[i] * slope[j] != 0 ? slope[i] * covariance(i, j) * slope[j] : 0;
    }
    // Batches count as one value each, and few values turn z into Student's t.
    const auto values = static_cast<double>(context.data()[side].failures());
    const double apart = model.hasBatches(side)
                             ? static_cast<double>(model.schemes()[side][0]->design.batchSizes.size())
                             : values;
    const double t = z * (1 + (z * z + 1) / (4 * std::max(apart - 1, 1.0)));
    if (std::isfinite(variance)) score += t * std::sqrt(variance * values / apart);
  }
  return inServiceChance(model, side, {normalCdf(-score), normalCdf(score)});
}

/// Far into a light tail, the standard error outgrows the score, and that chance would rise again. A harsher
/// severity is never reached more often, so the chance at this one stands for all beyond it.
double severityOfLeastChance(const Context& context, int side) {
  const Distribution single{context.model.population(side).single.get(),
                            context.model.distribution(side, context.theta()).w};
  double best = kInfinity;
  double least = kInfinity;
  for (int step = 0; step < 60 && least > 0 && !single.pointMass(); ++step) {
    const double depth = 2 * std::pow(1.2, step);
    const double severity =
        severityOf(side, single.inverseCumulativeHazard(side == kStress ? depth : std::exp(-depth)));
    const double chance = fittedChance(context, side, severity, context.z);
    if (chance > least) break;
    best = severity;
    least = chance;
  }
  return best;
}

/// Sums, over the gaps between one side's severities, its chance of reaching the gap times the other side's
/// chance of being just weak enough to fail there.
class GapSum {
 public:
  GapSum(const Context& context, const std::array<bool, 2>& counted, double tail,
         const std::array<double, 2>& worthOne)
      : context_(context), side_(counted[kStress] ? kStress : kStrength), tail_(tail), worthOne_(worthOne) {
    if (!counted[1 - side_]) furthest_ = severityOfLeastChance(context, 1 - side_);
    for (const int side : kSides) {
      if (!counted[side]) continue;
      units_[side].emplace(context.data()[side], side, Severities::End::kPossible,
                           limitsOf(context.model, side));
      hidden_[side] = seenPart(context, side).value_or(SeenPart{}).hidden;
    }
  }

  [[nodiscard]] double independent() const {
    const auto last = std::ssize(steps());
    return between(-1, last, otherFailsAt(-1), 0);
  }

  /// Under any dependence a failure needs one side or the other to pass any level between them.
  [[nodiscard]] double dependent() const {
    double least = 1;
    for (std::ptrdiff_t i = 0; i < std::ssize(steps()); i += 1 + i / 8)
      least = std::min(least, mostChance(side_, countAt(i - 1)) + otherFailsAt(i));
    return least;
  }

 private:
  [[nodiscard]] const std::vector<Severities::Step>& steps() const {
    return units_[side_]->steps();  // NOLINT(bugprone-unchecked-optional-access): that side is counted
  }
  [[nodiscard]] double countAt(std::ptrdiff_t step) const { return step < 0 ? 0 : steps()[step].count; }

  [[nodiscard]] double mostChance(int side, double count) const {
    const double units = units_[side] ? units_[side]->units() : 0;
    const Probability seen = leastChance((units - count) / worthOne_[side], units / worthOne_[side], tail_);
    return inServiceChance(context_.model, side, seen.plus(-hidden_[side] * seen.reliability));
  }

  /// Step −1 is the greatest severity that service allows.
  [[nodiscard]] double otherFailsAt(std::ptrdiff_t step) const {
    const Support limits = limitsOf(context_.model, side_);
    const double severity =
        step < 0 ? severityOf(side_, side_ == kStress ? limits.upper : limits.lower) : steps()[step].severity;
    const int other = 1 - side_;
    return units_[other] ? mostChance(other, units_[other]->reaching(-severity))
                         : fittedChance(context_, other, std::fmin(-severity, furthest_), context_.z);
  }

  // NOLINTNEXTLINE(misc-no-recursion): each call halves the steps
  [[nodiscard]] double between(std::ptrdiff_t from, std::ptrdiff_t to, double atFrom, double atTo) const {
    const double share = atFrom - atTo;
    if (!(share > 0)) return std::isnan(share) ? kNaN : 0;
    // A constant puts all of its chance in one gap, which is found exactly.
    const bool alike = countAt(to - 1) <= (1 + kCountsAlike) * countAt(from) && share < 0.5;
    if (to - from == 1 || alike || share < 1e-14) return share * mostChance(side_, countAt(to - 1));
    const std::ptrdiff_t middle = from + (to - from) / 2;
    const double atMiddle = std::clamp(otherFailsAt(middle), atTo, atFrom);
    return between(from, middle, atFrom, atMiddle) + between(middle, to, atMiddle, atTo);
  }

  const Context& context_;
  int side_;
  double tail_;
  double furthest_ = kInfinity;
  std::array<double, 2> worthOne_;
  std::array<double, 2> hidden_{};
  std::array<std::optional<Severities>, 2> units_;
};

/// Of the pairs to which a copula is fitted, if there are any.
std::optional<std::array<double, 2>> failuresAndPairs(const Context& context) {
  const Model& model = context.model;
  if (!model.paired()) return std::nullopt;
  const int pairs = model.schemes()[kStrength][0]->units;
  double failures = 0;
  for (int i = 0; i < pairs; ++i)
    failures += context.data()[kStrength].values[i] <= context.data()[kStress].values[i] ? 1 : 0;
  return std::array<double, 2>{failures, static_cast<double>(pairs)};
}

double leastOfAllPairs(const Severities& strengths, const Severities& loads, double z) {
  double failing = 0;
  double before = 0;
  for (const auto& [severity, count] : strengths.steps()) {
    // A tie counts half, as it does for `ranks`.
    const double harsher =
        (loads.reaching(-severity) + loads.reaching(std::nextafter(-severity, kInfinity))) / 2;
    if (harsher == 0) break;
    failing += (count - std::exchange(before, count)) * harsher;
  }
  const double share = failing / (strengths.units() * loads.units());
  return leastShareOfPairs({share, 1 - share}, strengths.units(), loads.units(), z).reliability;
}

/// No unit of the side is surely more severe than this.
double mostSevere(const Context& context, int side, bool countable) {
  if (const std::optional<double> value = context.model.distribution(side, context.theta()).pointMass())
    return severityOf(side, *value);
  if (!countable) return kInfinity;
  const Observations& data = context.data()[side];
  const double x = side == kStress ? std::nextafter(data.surelyAbove(), kInfinity) : data.surelyBelow();
  const Support limits = limitsOf(context.model, side);
  return severityOf(side, std::clamp(x, limits.lower, limits.upper));
}

/// Units that reach a severity fail wherever the other side reaches its negative.
double leastAtAnySeverity(const Context& context, const std::array<const Severities*, 2>& sure, double tail) {
  const auto leastOf = [&](int side, double severity) {
    if (sure[side] == nullptr) return fittedChance(context, side, severity, 0);
    const Probability unit = leastChance(sure[side]->reaching(severity), sure[side]->units(), tail);
    return inServiceChance(context.model, side, unit.opposite());
  };
  if (const int side = context.model.sideAgainstConstant(); side >= 0)
    return leastOf(side, severityOf(side, context.model.distribution(1 - side, context.theta()).w[0]));
  const int side = sure[kStress] != nullptr ? kStress : kStrength;
  const std::vector<Severities::Step>& steps = sure[side]->steps();
  double most = 0;
  for (std::size_t i = 0; i < steps.size(); i += 1 + i / 2) {
    const double other = leastOf(1 - side, -steps[i].severity);
    if (!(other > most)) break;
    most = std::max(most, other * leastOf(side, steps[i].severity));
  }
  return most;
}

}  // namespace

Probability countedBound(const Context& context, const std::array<bool, 2>& counted, double tail,
                         const std::array<double, 2>& worthOne) {
  if (const auto pairs = failuresAndPairs(context); pairs && context.model.system().single()) {
    const double worth = std::max(worthOne[kStrength], worthOne[kStress]);
    return leastChance(((*pairs)[1] - (*pairs)[0]) / worth, (*pairs)[1] / worth, tail);
  }
  const GapSum sum(context, counted, tail, worthOne);
  const double failure = context.model.copula() != nullptr ? sum.dependent() : sum.independent();
  return std::isnan(failure) ? Probability::impossible()
                             : Probability{1 - std::min(failure, 1.0), std::min(failure, 1.0)};
}

Probability allowedByFailures(const Context& context, double tail) {
  const Model& model = context.model;
  const bool anyUnitFailsAll = model.system().s() == model.system().k();
  const auto shareOf = [&](int side) { return seenPart(context, side).value_or(SeenPart{}).share; };
  const auto bound = [&](double seenToFail) {
    const double failure = seenToFail * shareOf(kStress) * std::pow(shareOf(kStrength), model.system().k());
    return Probability{1 - failure, failure};
  };
  if (model.copula() != nullptr) {
    const auto pairs = anyUnitFailsAll ? failuresAndPairs(context) : std::nullopt;
    return bound(pairs ? leastChance((*pairs)[0], (*pairs)[1], tail).reliability : 0);
  }
  const std::array seen{seenPart(context, kStrength), seenPart(context, kStress)};
  const std::array countable{seen[kStrength].has_value(), seen[kStress].has_value()};
  std::array<std::optional<Severities>, 2> sure;
  std::array<const Severities*, 2> units{};
  for (const int side : kSides) {
    if (!countable[side] && model.unknowns().touches(side)) return Probability::certain();
    if (!countable[side]) continue;
    units[side] =
        &sure[side].emplace(context.data()[side], side, Severities::End::kSure, limitsOf(model, side),
                            -mostSevere(context, 1 - side, countable[1 - side]), true);
    if (units[side]->steps().empty()) return Probability::certain();
  }
  if (!countable[kStrength] && !countable[kStress]) return Probability::certain();
  if (units[kStrength] == nullptr || units[kStress] == nullptr || !anyUnitFailsAll)
    return bound(leastAtAnySeverity(context, units, tail));
  const double ofPairs = leastOfAllPairs(*units[kStrength], *units[kStress], -normalQuantile(tail));
  const bool onePair = model.system().single() && model.population(kStress).repeats == 1;
  return bound(onePair ? ofPairs : std::max(ofPairs, leastAtAnySeverity(context, units, tail)));
}

Probability leastShareOfPairs(const Probability& seen, double m, double n, double z) {
  const auto miss = [&](double logit) {
    const Probability at = Probability::fromLogit(logit);
    const double shared = at.failure / (1 + at.failure) + at.reliability / (1 + at.reliability);
    return z - seen.minus(at) / std::sqrt(at.slope() * (1 + ((m + n) / 2 - 1) * shared) / (m * n));
  };
  return seen.reliability == 0 ? seen : Probability::fromLogit(rootOfRising(miss, 0, 1, 100).value_or(100));
}

}  // namespace ss
