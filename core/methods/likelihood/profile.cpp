#include "core/methods/likelihood/profile.h"

#include "core/numerics/roots.h"

namespace ss {
namespace {

/// A logit or a logarithm beyond this is as good as infinite.
constexpr double kBeyond = 600;

/// Past this logit a probability has lost digits.
constexpr double kLastLogit = 667;

/// Toward Gumbel's limit the information vanishes, and r* leaves r without bound. Past this it is not
/// trusted,
constexpr double kMostCorrection = 0.7;
/// and so many failures show that it has no root short of there.
constexpr int kMostStalls = 6;

/// Toward a limit of the family, a search can wander. It is given up after so many steps without a gain,
constexpr int kMostIdle = 20;
/// and a bound once so many points have been tried in searches that failed.
constexpr int kMostWasted = 3000;
/// There r* can also exceed r without bound, and a bound that it draws in by more than this is not trusted.
constexpr double kMostNarrowing = 1.2;

const Block& blockOf(const Model& model, const Target& target) {
  for (const Block& part : model.table().parts()) {
    if (part.find(target.onlyUnknown()) >= 0) return part;
  }
  return model.smooth();
}

}  // namespace

Profile::Profile(const Likelihood& likelihood, const Mode& mode, const Target& target)
    : likelihood_(likelihood),
      mode_(mode),
      target_(target),
      block_(blockOf(likelihood.model(), target)),
      offset_(block_.size() > 0 ? likelihood.model().smooth().find(block_.unknowns[0].index) : 0),
      mayHaveLimit_(likelihood.model().mayHaveLimit(block_)),
      coordinates_(block_, mode, offset_),
      height_(mode.logLikelihood) {
  top_.interest = kNaN;
  for (const Block& part : likelihood.model().table().parts()) {
    if (block_.size() < mode.covariance.rows() && &part != &block_ && part.size() > 0) setAside(part);
  }
  if (!coordinates_.usable()) return;
  if (mayHaveLimit_)
    coordinates_.shorten([&](const Theta& theta) { return height_ - likelihood.value(block_, theta); });
  top_.u = Vector::Zero(block_.size());
  const Value at = interestAt(top_.u);
  const double error = at.gradient.norm();
  top_.interest = at.value;
  top_.rootSlope = -1 / error;
  uphill_ = at.gradient / error;
  usable_ = std::isfinite(at.value + error) && error > 0;
}

void Profile::setAside(const Block& part) {
  const int first = likelihood_.model().smooth().find(part.unknowns[0].index);
  Expansion own;
  likelihood_.evaluate(part, mode_.theta, own);
  height_ -= own.value;
  logInformationAside_ += logDeterminant(
      own.information.lazyProduct(Matrix(mode_.covariance.block(first, first, part.size(), part.size()))));
}

Profile::Value Profile::interestAt(const Vector& u) {
  if (lastU_.size() == u.size() && lastU_ == u) return last_;
  if (coordinates_.pastLimit(u)) return {kNaN, Vector::Constant(u.size(), kNaN)};
  ++tried_;
  const Value at = target_.at(coordinates_.thetaAt(u));
  lastU_ = u;
  return last_ = {at.value, coordinates_.slopeAt(u).transpose().lazyProduct(
                                at.gradient.segment(offset_, block_.size()))};
}

// The constraint is eliminated: a point moves freely across the interest's gradient at the start, and
// along that gradient just far enough to restore the interest.
bool Profile::solve(double interest, const Vector& start, ProfilePoint& out) {
  Value at = interestAt(start);
  const Vector along = at.gradient.normalized();
  if (!std::isfinite(at.value + along.sum()) || stallsLeft_ <= 0) return false;
  const Matrix across = complementOf(along);
  const int free = sizeOf(along) - 1;
  Vector anchor = start;
  Value atAnchor = at;
  Vector anchorOffset = Vector::Zero(free);
  double multiplier = 0;
  int evaluations = 0;
  const int triedBefore = tried_;
  int lastGain = 0;
  const auto spent = [&] {
    return mayHaveLimit_ &&
           (wasted_ + tried_ - triedBefore > kMostWasted || evaluations > lastGain + kMostIdle);
  };
  Expansion full;
  Matrix flat;
  double highest = -kInfinity;
  out.atFold = false;
  Search search{
      Vector::Zero(free),       Vector::Constant(free, 2 + start.norm()),  1e-8,
      hasThreshold() ? 30 : 60, coordinates_.straightened() ? 3e-4 : 1e-5, mayHaveLimit_ ? 1e-5 : 0};

  const auto constrained = [&](const Vector& offset, Expansion& expansion) {
    ++evaluations;
    expansion.value = -kInfinity;
    expansion.gradient.setZero(free);
    expansion.information.setZero(free, free);
    if (spent() || out.atFold) return;
    const Vector sideways = across.lazyProduct(offset - anchorOffset);
    Vector u = anchor + sideways;
    double miss = atAnchor.value + atAnchor.gradient.dot(sideways) - interest;
    double rise = atAnchor.gradient.dot(along);
    for (int step = 0; step == 0 || std::abs(miss) > 1e-7 * rise; ++step) {
      u -= std::clamp(miss / rise, -2.0 - 2 * step, 2.0 + 2 * step) * along;
      at = interestAt(u);
      miss = at.value - interest;
      rise = at.gradient.dot(along);
      if (step == 25 || !(rise > 0) || !std::isfinite(miss)) return;
    }
    const Theta theta = coordinates_.thetaAt(u);
    likelihood_.evaluate(block_, theta, full);
    if (!std::isfinite(full.value)) return;
    const Matrix slope = coordinates_.slopeAt(u);
    const Vector gradient = slope.transpose().lazyProduct(full.gradient);
    anchor = u;
    atAnchor = at;
    anchorOffset = offset;
    expansion.value = full.value - gradient.dot(along) / rise * miss;
    // The search will turn this point down, and needs no derivatives to do so.
    if (mayHaveLimit_ && expansion.value < highest - 1e-3) return;
    if (expansion.value > highest + 1e-6) lastGain = evaluations;
    highest = std::max(highest, expansion.value);
    multiplier = gradient.dot(along) / rise;
    out.u = u;
    out.theta = theta;
    out.atFold = expansion.value == highest && rise < 0.02 * at.gradient.norm();
    if (mayHaveLimit_) search.reach = search.reach.cwiseMax(u.norm() / 3);
    const Matrix tangent =
        across - along.lazyProduct(Vector(across.transpose().lazyProduct(at.gradient) / rise).transpose());
    out.directions = slope.lazyProduct(tangent);
    Matrix information =
        out.directions.transpose().lazyProduct(Matrix(full.information.lazyProduct(out.directions)));
    coordinates_.addCurvature(u, full.gradient, tangent, information);
    flat = information;
    for (int j = 0; j < free && target_.onlyUnknown() < 0; ++j) {
      // The curvature of the target, from differences of its analytic gradient.
      constexpr double kStep = 1e-4;
      const Vector change = interestAt(u + kStep * tangent.col(j)).gradient - at.gradient;
      information.col(j) += tangent.transpose().lazyProduct(change) * (multiplier / kStep);
    }
    expansion.gradient = tangent.transpose().lazyProduct(gradient);
    expansion.information = out.nuisanceInformation = (information + information.transpose()) / 2;
  };

  out.atLimit = !maximize(constrained, search);
  if (out.atFold || (out.atLimit && !search.levelled)) {
    wasted_ += tried_ - triedBefore;
    if (evaluations > search.mostSteps && hasThreshold()) --stallsLeft_;
    return false;
  }
  // Along a threshold's ridge the information is small for another reason than a parting of branches.
  out.logFlatInformation = target_.onlyUnknown() >= 0 || hasThreshold() ? -kInfinity : logDeterminant(flat);
  out.interest = interest;
  out.start = start;
  out.root = std::copysign(std::sqrt(2 * std::max(height_ - search.value, 0.0)), top_.interest - interest);
  out.rootSlope = std::abs(out.root) > 1e-3 ? -multiplier / out.root : top_.rootSlope;
  return true;
}

/// A first point, at about this root.
bool Profile::leaveTop(double root, ProfilePoint& out) {
  root = std::clamp(root, -2.0, 2.0);
  for (int halving = 0; usable_ && halving < 12; ++halving, root /= 2) {
    const Vector u = -root * uphill_;
    const double interest = interestAt(u).value;
    // Far from the top the straight line may have turned back.
    if ((top_.interest - interest) * root > 0 && solve(interest, u, out)) return true;
  }
  return false;
}

/// Steps toward `interest`, and shortens the step until it succeeds.
bool Profile::advance(const ProfilePoint& behind, const ProfilePoint& from, double interest,
                      Statistic statistic, ProfilePoint& out) {
  // At a limit of the family the likelihood is flat, and a search from there could not find its way back.
  const bool afresh = (from.atLimit || behind.atLimit) && target_.onlyUnknown() < 0 && mayHaveLimit_;
  double step = interest - from.interest;
  for (int halving = 0; halving < 8; ++halving, step /= 2) {
    const double onward = std::clamp(step / (from.interest - behind.interest), -2.0, 2.0);
    const double next = halving == 0 ? interest : from.interest + step;
    if (!(afresh && solve(next, from.atLimit ? from.start : from.u, out)) &&
        !solve(next, from.u + onward * (from.u - behind.u), out) && !solve(next, from.u, out))
      continue;
    if (!coordinates_.straightened() || std::abs(statistic(out) - out.root) < kMostCorrection) return true;
    --stallsLeft_;
  }
  return false;
}

/// Toward 0 the target may be reached in more than one way. These lead toward each, in u.
std::vector<Vector> Profile::branchDirections(double goal) const {
  if (!(goal * top_.interest > 0)) return {};
  std::vector<Vector> found = target_.branches(mode_.theta, goal > 0);
  for (Vector& direction : found)
    direction = Vector(coordinates_.whitening().transpose().lazyProduct(direction)).normalized();
  return found;
}

/// Solves from where a straight line out of the top reaches this interest.
bool Profile::solveAlong(const Vector& direction, double interest, ProfilePoint& out) {
  const double sign = top_.interest > interest ? 1 : -1;
  const auto gained = [&](double logLength) {
    return sign * (interest - interestAt(std::exp(logLength) * direction).value);
  };
  const std::optional<double> logLength = rootOfRising(gained, 0.7, 0.4, 8, 1e-3);
  return logLength && (solve(interest, std::exp(*logLength) * direction, out) ||
                       (out.atFold && solve(interest, Vector(out.u), out)));
}

/// Whether going this way, at the same cost in likelihood, gains more than it would if all were linear.
bool Profile::mayLeadFurther(const Vector& direction, const ProfilePoint& reached) {
  const double alike = direction.dot(reached.u.normalized());
  if (alike > 0.9) return false;
  double length = std::abs(reached.root);
  for (int step = 0; step < 2; ++step) {
    const double drop = height_ - likelihood_.value(block_, coordinates_.thetaAt(length * direction));
    length *= drop > 0 ? std::clamp(std::abs(reached.root) / std::sqrt(2 * drop), 0.5, 2.0) : 1;
  }
  const double share =
      (top_.interest - interestAt(length * direction).value) / (top_.interest - reached.interest);
  return share > std::max(alike, 0.2) + 0.12;
}

/// Where the estimate underflows, each branch is entered where a double can first hold the target.
double Profile::fromBeyondRange(double goal, Statistic statistic) {
  if (goal * top_.interest < 0) return top_.interest;
  const double sign = goal > 0 ? 1 : -1;
  double found = kNaN;
  std::vector<Vector> directions = branchDirections(goal);
  if (directions.size() == 2) directions.emplace_back((directions[0] + directions[1]).normalized());
  for (const Vector& direction : directions) {
    ProfilePoint here;
    if (!solveAlong(direction, sign * kBeyond, here)) continue;
    top_.rootSlope = here.rootSlope;
    const double own = sign * statistic(here) > sign * goal ? top_.interest : follow(here, goal, statistic);
    found = sign * std::fmin(sign * found, sign * own);
  }
  return found;
}

double Profile::bound(double goal, Statistic statistic) {
  if (std::abs(top_.interest) > kLastLogit && target_.unitless()) {
    top_.interest *= kInfinity;
    stallsLeft_ = kMostStalls;
    return fromBeyondRange(goal, statistic);
  }
  const double found = overBranches(goal, statistic);
  if ((!std::isnan(found) && stallsLeft_ > 0) || !hasThreshold()) return found;
  coordinates_.straightenThresholds(likelihood_.model(), target_.onlyUnknown());
  lastU_.resize(0);
  stallsLeft_ = kMostStalls;
  const double again = overBranches(goal, statistic);
  return std::isnan(again) ? found : again;
}

double Profile::overBranches(double goal, Statistic statistic) {
  ProfilePoint reached;
  if (!leaveTop(std::abs(goal) < 0.1 ? 0.1 : goal, reached)) return kNaN;
  double found = follow(reached, goal, statistic);
  if (!std::isfinite(found)) return found;
  for (const Vector& direction : branchDirections(goal)) {
    ProfilePoint other;
    if (!mayLeadFurther(direction, reached) || !solveAlong(direction, reached.interest, other) ||
        (other.u - reached.u).norm() < 0.05)
      continue;
    ProfilePoint again = other;
    double own = follow(other, goal, statistic);
    // A branch that leads to a limit, where r* breaks down, still counts by its plain root.
    if (std::isnan(own) && mayHaveLimit_) own = follow(again, goal, kPlainRoot);
    if ((found - own) * goal > 1e-4) found = own;
  }
  return found;
}

/// Along one branch, and leaves `here` at its last point.
double Profile::follow(ProfilePoint& here, double goal, Statistic statistic) {
  // r* is 0/0 at the top itself, so the search keeps this far from it, in r.
  constexpr double kNearest = 0.02;
  ProfilePoint behind = top_;
  double missBehind = kNaN;
  double below = -kInfinity;
  double above = kInfinity;
  for (int step = 0; step < 80; ++step) {
    const double miss = statistic(here) - goal;
    if (std::isnan(miss)) return kNaN;
    (miss > 0 ? below : above) = here.interest;
    const double secant = (miss - missBehind) / (here.interest - behind.interest);
    const bool near = std::abs(miss - missBehind) < 0.5 && secant < 0;
    // At a limit the slope comes from a gradient across a ridge that has grown too sharp for it.
    if (here.atLimit && mayHaveLimit_ && std::isfinite(behind.interest))
      here.rootSlope = (here.root - behind.root) / (here.interest - behind.interest);
    const double slope = near ? secant : std::min(here.rootSlope, top_.rootSlope * 1e-6);
    double next = here.interest - std::clamp(miss, -1.0, 1.0) / slope;
    if (std::abs(miss) < (near ? 1e-3 : 1e-5) ||
        (std::abs(here.root - miss) < kNearest && std::abs(miss) < 0.2))
      return mayHaveLimit_ && std::abs(goal) - std::abs(here.root) > kMostNarrowing ? kNaN : next;

    const double reach = 3 * std::max(std::abs(here.interest - top_.interest), -1 / top_.rootSlope);
    next = std::clamp(next, here.interest - reach, here.interest + reach);
    // From far out the root grows with the logarithm of the target, and a linear step would overshoot.
    if (std::isinf(top_.interest) && std::abs(here.interest) > 10 && next / here.interest < 0.4)
      next = 0.4 * here.interest;
    if (next <= below || next >= above) next = (below + above) / 2;
    if (above - below < -1e-7 / top_.rootSlope) return next;
    const bool open = std::isinf(below) || std::isinf(above);
    if (open && target_.unitless() && std::abs(next) > kBeyond && std::abs(here.interest) > kBeyond / 2 &&
        std::abs(next) > std::abs(here.interest)) {
      return std::copysign(kInfinity, next);
    }
    // Toward a limit of the family the root levels off short of its goal. Outliers' shapes run on to
    // infinity.
    const double left = std::abs(here.rootSlope * (here.interest - top_.interest));
    if (open && step >= 3 && target_.onlyUnknown() >= 0 && !likelihood_.model().hasOutliers() &&
        left < 0.005 * std::abs(miss) && (next - here.interest) * (here.interest - top_.interest) > 0)
      return kNaN;
    // Or the data say next to nothing of a tail, as beyond a window, and R may be as near to 0 or 1 as it
    // likes.
    const double shortfall = std::abs(goal) - std::min(std::abs(here.root), std::abs(miss + goal));
    if (open && target_.unitless() && target_.onlyUnknown() < 0 && here.interest * goal < 0 &&
        std::abs(here.interest - top_.interest) > 5 && left < 0.1 * shortfall && mayHaveLimit_)
      return std::copysign(kInfinity, -goal);
    ProfilePoint onward;
    if (!advance(behind, here, next, statistic, onward)) return kNaN;
    behind = std::exchange(here, onward);
    missBehind = miss;
  }
  return kNaN;
}

double Profile::rootAt(double interest) {
  if (!usable_) return kNaN;
  const double linear = (interest - top_.interest) * top_.rootSlope;
  if (std::abs(linear) < 1e-3) return linear;
  ProfilePoint behind = top_;
  ProfilePoint here;
  stallsLeft_ = kMostStalls;
  if (!leaveTop(linear, here)) return kNaN;
  for (int step = 0; step < 60 && here.interest != interest; ++step) {
    const double reach = std::max(std::abs(here.interest - top_.interest), -1 / top_.rootSlope);
    ProfilePoint onward;
    const double next = std::clamp(interest, here.interest - reach, here.interest + reach);
    if (!advance(behind, here, next, kPlainRoot, onward)) return kNaN;
    behind = std::exchange(here, onward);
  }
  return here.interest == interest ? here.root : kNaN;
}

}  // namespace ss
