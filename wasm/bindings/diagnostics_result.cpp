#include "wasm/bindings/diagnostics_result.h"

#include "core/design/design.h"
#include "core/diagnostics/failure_region.h"
#include "core/diagnostics/probability_plot.h"
#include "core/diagnostics/ranking.h"
#include "core/diagnostics/tails.h"
#include "core/distributions/catalog.h"
#include "wasm/bindings/draws_result.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/event_result.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {
namespace {

Object writeSeries(const ProbabilityPlot::Series& series) {
  return Object()
      .numbers("x", series.x)
      .numbers("probability", series.probability)
      .numbers("height", series.height);
}

Object writeTest(const TestResult& test) {
  return Object().number("statistic", test.statistic).number("pValue", test.pValue);
}

Object writeDensities(const Densities& found) {
  return Object()
      .numbers("x", found.x)
      .numbers("strength", found.densities[kStrength])
      .numbers("stress", found.densities[kStress])
      .numbers("failure", found.failure)
      .number("ceiling", found.ceiling)
      .number("constantStrength", found.constants[kStrength])
      .number("constantStress", found.constants[kStress])
      .number("overlap", found.overlap);
}

Object writeTails(Analysis& analysis) {
  const Context& context = analysis.context();
  const std::vector<double> x = tailGrid(context);
  const Support zone = failureZone(context);
  Object out;
  out.set("others", val::array());
  out.numbers("x", x).number("failuresFrom", zone.lower).number("failuresTo", zone.upper);
  for (const int variable : kSides) {
    out.numbers(kSideNames[variable], tailChances(context, variable, x));
    if (!analysis.isAuto(variable)) continue;
    std::vector<std::string_view> shown{analysis.model().population(variable).name};
    analysis.plausibleFamilies()->forEach([&](const Selection::Combination& pair, const Context& own) {
      if (std::find(shown.begin(), shown.end(), pair.families[variable]) != shown.end()) return;
      shown.push_back(pair.families[variable]);
      out.push("others", Object()
                             .text("side", kSideNames[variable])
                             .text("family", pair.families[variable])
                             .numbers("chances", tailChances(own, variable, x)));
    });
  }
  return out;
}

}  // namespace

Object writePlots(Analysis& analysis) {
  const Context& context = analysis.context();
  Object out;
  if (context.model.twoSided() && !context.observed.fit.hasUnfitted()) out.set("tails", writeTails(analysis));
  if (context.model.event() != nullptr) writeEventPlots(context, out);
  writeTraces(analysis, out);
  if (context.model.twoSided()) out.set("densities", writeDensities(densitiesOf(context)));
  for (const int variable : context.model.variables()) {
    const Label& label = context.model.label(variable);
    const std::vector<Sample>& samples = analysis.spec().populations[variable].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (!samples[i].blockSize) continue;
      const std::vector<double> places(samples[i].places.begin(), samples[i].places.end());
      out.push("logs", Object()
                           .text(label.isSide() ? "side" : "variable", label.name)
                           .number("sample", static_cast<double>(i))
                           .numbers("peaks", places));
    }
    const Reference reference(context.model, variable);
    if (reference.kind == Reference::Kind::kNone) continue;
    const Distribution fitted{reference.family.get(),
                              context.model.distribution(variable, context.theta()).w};
    const ProbabilityPlot plot = probabilityPlot(fitted, context.data()[variable], reference.kind);
    if (plot.points.x.empty()) continue;
    out.setAt(label.field, Object()
                               .flag("logAxis", plot.logAxis)
                               .set("points", writeSeries(plot.points))
                               .set("line", writeSeries(plot.line))
                               .set("ticks", writeSeries(plot.ticks)));
  }
  return out;
}

