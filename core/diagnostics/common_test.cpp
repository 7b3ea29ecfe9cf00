#include "core/diagnostics/common_test.h"

#include "core/numerics/special.h"

namespace ss {

std::unique_ptr<CommonTest> CommonTest::of(const ModelSpec& spec, const Context& context) {
  const Model& model = context.model;
  if (spec.common.empty()) return nullptr;
  ModelSpec separate = spec;
  for (PopulationSpec& own : separate.populations) {
    own.samples = {};
    own.priors = {};
  }
  std::string names;
  int degrees = 0;
  for (const Unknown& unknown : model.unknowns().unknowns) {
    if (!unknown.common()) continue;
    const auto lacksData = [&](const Use& use) { return model.schemes()[use.variable].empty(); };
    if (std::any_of(unknown.uses.begin(), unknown.uses.end(), lacksData)) return nullptr;
    const Parameter& parameter = model.table()[unknown.index].parameter;
    std::erase(separate.common, parameter.name);
    names.append(names.empty() ? "" : " and ").append(parameter.name);
    // The gap between two sample minima is exponential, which is chi-squared on two degrees.
    degrees += static_cast<int>(unknown.uses.size() - 1) * (parameter.isEdge() ? 2 : 1);
  }
  if (degrees == 0) return nullptr;
  auto test = std::make_unique<CommonTest>(separate, model.schemes());
  test->names_ = names;
  test->degrees_ = degrees;
  test->statistic_ = test->statisticOf(context.observed, true);
  return std::isnan(test->statistic_) ? nullptr : std::move(test);
}

double CommonTest::pValue() const { return chiSquaredSurvival(degrees_, statistic_); }

double CommonTest::statisticOf(const Estimate& common, bool thorough) {
  likelihood_.replaceData() = common.likelihood.data();
  double highest = kNaN;
  Fit apart;
  const ParameterTable& table = likelihood_.model().table();
  Theta near(table.size());
  for (int owner = 0; owner < table.owners(); ++owner) {
    const std::vector<int>& shared = common.likelihood.model().table().indicesOf(owner);
    for (std::size_t j = 0; j < shared.size(); ++j)
      near[table.indicesOf(owner)[j]] = common.fit.theta[shared[j]];
  }
  if (!fit(likelihood_, &near, apart)) highest = likelihood_.total(apart.theta);
  if (thorough && !fit(likelihood_, nullptr, apart))
    highest = std::fmax(highest, likelihood_.total(apart.theta));
  return std::max(2 * (highest - common.likelihood.total(common.fit.theta)), 0.0);
}

}  // namespace ss
