#include "wasm/bindings/checks_result.h"

#include "core/design/margins.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {
namespace {

constexpr std::array kOutcomeNames{"shown", "not shown", "shown not"};

Object writeBounds(const Probability& lower, const Probability& upper, Object out = {}) {
  return out.number("lower", lower.reliability)
      .number("upper", upper.reliability)
      .number("failureLower", upper.failure)
      .number("failureUpper", lower.failure);
}

Object writeKind(const Model& model, const Finding& finding, Object out = {}) {
  if (finding.sample) out.number("sample", static_cast<double>(*finding.sample));
  const Label& label = model.label(finding.variable);
  return out.text("kind", kCheckNames[static_cast<int>(finding.kind)])
      .text(label.isSide() ? "side" : "variable", label.name);
}

void writeRemedy(const Model& model, const Finding& finding, Object& out) {
  const auto& [family, method, fields] = finding.remedy;
  if (!method.empty()) out.set("remedy", Object().texts("methods", {std::string(method)}));
  if (family.empty() && !fields) return;
  Object variable;
  if (fields) variable.set("data", writeDesign(*fields));
  out.set("remedy", Object().setAt(model.label(finding.variable).field, variable.text("family", family)));
}

Object writeOutcome(const Verdict::ByBounds& bounds) {
  return writeBounds(bounds.lower, bounds.upper).text("outcome", kOutcomeNames[bounds.outcome]);
}

}  // namespace

void writeChecks(Analysis& analysis, Object& out) {
  out.set("checks", val::array());
  for (const Checks::Failed& failed : analysis.checks().bounded()) {
    Object own = writeKind(analysis.model(), failed.finding).text("message", failed.finding.message);
    writeRemedy(analysis.model(), failed.finding, own);
    own.set("analysis", writeBounds(failed.lower, failed.upper, writeProbability(failed.estimate))
                            .text("description", failed.finding.analysis));
    out.push("checks", own);
  }
}

void writeFindings(Analysis& analysis, Object& out) {
  out.set("checks", val::array());
  for (const Checks::Failed& failed : analysis.checks().failed()) {
    Object own = writeKind(analysis.model(), failed.finding).text("message", failed.finding.message);
    if (failed.finding.remedy.method.empty()) writeRemedy(analysis.model(), failed.finding, own);
    out.push("checks", own);
  }
}

Object writeVerdict(Analysis& analysis, double target) {
  const Verdict verdict = analysis.verdict(target);
  const Model& model = analysis.model();
  const Method& method = *analysis.inference().entries()[0].method;
  const bool bounded = verdict.own.lower.known() && model.unknowns().size() > 0;
  Object out = writeOutcome(verdict.own);
  out.text("outcome", kOutcomeNames[verdict.outcome])
      .text("method", bounded ? method.name : "")
      .number("failureUpperNoise", analysis.inference().entries()[0].answer.noise)
      .number("reliabilityIndexLower", reliabilityIndex(verdict.own.lower));
  if (analysis.inference().entries()[0].answer.capped) out.flag("capped", true);
  if (verdict.outcome != verdict.own.outcome) out.text("unchecked", kOutcomeNames[verdict.own.outcome]);
  for (const auto& [finding, bounds] : verdict.checked)
    out.push("checks",
             writeKind(model, *finding, writeOutcome(bounds)).text("description", finding->analysis));
  Object assumes;
  const bool allowsForOthers = analysis.inference().entries()[0].name == kRecommended;
  for (const int variable : model.variables()) {
    const bool counted = bounded && isFamilyFree(method) && !model.schemes()[variable].empty() &&
                         (variable == kStrength || analysis.context().observed.fit.byCount ||
                          !analysis.context().observed.fit.hasUnfitted());
    if (!(analysis.isAuto(variable) && allowsForOthers) && !counted && !model.population(variable).constant)
      out.set("assumes", assumes.setAt(model.label(variable).field, val(model.population(variable).name)));
  }
  return out;
}

}  // namespace ss::bindings
