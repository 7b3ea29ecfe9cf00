// The profile likelihood of a target, the interest, followed outward from one mode.
#pragma once

#include "core/methods/likelihood/whitened_coordinates.h"
#include "core/targets/target.h"

namespace ss {

/// The highest point at which the interest has a given value.
struct ProfilePoint {
  double interest = 0;
  double root = 0;       ///< The signed likelihood root r, which falls as the interest rises.
  double rootSlope = 0;  ///< dr / d interest.
  Vector u;
  Vector start;  ///< Where the search for it began.
  Theta theta;
  Matrix directions;           ///< Those of the unknowns that keep the interest,
  Matrix nuisanceInformation;  ///< and the information along them.
  /// The log of the determinant that the information would have if the interest's contours were flat.
  double logFlatInformation = 0;
  bool atLimit = false;  ///< Whether the other unknowns have run off to a limit of the family.
  /// Whether the search failed here, because the interest's contour has turned too far from that at its
  /// start.
  bool atFold = false;
};

inline constexpr auto kPlainRoot = [](const ProfilePoint& point) { return point.root; };

class Profile {
 public:
  /// Turns a point of the profile into the statistic to invert: r itself, or r*.
  using Statistic = FunctionRef<double(const ProfilePoint&)>;

  /// Over the part that the target depends on, and otherwise over all the smooth unknowns.
  Profile(const Likelihood& likelihood, const Mode& mode, const Target& target);

  [[nodiscard]] const Block& block() const { return block_; }

  /// The position of the block's first unknown.
  [[nodiscard]] int offset() const { return offset_; }

  [[nodiscard]] const WhitenedCoordinates& coordinates() const { return coordinates_; }

  /// The log of the determinant of the information in the other parts, in their own whitened coordinates.
  [[nodiscard]] double logInformationAside() const { return logInformationAside_; }

  [[nodiscard]] double estimate() const { return top_.interest; }

  /// Where the statistic equals `goal`. Infinite if the likelihood never falls that far, and NaN if
  /// the profile cannot be followed. Of several branches, it is the furthest from the estimate.
  double bound(double goal, Statistic statistic);

  /// r at a given value of the interest, or NaN.
  double rootAt(double interest);

 private:
  using Value = Target::Value;

  void setAside(const Block& part);
  [[nodiscard]] bool hasThreshold() const { return likelihood_.model().hasThreshold(block_); }
  double overBranches(double goal, Statistic statistic);
  Value interestAt(const Vector& u);
  bool solve(double interest, const Vector& start, ProfilePoint& out);
  bool advance(const ProfilePoint& behind, const ProfilePoint& from, double interest, Statistic statistic,
               ProfilePoint& out);
  bool leaveTop(double root, ProfilePoint& out);
  double follow(ProfilePoint& here, double goal, Statistic statistic);
  double fromBeyondRange(double goal, Statistic statistic);
  bool solveAlong(const Vector& direction, double interest, ProfilePoint& out);
  [[nodiscard]] std::vector<Vector> branchDirections(double goal) const;
  bool mayLeadFurther(const Vector& direction, const ProfilePoint& reached);

  const Likelihood& likelihood_;
  const Mode& mode_;
  const Target& target_;
  const Block& block_;
  int offset_;
  bool mayHaveLimit_;
  WhitenedCoordinates coordinates_;
  double height_;  ///< The log-likelihood of the block at the mode.
  double logInformationAside_ = 0;
  Vector lastU_;  ///< Where the target was last found,
  Value last_{};  ///< and what it was.
  ProfilePoint top_;
  Vector uphill_;
  bool usable_ = false;
  int tried_ = 0;       ///< Points at which the target has been found,
  int wasted_ = 0;      ///< and those of them in searches that failed.
  int stallsLeft_ = 1;  ///< Searches that may yet fail on a threshold's ridge.
};

}  // namespace ss
