#pragma once

#include "core/distributions/distribution.h"

namespace ss {

/// NaN marks one that does not exist, or that a tail too heavy keeps from being found.
struct Moments {
  double mean = kNaN;
  double sd = kNaN;
  double skewness = kNaN;
  double kurtosis = kNaN;
};

inline constexpr int kMostMoments = 4;

/// The first so many, and at least two.
Moments momentsOf(const Distribution& distribution, int count = 2);

/// The member that has as many of these moments as it has unknown parameters, the first that are not NaN.
/// The search begins from `near`, if that is given. Nothing if none is found.
std::optional<Coordinates> memberWith(const Family& family, const Known& known, const Moments& wanted,
                                      const Coordinates* near = nullptr);

}  // namespace ss
