// The cross-entropy method (Rubinstein, 1997): a mixture is fitted again to its own weighted draws.
#pragma once

#include "core/solvers/sampling/indicator.h"
#include "core/solvers/sampling/mixture.h"

namespace ss {

/// The first part is a wide one with this weight, and stays as it is.
inline constexpr double kWidePartShare = 0.06;

/// Scales the weights of the other parts to what that leaves.
void normalizeParts(NormalMixture& mixture);

struct Adaptation {
  int rounds;
  std::size_t effort = 1;  ///< Multiplies the size of each round.
};

/// Gives the variance of one point's weight over the square of its mean, as the last round saw it. It is
/// infinite if too few points counted.
double adapt(NormalMixture& mixture, StandardSpace& space, Indicator& indicator, Random& random,
             Adaptation how);

}  // namespace ss