Object writeFitReport(const Model& model, const FitReport& report) {
  Object out;
  for (const int variable : model.variables()) {
    const auto& [kolmogorov, andersonDarling, roundedTo] = report.variables[variable];
    if (std::isnan(kolmogorov.statistic)) continue;
    out.setAt(model.label(variable).field, Object()
                                               .number("roundedTo", roundedTo)
                                               .set("kolmogorovSmirnov", writeTest(kolmogorov))
                                               .set("andersonDarling", writeTest(andersonDarling)));
  }
  if (!std::isnan(report.common.statistic))
    out.set("common", writeTest(report.common).number("failed", report.commonFailed));
  return out.number("replicates", report.draws)
      .number("failed", report.failed)
      .texts("warnings", report.warnings);
}

Object writeRankings(const ModelSpec& spec) {
  const auto rankings = rankFamilies(spec);
  Object out;
  for (const int variable : spec.variables()) {
    const val rows = val::array();
    out.setAt(spec.labels[variable].field, rows);
    for (const RankedFamily& ranked : rankings[variable]) {
      Object row;
      row.text("family", ranked.family)
          .text("unavailable", ranked.unavailable)
          .flag("plausible", ranked.plausible);
      if (ranked.unavailable.empty()) row.number("parameters", ranked.parameters);
      row.number("logLikelihood", ranked.logLikelihood)
          .number("aicc", ranked.aicc)
          .number("handicap", ranked.handicap > 0 ? ranked.handicap : kNaN)
          .number("difference", ranked.difference)
          .number("weight", ranked.weight);
      Object fixed;
      for (const auto& [name, value] : ranked.fixed) row.set("fixed", fixed.number(name.c_str(), value));
      rows.call<void>("push", row.value());
    }
  }
  return out;
}

Object writeTargetDesign(Analysis& analysis, double target) {
  const Design found = analysis.design(target);
  Object out;
  out.set("systems", val::array());
  out.number("target", target).number("successRun", found.successRun);
  out.set("factor", Object()
                        .number("strength", found.factor)
                        .number("stress", 1 / found.factor)
                        .text("unavailable", found.noFactor));
  if (!std::isnan(found.demonstratedFactor)) {
    out.set(
        "demonstratedFactor",
        Object().number("strength", found.demonstratedFactor).number("stress", 1 / found.demonstratedFactor));
  }
  Object size;
  size.number("power", kPower).number("growth", found.growth);
  for (const int variable : places(found.units.size())) {
    if (std::isfinite(found.units[variable]))
      size.setAt(analysis.model().label(variable).field, val(found.units[variable]));
  }
  out.set("sampleSize", size.text("unavailable", found.noSampleSize));
  for (const auto& [s, k, chance] : found.systems)
    out.push("systems", writeProbability(chance).number("s", s).number("k", k));
  return out;
}

Object writeFittedDesign(Analysis& analysis) {
  const Model& model = analysis.model();
  Object out;
  for (const int variable : model.variables()) {
    Object own;
    const PopulationSpec& given = analysis.spec().populations[variable];
    if (model.population(variable).constant || given.moments || given.tolerance) {
      out.setAt(model.label(variable).field, own);
      continue;
    }
    if (analysis.context().observed.fit.unfitted[variable])
      throw InputError(model.label(variable).field + ".data",
                       analysis.context().observed.fit.byCount
                           ? "the units were only counted, so there is no fit to draw from"
                           : "no unit failed, so there is no fit to draw from");
    own.set("truth", writeParameters(analysis.context(), variable));
    // A named family may have given way to its limit.
    if (const std::string& name = model.population(variable).name; findFamily(name) != nullptr)
      own.text(analysis.isAuto(variable) ? "truthFamily" : "family", name);
    for (const SchemePointer& scheme : model.schemes()[variable])
      own.push("data", writeDesign(scheme->design));
    out.setAt(model.label(variable).field, own);
  }
  if (model.paired())
    out.set("dependence", Object()
                              .text("copula", model.copula()->name)
                              .number("truth", model.dependence(analysis.context().theta()).theta()));
  return out;
}

}  // namespace ss::bindings
