// The profile likelihood of a target, the interest, about one mode. The constrained solver finds its points,
// the path follower joins them into a branch, and the limit policy says when both should give up. This puts
// them together, and chooses the branches.
#pragma once

#include "core/methods/likelihood/path_follower.h"

namespace ss {

class Profile {
 public:
  /// Every argument must outlive the profile.
  Profile(const Likelihood& likelihood, const Mode& mode, const Target& target);
  Profile(const Profile&) = delete;
  Profile& operator=(const Profile&) = delete;

  [[nodiscard]] const Block& block() const { return profiled_.block; }
  [[nodiscard]] int offset() const { return profiled_.offset; }
  [[nodiscard]] double logInformationAside() const { return profiled_.logInformationAside; }
  [[nodiscard]] const WhitenedCoordinates& coordinates() const { return solver_.coordinates(); }

  [[nodiscard]] double estimate() const { return path_.estimate(); }

  /// The interest at which the statistic equals `goal`, or infinity if the likelihood never falls that far.
  /// Of several branches, it is the furthest from the estimate.
  ProfileResult bound(double goal, ProfileStatistic statistic);

  /// r at a given value of the interest.
  ProfileResult rootAt(double interest) { return path_.rootAt(interest); }

 private:
  ProfileResult overBranches(double goal, ProfileStatistic statistic);
  ProfileResult fromBeyondRange(double goal, ProfileStatistic statistic);
  [[nodiscard]] std::vector<Vector> branchDirections(double goal) const;
  double promiseOf(const Vector& direction, const ProfilePoint& reached);

  const Mode& mode_;
  const Target& target_;
  bool mayHaveModes_;  ///< Of failure, each with variables of its own.
  ProfiledBlock profiled_;
  LimitPolicy policy_;
  ConstrainedSolver solver_;
  PathFollower path_;
};

}  // namespace ss
