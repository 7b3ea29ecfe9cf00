#include "wasm/bindings/diagnostics_result.h"

#include "core/design/design.h"
#include "core/diagnostics/failure_region.h"
#include "core/diagnostics/probability_plot.h"
#include "core/diagnostics/ranking.h"
#include "core/diagnostics/tails.h"
#include "wasm/bindings/estimate_result.h"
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

Object writeTails(Analysis& analysis) {
  const Context& context = analysis.context();
  const std::vector<double> x = tailGrid(context);
  const Support zone = failureZone(context);
  Object out;
  out.set("others", val::array());
  out.numbers("x", x).number("failuresFrom", zone.lower).number("failuresTo", zone.upper);
  for (const int side : kSides) {
    out.numbers(kSideNames[side], tailChances(context, side, x));
    if (!analysis.isAuto(side)) continue;
    std::vector<std::string_view> shown{analysis.model().population(side).name};
    analysis.plausibleFamilies()->forEach([&](const Selection::Pair& pair, const Context& own) {
      if (std::find(shown.begin(), shown.end(), pair.families[side]) != shown.end()) return;
      shown.push_back(pair.families[side]);
      out.push("others", Object()
                             .text("side", kSideNames[side])
                             .text("family", pair.families[side])
                             .numbers("chances", tailChances(own, side, x)));
    });
  }
  return out;
}

}  // namespace

Object writePlots(Analysis& analysis) {
  const Context& context = analysis.context();
  const Densities found = densitiesOf(context);
  Object out;
  if (!context.observed.fit.hasUnfitted()) out.set("tails", writeTails(analysis));
  out.set("densities", Object()
                           .numbers("x", found.x)
                           .numbers("strength", found.densities[kStrength])
                           .numbers("stress", found.densities[kStress])
                           .numbers("failure", found.failure)
                           .number("ceiling", found.ceiling)
                           .number("constantStrength", found.constants[kStrength])
                           .number("constantStress", found.constants[kStress])
                           .number("overlap", found.overlap));
  for (const int side : kSides) {
    const std::vector<Sample>& samples = analysis.spec().populations[side].samples;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (!samples[i].blockSize) continue;
      const std::vector<double> places(samples[i].places.begin(), samples[i].places.end());
      out.push("logs", Object()
                           .text("side", kSideNames[side])
                           .number("sample", static_cast<double>(i))
                           .numbers("peaks", places));
    }
    const Reference reference(context.model, side);
    if (reference.kind == Reference::Kind::kNone) continue;
    const Distribution fitted{reference.family.get(), context.model.distribution(side, context.theta()).w};
    const ProbabilityPlot plot = probabilityPlot(fitted, context.data()[side], reference.kind);
    if (plot.points.x.empty()) continue;
    out.set(kSideNames[side], Object()
                                  .flag("logAxis", plot.logAxis)
                                  .set("points", writeSeries(plot.points))
                                  .set("line", writeSeries(plot.line))
                                  .set("ticks", writeSeries(plot.ticks)));
  }
  return out;
}

Object writeFitReport(const FitReport& report) {
  Object out;
  for (const int side : kSides) {
    if (std::isnan(report.kolmogorov[side].statistic)) continue;
    out.set(kSideNames[side], Object()
                                  .number("roundedTo", report.roundedTo[side])
                                  .set("kolmogorovSmirnov", writeTest(report.kolmogorov[side]))
                                  .set("andersonDarling", writeTest(report.andersonDarling[side])));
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
  for (const int side : kSides) {
    out.set(kSideNames[side], val::array());
    for (const RankedFamily& ranked : rankings[side]) {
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
      out.push(kSideNames[side], row);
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
  out.set("sampleSize", Object()
                            .number("power", kPower)
                            .number("growth", found.growth)
                            .number("strength", found.units[kStrength])
                            .number("stress", found.units[kStress])
                            .text("unavailable", found.noSampleSize));
  for (const auto& [s, k, chance] : found.systems)
    out.push("systems", writeProbability(chance).number("s", s).number("k", k));
  return out;
}

Object writeFittedDesign(Analysis& analysis) {
  const Model& model = analysis.model();
  Object out;
  for (const int side : kSides) {
    Object own;
    if (model.family(side).traits().isConstant || analysis.spec().populations[side].moments) {
      out.set(kSideNames[side], own);
      continue;
    }
    if (analysis.context().observed.fit.unfitted[side])
      throw InputError(std::string(kSideNames[side]) + ".data",
                       analysis.context().observed.fit.byCount
                           ? "the units were only counted, so there is no fit to draw from"
                           : "no unit failed, so there is no fit to draw from");
    own.set("truth", writeParameters(analysis.context(), side));
    if (analysis.isAuto(side)) own.text("truthFamily", model.population(side).name);
    for (const SchemePointer& scheme : model.schemes()[side]) own.push("data", writeDesign(scheme->design));
    out.set(kSideNames[side], own);
  }
  if (model.paired())
    out.set("dependence", Object()
                              .text("copula", model.copula()->name)
                              .number("truth", model.dependence(analysis.context().theta()).theta()));
  return out;
}

}  // namespace ss::bindings
