#pragma once

#include "core/numerics/linear.h"

namespace ss {

/// Where a search for a maximum begins, its limits, and what it found.
struct Search {
  Vector at;
  /// The longest step in each coordinate; infinite where the coordinate has units.
  Vector reach;
  /// On the squared distance to the top, in standard errors, before the last step. The point ends
  /// within about this many standard errors, and the covariance within its square root.
  double tolerance = 1e-10;
  int mostSteps = 300;
  /// Of those, the most that may meet the bounds of the function, as on the way to an edge where it is
  /// infinite.
  int mostBlocked = 300;
  /// A step that is still long, but promises less than this, shows that the function has levelled off.
  double levelGain = 1e-11;
  /// A step is lengthened only while that gains more than this. Far out on a plateau, rounding hides the
  /// slope.
  double strideGain = 0;

  double value = 0;
  /// Set on a failure if the function had levelled off, as on the way to a limit of a family. `value` is its
  /// height.
  bool levelled = false;
  Vector heading;     ///< And this is the step that it would have taken next.
  Matrix covariance;  ///< The inverse of the information at the top.
};

}  // namespace ss
