#include "core/reliability/reliability.h"

#include "core/distributions/analytic.h"
#include "core/reliability/pair_rules.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

System anySystem(Random& random) {
  const auto k = static_cast<int>(std::exp(between(random, 0, 6.9)));
  return random.uniform() < 0.4 ? System() : System(1 + static_cast<int>(random.below(k)), k);
}

void checkSame(const Probability& found, const Probability& expected) {
  if (expected.slope() < 1e-280) return;
  CHECK(found.reliability == near(expected.reliability, 1e-8));
  CHECK(found.failure == near(expected.failure, 1e-8));
}

/// Moved up its axis and narrowed, so that pairs reach far into the tails.
Distribution anyExtremeMember(Random& random) {
  Distribution member = anyMember(random);
  const auto* analytic = dynamic_cast<const AnalyticFamily*>(&member.family->unshifted());
  if (analytic == nullptr) return member;
  const auto [slide, sign] = analytic->slide();
  member.w[slide] += sign * between(random, 0, 6);
  if (analytic->size() == 2) member.w[1 - slide] *= between(random, 0, 3);
  return member;
}

/// As if every parameter were known.
Ties allTied() {
  Ties ties;
  for (auto& side : ties.unknowns) side.fill(-1);
  return ties;
}

}  // namespace

TEST_CASE("among k + 1 equal units, the stress is equally likely to have any rank") {
  Random random(20, 0);
  for (int trial = 0; trial < 150; ++trial) {
    const Distribution member = anyMember(random);
    const System system = anySystem(random);
    const double failure = system.s() / (system.k() + 1.0);
    checkSame(Reliability(system)(member, member).probability, {1 - failure, failure});
  }
}

TEST_CASE("swapping the sides gives 1 − R") {
  Random random(21, 0);
  Reliability reliability(System(1, 1));
  for (int trial = 0; trial < 400; ++trial) {
    const Distribution first = anyExtremeMember(random);
    const Distribution second = anyExtremeMember(random);
    CAPTURE(nameOf(first));
    CAPTURE(nameOf(second));
    checkSame(reliability(first, second).probability,
              reliability.byPanels(second, first).probability.opposite());
  }
}

TEST_CASE("the formulas and the quick integral equal the sure integral") {
  Random random(22, 0);
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(trial);
    const Distribution strength = anyExtremeMember(random);
    Distribution stress = anyExtremeMember(random);
    if (trial % 3 == 0) {
      stress = strength;
      stress.w[random.below(stress.family->unshifted().size())] -= between(random, 0, 4);
      if (!stress.family->disorder(stress.w).empty()) continue;
    }
    CAPTURE(nameOf(strength));
    CAPTURE(nameOf(stress));
    Reliability reliability(anySystem(random), allTied());
    checkSame(reliability(strength, stress).probability, reliability.byPanels(strength, stress).probability);
  }
}

TEST_CASE("the quick integral of two location-scale families on one axis equals the sure one") {
  const std::array names{"lognormal", "weibull", "frechet", "loglogistic"};
  Random random(24, 0);
  for (int trial = 0; trial < 800; ++trial) {
    std::array<Distribution, 2> pair{memberOf(names[trial % 4], {0, 0}),
                                     memberOf(names[trial / 4 % 4], {0, 0})};
    const LocationScaleForm form = pair[0].family->traits().form.value_or(LocationScaleForm{});
    const double logSigma = between(random, -1.2, 1.2);
    pair[0].w[form.spread()] = logSigma * form.spreadSign;
    pair[0].w[form.location] = between(random, -7, 7) * std::hypot(1, std::exp(logSigma));
    CAPTURE(nameOf(pair[0]));
    CAPTURE(nameOf(pair[1]));
    Reliability reliability(anySystem(random));
    checkSame(reliability(pair[0], pair[1]).probability, reliability.byPanels(pair[0], pair[1]).probability);
  }
}

TEST_CASE("a rule for one kind of pair equals the sure integral, and so do its slopes") {
  const std::vector<std::array<const char*, 2>> kinds{{"lognormal", "weibull"},
                                                      {"lognormal", "frechet"},
                                                      {"lognormal", "exponential"},
                                                      {"normal", "gumbel-max"},
                                                      {"generalized-exponential", "generalized-exponential"}};
  Random random(25, 0);
  const Reliability reliability{System()};
  for (const auto& [first, second] : kinds) {
    int served = 0;
    for (int trial = 0; trial < 150; ++trial) {
      Distribution outer = memberOf(first, {between(random, -1.7, 2), between(random, -2.2, 2.2)});
      Distribution other = memberOf(second, {0, 0});
      if (outer.family->traits().form) {
        outer.w[1] = between(random, -7, 1.5);
        outer.w[0] = between(random, -40, 40) * square(random.uniform()) * (1 + std::exp(outer.w[1]));
      } else {
        other.w[0] = between(random, -1.7, 2);
      }
      const std::optional<Integral> found = integrateByPairRule(outer, other);
      if (!found) continue;
      ++served;
      CAPTURE(nameOf(other));
      CAPTURE(trial);
      const Outcome sure = reliability.byPanels(outer, other);
      CHECK(found->value ==
            near(found->ofBelow ? sure.probability.reliability : sure.probability.failure, 1e-9));
      for (const int side : kSides) {
        for (int j = 0; j < (side == 0 ? outer : other).family->smoothSize(); ++j) {
          const double slope = sure.slope.sides[side][j];
          CHECK(std::abs(found->slope.sides[side][j] - slope) < 1e-7 * (std::abs(slope) + found->value));
        }
      }
    }
    CHECK(served > 30);
  }
}

