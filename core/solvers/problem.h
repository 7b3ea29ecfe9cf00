// A model's event with the distributions of its inputs, for the solvers that take any event.
#pragma once

#include "core/solvers/solver.h"

namespace ss {

struct Problem {
  Problem(const Model& of, const Variation& variation);

  /// A smooth unknown by its position among those, and by its number in an input's family.
  struct Place {
    int position;
    int parameter;
  };

  struct Input {
    int variable;
    FamilyPointer family;  ///< In service.
    std::vector<Place> unknowns;
  };

  struct Correlation {
    std::array<int, 2> inputs;
    double value;
  };

  [[nodiscard]] Distribution distribution(std::size_t input, const Theta& theta) const {
    return {inputs[input].family.get(), model.distribution(inputs[input].variable, theta).w};
  }

  const Model& model;
  Event event;
  int works;
  std::vector<Input> inputs;
  std::vector<Correlation> correlations;  ///< Those between inputs.
};

}  // namespace ss
