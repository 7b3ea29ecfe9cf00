#include "core/methods/likelihood/limit_policy.h"
#include "core/model/straightening.h"

namespace ss {
namespace {

/// A search begins near its answer, so one that takes more steps is lost. On a ridge it gives up
/// sooner, since straightening the ridge helps more than steps do.
constexpr int kMostSolverSteps = 60;
constexpr int kMostStepsOnRidge = 30;

/// A long step that promises less log-likelihood than this is on a plateau. Far along a straightened ridge,
/// rounding hides a smaller gain.
constexpr double kLevelGain = 1e-5;
constexpr double kLevelGainOnRidge = 3e-4;
/// A power overflows before its ridge is as level as that.
constexpr double kLevelGainNearLimit = 0.02;

/// The plateau widens with the distance from the mode, so a step may be that distance over this.
constexpr double kStepsPerDistance = 3;

/// A search that wanders is given up after so many points without a gain,
constexpr int kMostIdle = 20;
/// and a profile once the target has been computed so often in searches that failed.
constexpr int kMostWasted = 3000;

/// Newton's method accepts a loss only of the size of rounding, which is far less than this.
constexpr double kSureLoss = 1e-3;

/// Toward Gumbel's limit the information vanishes, and r* leaves r without bound. Past this it is not
/// trusted,
constexpr double kMostCorrection = 0.7;
/// and so many failures show that it has no root short of there.
constexpr int kMostStalls = 6;

/// Toward other limits r* can also exceed r without bound. A bound that it draws in by more is not trusted.
constexpr double kMostNarrowing = 1.2;

/// A parameter's profile has levelled off if going as far again would make up less than this share of the
/// miss,
constexpr double kLevelShare = 0.005;
/// though not within its first steps, whose slope may still be that of a flat top.
constexpr int kStepsBeforeLevel = 3;

/// A tail is open if going as far again would make up less than this share of the shortfall,
constexpr double kOpenShare = 0.1;
/// once the logit has moved by this much, which is a factor of 150 in the odds.
constexpr double kFarIntoTail = 5;

}  // namespace

LimitPolicy::LimitPolicy(const Model& model, const Block& block, const Theta& mode, const Target& target)
    : mayLevelOff_(model.mayLevelOff(block)),
      hasThreshold_(model.hasThreshold(block)),
      hasRidge_(hasThreshold_ || !Straightening(model, block, mode, target.onlyUnknown()).empty()),
      infiniteBounds_(model.anyFamily(&Traits::infiniteBounds)),
      ofOneUnknown_(target.onlyUnknown() >= 0),
      unitless_(target.unitless()) {}

void LimitPolicy::configure(Search& search) const {
  search.mostSteps = hasThreshold_ || (hasRidge_ && !straightened_) ? kMostStepsOnRidge : kMostSolverSteps;
  setLevel(search, false);
  search.strideGain = mayLevelOff_ ? kLevelGain : 0;
}

void LimitPolicy::setLevel(Search& search, bool nearLimit) const {
  search.levelGain =
      nearLimit ? kLevelGainNearLimit : (straightened_ && hasThreshold_ ? kLevelGainOnRidge : kLevelGain);
}

void LimitPolicy::lengthenSteps(Search& search, const Vector& u) const {
  if (mayLevelOff_) search.reach = search.reach.cwiseMax(u.norm() / kStepsPerDistance);
}

bool LimitPolicy::exhausted(int tried, int idle) const {
  return mayLevelOff_ && (wasted_ + tried > kMostWasted || idle > kMostIdle);
}

bool LimitPolicy::turnsDown(double height, double highest) const {
  return mayLevelOff_ && height < highest - kSureLoss;
}

void LimitPolicy::countFailure(int tried, bool outOfSteps) {
  wasted_ += tried;
  if (outOfSteps && hasRidge_) --stallsLeft_;
}

void LimitPolicy::allowStalls() { stallsLeft_ = kMostStalls; }

bool LimitPolicy::acceptsOnRidge(double correction) {
  if (!hasThreshold_ || std::abs(correction) < kMostCorrection) return true;
  --stallsLeft_;
  return false;
}

bool LimitPolicy::overcorrected(double goal, double root) const {
  return mayLevelOff_ && std::abs(goal) - std::abs(root) > kMostNarrowing;
}

std::optional<ProfileStop> LimitPolicy::outOfReach(const Progress& path) const {
  const double toGain = std::abs(path.rootSlope * path.travelled);
  if (ofOneUnknown_) {
    const bool level = !infiniteBounds_ && path.steps >= kStepsBeforeLevel &&
                       toGain < kLevelShare * std::abs(path.miss) && path.nextStep * path.travelled > 0;
    return level ? std::optional(ProfileStop::kLevelsOff) : std::nullopt;
  }
  // The data may say next to nothing of a tail, as beyond a window. R may then be as near 0 or 1 as it likes.
  const double shortfall =
      std::abs(path.goal) - std::min(std::abs(path.root), std::abs(path.miss + path.goal));
  const bool open = mayLevelOff_ && unitless_ && path.interest * path.goal < 0 &&
                    std::abs(path.travelled) > kFarIntoTail && toGain < kOpenShare * shortfall;
  return open ? std::optional(ProfileStop::kOpenTail) : std::nullopt;
}

}  // namespace ss
