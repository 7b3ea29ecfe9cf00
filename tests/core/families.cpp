// The contract that every family keeps. A new family is tested here without a line being added.

#include "core/distributions/typed/typed_family.h"
#include "core/distributions/wrappers/contaminated.h"
#include "core/distributions/wrappers/free_mixture.h"
#include "core/distributions/wrappers/maximum.h"
#include "core/distributions/wrappers/scaled.h"
#include "core/distributions/wrappers/truncated.h"
#include "core/numerics/special.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

/// Each needs something of its own: an integral, a rewrite, or a way round a subtraction.
std::vector<FormulaSpec> awkwardFormulas() {
  using Kind = FormulaSpec::Kind;
  const std::vector<Parameter> ab{Parameter::positive("a"), Parameter::positive("b")};
  const std::array<FormulaSpec::End, 2> wholeLine{{{-kInfinity}, {kInfinity}}};
  return {
      {Kind::kPdf, "2*a^a/(gamma(a)*b^a) * x^(2*a - 1) * exp(-a*x^2/b)", ab},
      {Kind::kPdf, "dnorm(x, a, b)", ab, wholeLine},
      {Kind::kCdf, "(1 + p)*(1 - exp(-a*x)) - p*(1 - exp(-a*x))^2", {ab[0], {"p", -1, 1}}},
      {Kind::kCdf, "(a^(1 - exp(-b*x)) - 1)/(a - 1)", ab},
      {Kind::kCdf, "x^a/(b + x^a)", ab},
      {Kind::kPdf, "a*b^a/(b + x)^(a + 1)", ab},
      {Kind::kSurvival, "b^(2*a)/(b^2 + x^2)^a", ab},
      {Kind::kCdf, "1/2 + atan((x - a)/b)/pi", ab, wholeLine},
      {Kind::kCdf, "(1 + tanh((x - a)/b))/2", ab, wholeLine},
      {Kind::kCdf, "1 - exp(a*(1 - exp(x^b)))", ab},
      {Kind::kSurvival, "exp(a - a*exp(x^b))", ab},
      {Kind::kCdf, "sin(pi/2*(1 - exp(-a*x^b)))", ab},
      {Kind::kCdf, "pgamma(x^b, a)", ab},
      {Kind::kCdf, "pbeta(1 - exp(-x), a, b)", ab},
      {Kind::kSurvival, "a*exp(-b*x)/(1 - (1 - a)*exp(-b*x))", ab},
  };
}

/// The named families, and each wrapper around some.
std::vector<Named<FamilyPointer>> everyFamily() {
  std::vector<Named<FamilyPointer>> all;
  for (const NamedFamily& named : families()) all.push_back({std::string(named.name), named.family()});
  all.push_back({"contaminated", contaminated(findFamily("generalized-exponential")->family(), 1, 5)});
  for (const std::string name : {"weibull3", "normal"})
    all.push_back({"scaled " + name, scaled(findFamily(name)->family(), 1.7)});
  for (const auto& [first, second] : {std::array{"weibull", "lognormal"}, std::array{"normal", "weibull3"}})
    all.push_back({std::string("mixture with ") + second,
                   mixtureOf({findFamily(first)->family(), findFamily(second)->family()}, "")});
  for (const std::string name : {"gamma", "gumbel-max", "burr"}) {
    all.push_back({"largest of " + name, maximumOf(findFamily(name)->family(), name == "burr" ? 7 : 1e9)});
    all.push_back({"truncated " + name,
                   truncated(findFamily(name)->family(),
                             {name == "burr" ? -kInfinity : 2.1, name == "gamma" ? kInfinity : 4})});
  }
  for (const FormulaSpec& spec : awkwardFormulas()) all.push_back({spec.text, FormulaFamily::make(spec, "")});
  return all;
}

template <class Check>
void forEveryFamily(Check check) {
  static const auto all = everyFamily();
  for (const Named<FamilyPointer>& named : all) {
    CAPTURE(named.name);
    Random random(10, 0);
    for (int trial = 0; trial < 4; ++trial) check(anyMember(*named.value, random), random);
  }
}

