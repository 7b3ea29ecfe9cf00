#include "core/methods/likelihood/profile.h"

namespace ss {
namespace {

/// Every variable may have a branch, and each costs as much as the first path. So only this many are
/// followed.
constexpr std::size_t kMostBranches = 3;

/// A direction whose cosine with the path is larger leads to the same branch.
constexpr double kSameDirection = 0.9;
/// So does one that is solved to within this many standard errors of the path's end.
constexpr double kSamePoint = 0.05;

/// If all were linear, a direction's share of the path's gain would be that cosine. It promises a branch if
/// it gains this much more,
constexpr double kLeastExcessShare = 0.12;
/// where the cosine counts as at least this, since a small share leads nowhere.
constexpr double kLeastLinearShare = 0.2;

/// A direction is cut to the path's cost in likelihood by so many corrections, each by at most this factor.
/// That is rough, but it only ranks the directions.
constexpr int kCostCorrections = 2;
constexpr double kMostCostCorrection = 2;

/// On the branch of a variable with three values, r* lags the plain root by about this much. So a mode of
/// failure that the path has no part in is looked for that much further out.
constexpr double kMostLag = 1.3;

/// A branch must lead further by this, in the interest times the goal. Less is the same bound found again.
constexpr double kLeastLead = 1e-4;

/// The places of the highest few promises, in their first order. NaN is no promise.
std::vector<std::size_t> mostPromising(const std::vector<double>& promises) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < promises.size(); ++i) {
    if (!std::isnan(promises[i])) kept.push_back(i);
    if (kept.size() <= kMostBranches) continue;
    kept.erase(std::min_element(kept.begin(), kept.end(),
                                [&](std::size_t a, std::size_t b) { return promises[a] < promises[b]; }));
  }
  return kept;
}

}  // namespace

Profile::Profile(const Likelihood& likelihood, const Mode& mode, const Target& target)
    : mode_(mode),
      target_(target),
      mayHaveModes_(!likelihood.model().twoSided()),
      profiled_(likelihood, mode, target),
      policy_(likelihood.model(), profiled_.block, mode.theta, target),
      solver_(likelihood, mode, target, profiled_, policy_),
      path_(solver_, policy_, target, mode.theta) {}

ProfileResult Profile::bound(double goal, ProfileStatistic statistic) {
  if (path_.leavesRange()) return fromBeyondRange(goal, statistic);
  ProfileResult first = overBranches(goal, statistic);
  if ((first.found() && !policy_.stalled()) || !policy_.hasRidge()) return first;
  solver_.straightenRidges();
  policy_.allowStalls();
  ProfileResult again = overBranches(goal, statistic);
  if (!first.found() || !again.found()) return first.found() ? first : again;
  // Under any other ridge it was a side branch that stalled, and the first answer still counts.
  return policy_.hasThreshold() || (first.value - again.value) * goal > kLeastLead ? again : first;
}

/// Toward 0 the target may be reached in more than one way. These lead toward each, in u.
std::vector<Vector> Profile::branchDirections(double goal) const {
  if (!(goal * estimate() > 0)) return {};
  std::vector<Vector> found = target_.branches(mode_.theta, goal > 0);
  for (Vector& direction : found)
    direction = Vector(coordinates().whitening().transpose().lazyProduct(direction)).normalized();
  return found;
}

/// The share of the path's gain that going this way would make, at the same cost in likelihood. NaN unless
/// that is more than it would be if all were linear.
double Profile::promiseOf(const Vector& direction, const ProfilePoint& reached) {
  const double cosine = direction.dot(reached.u.normalized());
  if (cosine > kSameDirection) return kNaN;
  const auto shareAt = [&](double root) {
    double length = root;
    for (int step = 0; step < kCostCorrections; ++step) {
      const double fall = solver_.fallAt(length * direction);
      if (fall > 0)
        length *= std::clamp(root / std::sqrt(2 * fall), 1 / kMostCostCorrection, kMostCostCorrection);
    }
    return (estimate() - solver_.interestAt(length * direction).value) / (estimate() - reached.interest);
  };
  const double share = shareAt(std::abs(reached.root));
  if (share > std::max(cosine, kLeastLinearShare) + kLeastExcessShare) return share;
  if (!mayHaveModes_ || cosine > kLeastLinearShare) return kNaN;
  const double further = shareAt(std::abs(reached.root) + kMostLag);
  return further > 1 ? further : kNaN;
}

ProfileResult Profile::overBranches(double goal, ProfileStatistic statistic) {
  ProfilePoint reached;
  if (const ProfileStop stop = path_.leaveTop(goal, reached); stop != ProfileStop::kReached)
    return path_.atMode(stop);
  ProfileResult furthest = path_.follow(reached, goal, statistic);
  if (!std::isfinite(furthest.value)) return furthest;
  const std::vector<Vector> directions = branchDirections(goal);
  std::vector<double> promises(directions.size());
  for (std::size_t i = 0; i < directions.size(); ++i) promises[i] = promiseOf(directions[i], reached);
  for (const std::size_t i : mostPromising(promises)) {
    const std::optional<double> distance = path_.distanceAlong(directions[i], reached.interest);
    ProfilePoint entry;
    if (!distance ||
        path_.enter(*distance * directions[i], reached.interest, entry) != ProfileStop::kReached ||
        (entry.u - reached.u).norm() < kSamePoint)
      continue;
    ProfilePoint here = entry;
    ProfileResult own = path_.follow(here, goal, statistic);
    // A branch that leads to a limit, where r* breaks down, still counts by its plain root.
    if (!own.found() && policy_.mayLevelOff()) own = path_.follow(entry, goal, kPlainRoot);
    if ((furthest.value - own.value) * goal > kLeastLead) furthest = std::move(own);
  }
  return furthest;
}

/// Where the estimate underflows, each branch is entered where a double can first hold the target. Those
/// promise most that get there at the least cost in likelihood.
ProfileResult Profile::fromBeyondRange(double goal, ProfileStatistic statistic) {
  policy_.allowStalls();
  if (goal * estimate() < 0) return path_.atMode(ProfileStop::kOutOfRange, estimate());
  const double sign = goal > 0 ? 1 : -1;
  const double edge = path_.edgeOfRange();
  std::vector<Vector> starts = branchDirections(goal);
  if (starts.size() >= 2) {
    Vector together = starts[0];
    for (std::size_t i = 1; i < starts.size(); ++i) together += starts[i];
    starts.emplace_back(together.normalized());
  }
  std::vector<double> promises(starts.size(), kNaN);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::optional<double> distance = path_.distanceAlong(starts[i], edge);
    if (!distance) continue;
    starts[i] *= *distance;
    promises[i] = std::fmax(-solver_.fallAt(starts[i]), -kInfinity);
  }
  ProfileResult furthest = path_.atMode(ProfileStop::kTargetUndefined);
  for (const std::size_t i : mostPromising(promises)) {
    ProfilePoint here;
    ProfileResult own = path_.atMode(path_.enter(starts[i], edge, here));
    if (own.stop == ProfileStop::kReached) {
      own = sign * statistic(here) > sign * goal
                ? ProfileResult{ProfileStop::kOutOfRange, estimate(), here.theta}
                : path_.follow(here, goal, statistic);
    }
    if (!furthest.found() || sign * own.value < sign * furthest.value) furthest = std::move(own);
  }
  return furthest;
}

}  // namespace ss
