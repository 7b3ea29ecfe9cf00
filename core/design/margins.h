// The figures in which engineers state a margin.
#pragma once

#include "core/model/model.h"
#include "core/numerics/special.h"

namespace ss {

/// β = −Φ⁻¹(1 − R)
inline double reliabilityIndex(const Probability& r) {
  return r.failure < 0.5 ? -normalQuantile(r.failure) : normalQuantile(r.reliability);
}

/// The mean strength over the mean of one load, or NaN unless both exist and are positive.
inline double safetyFactor(const Model& model, const Theta& theta) {
  if (!model.twoSided()) return kNaN;
  const double strength = momentsOf(model.distribution(kStrength, theta)).mean;
  const double stress = momentsOf(model.distribution(kStress, theta)).mean;
  return strength > 0 && stress > 0 ? strength / stress : kNaN;
}

}  // namespace ss