void checkDerivatives(const Distribution& member, Derivatives (Distribution::*function)(double, Order) const,
                      double x) {
  constexpr double kStep = 1e-6;
  const Derivatives at = (member.*function)(x, Order::kHessian);
  CHECK((member.*function)(x, Order::kValue).value() == about(at.value(), 1e-12));
  for (int j = 0; j < at.size(); ++j) {
    const auto moved = [&](double step) {
      Distribution other = member;
      other.w[j] += step;
      return (other.*function)(x, Order::kGradient);
    };
    Derivatives change = moved(kStep);
    change.add(moved(-kStep), -1);
    change.scale(0.5 / kStep);
    CHECK(at.gradient(j) == about(change.value(), 1e-6));
    for (int i = 0; i < at.size(); ++i) CHECK(at.hessian(i, j) == about(change.gradient(i), 1e-6));
  }
}

/// Whether a double can tell this point from the ends of the support, to nine digits.
bool resolved(const Distribution& member, double t) {
  if (member.logAxis() && std::abs(t) > 699) return false;
  const double step = 1e-9 * std::abs(t) + (member.logAxis() ? 1e-9 : 0);
  const std::array points{t - step, t + step};
  LogTails logs;
  member.family->logTails(member.w, points, -800, logs);
  return std::abs(logs.below[1] - logs.below[0]) < 1e-3 && std::abs(logs.above[1] - logs.above[0]) < 1e-3;
}

}  // namespace

TEST_CASE("the quick sum over intervals equals the one from the survival function") {
  int quick = 0;
  forEveryFamily([&](const Distribution& member, Random& random) {
    std::vector<double> ends{1e-9, 0.01, 0.4, 0.41, 3, 30};
    member.family->invert(member.w, ends);
    ends.insert(ends.begin(), -kInfinity);
    if (random.uniform() < 0.5) ends.push_back(kInfinity);
    const std::array<double, 8> weights{0, 1, 2, 0, 1, -1, 3, 1};
    Derivatives found(member.family->smoothSize(), Order::kHessian);
    Derivatives expected = found;
    if (!member.family->addLogIntervals(member.w, ends, weights, found)) return;
    ++quick;
    DerivativesBatch logs;
    member.family->logSurvival(member.w, ends, Order::kHessian, logs);
    for (std::size_t i = 1; i < ends.size(); ++i)
      addLogOfDifference(logs[i - 1], logs[i], weights[i], expected);
    for (int cell = 0; cell < found.length(); ++cell) CHECK(found[cell] == about(expected[cell], 1e-9));
  });
  CHECK(quick >= 32);
}

TEST_CASE("a quantile inverts the survival function, far into both tails") {
  forEveryFamily([](const Distribution& member, Random&) {
    for (const double hazard : {1e-200, 1e-30, 1e-5, 0.3, 2.0, 45.0, 650.0}) {
      CAPTURE(hazard);
      double t = hazard;
      member.family->invert(member.w, {&t, 1});
      REQUIRE(!std::isnan(t));
      if (std::abs(std::log(hazard)) > 2 && !resolved(member, t)) continue;
      Derivatives found;
      member.family->logSurvival(member.w, {&t, 1}, Order::kValue, {&found, 1});
      CHECK(-found.value() == near(hazard, 1e-9));
      member.family->logCdf(member.w, {&t, 1}, Order::kValue, {&found, 1});
      CHECK(found.value() == near(logOneMinusExp(hazard), 1e-7));
    }
  });
}

TEST_CASE("the density is the slope of the distribution function") {
  forEveryFamily([](const Distribution& member, Random&) {
    for (const double p : {0.05, 0.5, 0.98}) {
      const double width = member.quantile(p + 1e-5) - member.quantile(p - 1e-5);
      CHECK(member.pdf(member.quantile(p)) == near(2e-5 / width, 1e-6));
    }
  });
}

