#include "core/solvers/problem.h"

#include "core/distributions/wrappers/maximum.h"

namespace ss {

Problem::Problem(const Model& of, const Variation& variation)
    : model(of),
      event(*of.event(), of.labels(), variation.pins),
      works(variation.domain < 0 ? event.works : event.domains[variation.domain].defined) {
  for (const auto& [variable, operand] : event.inputs) {
    const Population& population = model.population(variable);
    Input& input = inputs.emplace_back(Input{
        variable, operand->repeats ? maximumOf(population.single, *operand->repeats) : population.inService});
    for (int position = 0; position < model.smooth().size(); ++position) {
      if (const int parameter = model.smooth().unknowns[position].inFamily(variable); parameter >= 0)
        input.unknowns.push_back({position, parameter});
    }
  }
  for (const auto& [names, value] : model.event()->correlations) {
    Correlation own{{-1, -1}, value};
    for (int input = 0; input < std::ssize(inputs); ++input) {
      for (const int which : {0, 1}) {
        if (event.inputs[input].operand->label.name == names[which]) own.inputs[which] = input;
      }
    }
    if (own.inputs[0] >= 0 && own.inputs[1] >= 0 && value != 0) correlations.push_back(own);
  }
}

}  // namespace ss
