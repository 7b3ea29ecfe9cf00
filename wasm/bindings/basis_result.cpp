#include "wasm/bindings/basis_result.h"

#include "core/allowable.h"
#include "core/diagnostics/density_curve.h"
#include "core/exact/pivots/batches.h"
#include "core/numerics/summaries.h"
#include "wasm/bindings/checks_result.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {
namespace {

BasisSpec readBasis(const val& from) {
  BasisSpec spec{{{0.1, kBasisLevel}, {0.01, kBasisLevel}},
                 readText(from["method"]),
                 from["modifiedCv"].isTrue(),
                 readTexts(from["override"])};
  if (from["content"].isNumber())
    spec.goals = {{1 - from["content"].as<double>(), from["level"].as<double>()}};
  return spec;
}

Object writeChecklist(const Checklist& checks) {
  constexpr std::array kStatusNames{"passed", "failed", "overridden"};
  Object out;
  out.set("outliers", plainArray(checks.flagged())).set("list", val::array());
  for (const BasisCheck& own : checks.all()) {
    const auto test = [&] {
      return Object().number("statistic", own.statistic).number("pValue", own.pValue);
    };
    if (own.name == "batches") out.set("batches", test());
    out.push("list", test()
                         .text("name", own.name)
                         .text("status", kStatusNames[own.status])
                         .text("message", own.message)
                         .flag("assumed", own.assumed));
  }
  return out;
}

Object writeBasis(Allowable& allowable) {
  const std::vector<BasisValue>& values = allowable.values();
  const BasisValue& first = values[0];
  Object out;
  if (values.size() == 1) {
    out.number("value", first.value);
  } else {
    out.number("b", first.value).number("a", values[1].value);
    if (std::isnan(values[1].value)) {
      out.text("noA", values[1].reason());
    } else if (values[1].method != first.method) {
      out.text("methodOfA", values[1].method);
    }
  }
  out.text("used", allowable.used())
      .text("why", allowable.why())
      .set("checks", writeChecklist(allowable.checks()));
  if (!allowable.pooled().empty()) out.texts("pooled", allowable.pooled());
  if (std::isnan(first.value)) return out.text("unavailable", first.reason());
  if (allowable.analysis().model().hasBatches(kStrength)) {
    const double batches = batchAnova(allowable.analysis().context(), kStrength).groups;
    out.number("batches", batches);
    if (batches < kFewestBatches)
      out.text("warning",
               "It rests on " + text(batches) + " batches; with fewer than five it may lie far too low.");
  }
  return out.text("method", first.method);
}

}  // namespace

Object writeAllowable(const val& request) {
  const val basis = request["basis"];
  std::vector<Allowable::Condition> others;
  for (const val& own : items(basis["pool"])) others.push_back({readText(own["name"]), readPopulation(own)});
  Allowable allowable(readModel(request), readSettings(request), readBasis(basis), others);
  Object out;
  out.set("basis", writeBasis(allowable)).texts("warnings", allowable.warnings());
  if (!request["stress"].isUndefined()) return out;

  Analysis& analysis = allowable.analysis();
  const Context& context = analysis.context();
  out.set("strength", writeVariable(context, kStrength)).texts("doubts", analysis.warnings(false));
  writeFindings(analysis, out);
  if (!allowable.familyFree() && !context.observed.fit.hasUnfitted()) {
    const DensityCurve curve = densityCurve(context.model.distribution(kStrength, context.theta()));
    out.set("shape", Object().numbers("x", curve.x).numbers("density", curve.density));
  }
  const std::vector<double>& values = allowable.specimens().values;
  if (values.size() > 1)
    out.set("sample", Object()
                          .number("n", static_cast<double>(values.size()))
                          .number("mean", mean(values))
                          .number("sd", std::sqrt(variance(values))));
  return out;
}

}  // namespace ss::bindings
