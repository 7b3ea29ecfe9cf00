// Which parameters of a model are known, common or free, and what is refused.
#include "tests/core/support.h"

namespace ss::test {
namespace {

PopulationSpec someOf(const std::string& family, const std::vector<Named<double>>& fixed = {}) {
  return sampled(family, {.values = {2.1, 3.4, 4.0, 5.9, 7.2}}, fixed);
}

Model checkedModel(const ModelSpec& spec) { return {spec, spec.observedSchemes()}; }

std::vector<int> sizesOfParts(const Model& model) {
  std::vector<int> sizes;
  for (const Block& part : model.table().parts()) sizes.push_back(part.size());
  return sizes;
}

}  // namespace

TEST_CASE("a working value may be any number, and gives a natural one within the bounds") {
  const std::array<Parameter, 5> kinds{
      {{"free"}, {"positive", 0}, {"above", 2}, {"below", -kInfinity, 3}, {"share", -1, 4}}};
  for (const Parameter& parameter : kinds) {
    CAPTURE(parameter.name);
    for (const double working : {-9.0, -0.4, 0.0, 1.3, 9.0}) {
      const double natural = parameter.toNatural(working);
      CHECK((natural > parameter.lower && natural < parameter.upper));
      CHECK(parameter.toWorking(natural) == about(working, 1e-10));
      const double slope = (parameter.toNatural(working + 1e-4) - parameter.toNatural(working - 1e-4)) / 2e-4;
      CHECK(parameter.stretch(working) == near(slope, 1e-6));
    }
  }
}

TEST_CASE("a fixed parameter is known, and so is a location that the family does not estimate") {
  const Model model = checkedModel(modelOf(someOf("weibull", {{"shape", 2.5}}), someOf("normal")));
  const ParameterTable& table = model.table();
  CHECK(model.unknowns().size() == 3);
  CHECK(table.isUnknown(indexOf(model, kStrength, "scale")));
  CHECK_FALSE(table.isUnknown(indexOf(model, kStrength, "shape")));
  CHECK_FALSE(table.isUnknown(indexOf(model, kStrength, "location")));
  CHECK(valueOf(model, table.known(), kStrength, "shape") == near(2.5, 1e-15));
  CHECK(valueOf(model, table.known(), kStrength, "location") == 0);
  CHECK(table.describe(indexOf(model, kStress, "sd")) == "the stress's sd");
}

TEST_CASE("a common parameter is one unknown, which both variables read") {
  const Model model = checkedModel(modelOf(someOf("weibull"), someOf("gamma"), {"shape"}));
  REQUIRE(model.unknowns().size() == 3);
  Vector values(3);
  values << 0.1, 0.2, 0.3;
  Theta theta = model.table().known();
  model.unknowns().write(values, theta);
  CHECK((model.unknowns().read(theta) == values));
  CHECK(valueOf(model, theta, kStrength, "shape") == valueOf(model, theta, kStress, "shape"));
  CHECK(valueOf(model, theta, kStrength, "scale") != valueOf(model, theta, kStress, "scale"));
  for (const int variable : {kStrength, kStress}) {
    CHECK(model.table().isCommon(indexOf(model, variable, "shape")));
    CHECK_FALSE(model.table().isCommon(indexOf(model, variable, "scale")));
    CHECK(model.table().unknownsOf(variable) == 2);
  }
}

TEST_CASE("a common parameter that one variable fixes is known to both") {
  const Model model = checkedModel(modelOf(someOf("normal"), someOf("normal", {{"sd", 1.5}}), {"sd"}));
  CHECK(model.unknowns().size() == 2);
  CHECK(valueOf(model, model.table().known(), kStrength, "sd") == near(1.5, 1e-15));
}

TEST_CASE("a variable without data may take a common parameter from one that has them") {
  const Analysis analysis(modelOf(known("normal", {{"mean", 9}}), observed("normal", {1, 3, 5, 7}), {"sd"}),
                          {});
  CHECK(estimateOf(analysis, kStrength, "sd") == near(std::sqrt(5.0), 1e-9));
}

TEST_CASE("the smooth unknowns fall into parts that share no data, and edges are in none") {
  const auto partsOf = [](const std::string& family, const std::vector<std::string>& common) {
    return sizesOfParts(checkedModel(modelOf(someOf(family), someOf(family), common)));
  };
  CHECK(partsOf("normal", {}) == std::vector{2, 2});
  CHECK(partsOf("normal", {"sd"}) == std::vector{3});
  CHECK(partsOf("weibull3", {}) == std::vector{3, 3});
  CHECK(partsOf("shifted-exponential", {"location"}) == std::vector{1, 1});
  CHECK(partsOf("uniform", {}).empty());
  const Model model = checkedModel(modelOf(someOf("shifted-exponential"), someOf("normal")));
  CHECK(model.table().hasEdge());
  CHECK(model.unknowns().find(indexOf(model, kStrength, "location")) == model.smooth().size());
}

TEST_CASE("a table that cannot be made is refused at its field, with the cause") {
  const auto refuses = [](const ModelSpec& spec, const std::string& field, const std::string& cause) {
    const InputError error = errorOf(spec);
    CHECK(error.field() == field);
    CHECK_MESSAGE(mentions(error.what(), cause), std::string(error.what()));
  };
  const PopulationSpec normal = someOf("normal");
  refuses(modelOf(someOf("normal", {{"rate", 1}}), normal), "strength.fixed.rate", "it has mean, sd");
  refuses(modelOf(normal, someOf("normal", {{"sd", -1}})), "stress.fixed.sd", "sd");
  refuses(modelOf(normal, known("normal", {{"mean", 1}})), "stress.data", "no data to estimate sd");
  refuses(modelOf(normal, someOf("weibull"), {"sd"}), "common[0]", "has no parameter \"sd\"");
  refuses(modelOf(someOf("normal", {{"sd", 1}}), someOf("normal", {{"sd", 2}}), {"mean", "sd"}), "common[1]",
          "two different values");
  refuses(modelOf(someOf("gev"), someOf("weibull"), {"shape"}), "common[0]", "means different things");
  refuses(modelOf(someOf("weibull"), someOf("weibull"), {"location"}), "common[0]",
          "do not estimate a location");
}

TEST_CASE("a study's truth must give every unknown, and agree with what is common or fixed") {
  const auto truthOf = [](const std::vector<Named<double>>& ofStrength,
                          const std::vector<Named<double>>& ofStress) {
    PopulationSpec strength = someOf("normal");
    PopulationSpec stress = someOf("normal", {{"mean", 1}});
    strength.truth = ofStrength;
    stress.truth = ofStress;
    const ModelSpec spec = modelOf(strength, stress, {"sd"});
    const Model model = checkedModel(spec);
    return valueOf(model, model.truth(spec), kStress, "sd");
  };
  CHECK(truthOf({{"mean", 5}, {"sd", 2}}, {}) == near(2, 1e-15));
  CHECK(errorOf([&] { truthOf({{"sd", 2}}, {}); }).field() == "strength.truth");
  CHECK(errorOf([&] { truthOf({{"mean", 5}, {"sd", 2}}, {{"sd", 3}}); }).field() == "stress.truth.sd");
  CHECK(errorOf([&] { truthOf({{"mean", 5}, {"sd", 2}}, {{"mean", 0}}); }).field() == "stress.truth.mean");
}

}  // namespace ss::test
