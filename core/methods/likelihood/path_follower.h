// One branch of a profile, followed outward from the mode by a predictor and the constrained solver.
#pragma once

#include "core/methods/likelihood/constrained_solver.h"

namespace ss {

struct ProfilePoint : ConstrainedMaximum {
  double root = 0;       ///< The signed likelihood root r, which falls as the interest rises.
  double rootSlope = 0;  ///< dr / d interest.
};

/// Turns a point of the profile into the statistic to invert: r itself, or r*.
using ProfileStatistic = FunctionRef<double(const ProfilePoint&)>;

inline constexpr auto kPlainRoot = [](const ProfilePoint& point) { return point.root; };

class PathFollower {
 public:
  /// Every argument must outlive the follower. `mode` is the theta at which the solver's u is 0.
  PathFollower(ConstrainedSolver& solver, LimitPolicy& policy, const Target& target, const Theta& mode);

  /// The interest at the mode. It is infinite where a double cannot hold the target.
  [[nodiscard]] double estimate() const { return top_.interest; }

  /// Whether the estimate has lost its digits. If so it is infinite from now on, and each branch must be
  /// entered at `edgeOfRange`.
  bool leavesRange();
  [[nodiscard]] double edgeOfRange() const;

  /// A first point on the way to this goal, in the direction in which the target changes fastest.
  ProfileStop leaveTop(double goal, ProfilePoint& out);

  /// How far a straight line out of the mode must go to reach this interest.
  std::optional<double> distanceAlong(const Vector& direction, double interest);

  /// A first point of the branch that lies about there.
  ProfileStop enter(const Vector& start, double interest, ProfilePoint& out);

  /// The interest at which the statistic equals the goal. It leaves `here` at the last point.
  ProfileResult follow(ProfilePoint& here, double goal, ProfileStatistic statistic);

  /// r at a given value of the interest.
  ProfileResult rootAt(double interest);

  /// A result without a value, or with this one, that never left the mode.
  [[nodiscard]] ProfileResult atMode(ProfileStop stop, double value = kNaN) const {
    return {stop, value, mode_};
  }

 private:
  ProfileStop solve(double interest, const Vector& start, ProfilePoint& out);
  ProfileStop firstPoint(double root, ProfilePoint& out);
  ProfileStop advance(ProfilePoint& behind, ProfilePoint& here, double interest, ProfileStatistic statistic);
  [[nodiscard]] double travelled(const ProfilePoint& here) const;
  [[nodiscard]] double withinReach(const ProfilePoint& here, double next) const;

  ConstrainedSolver& solver_;
  LimitPolicy& policy_;
  const Theta& mode_;
  bool unitless_;
  ProfilePoint top_;
  Vector uphill_;                                     ///< The unit gradient of the target at the mode.
  ProfileStop obstacle_ = ProfileStop::kNoCurvature;  ///< To leaving the mode; kReached if there is none.
};

}  // namespace ss
