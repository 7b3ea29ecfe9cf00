#include <bit>

#include "core/distributions/analytic.h"
#include "core/distributions/wrappers/contaminated.h"
#include "core/likelihood/outliers.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

Distribution withOutliers(double logShape, double logRate, double logOutlierShape) {
  static const FamilyPointer family = contaminated(generalizedExponentialFamily(), 1, 2);
  return {family.get(), {logShape, logRate, logOutlierShape}};
}

Distribution bulkOf(const Distribution& all) { return all.family->components()->member(0, all.w); }
Distribution outlierOf(const Distribution& all) { return all.family->components()->member(1, all.w); }

Derivatives termAt(const Distribution& population, const Observations& data, int outliers, Order order) {
  OutlierTerm term(outliers);
  term.measure(data, population);
  Derivatives sum(3, order);
  term.add(population, sum);
  return sum;
}

struct Listed {
  double likelihood = 0;
  std::vector<double> chances;
};

/// By listing every set of outliers.
Listed listed(const Distribution& population, const std::vector<double>& values, int outliers) {
  Listed result{0, std::vector<double>(values.size())};
  double sets = 0;
  for (unsigned set = 0; set < 1U << values.size(); ++set) {
    if (std::popcount(set) != outliers) continue;
    double product = 1;
    for (std::size_t i = 0; i < values.size(); ++i)
      product *= ((set >> i & 1U) != 0 ? outlierOf(population) : bulkOf(population)).pdf(values[i]);
    for (std::size_t i = 0; i < values.size(); ++i) result.chances[i] += (set >> i & 1U) * product;
    result.likelihood += product;
    sets += 1;
  }
  for (double& chance : result.chances) chance /= result.likelihood;
  result.likelihood /= sets;
  return result;
}

}  // namespace

TEST_CASE("the recursion over outliers equals the sum over every set of them") {
  Random random(30, 0);
  for (int outliers = 1; outliers <= 7; ++outliers) {
    const std::array<double, 3> at{between(random, 0, 2), between(random, -1, 1), between(random, -2, 4)};
    const Distribution population = withOutliers(at[0], at[1], at[2]);
    const Observations data{drawValues(bulkOf(population), 8, random)};
    const Listed expected = listed(population, data.values, outliers);
    const Derivatives jet = termAt(population, data, outliers, Order::kHessian);
    CHECK(jet.value() == about(std::log(expected.likelihood), 1e-12));
    OutlierTerm term(outliers);
    term.measure(data, population);
    const std::vector<double> chances = term.probabilities(population);
    for (std::size_t i = 0; i < chances.size(); ++i) CHECK(chances[i] == about(expected.chances[i], 1e-12));
    for (int j = 0; j < 3; ++j) {
      const auto moved = [&](double step) {
        std::array<double, 3> to = at;
        to[j] += step;
        return termAt(withOutliers(to[0], to[1], to[2]), data, outliers, Order::kGradient);
      };
      Derivatives change = moved(1e-5);
      change.add(moved(-1e-5), -1);
      change.scale(0.5e5);
      CHECK(jet.gradient(j) == about(change.value(), 1e-6));
      for (int i = 0; i < 3; ++i) CHECK(jet.hessian(i, j) == about(change.gradient(i), 1e-6));
    }
  }
}

TEST_CASE("no point of a grid is higher than the fit with outliers") {
  Random random(31, 0);
  for (int trial = 0; trial < 16; ++trial) {
    const int outliers = 1 + trial % 4;
    const Distribution truth = withOutliers(1, 0, between(random, -2, 4));
    Observations data{drawValues(bulkOf(truth), 12 - outliers, random)};
    for (const double x : drawValues(outlierOf(truth), outliers, random)) data.values.push_back(x);
    PopulationSpec strength = observed("generalized-exponential", data.values);
    strength.fixed = {{"rate", 1}};
    strength.outliers = outliers;
    Analysis analysis({{strength, known("exponential", {{"scale", 1}})}}, {});
    double highest = -kInfinity;
    for (int i = 0; i < 20; ++i) {
      for (int j = 0; j < 40; ++j)
        highest = std::max(
            highest,
            termAt(withOutliers(-0.5 + 0.2 * i, 0, -3 + 0.25 * j), data, outliers, Order::kValue).value());
    }
    CHECK(analysis.logLikelihood() >= highest);
  }
}

TEST_CASE("with an unknown rate, no climb from a random start ends higher than the fit") {
  Random random(32, 0);
  for (int trial = 0; trial < 25; ++trial) {
    PopulationSpec strength =
        observed("generalized-exponential", drawValues(bulkOf(withOutliers(1, 0, 1)), 20, random));
    strength.outliers = 1 + trial % 3;
    Analysis analysis({{strength, known("exponential", {{"scale", 1}})}}, {});
    const Block& block = analysis.model().smooth();
    for (int start = 0; start < 8; ++start) {
      Theta theta = analysis.context().theta();
      theta.head<3>() << between(random, -1, 4), between(random, -1, 1), between(random, -3, 8);
      Search search = block.searchFrom(theta);
      if (maximizeIn(analysis.context().likelihood(), block, theta, search))
        CHECK(search.value < analysis.logLikelihood() + 1e-6);
    }
  }
}

}  // namespace ss::test
