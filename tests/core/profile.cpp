// Profiles that theory gives in closed form, or that a grid gives without any search of ours.
#include "core/methods/likelihood/profile.h"

#include "core/numerics/special.h"
#include "core/targets/parameter.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

const std::vector<double> kStrengths{10.4, 12.9, 11.1, 9.6, 13.8, 11.7, 10.9, 12.2};
const std::vector<double> kStresses{6.1, 8.4, 7.7, 5.2, 9.3};
constexpr double kN = 8;
constexpr double kM = 5;
constexpr std::array kGoals{-3.0, -1.645, -0.3, 0.3, 1.645, 3.0};

/// A bound ends with a secant step from a root that is within 0.001 of its goal.
constexpr double kRootTolerance = 1e-4;

Profile profileOf(const Analysis& analysis, const Target& target) {
  return {analysis.context().likelihood(), analysis.context().observed.fit, target};
}

double boundOf(const Analysis& analysis, const Target& target, double goal) {
  return profileOf(analysis, target).bound(goal, kPlainRoot).value;
}

ParameterTarget parameterOf(const Analysis& analysis, int variable, std::string_view name) {
  const Model& model = analysis.model();
  return {model.smooth(), model.smooth().find(indexOf(model, variable, name))};
}

/// `deviance` is twice the fall of the profile at a value of the target.
void checkProfile(const Analysis& analysis, const Target& target, FunctionRef<double(double)> deviance) {
  const double estimate = profileOf(analysis, target).estimate();
  CHECK(deviance(estimate) == about(0, 1e-6));
  for (const double goal : kGoals) {
    CAPTURE(goal);
    const auto [stop, bound, theta] = profileOf(analysis, target).bound(goal, kPlainRoot);
    CHECK(stop == ProfileStop::kReached);
    const double fall = analysis.logLikelihood() - analysis.context().likelihood().total(theta);
    CHECK(std::abs(std::sqrt(2 * fall) - std::abs(goal)) < 1e-3);
    CHECK(2 * fall == about(deviance(target.at(theta).value), 1e-5));
    const double root = std::copysign(std::sqrt(deviance(bound)), estimate - bound);
    CHECK(root == about(goal, kRootTolerance));
    CHECK(profileOf(analysis, target).rootAt(bound).value == about(root, 1e-6));
  }
}

double scoreOfLogit(double logit) { return -normalQuantile(Probability::fromLogit(logit).failure); }

/// Of a normal sample of size n at the standard deviation `sd`, with the mean at its estimate.
double devianceOfSpread(double n, double meanSquare, double sd) {
  const double ratio = meanSquare / square(sd);
  return n * (ratio - 1 - std::log(ratio));
}

/// The least deviance of two normal samples at which R is Φ(score). The means have a closed form, and the two
/// standard deviations are found on ever finer grids.
double devianceOfTwoNormals(const std::vector<double>& x, const std::vector<double>& y, double score) {
  const auto n = static_cast<double>(x.size());
  const auto m = static_cast<double>(y.size());
  const double gap = average(x) - average(y);
  const double ofX = meanSquareAbout(x, average(x));
  const double ofY = meanSquareAbout(y, average(y));
  std::array<double, 2> best{std::sqrt(ofX), std::sqrt(ofY)};
  double least = kInfinity;
  for (int round = 0; round < 6; ++round) {
    const std::array<double, 2> centre = best;
    const double step = 0.15 * std::pow(0.15, round);
    for (int i = -20; i <= 20; ++i) {
      for (int j = -20; j <= 20; ++j) {
        const double a = centre[0] * std::exp(i * step);
        const double b = centre[1] * std::exp(j * step);
        const double own = devianceOfSpread(n, ofX, a) + devianceOfSpread(m, ofY, b) +
                           square(gap - score * std::hypot(a, b)) / (a * a / n + b * b / m);
        if (own < least) best = {a, b};
        least = std::min(least, own);
      }
    }
  }
  return least;
}

/// Another target, with branches of the test's choosing.
class Rebranched final : public Target {
 public:
  Rebranched(const Target& target, std::vector<Vector> branches)
      : target_(target), branches_(std::move(branches)) {}

  [[nodiscard]] Value at(const Theta& theta) const override { return target_.at(theta); }
  [[nodiscard]] bool unitless() const override { return target_.unitless(); }
  [[nodiscard]] std::vector<Vector> branches(const Theta& /*theta*/, bool /*falling*/) const override {
    return branches_;
  }

