#pragma once

#include "core/allowables/spec.h"

namespace ss {

/// With more values than this the largest is taken, and no other is tried.
inline constexpr int kMostOrdersTried = 100;

/// Whether the lowest of n values is a bound by itself, for any distribution.
bool ranksSuffice(double n, const BasisGoal& goal);

/// Hanson and Koopmans's (1964) bound, below the lowest value, for positive values from any distribution
/// whose cdf is log-concave on the logarithmic scale. The second value that it uses is the largest for an
/// A-basis, and otherwise the one that Vangel (1994) found best for a normal.
BasisValue hansonKoopmans(std::vector<double> values, const BasisGoal& goal);

}  // namespace ss
