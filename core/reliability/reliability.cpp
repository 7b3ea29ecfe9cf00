#include "core/reliability/reliability.h"

#include "core/distributions/wrappers/mixture.h"
#include "core/reliability/by_density.h"
#include "core/reliability/closed_forms.h"
#include "core/reliability/pair_rules.h"
#include "core/reliability/panels.h"

namespace ss {
namespace {

Outcome fromIntegral(const Integral& integral, bool strengthCarries) {
  const double value = std::min(integral.value, 1.0);
  const Probability below = integral.ofBelow ? Probability{value, 1 - value} : Probability{1 - value, value};
  if (strengthCarries) return {below, integral.slope};
  Outcome outcome{below.opposite(), {.dependence = -integral.slope.dependence}};
  for (const int side : {0, 1}) {
    for (int j = 0; j < kMostFamilyParameters; ++j)
      outcome.slope.sides[side][j] = -integral.slope.sides[1 - side][j];
  }
  return outcome;
}

/// A side, or a system of it, as if it were normal.
struct Middle {
  Middle(const Distribution& side, const ScoreSpread& spread, bool onAxis) {
    static const std::array<Percentile, 2> percentiles{Percentile::atScore(-1), Percentile::atScore(1)};
    Quantiles at;
    if (const auto ends = side.family->traits().slowTails ? aroundPeak(side) : std::nullopt) {
      std::copy(ends->begin(), ends->end(), at.t.begin());
    } else {
      side.family->quantiles(side.w, percentiles, at);
    }
    lanes::Lanes x = lanes::loadBoth(at.t, 0);
    if (!onAxis && side.logAxis()) x = side.origin() + lanes::exp(x);
    const double perScore = (x[1] - x[0]) / 2;
    centre = x[0] + perScore * (1 + spread.centre);
    width = perScore * spread.width;
  }

