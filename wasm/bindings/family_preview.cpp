#include "wasm/bindings/family_preview.h"

#include "core/diagnostics/density_curve.h"
#include "core/distributions/start_search.h"
#include "core/formula/syntax.h"
#include "core/model/population.h"
#include "wasm/bindings/request.h"

namespace ss::bindings {

Object writeFamilyPreview(const val& request) {
  const PopulationSpec spec = readPopulation(request);
  Object out;
  try {
    if (const auto& formula = spec.family.formula)
      out.text("latex", formula::typeset(
                            formula::parse(formula->text, std::string("strength.family.") + formula->key())));
    const Population population(spec, Label::ofSide(kStrength), {});
    const std::vector<Parameter>& parameters = population.family->parameters();
    Known known;
    for (std::size_t j = 0; j < parameters.size(); ++j) {
      if (parameters[j].role == Role::kShift) known[j] = 0;
      for (const auto& [name, value] : spec.fixed) {
        if (name == parameters[j].name && value > parameters[j].lower && value < parameters[j].upper)
          known[j] = parameters[j].toWorking(value);
      }
    }
    const Distribution member{population.family.get(), typicalMember(*population.family, known)};
    Object values;
    for (std::size_t j = 0; j < parameters.size(); ++j)
      values.number(parameters[j].name.c_str(), parameters[j].toNatural(member.w[j]));
    out.set("parameters", values);
    population.checkMember(member.w, "strength.parameters");
    const DensityCurve curve = densityCurve(member);
    out.numbers("x", curve.x).numbers("density", curve.density);
  } catch (const InputError& error) {
    out.set("problem", writeProblem(error));
  }
  return out;
}

}  // namespace ss::bindings