 private:
  const Target& target_;
  std::vector<Vector> branches_;
};

}  // namespace

TEST_CASE("with one unknown, the profile is the likelihood itself") {
  const Analysis analysis(modelOf(observed("exponential", kStrengths), constantAt(2)), {});
  checkProfile(analysis, *analysis.context().target, [](double logit) {
    const double scale = 2 / std::log1p(std::exp(-logit));
    const double ratio = average(kStrengths) / scale;
    return 2 * kN * (ratio - 1 - std::log(ratio));
  });
}

TEST_CASE("the profile of R for two exponentials is that of the ratio of their scales") {
  const Analysis analysis(modelOf(observed("exponential", kStrengths), observed("exponential", kStresses)),
                          {});
  checkProfile(analysis, *analysis.context().target, [](double logit) {
    const double ratio = average(kStrengths) / average(kStresses) / std::exp(logit);
    return 2 * ((kN + kM) * std::log((kN * ratio + kM) / (kN + kM)) - kN * std::log(ratio));
  });
}

TEST_CASE("the profiles of a normal's mean and sd take nothing from the other variable") {
  const Analysis analysis(modelOf(observed("weibull", kStrengths), observed("normal", kStresses)), {});
  const double meanSquare = meanSquareAbout(kStresses, average(kStresses));
  checkProfile(analysis, parameterOf(analysis, kStress, "mean"),
               [&](double mean) { return kM * std::log(meanSquareAbout(kStresses, mean) / meanSquare); });
  checkProfile(analysis, parameterOf(analysis, kStress, "sd"),
               [&](double logSd) { return devianceOfSpread(kM, meanSquare, std::exp(logSd)); });
}

TEST_CASE("the profile of a common sd is that of the pooled samples") {
  const Analysis analysis(modelOf(observed("normal", kStrengths), observed("normal", kStresses), {"sd"}), {});
  const double pooled = (kN * meanSquareAbout(kStrengths, average(kStrengths)) +
                         kM * meanSquareAbout(kStresses, average(kStresses))) /
                        (kN + kM);
  checkProfile(analysis, parameterOf(analysis, kStress, "sd"),
               [&](double logSd) { return devianceOfSpread(kN + kM, pooled, std::exp(logSd)); });
}

TEST_CASE("the profile of R for a normal against a constant holds far into the tail, in any unit") {
  for (const auto& [load, unit] : {std::pair{9.0, 1.0}, {-5.0, 1.0}, {9.0, 1e-9}, {9.0, 1e12}}) {
    std::vector<double> margins = kStrengths;
    for (double& x : margins) x = (x - load) * unit;
    const Analysis analysis(modelOf(observed("normal", margins), constantAt(0)), {});
    const double mean = average(margins);
    checkProfile(analysis, *analysis.context().target, [&](double logit) {
      // With the mean at score·sd, the best sd solves a quadratic.
      const double score = scoreOfLogit(logit);
      const double sd =
          (std::sqrt(square(score * mean) + 4 * meanSquareAbout(margins, 0)) - score * mean) / 2;
      return devianceOfSpread(kN, meanSquareAbout(margins, mean), sd) + kN * square(mean / sd - score);
    });
  }
}

TEST_CASE("where either of two variables may widen, the bound is that of the branch that leads further") {
  for (int trial = 0; trial < 12; ++trial) {
    CAPTURE(trial);
    Random random(25, trial);
    const std::vector<double> x = drawValues(memberOf("normal", {9, 0}), 4 + trial % 3, random);
    const std::vector<double> y = drawValues(memberOf("normal", {0, 0}), 4 + trial % 4, random);
    const Analysis analysis(modelOf(observed("normal", x), observed("normal", y)), {});
    const double bound = boundOf(analysis, *analysis.context().target, 2.576);
    CHECK(std::sqrt(devianceOfTwoNormals(x, y, scoreOfLogit(bound))) == about(2.576, kRootTolerance));
  }
}

