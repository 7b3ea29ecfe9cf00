#include "core/numerics/roots.h"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace ss {

std::optional<double> rootOfRising(const std::function<double(double)>& function, double guess, double step,
                                   double farthest, double tolerance) {
  bool undefined = false;
  const auto finite = [&](double x) {
    const double y = function(x);
    undefined = undefined || std::isnan(y);
    return undefined ? 0 : std::clamp(y, -1e100, 1e100);
  };
  double near = guess;
  double atNear = finite(near);
  double far = near;
  double atFar = atNear;
  step = atNear < 0 ? step : -step;
  while (atFar != 0 && (atFar < 0) == (atNear < 0)) {
    if (far * step > 0 && std::abs(far) >= farthest) return std::nullopt;
    near = far;
    atNear = atFar;
    far = std::clamp(far + step, -farthest, farthest);
    atFar = finite(far);
    step *= 2;
  }
  if (undefined) return std::nullopt;
  if (atFar == 0) return far;
  if (far < near) {
    std::swap(near, far);
    std::swap(atNear, atFar);
  }
  constexpr boost::uintmax_t kMostIterations = 200;
  boost::uintmax_t iterations = kMostIterations;
  const auto close = [&](double a, double b) { return std::abs(a - b) <= tolerance * (1 + std::abs(a)); };
  const auto [low, high] =
      boost::math::tools::toms748_solve(finite, near, far, atNear, atFar, close, iterations);
  if (undefined || iterations >= kMostIterations) return std::nullopt;
  return (low + high) / 2;
}

std::optional<double> rootBySecants(const std::function<double(double)>& function,
                                    std::array<double, 2> point, double slope, double tolerance) {
  auto& [x, y] = point;
  for (int round = 0; round < 10; ++round) {
    const double step = -y / slope;
    if (!(slope > 0 && std::abs(step) < 10)) return std::nullopt;
    if (step == 0) return x;
    const double next = function(x += step);
    const double before = std::exchange(slope, (next - y) / step);
    y = next;
    // The next step is wrong by about the share by which the slope has just changed, or less.
    if (round > 0 && slope > 0 &&
        std::abs(y / slope) * std::min(std::abs(slope / before - 1), 1.0) < tolerance / 4)
      return x - y / slope;
  }
  return std::nullopt;
}

double peakOf(const std::function<double(double)>& function, double from, double to) {
  const auto depth = [&](double x) { return std::fmin(-function(x), 1e100); };
  return boost::math::tools::brent_find_minima(depth, from, to, 26).first;
}

}  // namespace ss
