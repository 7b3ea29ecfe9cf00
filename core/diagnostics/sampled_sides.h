#pragma once

#include "core/inference/context.h"

namespace ss {

/// The densities of a strength and a stress that are formulas, as histograms on one grid.
struct SampledSides {
  std::vector<double> x;
  std::array<std::vector<double>, 2> densities;
  std::string unit;
};

/// Empty unless the model's event compares two such sides.
SampledSides sampledSides(const Context& context);

}  // namespace ss