TEST_CASE("of many branches only three are followed, and the bound is still the furthest") {
  int decisive = 0;
  Random random(25, 0);
  const std::vector<double> y = drawValues(memberOf("normal", {0, 0}), 20, random);
  // The few strengths add little to the variance of the margin at first, and most of it in the end.
  for (const double spread : {0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.7}) {
    CAPTURE(spread);
    const std::vector<double> x{9 - spread, 9, 9 + spread};
    const Analysis analysis(modelOf(observed("normal", x), observed("normal", y)), {});
    const Target& reliability = *analysis.context().target;
    const auto withCopies = [&](int copies) {
      std::vector<Vector> branches;
      for (const Vector& branch : reliability.branches(analysis.context().theta(), true))
        branches.insert(branches.end(), copies, branch);
      const Rebranched target(reliability, branches);
      int points = 0;
      const auto counted = [&](const ProfilePoint& point) {
        ++points;
        return point.root;
      };
      const double bound = profileOf(analysis, target).bound(2.576, counted).value;
      return std::pair{bound, points};
    };
    const auto [bound, points] = withCopies(15);
    CHECK(points == withCopies(3).second);
    CHECK(std::sqrt(devianceOfTwoNormals(x, y, scoreOfLogit(bound))) == about(2.576, kRootTolerance));
    decisive += withCopies(0).first > bound + 0.01 ? 1 : 0;
  }
  CHECK(decisive > 0);
}

TEST_CASE("an estimate that underflows still has a lower bound, and its upper one is out of range") {
  const Analysis analysis(modelOf(observed("normal", {49, 50, 51}), constantAt(15)), {});
  const Target& target = *analysis.context().target;
  const ProfileResult lower = profileOf(analysis, target).bound(2.576, kPlainRoot);
  REQUIRE(lower.stop == ProfileStop::kReached);
  const double score = scoreOfLogit(lower.value);
  const double sd = (std::sqrt(square(score * 35) + 4 * (square(35.0) + 2.0 / 3)) - score * 35) / 2;
  CHECK(std::sqrt(devianceOfSpread(3, 2.0 / 3, sd) + 3 * square(35 / sd - score)) ==
        about(2.576, kRootTolerance));
  const ProfileResult upper = profileOf(analysis, target).bound(-2.576, kPlainRoot);
  CHECK(upper.stop == ProfileStop::kOutOfRange);
  CHECK(upper.value == kInfinity);
}

TEST_CASE("a profile that ends without a value names its stop") {
  // As the location grows, the window holds only the logistic's exponential tail, which fits nearly as well.
  const Sample sample{.values = {10.65, 5.53, 9.32, 9.19}, .window = Support{-kInfinity, 10.91}};
  const Analysis analysis(modelOf(sampled("logistic", sample, {{"scale", 1}}), constantAt(4)), {});
  REQUIRE(analysis.logLikelihood() - 4 * (average(sample.values) - 10.91) < 1.92);
  const ParameterTarget location = parameterOf(analysis, kStrength, "location");
  const ProfileResult level = profileOf(analysis, location).bound(-1.96, kPlainRoot);
  CHECK(level.stop == ProfileStop::kLevelsOff);
  CHECK_FALSE(level.found());
  CHECK(mentions(reasonOf(level.stop), "levels off"));
  CHECK(valueOf(analysis.model(), level.theta, kStrength, "location") > 15);

  const Target& target = *analysis.context().target;
  const auto undefined = [](const ProfilePoint&) { return kNaN; };
  CHECK(profileOf(analysis, target).bound(1.96, undefined).stop == ProfileStop::kNoStatistic);
  const auto inflated = [](const ProfilePoint& point) { return 4 * point.root; };
  CHECK(profileOf(analysis, target).bound(-1.96, inflated).stop == ProfileStop::kOvercorrected);

  Fit flat = analysis.context().observed.fit;
  flat.covariance.setZero();
  CHECK(Profile(analysis.context().likelihood(), flat, target).rootAt(0).stop == ProfileStop::kNoCurvature);
}

TEST_CASE("a statistic that jumps past its goal has its bound at the jump") {
  const Analysis analysis(modelOf(observed("normal", kStrengths), constantAt(9)), {});
  const Target& target = *analysis.context().target;
  const auto jumping = [](const ProfilePoint& point) { return point.root + (point.root > 1.5 ? 1 : 0); };
  const ProfileResult bound = profileOf(analysis, target).bound(2, jumping);
  CHECK(bound.stop == ProfileStop::kJump);
  CHECK(profileOf(analysis, target).rootAt(bound.value).value == about(1.5, 1e-6));
}

}  // namespace ss::test