TEST_CASE("derivatives in the parameters equal differences") {
  forEveryFamily([](const Distribution& member, Random&) {
    for (const double p : {0.15, 0.6, 0.9}) {
      for (const auto function : {&Distribution::logPdf, &Distribution::logCdf, &Distribution::logSurvival})
        checkDerivatives(member, function, member.quantile(p));
    }
  });
}

TEST_CASE("a family's quick batches equal the general ones") {
  forEveryFamily([](const Distribution& member, Random&) {
    const Family& family = *member.family;
    std::vector<Percentile> percentiles;
    std::array<Quantiles, 2> points{};
    for (const double z : {-9.0, -1.0, 0.2, 2.0, 9.0}) {
      const Percentile percentile = Percentile::atScore(z);
      family.quantiles(member.w, {&percentile, 1}, points[0]);
      if (std::abs(z) < 3 || resolved(member, points[0].t[0])) percentiles.push_back(percentile);
    }
    std::array<Tails, 2> tails{};
    family.quantiles(member.w, percentiles, points[0]);
    family.Family::quantiles(member.w, percentiles, points[1]);
    const std::span<const double> t(points[0].t.data(), percentiles.size());
    family.tails(member.w, t, tails[0]);
    family.Family::tails(member.w, t, tails[1]);
    for (std::size_t i = 0; i < t.size(); ++i) {
      CAPTURE(percentiles[i].score);
      std::array<double, 2> values{percentiles[i].cumulativeHazard, percentiles[i].cumulativeHazard};
      family.Family::invert(member.w, {&values[0], 1});
      family.toValues(member.w, {&values[1], 1});
      CHECK(t[i] == about(values[0], 1e-11));
      CHECK(values[1] == near(member.logAxis() ? std::exp(t[i]) : t[i], 1e-10));
      CHECK(tails[0].below[i] == near(normalCdf(percentiles[i].score), 1e-10));
      CHECK(tails[0].above[i] == near(normalCdf(-percentiles[i].score), 1e-10));
      CHECK(tails[0].density[i] == near(tails[1].density[i], 1e-9));
      for (int j = 0; j < family.smoothSize(); ++j) {
        CHECK(points[0].slope[j][i] == about(points[1].slope[j][i], 1e-9));
        CHECK(tails[0].slope[j][i] == about(tails[1].slope[j][i], 1e-9));
      }
    }
  });
}

TEST_CASE("a tail in a batch, in any order, equals the same tail alone") {
  forEveryFamily([](const Distribution& member, Random& random) {
    std::vector<double> t(24);
    for (double& hazard : t) hazard = hazardAtScore(between(random, -4.5, 4.5));
    member.family->invert(member.w, t);
    t[5] = t[17];
    for (const auto tail : {&Family::logCdf, &Family::logSurvival}) {
      DerivativesBatch together;
      (member.family->*tail)(member.w, t, Order::kHessian, together);
      for (std::size_t i = 0; i < t.size(); ++i) {
        Derivatives alone;
        (member.family->*tail)(member.w, {&t[i], 1}, Order::kHessian, {&alone, 1});
        CHECK(together[i].value() == near(alone.value(), 1e-9));
        for (int j = 0; j < alone.size(); ++j) {
          CHECK(together[i].gradient(j) == about(alone.gradient(j), 1e-8));
          CHECK(together[i].hessian(j, 0) == about(alone.hessian(j, 0), 1e-7));
        }
      }
    }
  });
}

