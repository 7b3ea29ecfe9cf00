#pragma once

#include <array>
#include <functional>
#include <optional>

namespace ss {

/// The root of a rising function. The search walks out from `guess` in steps that begin at `step` and
/// double, and gives up where it leaves ±`farthest` or the function is NaN.
std::optional<double> rootOfRising(const std::function<double(double)>& function, double guess, double step,
                                   double farthest, double tolerance = 1e-12);

/// The same in fewer steps, for a smooth function that is nearly linear, from a point on it and a guess at
/// its slope. Nothing if it turns out otherwise.
std::optional<double> rootBySecants(const std::function<double(double)>& function,
                                    std::array<double, 2> point, double slope, double tolerance);

/// Where a function is highest between two points, to about eight digits, by Brent's method.
double peakOf(const std::function<double(double)>& function, double from, double to);

}  // namespace ss
