// Ends of the support that are estimated.
#include "tests/core/support.h"

namespace ss::test {
namespace {

const std::vector<double> kLives{5.3, 7.9, 4.6, 6.2, 11.4, 5.8, 8.7, 6.9};
const std::vector<double> kLoads{4.1, 3.2, 5.0, 3.6, 3.9};

/// A family that begins at `a`, with the scale `s`.
FormulaSpec fromEdge(const std::string& cdf, const Parameter& edge = {"a"}) {
  return {FormulaSpec::Kind::kCdf, cdf, {edge, Parameter::positive("s")}, {{{0, "a"}, {kInfinity}}}};
}

}  // namespace

TEST_CASE("a uniform's edges are the least and the greatest value") {
  const Analysis analysis(modelOf(observed("uniform", kLives), constantAt(5)), {});
  CHECK(estimateOf(analysis, kStrength, "lower") == 4.6);
  CHECK(estimateOf(analysis, kStrength, "upper") == 11.4);
  CHECK(analysis.logLikelihood() == near(-8 * std::log(6.8), 1e-12));
}

TEST_CASE("survivors push a uniform's upper edge past the data") {
  // The likelihood (b − 6)²/b⁵ of three failures and two survivors is highest at b = 10.
  const Sample sample{.values = {1, 2.5, 4}, .censored = {6, 6}};
  const Analysis analysis(modelOf(sampled("uniform", sample, {{"lower", 0}}), constantAt(1)), {});
  CHECK(estimateOf(analysis, kStrength, "upper") == near(10, 1e-6));
}

TEST_CASE("a shifted exponential begins at the first failure, and its scale is the time on test for each") {
  const Sample sample{.values = kLives, .censored = {3, 9, 12}};
  const Analysis analysis(modelOf(sampled("shifted-exponential", sample), constantAt(5)), {});
  CHECK(estimateOf(analysis, kStrength, "location") == 4.6);
  CHECK(estimateOf(analysis, kStrength, "scale") == near(average(kLives) - 4.6 + (4.4 + 7.4) / 8, 1e-9));
}

TEST_CASE("a common edge is the least value of all") {
  const Analysis analysis(
      modelOf(observed("shifted-exponential", kLives), observed("shifted-exponential", kLoads), {"location"}),
      {});
  for (const auto& [variable, values] : {std::pair{kStrength, kLives}, {kStress, kLoads}}) {
    CHECK(estimateOf(analysis, variable, "location") == 3.2);
    CHECK(estimateOf(analysis, variable, "scale") == near(average(values) - 3.2, 1e-9));
  }
}

TEST_CASE("where the density is 0 at its edge, the edge solves the likelihood equations, in any unit") {
  for (const double unit : {1.0, 1e-6, 1e6}) {
    CAPTURE(unit);
    std::vector<double> values = kLives;
    for (double& x : values) x *= unit;
    const Analysis analysis(
        modelOf(observedAs(fromEdge("1 - exp(-((x - a)/s)^2)"), values), constantAt(5 * unit)), {});
    const double a = estimateOf(analysis, kStrength, "a");
    const double s = estimateOf(analysis, kStrength, "s");
    CHECK(a < 4.6 * unit);
    CHECK(square(s) == near(meanSquareAbout(values, a), 1e-6));
    CHECK(meanOver(values, [&](double x) { return 1 / (x - a); }) ==
          near(2 * (average(values) - a) / square(s), 1e-5));
  }
}

TEST_CASE("an edge whose peak lies past its own bound stays at that bound") {
  // At a = 0 the score in a is 2·mean(x)/mean(x²) − mean(1/x), or 0.52 − 1.06, so the peak is below 0.
  const std::vector<double> values{0.2, 2.1, 2.9, 3.4, 4.4, 5.0};
  const FormulaSpec formula = fromEdge("1 - exp(-((x - a)/s)^2)", Parameter::positive("a"));
  const Analysis analysis(modelOf(observedAs(formula, values), constantAt(1)), {});
  CHECK(estimateOf(analysis, kStrength, "a") == about(0, 1e-6));
  CHECK(square(estimateOf(analysis, kStrength, "s")) == near(meanSquareAbout(values, 0), 1e-6));
}

TEST_CASE("where the density is infinite at its edge, there is no maximum, and the edge is named") {
  const InputError error =
      errorOf(modelOf(observedAs(fromEdge("1 - exp(-sqrt((x - a)/s))"), kLives), constantAt(5)));
  CHECK(error.field() == "strength.data");
  CHECK(mentions(error.what(), "rises without limit as the strength's a nears the data"));
}

}  // namespace ss::test
