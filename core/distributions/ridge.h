// As a family of three parameters nears its limit, its likelihood runs along a ridge too curved for Newton's
// method. In other coordinates, v, that ridge is straight.
#pragma once

#include <array>

#include "core/numerics/jet.h"

namespace ss {

struct Ridge {
  Eigen::Vector3d (*straightened)(const Eigen::Vector3d& w);

  /// The reverse, with its derivatives in v.
  std::array<Jet<3>, 3> (*bent)(const Eigen::Vector3d& v);

  /// Whether each parameter is its own coordinate, and so may be known.
  std::array<bool, 3> straight;

  int along;      ///< The coordinate that grows toward the limit,
  double begins;  ///< and the value past which a fit follows the ridge straightened.

  // Digits are lost once that has grown by so much, or has come to so much.
  double mostGrowth;
  double most;

  /// Whether it is so far along that the member is as good as the limit.
  [[nodiscard]] bool nearsEnd(const Eigen::Vector3d& v) const { return v[along] > most / 4; }

  /// dw/dv.
  static Eigen::Matrix3d slopeOf(const std::array<Jet<3>, 3>& w);
};

/// Toward Gumbel's limit, a Weibull's threshold falls as fast as its scale grows.
extern const Ridge kThresholdRidge;

/// Toward the Fréchet, an exponentiated Weibull's shape falls as the log of its power grows.
extern const Ridge kPowerRidge;

}  // namespace ss
