#include "wasm/bindings/estimate_result.h"

#include "core/design/margins.h"
#include "core/design/repeats.h"
#include "core/diagnostics/failure_region.h"
#include "core/estimators/trials.h"
#include "core/inference/regularity.h"
#include "core/input_error.h"
#include "core/selection/disagreement.h"
#include "wasm/bindings/checks_result.h"
#include "wasm/bindings/event_result.h"

namespace ss::bindings {
namespace {

void writeHistogram(const Histogram& histogram, const char* of, Object& out) {
  if (histogram.counts.empty()) return;
  const std::vector<double> counts(histogram.counts.begin(), histogram.counts.end());
  out.set("histogram", Object()
                           .text("of", of)
                           .number("from", histogram.from)
                           .number("width", histogram.width)
                           .numbers("counts", counts)
                           .number("outside", histogram.outside));
}

void writePosterior(const PosteriorSummary& summary, Object& out) {
  out.number("median", summary.median)
      .number("failureMedian", summary.failureMedian)
      .number("sd", summary.sd)
      .number("monteCarloError", summary.monteCarloError)
      .number("rHat", summary.rHat)
      .number("effectiveSize", summary.effectiveSize);
  if (!std::isnan(summary.median)) {
    out.set("hpd", Object()
                       .number("lower", summary.hpd[0])
                       .number("upper", summary.hpd[1])
                       .number("failureLower", summary.failureHpd[0])
                       .number("failureUpper", summary.failureHpd[1]));
  }
  out.set("linex", val::array());
  for (const auto& [loss, estimate, failure, unavailable] : summary.losses) {
    if (loss.kind == Loss::Kind::kPrecautionary) {
      out.number("precautionary", estimate)
          .number("precautionaryFailure", failure)
          .text("precautionaryUnavailable", unavailable);
    } else {
      out.push(loss.name(), writeConstant(loss)
                                .number("estimate", estimate)
                                .number("failureProbability", failure)
                                .text("unavailable", unavailable));
    }
  }
  writeHistogram(summary.histogram, "parameter", out);
}

std::optional<Object> writeParameterAnswer(const Answer& answer, int position) {
  const ParameterAnswer own = answer.parameters[position];
  if (std::isnan(own.estimate)) return std::nullopt;
  Object out;
  out.number("estimate", own.estimate).number("lower", own.lower).number("upper", own.upper);
  if (own.cut) out.flag("cut", true);
  if (answer.posterior) writePosterior(answer.posterior->parameters[position], out);
  return out;
}

Object writeAnswer(const Model& model, const Inference::Entry& entry) {
  const Answer& answer = entry.answer;
  Object out;
  if (entry.name == kRecommended) out.text("method", entry.method->name);
  if (!answer.unavailable.empty()) return out.text("unavailable", answer.unavailable);
  out.number("estimate", answer.estimate.reliability)
      .number("lower", answer.lower.reliability)
      .number("upper", answer.upper.reliability)
      .number("failureProbability", answer.estimate.failure)
      .number("failureLower", answer.upper.failure)
      .number("failureUpper", answer.lower.failure)
      .number("failureUpperNoise", answer.noise)
      .number("standardError", answer.standardError)
      .number("reliabilityIndex", reliabilityIndex(answer.estimate))
      .number("reliabilityIndexLower", reliabilityIndex(answer.lower));
  if (answer.cut) out.flag("cut", true);
  if (answer.capped) out.flag("capped", true);
  if (answer.draws > 0)
    out.number("replicates", answer.draws)
        .number("failed", answer.failed)
        .number("mean", answer.drawMean.reliability);
  if (entry.name == "umvue" && model.table().hasEdge()) out.number("location", answer.parameters[2].estimate);
  if (answer.posterior) {
    writePosterior(answer.posterior->reliability, out);
    out.number("acceptance", answer.posterior->acceptance);
    Object chances;
    for (const int variable : model.variables()) {
      if (model.population(variable).outliers > 0)
        chances.setAt(model.label(variable).field, plainArray(answer.posterior->outlierChances[variable]));
    }
    if (!model.independentUnits() && answer.draws > 0) out.set("outlierProbabilities", chances);
  }
  writeHistogram(answer.histogram, answer.histogramOfLogFailure ? "log10-failure" : "reliability", out);
  writeByParameter(
      model, [&](int position) { return writeParameterAnswer(answer, position); }, out);
  if (!answer.warnings.empty()) out.texts("warnings", answer.warnings);
  return out;
}

Object writeDependence(const Context& context) {
  const Model& model = context.model;
  const double theta =
      model.table()[model.copulaIndex()].fixed.value_or(model.dependence(context.theta()).theta());
  Object out;
  out.text("copula", model.copula()->name).number("theta", theta).number("tau", model.copula()->tau(theta));
  if (model.paired())
    out.number("standardError", context.observed.parameterError(model.smooth().size() - 1))
        .number("pairs", model.schemes()[kStrength][0]->units);
  if (context.observed.fit.hasUnfitted()) return out;
  return out.set(
      "independent",
      writeProbability(ReliabilityTarget(model, {.independent = true}).probability(context.theta())));
}

Object writeFamilies(Analysis& analysis, Selection& selection) {
  const Model& model = analysis.model();
  Object out;
  double least = kInfinity;
  double most = 0;
  for (const Selection::Combination& pair : selection.combinations()) {
    Object row = writeProbability(pair.estimate);
    for (const int variable : model.variables())
      row.setAt(model.label(variable).field, val(familyIn(pair, model, variable)));
    row.number("difference", pair.difference)
        .number("lower", pair.lower.reliability)
        .number("failureUpper", pair.lower.failure);
    out.push("pairs", row.number("upper", pair.upper.reliability)
                          .number("failureLower", pair.upper.failure)
                          .text("unavailable", pair.unavailable));
    least = std::fmin(least, pair.estimate.failure);
    most = std::fmax(most, pair.estimate.failure);
  }
  return out.flag("auto", analysis.anyAuto()).number("leastFailure", least).number("mostFailure", most);
}

/// The observed information and its inverse, in natural units.
Object writeInformation(const Context& context) {
  const Block& smooth = context.model.smooth();
  Expansion expansion;
  context.likelihood().evaluate(smooth, context.theta(), expansion);
  const auto stretch = [&](int i) { return context.parameter(i).stretch(context.theta()[context.index(i)]); };
  std::vector<std::string> names;
  const val information = val::array();
  const val covariance = val::array();
  for (int i = 0; i < smooth.size(); ++i) {
    names.push_back((smooth.unknowns[i].common()
                         ? "common"
                         : context.model.label(context.model.table().unknown(i).owner).field) +
                    ("." + context.parameter(i).name));
    std::vector<double> informationRow;
    std::vector<double> covarianceRow;
    for (int j = 0; j < smooth.size(); ++j) {
      informationRow.push_back(expansion.information(i, j) / stretch(i) / stretch(j) + 0.0);
      covarianceRow.push_back(context.observed.fit.covariance(i, j) * stretch(i) * stretch(j) + 0.0);
      if (!std::isfinite(informationRow.back() + covarianceRow.back()))
        return Object().text("unavailable", "its entries overflow");
    }
    information.call<void>("push", plainArray(informationRow));
    covariance.call<void>("push", plainArray(covarianceRow));
  }
  return Object().texts("parameters", names).set("matrix", information).set("covariance", covariance);
}

}  // namespace

Object writeVariable(const Context& context, int variable) {
  const Model& model = context.model;
  const Observations& data = context.data()[variable];
  Object out;
  out.text("family", model.population(variable).name).set("parameters", writeParameters(context, variable));
  Object errors;
  for (const int index : model.table().indicesOf(variable)) {
    const int position = model.smooth().find(index);
    if (position < 0 || !context.isEstimated(index) || model.hasBatches(variable) ||
        movingEndOrder(context, variable) <= 2)
      continue;
    errors.number(model.table()[index].parameter.name.c_str(), context.observed.parameterError(position));
  }
  out.set("standardErrors", errors)
      .number("observed", static_cast<double>(!allOffer(model.schemes()[variable], offers::kNoIntervals)
                                                  ? data.failures()
                                                  : data.values.size()));
  const Moments moments = context.observed.fit.unfitted[variable]
                              ? Moments{}
                              : momentsOf(model.distribution(variable, context.theta()));
  out.number("mean", moments.mean).number("sd", moments.sd);
  if (model.population(variable).outliers == 0) return out;
  std::vector<double> units = data.values;
  for (const CensoringPoint& survivor : data.survivors)
    units.insert(units.end(), static_cast<std::size_t>(survivor.weight), survivor.x);
  return out.numbers("units", units)
      .numbers("outlierProbabilities", outlierProbabilities(context.likelihood(), variable, context.theta()));
}

Object writeProbability(const Probability& chance) {
  return Object().number("reliability", chance.reliability).number("failureProbability", chance.failure);
}

Object writeConstant(const Loss& loss) {
  if (loss.kind == Loss::Kind::kPrecautionary) return {};
  return Object().number(loss.kind == Loss::Kind::kLinex ? "c" : "q", loss.constant);
}

Object writeParameters(const Context& context, int variable) {
  const Model& model = context.model;
  Object out;
  for (const int index : model.table().indicesOf(variable)) {
    if (!model.table()[index].fixed && !(model.table().isUnknown(index) && context.isEstimated(index)))
      continue;
    const Parameter& parameter = model.table()[index].parameter;
    out.number(parameter.name.c_str(),
               model.table()[index].fixed.value_or(parameter.toNatural(context.theta()[index])));
  }
  return out;
}

void writeByParameter(const Model& model, FunctionRef<std::optional<Object>(int)> write, Object& out) {
  for (int variable = 0; variable < model.table().owners(); ++variable) {
    Object own;
    for (const int index : model.table().indicesOf(variable)) {
      const int position = model.unknowns().find(index);
      const std::optional<Object> written = position < 0 ? std::nullopt : write(position);
      if (!written) continue;
      out.setAt(model.label(variable).field, own.set(model.table()[index].parameter.name, *written));
    }
  }
}

Object writeMleDistribution(const MleDistribution& distribution) {
  return Object()
      .number("mean", distribution.mean)
      .number("bias", distribution.bias)
      .number("variance", distribution.variance)
      .number("mse", distribution.mse)
      .numbers("moments", distribution.moments)
      .numbers("at", distribution.at)
      .numbers("density", distribution.density);
}

Object writeBrief(Analysis& analysis) {
  return writeProbability(analysis.context().observed.probability)
      .set("recommended", writeAnswer(analysis.model(), analysis.inference().entries()[0]));
}

Object writeEstimate(Analysis& analysis) {
  const Context& context = analysis.context();
  const Model& model = analysis.model();
  Object out = writeProbability(context.observed.probability);
  for (const int variable : model.variables())
    out.setAt(model.label(variable).field, writeVariable(context, variable));
  if (model.event() != nullptr) writeEvent(analysis, out);
  if (model.copula() != nullptr) out.set("dependence", writeDependence(context));
  if (Selection* selection = analysis.plausibleFamilies())
    out.set("families", writeFamilies(analysis, *selection));
  const bool estimated = !context.observed.fit.hasUnfitted();
  out.number("reliabilityIndex", reliabilityIndex(context.observed.probability));
  out.number("safetyFactor", estimated ? safetyFactor(model, context.theta()) : kNaN);
  for (const auto& [repeats, probability] : acrossRepeats(context))
    out.push("byRepeats", writeProbability(probability).number("repeats", repeats));
  std::vector<std::string> warnings = analysis.warnings();
  Object methods;
  for (const Inference::Entry& entry : analysis.inference().entries()) {
    methods.set(entry.name, writeAnswer(model, entry));
    for (const std::string& warning : entry.answer.warnings)
      warnings.push_back(entry.name + ": " += warning + ".");
  }
  out.set("methods", methods).texts("warnings", warnings);
  writeChecks(analysis, out);
  if (const auto trials = context.observed.fit.byCount ? Trials::of(context.likelihood()) : std::nullopt)
    out.set("trials",
            Object().number("n", trials->units).number("failures", trials->failed + trials->doubtful));
  if (model.unknowns().size() == 0 || !estimated) return out;
  out.number("logLikelihood", analysis.logLikelihood()).number("shareBeyondData", shareBeyondData(context));
  if (context.observed.fit.bySpacings) return out;
  out.set("information", writeInformation(context));
  if (const CommonTest* test = analysis.commonTest()) {
    out.set("commonTest", Object()
                              .number("statistic", test->statistic())
                              .number("degrees", test->degrees())
                              .number("pValue", test->pValue()));
  }
  if (const auto distribution = mleDistribution(model, context.theta()))
    out.set("mleDistribution", writeMleDistribution(*distribution));
  return out;
}

}  // namespace ss::bindings
