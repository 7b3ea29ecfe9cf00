#include "core/methods/likelihood/path_follower.h"

#include "core/numerics/roots.h"

namespace ss {
namespace {

/// A logit or a logarithm beyond this is as good as infinite.
constexpr double kBeyond = 600;
/// Past this logit a probability has lost digits.
constexpr double kLastLogit = 667;

// In the root.

/// r* is 0/0 at the mode, so a first point is at least this far from it,
constexpr double kNearestFirstRoot = 0.1;
/// and at most this far, beyond which a straight line foretells little.
constexpr double kFurthestFirstRoot = 2;
/// Within this of the mode, r is linear in the interest, and its slope would be 0/0.
constexpr double kLinearRoot = 1e-3;
/// For the same reason a path stops short of a goal whose r is within this of 0,
constexpr double kNearestRoot = 0.02;
/// and extrapolates, if it misses by no more than this.
constexpr double kLongestExtrapolation = 0.2;
/// Two points give a secant if their statistics are this near. Unlike r's own slope, it suits r* too.
constexpr double kSecantSpan = 0.5;
/// A last step along a secant about squares the miss, so it may be taken from this far.
constexpr double kMissBeforeSecant = 1e-3;
/// One along r's slope only shrinks it.
constexpr double kMissBeforeTangent = 1e-5;
/// A step aims to change the statistic by no more, so that the solver begins near its answer.
constexpr double kLongestRootStep = 1;
/// A bracket that is narrower, and still misses the goal, holds a jump.
constexpr double kNarrowestBracket = 1e-7;

/// The slope is at least this share of that at the mode, so that a step has the right sign and a finite
/// length.
constexpr double kLeastSlopeShare = 1e-6;
/// A step is at most so many times the way already travelled, which crosses a plateau in a few of them.
constexpr double kMostStepGrowth = 3;
/// The line through the last two points is trusted for so many times their distance.
constexpr double kMostPrediction = 2;

/// From out of range the root grows with the logarithm of the interest, and a linear step would overshoot. So
/// while the interest is larger than this,
constexpr double kLogarithmicInterest = 10;
/// a step keeps at least this share of it.
constexpr double kLeastShareKept = 0.4;

/// A step that fails is halved. After so many halvings it would make no headway.
constexpr int kMostFirstHalvings = 12;
constexpr int kMostStepHalvings = 8;
/// Enough for a path to cross the range of a double, and then to bisect its bracket to the end.
constexpr int kMostStepsToGoal = 80;
/// The same for one whose end is known, and which doubles its way there.
constexpr int kMostStepsToInterest = 60;

/// A straight line is searched in the logarithm of its length: from about 2 standard errors, in steps of half
/// as much again, out to 3,000. It only gives a start, so three digits do.
constexpr double kFirstLogLength = 0.7;
constexpr double kLogLengthStep = 0.4;
constexpr double kMostLogLength = 8;
constexpr double kLogLengthTolerance = 1e-3;

}  // namespace

PathFollower::PathFollower(ConstrainedSolver& solver, LimitPolicy& policy, const Target& target,
                           const Theta& mode)
    : solver_(solver), policy_(policy), mode_(mode), unitless_(target.unitless()) {
  top_.interest = kNaN;
  if (!solver.coordinates().usable()) return;
  top_.u.setZero(solver.coordinates().whitening().cols());
  const Target::Value& at = solver.interestAt(top_.u);
  const double error = at.gradient.norm();
  top_.interest = at.value;
  top_.rootSlope = -1 / error;
  uphill_ = at.gradient / error;
  obstacle_ =
      std::isfinite(at.value + error) && error > 0 ? ProfileStop::kReached : ProfileStop::kTargetUndefined;
}

bool PathFollower::leavesRange() {
  if (!(std::abs(top_.interest) > kLastLogit && unitless_)) return false;
  top_.interest *= kInfinity;
  return true;
}

double PathFollower::edgeOfRange() const { return std::copysign(kBeyond, top_.interest); }

ProfileStop PathFollower::solve(double interest, const Vector& start, ProfilePoint& out) {
  const ProfileStop stop = solver_.solve(interest, start, out);
  if (stop != ProfileStop::kReached) return stop;
  out.root = std::copysign(std::sqrt(2 * std::max(out.fall, 0.0)), top_.interest - interest);
  out.rootSlope = std::abs(out.root) > kLinearRoot ? -out.multiplier / out.root : top_.rootSlope;
  return stop;
}

ProfileStop PathFollower::leaveTop(double goal, ProfilePoint& out) {
  return firstPoint(std::abs(goal) < kNearestFirstRoot ? kNearestFirstRoot : goal, out);
}

ProfileStop PathFollower::firstPoint(double root, ProfilePoint& out) {
  if (obstacle_ != ProfileStop::kReached) return obstacle_;
  root = std::clamp(root, -kFurthestFirstRoot, kFurthestFirstRoot);
  ProfileStop stop = ProfileStop::kTurnsBack;
  for (int halving = 0; halving < kMostFirstHalvings && stop != ProfileStop::kReached; ++halving, root /= 2) {
    const Vector u = -root * uphill_;
    const double interest = solver_.interestAt(u).value;
    // Far from the top the straight line may have turned back.
    if ((top_.interest - interest) * root > 0) stop = solve(interest, u, out);
  }
  return stop;
}

std::optional<double> PathFollower::distanceAlong(const Vector& direction, double interest) {
  const double sign = top_.interest > interest ? 1 : -1;
  const auto gained = [&](double logLength) {
    return sign * (interest - solver_.interestAt(std::exp(logLength) * direction).value);
  };
  const std::optional<double> logLength =
      rootOfRising(gained, kFirstLogLength, kLogLengthStep, kMostLogLength, kLogLengthTolerance);
  return logLength ? std::optional(std::exp(*logLength)) : std::nullopt;
}

ProfileStop PathFollower::enter(const Vector& start, double interest, ProfilePoint& out) {
  ProfileStop stop = solve(interest, start, out);
  if (stop == ProfileStop::kFold) stop = solve(interest, Vector(out.u), out);
  // A mode that is out of range has no slope of its own.
  if (stop == ProfileStop::kReached && std::isinf(top_.interest)) top_.rootSlope = out.rootSlope;
  return stop;
}

/// Steps toward `interest`, and shortens the step until it succeeds. Then `here` is the new point, and
/// `behind` the one that it was.
ProfileStop PathFollower::advance(ProfilePoint& behind, ProfilePoint& here, double interest,
                                  ProfileStatistic statistic) {
  const bool afresh = (here.atLimit || behind.atLimit) && policy_.backsAwayFromLimit();
  ProfilePoint onward;
  ProfileStop stop = ProfileStop::kNoConstrainedMaximum;
  double step = interest - here.interest;
  for (int halving = 0; halving < kMostStepHalvings; ++halving, step /= 2) {
    const double ahead =
        std::clamp(step / (here.interest - behind.interest), -kMostPrediction, kMostPrediction);
    const double next = halving == 0 ? interest : here.interest + step;
    const auto solvesFrom = [&](const Vector& start) {
      stop = solve(next, start, onward);
      return stop == ProfileStop::kReached;
    };
    if (!(afresh && solvesFrom(here.atLimit ? here.start : here.u)) &&
        !solvesFrom(here.u + ahead * (here.u - behind.u)) && !solvesFrom(here.u))
      continue;
    if (policy_.straightened() && !policy_.acceptsOnRidge(statistic(onward) - onward.root)) {
      stop = ProfileStop::kOvercorrected;
      continue;
    }
    behind = std::move(here);
    here = std::move(onward);
    return ProfileStop::kReached;
  }
  return stop;
}

/// In the interest, and at least one standard error.
double PathFollower::travelled(const ProfilePoint& here) const {
  return std::max(std::abs(here.interest - top_.interest), -1 / top_.rootSlope);
}

double PathFollower::withinReach(const ProfilePoint& here, double next) const {
  const double reach = kMostStepGrowth * travelled(here);
  next = std::clamp(next, here.interest - reach, here.interest + reach);
  const bool overshoots = std::isinf(top_.interest) && std::abs(here.interest) > kLogarithmicInterest &&
                          next / here.interest < kLeastShareKept;
  return overshoots ? kLeastShareKept * here.interest : next;
}

ProfileResult PathFollower::follow(ProfilePoint& here, double goal, ProfileStatistic statistic) {
  const auto end = [&](ProfileStop stop, double value = kNaN) {
    return ProfileResult{stop, value, here.theta};
  };
  ProfilePoint behind = top_;
  double missBehind = kNaN;
  double below = -kInfinity;
  double above = kInfinity;
  for (int step = 0; step < kMostStepsToGoal; ++step) {
    const double miss = statistic(here) - goal;
    if (std::isnan(miss)) return end(ProfileStop::kNoStatistic);
    (miss > 0 ? below : above) = here.interest;
    const double secant = (miss - missBehind) / (here.interest - behind.interest);
    const bool bySecant = std::abs(miss - missBehind) < kSecantSpan && secant < 0;
    // At a limit the slope comes from a gradient across a ridge that has grown too sharp for it.
    if (here.atLimit && policy_.mayLevelOff() && std::isfinite(behind.interest))
      here.rootSlope = (here.root - behind.root) / (here.interest - behind.interest);
    const double slope = bySecant ? secant : std::min(here.rootSlope, top_.rootSlope * kLeastSlopeShare);
    double next = here.interest - std::clamp(miss, -kLongestRootStep, kLongestRootStep) / slope;
    if (std::abs(miss) < (bySecant ? kMissBeforeSecant : kMissBeforeTangent) ||
        (std::abs(here.root - miss) < kNearestRoot && std::abs(miss) < kLongestExtrapolation)) {
      if (policy_.overcorrected(goal, here.root)) return end(ProfileStop::kOvercorrected);
      return end(std::isnan(next) ? ProfileStop::kTargetUndefined : ProfileStop::kReached, next);
    }

    next = withinReach(here, next);
    if (next <= below || next >= above) next = (below + above) / 2;
    if (above - below < -kNarrowestBracket / top_.rootSlope) return end(ProfileStop::kJump, next);
    if (std::isinf(below) || std::isinf(above)) {
      if (unitless_ && std::abs(next) > kBeyond && std::abs(here.interest) > kBeyond / 2 &&
          std::abs(next) > std::abs(here.interest))
        return end(ProfileStop::kOutOfRange, std::copysign(kInfinity, next));
      if (const std::optional<ProfileStop> stop =
              policy_.outOfReach({step, goal, here.root, miss, here.rootSlope, here.interest,
                                  here.interest - top_.interest, next - here.interest}))
        return end(*stop, stop == ProfileStop::kOpenTail ? std::copysign(kInfinity, -goal) : kNaN);
    }
    if (const ProfileStop stop = advance(behind, here, next, statistic); stop != ProfileStop::kReached)
      return end(stop);
    missBehind = miss;
  }
  return end(ProfileStop::kOutOfSteps);
}

ProfileResult PathFollower::rootAt(double interest) {
  if (obstacle_ != ProfileStop::kReached) return atMode(obstacle_);
  const double linear = (interest - top_.interest) * top_.rootSlope;
  if (std::abs(linear) < kLinearRoot) return atMode(ProfileStop::kReached, linear);
  policy_.allowStalls();
  ProfilePoint behind = top_;
  ProfilePoint here;
  ProfileStop stop = firstPoint(linear, here);
  if (stop != ProfileStop::kReached) return atMode(stop);
  for (int step = 0; stop == ProfileStop::kReached && here.interest != interest; ++step) {
    const double reach = travelled(here);
    const double next = std::clamp(interest, here.interest - reach, here.interest + reach);
    stop = step < kMostStepsToInterest ? advance(behind, here, next, kPlainRoot) : ProfileStop::kOutOfSteps;
  }
  return {stop, stop == ProfileStop::kReached ? here.root : kNaN, here.theta};
}

}  // namespace ss
