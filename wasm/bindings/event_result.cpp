#include "wasm/bindings/event_result.h"

#include "core/design/influence.h"
#include "core/design/margins.h"
#include "core/design/performance.h"
#include "core/diagnostics/density_curve.h"
#include "core/diagnostics/sampled_sides.h"
#include "core/formula/functions.h"
#include "core/solve.h"
#include "wasm/bindings/estimate_result.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {
namespace {

Object writeApproximation(const Probability& chance, double index, const std::string& unavailable) {
  return Object()
      .number("reliabilityIndex", index)
      .number("failureProbability", chance.failure)
      .text("unavailable", unavailable);
}

// NOLINTNEXTLINE(misc-no-recursion): over a formula, whose depth the parser limits
Object writeSyntax(const formula::Syntax& syntax) {
  using Kind = formula::Syntax::Kind;
  const char* kind = "";
  switch (syntax.kind) {
    case Kind::kNumber: kind = "number"; break;
    case Kind::kName: kind = "name"; break;
    case Kind::kCall: kind = "call"; break;
    case Kind::kNegative: kind = "negative"; break;
    case Kind::kSum: kind = "sum"; break;
    case Kind::kProduct: kind = "product"; break;
    case Kind::kPower: kind = "power"; break;
    case Kind::kComparison: kind = "comparison"; break;
    case Kind::kAll: kind = "all"; break;
    case Kind::kAny: kind = "any"; break;
    case Kind::kNot: kind = "not"; break;
  }
  Object out;
  out.text("kind", kind).text("text", syntax.text).text("relation", syntax.relation);
  out.flag("inverted", syntax.inverted).set("parts", val::array());
  for (const formula::Syntax& part : syntax.parts) out.push("parts", writeSyntax(part));
  return out;
}

}  // namespace

void writeEvent(const Analysis& analysis, Object& out) {
  const Context& context = analysis.context();
  const Model& model = analysis.model();
  const auto entryOf = [&](const Label& label) {
    return (label.isSide() ? out.value() : out.value()["variables"])[label.name];
  };
  const auto add = [&](const Label& label, const char* key, double number) {
    if (std::isfinite(number) && !label.name.empty()) entryOf(label).set(key, number);
  };
  const Event event(*model.event(), model.labels());
  for (const EventSpec::Operand& own : model.event()->operands) {
    if (!event.used.contains(own.label.name)) continue;
    if (own.constant) {
      out.setAt(own.label.field, Object()
                                     .text("family", "constant")
                                     .set("parameters", Object().number("value", *own.constant))
                                     .set("standardErrors", Object())
                                     .number("observed", 0)
                                     .number("mean", *own.constant)
                                     .number("sd", 0));
    } else if (!own.like.empty()) {
      out.setAt(own.label.field, Object().text("like", own.like));
    }
  }
  const std::vector<double> shares = dataShares(context);
  for (const int variable : model.variables()) add(model.label(variable), "dataShare", shares[variable]);
  const Influence influence = influenceOn(context);
  for (const auto& [label, designValue, importance] : influence.inputs) {
    add(*label, "designValue", designValue);
    add(*label, "importance", importance);
  }
  // The solver's error is that of the smaller tail.
  const Probability& estimate = context.observed.probability;
  out.number("numericalError",
             context.observed.sampled.error * std::fmin(1, estimate.reliability / estimate.failure));
  out.set("form", writeApproximation(influence.form, influence.formIndex, influence.noForm));
  out.set("sorm", writeApproximation(influence.sorm, reliabilityIndex(influence.sorm), influence.noSorm));
}

void writeEventPlots(const Context& context, Object& out) {
  Object shapes;
  for (const int variable : context.model.variables()) {
    if (context.observed.fit.unfitted[variable] || context.model.label(variable).name.empty()) continue;
    const DensityCurve curve = densityCurve(context.model.inService(variable, context.theta()));
    shapes.setAt(context.model.label(variable).field,
                 Object().numbers("x", curve.x).numbers("density", curve.density));
  }
  out.set("shapes", shapes);
  if (const auto [x, densities, unit] = sampledSides(context); !x.empty())
    out.set("sides", Object()
                         .numbers("x", x)
                         .numbers("strength", densities[kStrength])
                         .numbers("stress", densities[kStress])
                         .text("unit", unit));
}

Object writePerformance(const Context& context, const Support& limits) {
  // An upper limit by itself stands first, as the strength.
  const int variable = context.model.label(0).name.empty() ? 1 : 0;
  const auto [mean, sd, ppk, pp, below, above] = performanceOf(context, variable, limits);
  return Object()
      .number("ppk", ppk)
      .set("limits", Object()
                         .number("below", below)
                         .number("above", above)
                         .number("mean", mean)
                         .number("sd", sd)
                         .number("pp", pp));
}

Object writeSolved(const val& request) {
  const auto name = request["solve"].as<std::string>();
  const Solved found =
      solveFor(readModel(request), readSettings(request), name, request["target"].as<double>());
  Object out;
  out.text("variable", name).number("estimate", found.estimate).number("demonstrated", found.demonstrated);
  out.text("unavailable", found.unavailable).set("curve", val::array());
  for (const auto& [value, chance] : found.curve)
    out.push("curve", writeProbability(chance).number("value", value));
  return out;
}

Object writeFormulaPreview(const std::string& text) {
  std::vector<std::string> names;
  Object out;
  try {
    const formula::Syntax whole = formula::parse(text, "formula", formula::Dialect::kEvent);
    for (std::vector<const formula::Syntax*> rest{&whole}; !rest.empty();) {
      const formula::Syntax& own = *rest.back();
      rest.pop_back();
      for (std::size_t i = own.parts.size(); i-- > 0;) rest.push_back(&own.parts[i]);
      if (own.kind == formula::Syntax::Kind::kName && !formula::isConstant(own.text) &&
          std::count(names.begin(), names.end(), own.text) == 0)
        names.push_back(own.text);
    }
    out.text("latex", formula::typeset(whole)).set("syntax", writeSyntax(whole));
  } catch (const InputError& error) {
    out.set("problem", writeProblem(error));
  }
  return out.texts("names", names);
}

}  // namespace ss::bindings
