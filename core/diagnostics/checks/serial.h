// How a list of values depends on its order, by ranks.
#pragma once

#include <span>

namespace ss {

struct Serial {
  double values;      ///< How many were looked at.
  double neighbours;  ///< The rank correlation of each value with the next,
  double trend;       ///< and with its place.

  /// Of a long list it looks at stretches from all along it.
  static Serial of(std::span<const double> list);
};

/// Whether the list rises or falls throughout, or is a few such lists end to end.
bool isSorted(std::span<const double> list);

/// How many successive values tell as much as one independent value does. At least 1.
double correlationTime(std::span<const double> list);

}  // namespace ss
