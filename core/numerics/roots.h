#pragma once

#include <functional>
#include <optional>

namespace ss {

/// The root of a rising function. The search walks out from `guess` in steps that begin at `step` and
/// double, and gives up where it leaves ±`farthest` or the function is NaN.
std::optional<double> rootOfRising(const std::function<double(double)>& function, double guess, double step,
                                   double farthest, double tolerance = 1e-12);

/// Where a function is highest between two points, to about eight digits, by Brent's method.
double peakOf(const std::function<double(double)>& function, double from, double to);

}  // namespace ss
