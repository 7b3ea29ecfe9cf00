// What a profile does about a limit of a family, toward which the likelihood levels off: how long a search
// may wander there, and what is no longer trusted. A Weibull's threshold has such a limit, which is Gumbel's.
#pragma once

#include <optional>

#include "core/methods/likelihood/profile_stop.h"
#include "core/model/model.h"
#include "core/targets/target.h"

namespace ss {

class LimitPolicy {
 public:
  LimitPolicy(const Model& model, const Block& block, const Theta& mode, const Target& target);

  /// Whether the likelihood may have a plateau, apart from a threshold's ridge.
  [[nodiscard]] bool mayLevelOff() const { return mayLevelOff_; }
  [[nodiscard]] bool hasThreshold() const { return hasThreshold_; }

  /// Whether it has a ridge that can be straightened, as a threshold does.
  [[nodiscard]] bool hasRidge() const { return hasRidge_; }

  // For one search of the constrained solver.

  /// Sets how many steps it may take, and what it counts as level.
  void configure(Search& search) const;

  void setLevel(Search& search, bool nearLimit) const;

  /// Lets its steps grow with the distance from the mode, since a plateau is wide.
  void lengthenSteps(Search& search, const Vector& u) const;

  /// Whether to give it up, after so many values of the target, and so many points since its last gain.
  [[nodiscard]] bool exhausted(int tried, int idle) const;

  /// Whether it will surely turn down a point of this height, and so needs no derivatives there.
  [[nodiscard]] bool turnsDown(double height, double highest) const;

  void countFailure(int tried, bool outOfSteps);

  // For a ridge. The first stall ends a profile, so that it can begin again with the ridge
  // straightened.

  [[nodiscard]] bool stalled() const { return stallsLeft_ <= 0; }
  void allowStalls();
  void noteStraightened(bool straightened) { straightened_ = straightened; }
  [[nodiscard]] bool straightened() const { return straightened_; }

  /// Whether to keep a point of a straightened ridge, at which r* − r is this. One that is not kept is a
  /// stall.
  bool acceptsOnRidge(double correction);

  // For the path.

  /// Whether a search should begin from before the limit. On the flat it could not find its way back.
  [[nodiscard]] bool backsAwayFromLimit() const { return mayLevelOff_ && !ofOneUnknown_; }

  /// Whether r* has met its goal at a root that is too small to believe.
  [[nodiscard]] bool overcorrected(double goal, double root) const;

  /// A path that has not yet passed its goal.
  struct Progress {
    int steps;
    double goal;
    double root;
    double miss;  ///< The statistic less the goal.
    double rootSlope;
    double interest;
    double travelled;  ///< The interest less its estimate,
    double nextStep;   ///< and the change that is to come.
  };

  /// kLevelsOff or kOpenTail if the goal is out of reach.
  [[nodiscard]] std::optional<ProfileStop> outOfReach(const Progress& path) const;

 private:
  bool mayLevelOff_;
  bool hasThreshold_;
  bool hasRidge_;
  bool infiniteBounds_;
  bool ofOneUnknown_;
  bool unitless_;
  bool straightened_ = false;
  int wasted_ = 0;  ///< Values of the target in searches that failed.
  int stallsLeft_ = 1;
};

}  // namespace ss
