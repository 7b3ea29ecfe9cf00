#include "core/solvers/solver.h"

namespace ss {

std::unique_ptr<Solver> solverFor(const Model& model, const Variation& variation) {
  for (const auto make : {twoSidedSolver, oneIntegralSolver}) {
    if (std::unique_ptr<Solver> solver = make(model, variation)) return solver;
  }
  return samplingSolver(model, variation);
}

}  // namespace ss