TEST_CASE("a fit finds the truth in a large sample, and does not depend on the units") {
  for (const NamedFamily& named : families()) {
    const std::string name(named.name);
    CAPTURE(name);
    Random random(11, 0);
    Distribution truth = fromZero({named.family().get(), {1.2, 0.4, 0.2}});
    if (name == "uniform") truth.w[1] = 3;
    if (name == "triangular") truth.w = {1.2, 2, 4};
    const std::vector<double> sample = drawValues(truth, 1500, random);
    const auto fitted = [&](double unit) {
      const double spread = unit * (truth.quantile(0.7) - truth.quantile(0.3));
      ModelSpec spec{
          {observed(name, sample), known("normal", {{"mean", unit * truth.quantile(0.2)}, {"sd", spread}})}};
      for (double& x : spec.populations[kStrength].samples[0].values) x *= unit;
      if (name == "triangular") spec.populations[kStrength].fixed = {{"mode", unit * truth.w[1]}};
      return std::make_unique<Analysis>(spec, Settings{});
    };
    const auto plain = fitted(1);
    const Estimate& estimate = plain->context().observed;
    for (int j = 0; j < plain->model().smooth().size(); ++j)
      CHECK(std::abs(estimate.fit.theta[j] - truth.w[j]) < 4 * std::sqrt(estimate.fit.covariance(j, j)));
    // These have no scale.
    if (name == "beta" || name == "kumaraswamy" || name == "lindley") continue;
    for (const double unit : {1e-9, 1e9}) {
      const auto other = fitted(unit);
      CHECK(other->context().observed.probability.failure == near(estimate.probability.failure, 1e-8));
      if (!plain->model().table().hasEdge())
        CHECK(other->context().observed.logitError == near(estimate.logitError, 1e-6));
    }
  }
}

TEST_CASE("a formula's shortcuts equal its programs") {
  Random random(31, 0);
  for (const char* name : {"gev", "burr", "exponentiated-weibull"}) {
    const auto& quick = dynamic_cast<const FormulaFamily&>(*findFamily(name)->family());
    FormulaSpec spec = quick.spec();
    spec.shortcuts = nullptr;
    const auto plain = FormulaFamily::make(spec, "family");
    for (int trial = 0; trial < 100; ++trial) {
      const Distribution member = anyMember(quick, random);
      CAPTURE(nameOf(member));
      std::vector<double> t(5);
      for (double& hazard : t) hazard = std::exp(between(random, -12, 2.5));
      std::vector<double> expected = t;
      quick.invert(member.w, t);
      plain->invert(member.w, expected);
      std::vector<double> x = t;
      for (double& point : x) point = quick.logAxis() ? std::exp(point) : point;
      std::array<Tails, 2> tails;
      std::array<std::array<Derivatives, 14>, 2> logs;
      std::array<Quantiles, 2> quantiles;
      std::array<Column, 2> perScore;
      std::vector<double> z(5);
      for (double& score : z) score = between(random, -4, 4);
      const std::vector<double> weights{2, 1, 0, 3, 1};
      std::vector<double> ends = sorted(t);
      if (trial % 2 == 0) ends.back() = kInfinity;
      for (int k = 0; k < 2; ++k) {
        const Family& family = k == 0 ? quick : *plain;
        family.tails(member.w, t, tails[k]);
        family.logCdf(member.w, t, Order::kHessian, logs[k]);
        family.logSurvival(member.w, t, Order::kHessian, std::span(logs[k]).subspan(5));
        for (Derivatives& sum : std::span(logs[k]).subspan(10)) sum.reset(3, Order::kHessian);
        family.addLogPdf(member.w, {x, t}, logs[k][10]);
        family.addLogSurvival(member.w, t, weights, logs[k][11]);
        family.atScores(member.w, z, quantiles[k], &perScore[k]);
      }
      REQUIRE(quick.addLogCdf(member.w, t, weights, logs[0][12]));
      REQUIRE(quick.addLogIntervals(member.w, ends, weights, logs[0][13]));
      DerivativesBatch above;
      plain->logSurvival(member.w, ends, Order::kHessian, above);
      for (std::size_t i = 0; i < t.size(); ++i) {
        logs[1][12].add(logs[1][i], weights[i]);
        if (i > 0) addLogOfDifference(above[i - 1], above[i], weights[i], logs[1][13]);
        CHECK(quantiles[0].t[i] == about(quantiles[1].t[i], 1e-9));
        CHECK(perScore[0][i] == near(perScore[1][i], 1e-8));
        for (int j = 0; j < 3; ++j) CHECK(quantiles[0].slope[j][i] == about(quantiles[1].slope[j][i], 1e-8));
      }
      for (std::size_t i = 0; i < t.size(); ++i) {
        CHECK(t[i] == about(expected[i], 1e-9));
        CHECK(tails[0].below[i] == near(tails[1].below[i], 1e-9));
        CHECK(tails[0].above[i] == near(tails[1].above[i], 1e-9));
        CHECK(tails[0].density[i] == near(tails[1].density[i], 1e-9));
        for (int j = 0; j < 3; ++j) CHECK(tails[0].slope[j][i] == near(tails[1].slope[j][i], 1e-8));
      }
      for (std::size_t i = 0; i < logs[0].size(); ++i) {
        for (int cell = 0; cell < logs[0][i].length(); ++cell)
          CHECK(logs[0][i][cell] == about(logs[1][i][cell], 1e-8));
      }
    }
  }
}

