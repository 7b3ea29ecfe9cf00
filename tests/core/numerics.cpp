#include "core/numerics/exact_sum.h"
#include "core/numerics/gamma_score.h"
#include "core/numerics/incomplete_beta.h"
#include "core/numerics/noncentral_t.h"
#include "core/numerics/normal_lanes.h"
#include "core/numerics/normal_quantiles.h"
#include "core/numerics/special.h"
#include "core/numerics/summaries.h"
#include "tests/core/support.h"

namespace ss::test {

TEST_CASE("the two-lane functions agree with the C library") {
  Random random(1, 0);
  for (int i = 0; i < 5000; ++i) {
    const double size = std::exp(between(random, -40, 6.5));
    const lanes::Exponential e = lanes::exponential(lanes::Lanes{size, -size});
    CHECK(e.value[0] == near(std::exp(size), 1e-15));
    CHECK(e.value[1] == near(std::exp(-size), 1e-15));
    CHECK(e.minusOne[1] == near(std::expm1(-size), 2e-15));
    CHECK(lanes::log(lanes::both(size))[0] == near(std::log(size), 1e-15));
    CHECK(lanes::logComplement(e)[1] == near(logOneMinusExp(size), 2e-14));
  }
}

TEST_CASE("a batch of normal quantiles agrees with Boost's, at any length") {
  Random random(4, 0);
  for (std::size_t length = 1; length < 140; length += 3) {
    std::vector<double> chances(length);
    for (double& p : chances) p = logistic(between(random, -1, 1) * (length % 2 == 0 ? 4 : 20));
    std::vector<double> scores = chances;
    lanes::normalQuantiles(scores);
    for (std::size_t i = 0; i < length; ++i) CHECK(scores[i] == near(normalQuantile(chances[i]), 1e-13));
  }
}

TEST_CASE("the normal score of a gamma variate is that of Boost's quantile, and has its inverse") {
  Random random(9, 0);
  for (int trial = 0; trial < 300; ++trial) {
    const double shape = GammaScore::kLeastShape * std::exp(between(random, 0, 8));
    const double z = between(random, -4.5, 7);
    const double y = std::log(gammaQuantile(shape, -normalLogSurvival(z).value) / shape);
    const GammaScore& score = *GammaScore::of(shape);
    CAPTURE(shape);
    REQUIRE(score.servesScore(z));
    CHECK(double{score.at(lanes::both(y)).value[0]} == about(z, 1e-11));
    CHECK(double{score.inverse(lanes::both(z))[0][0]} == about(y, 1e-11));
  }
}

TEST_CASE("an exact sum keeps what rounding would lose, in any order") {
  Random random(2, 0);
  std::vector<double> terms(500);
  for (double& term : terms) term = random.normal() * std::exp(between(random, -60, 60));
  ExactSum sum;
  sum.add(0.1);
  for (const double term : terms) sum.add(term);
  for (std::size_t i = 0; i < terms.size(); ++i) sum.add(-terms[i * 7 % terms.size()]);
  CHECK(sum.value() == 0.1);
}

TEST_CASE("gamma variates have the mean and the variance of their shape") {
  for (const double shape : {0.3, 1.0, 12.5}) {
    Random random(3, 0);
    Mean first;
    Mean second;
    for (int i = 0; i < 20'000; ++i) {
      const double x = random.gamma(shape);
      first.add(x);
      second.add(square(x - shape));
    }
    CHECK(agrees(first.measured(), shape));
    CHECK(agrees(second.measured(), shape));
  }
}

TEST_CASE("a special function that gives up says so") {
  // At its mean the survival function is 1/2, less 1/(3√(2π·shape)).
  for (const double shape : {1e3, 1e11, 1e13}) {
    const double survival = chiSquaredSurvival(2 * shape, 2 * shape);
    CHECK((std::isnan(survival) || survival == near(0.5 - normalDensity(0) / 3 / std::sqrt(shape), 1e-6)));
    CHECK((shape > 1e3 || !std::isnan(survival)));
  }
}

TEST_CASE("the incomplete beta function at whole shapes is a binomial tail") {
  Random random(7, 0);
  for (int trial = 0; trial < 200; ++trial) {
    const double a = std::floor(std::exp(between(random, 0, 8)));
    const double b = std::floor(std::exp(between(random, 0, 8)));
    const double x = logistic(std::log(a / b) + between(random, -4, 4) * std::sqrt(1 / a + 1 / b));
    double tail = 0;
    for (int more = 0; more < b; ++more) {
      const double k = a + more;
      const double rest = b - 1 - more;
      tail += std::exp(k * std::log(x) + rest * std::log1p(-x) - logBeta(k + 1, rest + 1)) / (a + b);
    }
    const Jet<2> found = logIncompleteBeta(a, b, x, false);
    CHECK(found.value == about(std::log(tail), 1e-10));
    const auto valueAt = [&](double own) { return logIncompleteBeta(a, own, x, false, false).value; };
    const double step = 1e-4 * std::sqrt(b);
    CHECK(found.gradient[1] == about((valueAt(b + step) - valueAt(b - step)) / (2 * step), 1e-6));
  }
}

TEST_CASE("the noncentral t has the chance that its shift was found for") {
  Random random(8, 0);
  for (int trial = 0; trial < 300; ++trial) {
    const double degrees = std::floor(std::exp(between(random, 0, trial % 4 == 0 ? 13 : 4)));
    const double t = std::sinh(between(random, -2, 4)) * std::sqrt(degrees);
    const double chance = logistic(between(random, -9, 9));
    const double reached = noncentralTCdf(degrees, noncentralTShift(degrees, t, chance), t);
    CHECK(normalQuantile(reached) == about(normalQuantile(chance), 1e-8));
  }
  // At t = 0 it is the chance that Z + shift is negative.
  CHECK(noncentralTShift(7, 0, 0.05) == near(-normalQuantile(0.05), 1e-11));
}

TEST_CASE("a quantile is order statistic (n + 1)p") {
  std::vector<double> values{9, 1, 8, 2, 7, 3, 6, 4, 5};
  CHECK(quantile(values, 0.2) == near(2, 1e-15));
  CHECK(quantile(values, 0.55) == near(5.5, 1e-15));
  CHECK(quantile(values, 0.999) == 9);
}

}  // namespace ss::test
