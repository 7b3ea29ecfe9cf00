// Likelihoods that level off toward a limit of their family, whose height theory gives.
#include "core/estimators/plateau.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

std::string plateauIn(const Analysis& analysis) {
  return plateauOf(analysis.context().likelihood(), analysis.model().smooth(), analysis.context().theta());
}

/// How far below the top the exponential's best fit lies, which is the limit of Lomax's family.
double depthOfExponential(const Analysis& analysis, const std::vector<double>& values) {
  return analysis.logLikelihood() + static_cast<double>(values.size()) * (1 + std::log(average(values)));
}

/// The same for Lévy's, the limit of the inverse Gaussian as its mean grows.
double depthOfLevy(const std::vector<double>& values) {
  const double reciprocal = meanOver(values, [](double x) { return 1 / x; });
  return static_cast<double>(values.size()) / 2 * std::log(reciprocal / (reciprocal - 1 / average(values)));
}

}  // namespace

TEST_CASE("a Lomax has a plateau where the exponential fits nearly as well, and none where it is far worse") {
  const std::vector<double> light{7.27, 15.58, 9.36, 0.566, 5.68, 60.87, 1.19, 27.72, 2.72, 0.118};
  const Analysis ofLight(modelOf(observed("lomax", light), constantAt(2)), {});
  REQUIRE(depthOfExponential(ofLight, light) < 2);
  CHECK(mentions(plateauIn(ofLight), "however far the strength's shape grows"));

  const std::vector<double> heavy{0.11, 0.35, 0.62, 1.1, 1.9, 3.4, 7.2, 19, 85, 2400};
  const Analysis ofHeavy(modelOf(observed("lomax", heavy), constantAt(2)), {});
  REQUIRE(depthOfExponential(ofHeavy, heavy) > 15);
  CHECK(plateauIn(ofHeavy).empty());
}

TEST_CASE("a plateau counts if it is within 8 of the top, on whichever variable it lies") {
  for (int trial = 0; trial < 12; ++trial) {
    Random random(26, trial);
    const std::vector<double> values = drawValues(memberOf("lognormal", {1, -0.7}), 4 + trial, random);
    const double depth = depthOfLevy(values);
    CAPTURE(depth);
    // The walk ends a little short of the limit, so the line is not sharp.
    if (std::abs(depth - 8) < 0.2) continue;
    const Analysis analysis(modelOf(observed("normal", {9, 11, 12}), observed("inverse-gaussian", values)),
                            {});
    CHECK(plateauIn(analysis) ==
          (depth < 8 ? "the data fit about as well however far the stress's mean grows" : ""));
  }
}

TEST_CASE("a logistic has a plateau only when seen through a window, since its tail is exponential") {
  Sample sample{.values = {10.65, 5.53, 9.32, 9.19}};
  const auto plateau = [&] {
    return plateauIn(Analysis(modelOf(sampled("logistic", sample, {{"scale", 1}}), constantAt(4)), {}));
  };
  CHECK(plateau().empty());
  sample.window = Support{-kInfinity, 10.91};
  CHECK(mentions(plateau(), "location grows"));
}

TEST_CASE("a formula without a limit has no plateau") {
  CHECK(plateauIn(Analysis(modelOf(observed("rayleigh", {1.2, 3.1}), constantAt(1)), {})).empty());
}

}  // namespace ss::test