TEST_CASE("the quick integral is not fooled by a singular point near the real line") {
  const std::vector<std::array<Distribution, 2>> pairs{
      {memberOf("normal", {1.969, 0.08316}), memberOf("inverted-exponential", {0.925})},
      {memberOf("shifted-exponential", {-0.6161, 1.95}), memberOf("weibull", {4.354, 4.119})},
      {memberOf("generalized-exponential", {-5.132, -1.525}),
       memberOf("generalized-exponential", {-7.295, 2.888})},
      {memberOf("loglogistic", {2.105, 6.731}), memberOf("loglogistic", {2.294, 1.697})},
  };
  Reliability reliability{System()};
  for (const auto& [strength, stress] : pairs)
    checkSame(reliability(strength, stress).probability, reliability.byPanels(strength, stress).probability);
}

TEST_CASE("the slopes of R equal differences") {
  Random random(23, 0);
  for (int trial = 0; trial < 80; ++trial) {
    CAPTURE(trial);
    const std::array<Distribution, 2> pair{anyMember(random), anyMember(random)};
    Reliability reliability(trial % 2 == 0 ? System() : System(2, 4));
    const Outcome outcome = reliability(pair[0], pair[1]);
    for (const int side : kSides) {
      for (int own = 0; own < pair[side].family->unshifted().size(); ++own) {
        const auto moved = [&](double step) {
          std::array<Distribution, 2> at = pair;
          at[side].w[own] += step;
          return reliability(at[0], at[1]).probability;
        };
        CHECK(outcome.slope.sides[side][own] == about(moved(1e-4).minus(moved(-1e-4)) / 2e-4, 1e-5));
      }
    }
  }
}

TEST_CASE("the slopes of R equal differences where a density is infinite at its end") {
  Random random(37, 0);
  const std::array names{"gamma", "weibull",     "loglogistic", "generalized-exponential",
                         "beta",  "kumaraswamy", "burr"};
  for (int trial = 0; trial < (kSanitized ? 28 : 140); ++trial) {
    Distribution steep = fromZero(anyMember(*findFamily(names[trial % names.size()])->family(), random));
    steep.w[0] = between(random, -3.5, 0.2);
    const Distribution wide =
        memberOf(trial % 3 == 0 ? "logistic" : "normal", {between(random, -1, 6), between(random, -0.5, 1)});
    const std::array pair{trial % 2 == 0 ? steep : wide, trial % 2 == 0 ? wide : steep};
    CAPTURE(nameOf(pair[0]));
    CAPTURE(nameOf(pair[1]));
    Reliability reliability(trial % 5 == 0 ? System(2, 4) : System());
    const Outcome outcome = reliability(pair[0], pair[1]);
    for (const int side : kSides) {
      for (int own = 0; own < 2; ++own) {
        const auto moved = [&](double step) {
          std::array<Distribution, 2> at = pair;
          at[side].w[own] += step;
          return reliability(at[0], at[1]).probability.logit();
        };
        CHECK(outcome.slope.sides[side][own] / outcome.probability.slope() ==
              about((moved(1e-3) - moved(-1e-3)) / 2e-3, 1e-4));
      }
    }
  }
}

TEST_CASE("under a copula the quick integrals equal the sure one, and their slopes equal differences") {
  Random random(26, 0);
  for (int trial = 0; trial < (kSanitized ? 40 : 400); ++trial) {
    const Distributions pair{trial % 3 == 0 ? anyExtremeMember(random) : anyMember(random),
                             anyMember(random)};
    const Copula& copula = *copulas()[trial % 4];
    const double working = between(random, -2.5, 2.5);
    const Reliability reliability(trial % 5 == 0 ? System(2, 3) : System());
    CAPTURE(nameOf(pair[0]));
    CAPTURE(nameOf(pair[1]));
    CAPTURE(trial);
    const Outcome outcome = reliability(pair[0], pair[1], {copula, working});
    checkSame(outcome.probability, reliability.byPanels(pair[0], pair[1], {copula, working}).probability);
    if (trial % 3 == 0) continue;
    const auto slopeOf = [](const auto& moved) { return moved(1e-4).minus(moved(-1e-4)) / 2e-4; };
    const auto withDependence = [&](double step) {
      return reliability(pair[0], pair[1], {copula, working + step}).probability;
    };
    CHECK(outcome.slope.dependence == about(slopeOf(withDependence), 1e-5));
    for (const int side : kSides) {
      const auto withSide = [&](double step) {
        Distributions at = pair;
        at[side].w[0] += step;
        return reliability(at[0], at[1], {copula, working}).probability;
      };
      CHECK(outcome.slope.sides[side][0] == about(slopeOf(withSide), 1e-5));
    }
  }
}

TEST_CASE("the slopes in two thresholds equal differences, also where the thresholds are equal") {
  for (const double gap : {0.0, 0.3}) {
    for (const bool commonShape : {false, true}) {
      const Distribution stress = memberOf("weibull3", {commonShape ? 1.3 : 1.1, 0.2, 2 + gap});
      Ties ties;
      if (commonShape) ties.unknowns[kStress][0] = 0;
      const Reliability reliability(System(), ties);
      const auto moved = [&](double step) {
        return reliability(memberOf("weibull3", {1.3, 0.6, 2 + step}), stress);
      };
      const double difference = moved(1e-4).probability.minus(moved(-1e-4).probability) / 2e-4;
      CHECK(moved(0).slope.sides[kStrength][2] == near(difference, 1e-5));
      CHECK(moved(0).slope.sides[kStress][2] == near(-difference, 1e-5));
    }
  }
}

}  // namespace ss::test