  double centre;
  double width;
};

/// Whether a side's density is infinite where it begins among the other side's mass. The slopes of an
/// integral over that other side would then hardly converge.
bool beginsSteeply(const Distribution& side, const Distribution& other) {
  const double lower = side.support().lower;
  if (!(other.cdf(lower) > 0)) return false;
  const double gap = 1e-6 * Middle(other, {}, false).width;
  const double nearer = side.cdf(lower + gap / 10);
  return nearer > 0 && side.cdf(lower + gap) < 9.9 * nearer;
}

/// Whether an end of `other` puts a corner among the outer side's mass, which the trapezoid rule cannot pass.
bool hasCorner(const Distribution& outer, const Distribution& other) {
  const auto [lower, upper] = other.support();
  // An origin at 0 seldom matters, and the rule finds it by itself. That is quicker unless the tails are
  // costly.
  if (other.logAxis() && lower == 0 && upper == kInfinity && !other.family->traits().slowTails) return false;
  const Support own = outer.support();
  const auto tailsAt = [&](double x) {
    Tails tails;
    outer.family->tails(outer.w, std::array{outer.toAxis(x)}, tails);
    return std::array{tails.below[0], tails.above[0]};
  };
  const auto isInside = [&](double x) { return x > own.lower && x < own.upper; };
  return (isInside(lower) && tailsAt(lower)[0] > 1e-5) || (isInside(upper) && tailsAt(upper)[1] > 1e-5);
}

bool searches(const Distribution& side) { return side.family->searchesQuantiles(side.w); }

/// R is linear in the distribution of this side, which is a mixture.
template <class OfPair>
Outcome blend(const Distributions& pair, const Ties& ties, int side, OfPair ofPair) {
  const Mixture& mixture = *pair[side].family->components();
  const std::array<double, 2> shares = mixture.shares(pair[side].w);
  Outcome sum{{0, 0}};
  std::array<Probability, 2> each;
  for (const int which : {0, 1}) {
    const std::vector<int>& places = mixture.part(which).places;
    Distributions own = pair;
    own[side] = mixture.member(which, pair[side].w);
    Ties ownTies = ties;
    for (std::size_t j = 0; j < places.size(); ++j)
      ownTies.unknowns[side][j] = places[j] < 0 ? -1 : ties.unknowns[side][places[j]];
    Outcome outcome = ofPair(own, ownTies);
    const Coordinates slope = std::exchange(outcome.slope.sides[side], {});
    for (int j = 0; j < own[side].family->smoothSize(); ++j) outcome.slope.sides[side][places[j]] = slope[j];
    sum.slope.add(outcome.slope, shares[which]);
    each[which] = outcome.probability;
    sum.probability.reliability += shares[which] * each[which].reliability;
    sum.probability.failure += shares[which] * each[which].failure;
  }
  if (mixture.weight() >= 0)
    sum.slope.sides[side][mixture.weight()] = shares[0] * shares[1] * each[0].minus(each[1]);
  return sum;
}

}  // namespace

Outcome Reliability::operator()(const Distribution& strength, const Distribution& stress,
                                const Dependence& dependence) const {
  return dependence.independent() ? (*this)(strength, stress) : integrated(strength, stress, dependence);
}

Outcome Reliability::byParts(const Distributions& pair, const Ties& ties) const {
  if (pair[0].pointMass() || pair[1].pointMass()) return againstConstant(pair[0], pair[1], system_);
  const auto plain = [&](const Distributions& own, const Ties& ownTies) {
    return ofPair(own[0], own[1], ownTies);
  };
  const auto overStrength = [&](const Distributions& own, const Ties& ownTies) {
    if (own[0].family->components() == nullptr) return plain(own, ownTies);
    return system_.single() ? blend(own, ownTies, 0, plain) : byPanels(own[0], own[1]);
  };
  return pair[1].family->components() != nullptr ? blend(pair, ties, 1, overStrength)
                                                 : overStrength(pair, ties);
}

bool Reliability::hasFormula(const Distributions& pair) const {
  return pair[0].pointMass() || pair[1].pointMass() || closedForm(pair[0], pair[1], system_, ties_);
}

Outcome Reliability::ofPair(const Distribution& strength, const Distribution& stress,
                            const Ties& ties) const {
  if (auto outcome = closedForm(strength, stress, system_, ties)) return *outcome;
  Outcome outcome = integrated(strength, stress);
  // The slopes in a common origin cancel, though each may be huge.
  const std::array<int, 2> origins{strength.family->traits().origin, stress.family->traits().origin};
  if (origins[0] >= 0 && origins[1] >= 0 && strength.sharesAxisWith(stress) &&
      ties.originsTied(*strength.family, *stress.family))
    outcome.slope.sides[0][origins[0]] = outcome.slope.sides[1][origins[1]] = 0;
  return outcome;
}

Integrand Reliability::integrandOf(const Distribution& strength, const Distribution& stress,
                                   const Dependence& dependence, bool strengthCarries) const {
  return strengthCarries ? Integrand{strength, system_, stress, single_, dependence, rough_}
                         : Integrand{stress, single_, strength, system_, dependence, rough_};
}

Outcome Reliability::integrated(const Distribution& strength, const Distribution& stress,
                                const Dependence& dependence) const {
  if (system_.single() && dependence.independent()) {
    if (const auto integral = integrateByPairRule(strength, stress)) return fromIntegral(*integral, true);
    if (const auto integral = integrateByPairRule(stress, strength)) return fromIntegral(*integral, false);
  }
  // Over the narrower side, the wider one's distribution function is smooth. But a side whose
  // quantiles must be searched for costs many times as much.
  const bool slowStrength = searches(strength);
  const bool slowStress = searches(stress);
  bool strengthFirst = slowStress && strengthMayCarry(dependence);
  std::array<double, 2> peaks{};
  if (slowStrength == slowStress && strengthMayCarry(dependence)) {
    const bool onAxis = strength.sharesAxisWith(stress);
    const Middle first(strength, spread_, onAxis);
    const Middle second(stress, {}, onAxis);
    strengthFirst = first.width < second.width;
    const double pull = (first.centre - second.centre) / (square(first.width) + square(second.width));
    if (dependence.independent()) peaks = {-pull * first.width * spread_.width, pull * second.width};
  }
  // Where each tail is an integral, any quick rule is worth trying before the panels.
  const bool costly = strength.family->traits().slowTails || stress.family->traits().slowTails;
  std::optional<bool> cornered;
  for (const bool strengthCarries : {strengthFirst, !strengthFirst}) {
    if (strengthCarries && !strengthMayCarry(dependence)) continue;
    const Integrand integrand = integrandOf(strength, stress, dependence, strengthCarries);
    std::optional<Integral> integral;
    if (strengthCarries ? slowStrength : slowStress) {
      if (costly || slowStrength == slowStress || strengthCarries == strengthFirst)
        integral = integrateByDensity(integrand);
    } else if (!hasCorner(integrand.outer, integrand.other)) {
      integral = (strengthCarries ? overStrength_ : overStress_)
                     .integrate(integrand, peaks[strengthCarries ? 0 : 1]);
      if (!integral && !costly) break;
    } else if (!rough_ && searches(integrand.other)) {
      cornered = strengthCarries;
    }
    if (integral) return fromIntegral(*integral, strengthCarries);
  }
  if (cornered) {
    if (const auto integral = integrateByDensity(integrandOf(strength, stress, dependence, *cornered)))
      return fromIntegral(*integral, *cornered);
  }
  return byPanels(strength, stress, dependence);
}

Outcome Reliability::byPanels(const Distribution& strength, const Distribution& stress,
                              const Dependence& dependence) const {
  // Over the side that begins later the integrand has no singular point. But that costs less than a search
  // for each quantile, as long as the point stays where it is.
  const auto isSingular = [&](const Distribution& side, const Distribution& other) {
    return side.family->traits().supportMoves ||
           (!rough_ && !searches(side) && other.cdf(side.support().lower) > 1e-5) ||
           beginsSteeply(side, other);
  };
  const double lead = strength.support().lower - stress.support().lower;
  const bool later = lead > 0 && isSingular(strength, stress);
  const bool earlier = lead < 0 && isSingular(stress, strength);
  const bool onAxis = strength.sharesAxisWith(stress);
  const bool better =
      later ||
      (!earlier && (searches(strength) != searches(stress)
                        ? searches(stress)
                        : Middle(strength, spread_, onAxis).width < Middle(stress, {}, onAxis).width));
  const bool strengthCarries =
      strengthMayCarry(dependence) && strength.family->components() == nullptr && better;
  return fromIntegral(integrateByPanels(integrandOf(strength, stress, dependence, strengthCarries)),
                      strengthCarries);
}

}  // namespace ss
