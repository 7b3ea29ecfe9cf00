#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/numerics/function_ref.h"

namespace ss {

/// The least whole number from `least` to `most` that is enough, where every larger one is too.
inline std::optional<double> firstSize(double least, double most, FunctionRef<bool(double)> isEnough) {
  double tooFew = least - 1;
  double enough = least;
  while (!isEnough(enough)) {
    if (enough >= most) return std::nullopt;
    tooFew = enough;
    enough = std::min(2 * enough, most);
  }
  while (enough - tooFew > 1) {
    const double middle = std::floor((tooFew + enough) / 2);
    (isEnough(middle) ? enough : tooFew) = middle;
  }
  return enough;
}

}  // namespace ss
