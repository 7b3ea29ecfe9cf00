#pragma once

#include "core/numerics/jet.h"
#include "core/parameters/parameter.h"

namespace ss {

/// log(d natural / d working).
Curve logStretchOf(const Parameter& parameter, double working);

struct Prior {
  enum class Kind { kDefault, kGamma, kNormal };

  /// The default is flat in the working value, and so free of the units; between two bounds it is uniform.
  Kind kind = Kind::kDefault;
  double a = 0;  ///< The gamma's shape, or the normal's mean.
  double b = 0;  ///< The gamma's rate, or the normal's standard deviation.

  [[nodiscard]] bool proper(const Parameter& parameter) const;

  /// Of the working value, up to a constant. A prior is cut to its parameter's bounds.
  [[nodiscard]] Curve logDensity(const Parameter& parameter, double working) const;

  /// Throws InputError unless it suits the parameter.
  void check(const Parameter& parameter, const std::string& field) const;
};

}  // namespace ss
