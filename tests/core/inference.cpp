#include <set>

#include "core/diagnostics/fit_check.h"
#include "core/methods/methods.h"
#include "core/numerics/special.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

ModelSpec exponentialPair() {
  return {{observed("exponential", {3.1, 9.4, 0.7, 5.5, 12.2, 6.0}),
           observed("exponential", {0.4, 1.9, 2.6, 0.2, 1.1})}};
}

}  // namespace

TEST_CASE("for two exponentials, the methods that should equal the F interval do") {
  const Answer exact = answerOf(exponentialPair(), {.methods = {"exact"}});
  for (const std::string method : {"rstar", "gpq", "bayes", "boot-bca", "boot-basic"}) {
    CAPTURE(method);
    const Answer answer = answerOf(exponentialPair(), {.methods = {method}, .replicates = 40'000});
    // Four Monte Carlo errors of a 2.5% point of logit R; r* has none, and is right to third order.
    const double tolerance = method == "rstar" ? 0.004 : 0.045;
    CHECK(std::abs(answer.lower.logit() - exact.lower.logit()) < tolerance);
    CHECK(std::abs(answer.upper.logit() - exact.upper.logit()) < tolerance);
  }
}

TEST_CASE("for an exponential scale, the studentized bootstrap is the chi-squared interval") {
  const ModelSpec spec{{exponentialPair().populations[kStrength], known("exponential", {{"scale", 1}})}};
  const Answer answer = answerOf(spec, {.methods = {"boot-t"}, .level = 0.8, .replicates = 40'000});
  // A redrawn scale is the fitted one times G/6, with G a gamma variate of shape 6. These are its 10% and 90%
  // points.
  const std::array<double, 2> points{3.151898, 9.274674};
  const double scale = 36.9 / 6;
  CHECK(answer.parameters[0].lower == near(scale * 6 / points[1], 0.015));
  CHECK(answer.parameters[0].upper == near(scale * 6 / points[0], 0.015));
  // R is scale/(scale + 1), with the standard error R(1 − R)/√6.
  const auto chance = [&](double g) { return Probability::fromLogit(std::log(scale * g / 6)); };
  const auto bound = [&](double g) {
    return chance(6).failure + chance(g).minus(chance(6)) / chance(g).slope() * chance(6).slope();
  };
  CHECK(answer.lower.failure == near(bound(points[1]), 0.015));
  CHECK(answer.upper.failure == near(bound(points[0]), 0.025));
}

TEST_CASE(
    "a gamma prior on a shape gives the gamma posterior, whose LINEX estimate exists only above −rate") {
  const std::vector<double> values{0.8, 1.9, 2.4, 1.1, 3.3, 0.5};
  PopulationSpec strength = observed("generalized-exponential", values);
  strength.fixed = {{"rate", 1}};
  strength.priors = {{"shape", {Prior::Kind::kGamma, 2, 1.5}}};
  const double shape = 2 + 6;
  double rate = 1.5;
  for (const double x : values) rate -= std::log1p(-std::exp(-x));
  const Answer answer = answerOf({{strength, known("exponential", {{"scale", 1}})}},
                                 {.methods = {"bayes"}, .linex = {2, -rate - 0.1}});
  const PosteriorSummary& posterior = answer.posterior->parameters[0];
  CHECK(agrees({answer.parameters[0].estimate, posterior.monteCarloError}, shape / rate));
  CHECK(posterior.losses[0].estimate == near(shape * std::log1p(2 / rate) / 2, 0.015));
  CHECK(posterior.losses[1].unavailable.find("does not exist") == 0);
  CHECK(posterior.rHat < 1.01);
  CHECK(posterior.hpd[1] - posterior.hpd[0] < answer.parameters[0].upper - answer.parameters[0].lower);
}

TEST_CASE(
    "each general method gives ordered bounds within [0, 1] where it applies, and the rest say why not") {
  const std::set<std::string> always{"recommended", "boot-p", "boot-basic", "boot-resample", "mann-whitney"};
  const std::set<std::string> ifRegular{"wald", "logit", "profile", "rstar", "boot-t", "bayes"};
  Random random(40, 0);
  std::vector<std::string> names{"recommended"};
  for (const Method& method : methods()) names.emplace_back(method.name);
  for (int trial = 0; trial < (kSanitized ? 5 : 30); ++trial) {
    ModelSpec spec;
    for (PopulationSpec& population : spec.populations) {
      // In so small a sample the other families often have no maximum.
      const NamedFamily& family = anyAnalyticFamily(random);
      const Distribution member = fromZero(anyMember(*family.family(), random));
      // A threshold may have no maximum, and an inverse Gaussian's posterior is improper.
      const bool irregular = family.name == "weibull3" || family.name == "inverse-gaussian";
      population = observed(irregular ? "weibull" : std::string(family.name), drawValues(member, 8, random));
    }
    Analysis analysis(spec, {.methods = names, .replicates = 400});
    analysis.inference().run();
    const bool regular = !analysis.context().model.table().hasEdge();
    for (const Inference::Entry& entry : analysis.inference().entries()) {
      const Answer& answer = entry.answer;
      CAPTURE(trial);
      CAPTURE(entry.name);
      CAPTURE(answer.unavailable);
      CHECK(answer.unavailable.empty() == answer.estimate.known());
      if (always.contains(entry.name)) CHECK(answer.lower.known());
      if (ifRegular.contains(entry.name)) CHECK(answer.lower.known() == regular);
      if (!answer.lower.known()) continue;
      CHECK((0 <= answer.lower.reliability && answer.lower.reliability < answer.upper.reliability &&
             answer.upper.reliability <= 1));
      CHECK(answer.lower.reliability + answer.lower.failure == near(1, 1e-12));
    }
  }
}

TEST_CASE("the lower bound by r* holds its level when a fixed limit censors half the strengths") {
  Study study({{planned("exponential", {.n = 16, .censorAt = {7}}, {{"scale", 10}}),
                known("exponential", {{"scale", 1}})}},
              {.methods = {"rstar"}, .level = 0.9, .lowerOnly = true}, 0);
  CHECK(agrees(tallyOf(study, 5000).methods[0].scores[0].covered.measured(), 0.9));
}

TEST_CASE("the distances of a complete sample are Kolmogorov's and Anderson and Darling's") {
  const std::vector<double> values{-1.2, -0.3, 0.1, 0.9, 2.2};
  double kolmogorov = 0;
  double andersonDarling = -5;
  for (int i = 0; i < 5; ++i) {
    kolmogorov = std::max({kolmogorov, (i + 1) / 5.0 - normalCdf(values[i]), normalCdf(values[i]) - i / 5.0});
    andersonDarling -= (2 * i + 1) / 5.0 * std::log(normalCdf(values[i]) * normalCdf(-values[4 - i]));
  }
  const Distances found = distances(memberOf("normal", {}), {values}, Reference::Kind::kKaplanMeier);
  CHECK(found.kolmogorov == near(kolmogorov, 1e-12));
  CHECK(found.andersonDarling == near(andersonDarling, 1e-12));
}

TEST_CASE("a study cut into pieces adds up to the same digits") {
  const Sample joint{.scheme = "joint", .n = 6, .r = 5};
  Study study({{planned("weibull", joint, {{"shape", 2}, {"scale", 2}}),
                planned("lognormal", joint, {{"meanlog", 0}, {"sdlog", 1}})}},
              {.methods = {"boot-p"}, .level = 0.8, .replicates = 20}, 0);
  const Tally whole = tallyOf(study, 60);
  Tally pieces = study.emptyTally();
  study.run(37, 60, pieces);
  pieces.add(tallyOf(study, 37));
  CHECK(whole.methods[0].failed > 0);
  CHECK(pieces.methods[0].failed == whole.methods[0].failed);
  CHECK(pieces.methods[0].firstFailedRun == whole.methods[0].firstFailedRun);
  CHECK(pieces.methods[0].scores[0].length.measured().value ==
        whole.methods[0].scores[0].length.measured().value);
}

}  // namespace ss::test