TEST_CASE("the gamma keeps both tails at a very large shape") {
  struct Point {
    double shape;
    double deviations;
    double tail;
  };
  // The smaller tail at shape + deviations·√shape, from mpmath's quadrature of the density.
  const std::vector<Point> points{{2e7, -20, 1.51382111729e-89},  {2e7, -1, 0.158655251915},
                                  {2e7, 0.5, 0.308517857768},     {2e7, 30, 3.6342477852e-197},
                                  {1e11, -20, 2.73050048842e-89}, {1e11, -1, 0.158655253931},
                                  {1e11, 0.5, 0.308537260394},    {1e11, 30, 5.04835690818e-198}};
  for (const Point& point : points) {
    CAPTURE(point.shape);
    CAPTURE(point.deviations);
    const auto [shape, deviations, tail] = point;
    const Distribution gamma = memberOf("gamma", {std::log(shape), -std::log(shape)});
    const double x = 1 + deviations / std::sqrt(shape);
    const double hazard = gamma.cumulativeHazard(x);
    CHECK((deviations < 0 ? -std::expm1(-hazard) : std::exp(-hazard)) == near(tail, 1e-8));
    CHECK(gamma.inverseCumulativeHazard(hazard) - 1 == near(x - 1, 1e-8));
  }
}

TEST_CASE("the inverse Gaussian and Birnbaum and Saunders's family keep both tails") {
  struct Point {
    const char* family;
    double first;
    double second;
    double x;
    double hazard;
  };
  // From the definitions, by mpmath at 400 digits.
  const std::vector<Point> points{{"inverse-gaussian", 2, 3, 0.02, 7.712342305374e-34},
                                  {"inverse-gaussian", 2, 3, 1.5, 0.6845643681789},
                                  {"inverse-gaussian", 2, 3, 400, 156.8896113348},
                                  {"inverse-gaussian", 1, 900, 0.7, 3.233106994573e-27},
                                  {"inverse-gaussian", 1, 900, 1.6, 105.0929404248},
                                  {"inverse-gaussian", 5, 0.01, 20000, 13.83573315507},
                                  {"birnbaum-saunders", 0.3, 10, 0.5, 7.898926371829e-46},
                                  {"birnbaum-saunders", 0.3, 10, 11, 0.9800018298665},
                                  {"birnbaum-saunders", 0.3, 10, 300, 159.5335343125},
                                  {"birnbaum-saunders", 4, 2, 0.001, 2.710147642416e-29}};
  for (const Point& point : points) {
    const Distribution member = memberOf(point.family, {std::log(point.first), std::log(point.second)});
    CAPTURE(nameOf(member));
    CHECK(member.cumulativeHazard(point.x) == near(point.hazard, 1e-10));
    CHECK(member.inverseCumulativeHazard(point.hazard) == near(point.x, 1e-10));
  }
}

}  // namespace ss::test
