#include "wasm/bindings/fits_result.h"

namespace ss::bindings {
namespace {

Object writeFamilyFit(const FamilyFit& fit, const FamilyToFit& choice) {
  Object out;
  if (!fit.unavailable.empty()) return out.text("unavailable", fit.unavailable);
  Object estimates;
  Object errors;
  for (const auto& [name, estimate, error] : fit.estimates) {
    estimates.number(name.c_str(), estimate);
    errors.number(name.c_str(), error);
  }
  Object fixed;
  for (const auto& [name, value] : choice.fixed) out.set("fixed", fixed.number(name.c_str(), value));
  const auto writeTest = [&](const char* name, const TestResult& test) {
    if (!std::isnan(test.statistic))
      out.set(name, Object().number("statistic", test.statistic).number("pValue", test.pValue));
  };
  writeTest("kolmogorovSmirnov", fit.tests.kolmogorov);
  writeTest("andersonDarling", fit.tests.andersonDarling);
  if (fit.draws > 0) out.number("replicates", fit.draws).number("failed", fit.failedDraws);
  if (fit.ends > 0) out.flag("estimatedEnd", true);
  return out.set("parameters", estimates)
      .set("standardErrors", errors)
      .number("logLikelihood", fit.logLikelihood)
      .number("aic", fit.aic())
      .number("aicc", fit.aicc())
      .number("bic", fit.bic())
      .set("curve", Object().numbers("density", fit.density).numbers("cdf", fit.cdf));
}

}  // namespace

Object writeFamilyFits(const ModelSpec& spec, const std::vector<FamilyToFit>& choices,
                       const Settings& tests) {
  const FamilyFitter fitter(spec);
  Object out;
  for (const int variable : fitter.spec().variables()) {
    if (!fitter.hasData(variable)) continue;
    const DataOutline outline = fitter.outline(variable);
    Object plot;
    plot.numbers("x", outline.x)
        .set("points", Object().numbers("x", outline.values).numbers("probability", outline.shares));
    if (!outline.edges.empty())
      plot.set("histogram", Object().numbers("edges", outline.edges).numbers("density", outline.heights));
    Object own;
    own.number("observed", fitter.failures(variable)).set("plot", plot);
    for (const FamilyToFit& choice : choices)
      own.push("families", writeFamilyFit(fitter.fit(variable, choice, outline.x, tests), choice));
    out.setAt(fitter.spec().labels[variable].field, own);
  }
  return out;
}

}  // namespace ss::bindings
