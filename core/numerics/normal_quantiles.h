#pragma once

#include <span>

namespace ss {

namespace lanes {

/// Replaces each chance p by Φ⁻¹(p).
void normalQuantiles(std::span<double> chances);

}  // namespace lanes

/// The z whose cumulative hazard is given; accurate in both tails.
double normalScore(double hazard);

}  // namespace ss
