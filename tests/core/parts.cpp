// Work that is shared or remembered gives the digits of work that is done in order.
#include "core/inference/replica.h"
#include "core/model/with_event.h"
#include "core/numerics/special.h"
#include "tests/core/support.h"

namespace ss::test {
namespace {

std::array<double, 2> boundsIn(Analysis& analysis) {
  analysis.inference().run();
  const Answer& answer = analysis.inference().entries()[0].answer;
  return {answer.lower.failure, answer.upper.failure};
}

/// Each part is found by an analysis that does nothing else, as on another worker. Gives their number.
std::size_t checkPartsApart(const ModelSpec& spec) {
  const Settings settings{.replicates = 200};
  const std::unique_ptr<Analysis> gathering = Analysis::of(spec, settings);
  for (std::size_t i = 0; i < gathering->parts().size(); ++i) {
    std::array<double, Part::kWidth> row{};
    Analysis::of(spec, settings)->parts()[i].findInto(row);
    gathering->parts()[i].takeFrom(row);
    CHECK(gathering->parts()[i].kept->has_value());
  }
  const std::array<double, 2> inOrder = boundsIn(*Analysis::of(spec, settings));
  CHECK(inOrder[0] > inOrder[1]);
  CHECK(boundsIn(*gathering) == inOrder);
  return gathering->parts().size();
}

/// A normal sample without its noise.
std::vector<double> evenNormal(int count, double centre, double sd) {
  std::vector<double> values;
  values.reserve(count);
  for (int i = 0; i < count; ++i)
    values.push_back(centre + sd * normalQuantile((i * 7 % count + 0.5) / count));
  return values;
}

}  // namespace

TEST_CASE("the plausible families' bounds may be found apart") {
  std::vector<double> strengths = evenNormal(12, 100, 8);
  const std::size_t plain = checkPartsApart(modelOf(observed("auto", strengths), constantAt(70)));
  CHECK(plain > 1);
  CHECK(checkPartsApart(modelOf(observed("auto", strengths), observed("gamma", evenNormal(600, 60, 6)))) > 1);

  // The analysis without the stray value has families of its own.
  strengths.push_back(1000);
  const ModelSpec withStray = modelOf(observed("auto", strengths), constantAt(70));
  CHECK(checkPartsApart(withStray) ==
        Analysis(withStray, {}).plausibleFamilies()->combinations().size() + plain);
}

TEST_CASE("the bounds short of a family's limit may be found apart") {
  const std::vector<double> leftSkewed{104, 81, 99, 107, 93, 102, 105, 97, 106, 101};
  CHECK(checkPartsApart(modelOf(observed("burr", leftSkewed), constantAt(70))) > 1);
}

TEST_CASE("a pivot's pool is remembered only for a fit of the same curvature") {
  const ModelSpec spec = modelOf(observed("gamma", evenNormal(12, 100, 8)), constantAt(80));
  const auto bounds = [&](const Settings& settings, double wider) {
    Analysis analysis(spec, settings);
    analysis.inference().observed().fit.covariance *= wider;
    return boundsIn(analysis);
  };
  const auto settings = [] { return Settings{.methods = {"gpq"}, .replicates = 1000}; };
  const std::array<double, 2> alone = bounds(settings(), 1);
  const Settings used = settings();
  CHECK(bounds(used, 1.01)[0] > 0);
  CHECK(bounds(used, 1) == alone);
}

TEST_CASE("analyses that are open together have the digits that each has alone") {
  std::vector<ModelSpec> specs;
  for (const double last : {104, 105}) {
    std::vector<double> values = evenNormal(12, 100, 8);
    values.push_back(last);
    for (const char* family : {"gamma", "weibull3"})
      specs.push_back(modelOf(observed(family, values), constantAt(85)));
    specs.push_back(
        modelOf(sampled("uniform", {.values = {90, 95, 95, 100, 5 * last - 420, 110}, .resolution = 5}),
                constantAt(88)));
  }
  const auto settings = [] { return Settings{.methods = {"gpq"}, .replicates = 1000}; };
  std::vector<double> alone;
  alone.reserve(specs.size());
  for (const ModelSpec& spec : specs) alone.push_back(answerOf(spec, settings()).lower.failure);
  const Settings shared = settings();
  for (std::size_t turn = 0; turn < 2 * specs.size(); ++turn)
    CHECK(answerOf(specs[turn % specs.size()], shared).lower.failure == alone[turn % specs.size()]);
}

TEST_CASE("a target's gradient changes over a small step as it does when found afresh") {
  for (const char* works : {"x > y & x > z", "x^2 > y^2 + z^2"}) {
    ModelSpec spec{{observed("weibull", evenNormal(12, 100, 8)), observed("lognormal", evenNormal(12, 55, 6)),
                    observed("gumbel-max", evenNormal(12, 45, 6))}};
    spec.labels = {Label::ofVariable("x"), Label::ofVariable("y"), Label::ofVariable("z")};
    EventSpec event{
        .works = EventSpec::Formula{"", "works", formula::parse(works, "works", formula::Dialect::kEvent)}};
    for (const Label& label : spec.labels) event.operands.push_back({label});
    const Analysis analysis(withEvent(spec, event), {});
    const Target& target = *analysis.context().target;
    const Block& smooth = analysis.model().smooth();
    Theta base = analysis.context().theta();
    for (const Unknown& unknown : smooth.unknowns) base[unknown.index] += 0.02;
    const Vector gradient = target.at(base).gradient;
    Matrix curvature(smooth.size(), smooth.size());
    Matrix afresh = curvature;
    for (int j = 0; j < smooth.size(); ++j) {
      Theta near = base;
      near[smooth.unknowns[j].index] += 1e-4 * std::sqrt(analysis.context().observed.fit.covariance(j, j));
      curvature.col(j) = target.beside(base, near).gradient - gradient;
      afresh.col(j) = target.at(near).gradient - gradient;
    }
    CHECK((curvature - afresh).norm() < 1e-4 * afresh.norm());
  }
}

TEST_CASE("a replicate with a far threshold has the standard error of its very top") {
  Random random(5, 0);
  const Analysis analysis(
      modelOf(observed("weibull3", {9.1, 10.2, 10.8, 11.2, 11.5, 11.8, 12, 12.3, 12.6, 13, 13.4, 14}),
              constantAt(8)),
      {});
  Replica replica(analysis.context());
  int far = 0;
  for (int draw = 0; draw < 600; ++draw) {
    if (!replica.redraw(analysis.context().theta(), random) || std::exp(replica.fit.theta[0]) < 100) continue;
    const double error = replica.logitError;
    polish(replica.likelihood, replica.fit);
    REQUIRE(replica.evaluate());
    CHECK(error == near(replica.logitError, 1e-2));
    ++far;
  }
  CHECK(far > 2);
}

TEST_CASE("the bound short of a limit is the outermost over a fine grid of members") {
  const std::vector<double> leftSkewed{104, 81, 99, 107, 93, 102, 105, 97, 106, 101};
  const PopulationSpec load = observed("burr", leftSkewed);
  const std::unique_ptr<Analysis> analysis =
      Analysis::of(modelOf(constantAt(118), load), {.lowerOnly = true});
  const double bound = boundsIn(*analysis)[0];
  const Context& limit = analysis->context();
  double outermost = 0;
  for (int step = 0; step < 40; ++step) {
    const double power = 100 * std::pow(0.85, step);
    Analysis member(modelOf(constantAt(118), sampled("burr", load.samples[0], {{"shape2", power}})),
                    {.lowerOnly = true});
    const double left = square(limit.z) - 2 * (limit.likelihood().total(limit.theta()) -
                                               member.context().likelihood().total(member.context().theta()));
    if (left <= 0) break;
    member.inference().setScore(std::sqrt(left));
    outermost = std::max(outermost, boundsIn(member)[0]);
  }
  CHECK(bound == near(outermost, 0.05));
}

}  // namespace ss::test
