// Work that is shared or remembered gives the digits of work that is done in order.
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
  const auto fresh = [] { return Settings{.methods = {"gpq"}, .replicates = 1000}; };
  const Settings used = fresh();
  CHECK(bounds(used, 1.01)[0] > 0);
  CHECK(bounds(used, 1) == bounds(fresh(), 1));
}

}  // namespace ss::test
