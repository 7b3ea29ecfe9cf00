// The maximum of the likelihood among the points at which a target, the interest, has a given value.
#pragma once

#include "core/methods/likelihood/limit_policy.h"
#include "core/methods/likelihood/whitened_coordinates.h"

namespace ss {

struct ConstrainedMaximum {
  double interest = 0;
  double fall = 0;        ///< How far the log-likelihood is below that of the mode.
  double multiplier = 0;  ///< Lagrange's: d log-likelihood / d interest.
  Vector u;
  Vector start;  ///< Where the search for it began.
  Theta theta;
  Matrix directions;           ///< Those of the unknowns that keep the interest,
  Matrix nuisanceInformation;  ///< and the information along them.
  /// The log of the determinant that the information would have if the interest's contours were flat.
  double logFlatInformation = 0;
  bool atLimit = false;  ///< Whether the other unknowns have run off to a limit of the family.
};

/// The unknowns that move: the part that the target depends on, and otherwise all the smooth ones.
struct ProfiledBlock {
  ProfiledBlock(const Likelihood& likelihood, const Mode& mode, const Target& target);

  const Block& block;
  int offset;     ///< The position of the block's first unknown.
  double height;  ///< The log-likelihood of the block at the mode.
  /// The log of the determinant of the information in the other parts, in their own whitened coordinates.
  double logInformationAside = 0;
};

class ConstrainedSolver {
 public:
  /// Every argument must outlive the solver.
  ConstrainedSolver(const Likelihood& likelihood, const Mode& mode, const Target& target,
                    const ProfiledBlock& profiled, LimitPolicy& policy);

  [[nodiscard]] const WhitenedCoordinates& coordinates() const { return coordinates_; }

  /// From now on, the families' ridges are straight in u.
  void straightenRidges();

  /// The target, with its gradient in u. The next call overwrites it.
  const Target::Value& interestAt(const Vector& u);

  /// How far the log-likelihood at u is below that of the mode.
  [[nodiscard]] double fallAt(const Vector& u) const;

  /// Searches uphill from `start`, which must be no member of `out`. Unless that gives kReached, `out` holds
  /// nothing of use; but after kFold a new search may begin at `out.u`.
  ProfileStop solve(double interest, const Vector& start, ConstrainedMaximum& out);

 private:
  class Contour;

  /// As `interestAt`. A `base` is a point a very small step away.
  const Target::Value& evaluate(const Vector& u, const Theta* base);

  const Likelihood& likelihood_;
  const Target& target_;
  const ProfiledBlock& profiled_;
  LimitPolicy& policy_;
  WhitenedCoordinates coordinates_;
  Vector lastU_;          ///< Where the target was last computed,
  Target::Value last_{};  ///< and what it was.
  int tried_ = 0;         ///< How often it has been computed.
};

}  // namespace ss
