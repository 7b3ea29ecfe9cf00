// How a message speaks of a side, of a named variable, or of the one sample that is held against limits.
#pragma once

#include "core/variables.h"

namespace ss {

/// "strength values", "values of fy" or "values".
inline std::string valuesInWords(const Label& label) {
  if (label.isSide()) return label.name + " values";
  return label.name == "value" ? "values" : "values of " + label.name;
}

/// What follows the name of a family, as in "a Weibull strength" or "a Weibull fy".
inline std::string afterFamily(const Label& label) {
  return label.name == "value" ? "distribution" : label.name;
}

/// The values of a named variable need not be those at which anything failed.
inline std::string noneObserved(const Label& label) {
  return label.isSide() ? "no " + label.name + " unit failed"
                        : "all the " + valuesInWords(label) + " are censored";
}

}  // namespace ss
