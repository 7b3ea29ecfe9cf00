// A tail from the density, for a family that has no better way.
#pragma once

#include "core/distributions/family.h"
#include "core/numerics/function_ref.h"

namespace ss {

struct TailIntegral {
  Derivatives log;
  int direction;  ///< −1 for the tail below the point, and 1 for that above.
};

struct TailAccuracy {
  Order order = Order::kValue;
  double floor = -800;  ///< A logarithm below this need only be roughly right.
};

/// With a direction of 0, the tail toward which the density falls. The logarithm is NaN if there is no
/// telling.
TailIntegral integrateTail(const Family& family, const Coordinates& w, double t, int direction,
                           const TailAccuracy& accuracy = {});

struct WantedTail {
  double t;
  int direction;
  std::size_t place;  ///< The caller's name for the point.
  double noise;       ///< The density's relative error there, which no panel can do better than.
};

using TakeTail = FunctionRef<void(std::size_t place, const TailIntegral&)>;

/// The same at several points, which it sorts. Where it can, it adds only the mass between a point and its
/// outer neighbour, so with a direction of 0 it may give either tail.
void integrateTails(const Family& family, const Coordinates& w, std::span<WantedTail> wanted,
                    const TailAccuracy& accuracy, TakeTail take);

}  // namespace ss
