#include "core/methods/likelihood/constrained_solver.h"

namespace ss {
namespace {

// Lengths are in u, and so in standard errors.

/// On the squared distance to the maximum. It leaves the root good to about eight digits.
constexpr double kSolverTolerance = 1e-8;

/// The longest step at the mode, as far as a quadratic describes a likelihood. It grows with the distance.
constexpr double kLongestStep = 2;

/// A point is on the contour when it is this near. What is left is taken off its height to first order.
constexpr double kOnContour = 1e-7;

/// Newton's method in one dimension needs a few steps, so after this many there is no contour to be met.
constexpr int kMostRestoringSteps = 25;

/// A smaller rise of the log-likelihood may be rounding, and is no sign of progress.
constexpr double kLeastRealGain = 1e-6;

/// The cosine between the target's gradient and that at the start. Below this the contour is within about a
/// degree of the direction that should cross it.
constexpr double kFoldCosine = 0.02;

/// For differences of the target's gradient: long enough for an integral's rounding, and short enough to
/// leave the curvature four digits.
constexpr double kCurvatureStep = 1e-4;

const Block& blockOf(const Model& model, const Target& target) {
  for (const Block& part : model.table().parts()) {
    if (part.find(target.onlyUnknown()) >= 0) return part;
  }
  return model.smooth();
}

}  // namespace

ProfiledBlock::ProfiledBlock(const Likelihood& likelihood, const Mode& mode, const Target& target)
    : block(blockOf(likelihood.model(), target)),
      offset(block.size() > 0 ? likelihood.model().smooth().find(block.unknowns[0].index) : 0),
      height(mode.logLikelihood) {
  if (block.size() >= mode.covariance.rows()) return;
  for (const Block& part : likelihood.model().table().parts()) {
    if (&part == &block || part.size() == 0) continue;
    const int first = likelihood.model().smooth().find(part.unknowns[0].index);
    Expansion own;
    likelihood.evaluate(part, mode.theta, own);
    height -= own.value;
    logInformationAside += logDeterminant(
        own.information.lazyProduct(Matrix(mode.covariance.block(first, first, part.size(), part.size()))));
  }
}

/// The likelihood on one contour of the interest, as a function without a constraint. A point moves freely
/// across the interest's gradient at the start, and along that gradient just far enough to restore the
/// interest.
class ConstrainedSolver::Contour {
 public:
  /// `along` is the unit gradient at `start`, where the target is `atStart`.
  Contour(ConstrainedSolver& solver, double interest, const Vector& start, const Target::Value& atStart,
          const Vector& along, ConstrainedMaximum& out)
      : solver_(solver),
        policy_(solver.policy_),
        out_(out),
        interest_(interest),
        along_(along),
        across_(complementOf(along)),
        free_(sizeOf(along) - 1),
        triedBefore_(solver.tried_),
        anchor_(start),
        atAnchor_(atStart) {
    anchorOffset_.setZero(free_);
    search_.at.setZero(free_);
    search_.reach = Vector::Constant(free_, kLongestStep + start.norm());
    search_.tolerance = kSolverTolerance;
    policy_.configure(search_);
  }

  ProfileStop climb() {
    out_.atLimit = !maximize([this](const Vector& at, Expansion& out) { expand(at, out); }, search_);
    if (folded_ || (out_.atLimit && !search_.levelled)) {
      const ProfileStop stop =
          folded_ ? ProfileStop::kFold
                  : (exhausted() ? ProfileStop::kOutOfEffort : ProfileStop::kNoConstrainedMaximum);
      policy_.countFailure(tried(), points_ > search_.mostSteps);
      return stop;
    }
    // Along a threshold's ridge the information is small for another reason than a parting of branches.
    out_.logFlatInformation = !isCurved() || policy_.hasThreshold() ? -kInfinity : logDeterminant(flat_);
    out_.fall = solver_.profiled_.height - search_.value;
    return ProfileStop::kReached;
  }

 private:
  [[nodiscard]] int tried() const { return solver_.tried_ - triedBefore_; }
  [[nodiscard]] bool exhausted() const { return policy_.exhausted(tried(), points_ - lastGain_); }
  [[nodiscard]] bool isCurved() const { return solver_.target_.onlyUnknown() < 0; }

  /// Moves `u` from beside the anchor onto the contour. Null if it does not get there.
  const Target::Value* restore(const Vector& offset, Vector& u) {
    const Vector sideways = across_.lazyProduct(offset - anchorOffset_);
    u = anchor_ + sideways;
    double miss = atAnchor_.value + atAnchor_.gradient.dot(sideways) - interest_;
    double rise = atAnchor_.gradient.dot(along_);
    for (int step = 0;; ++step) {
      const double longest = kLongestStep * (1 + step);
      u -= std::clamp(miss / rise, -longest, longest) * along_;
      const Target::Value& at = solver_.interestAt(u);
      miss = at.value - interest_;
      rise = at.gradient.dot(along_);
      if (step == kMostRestoringSteps || !(rise > 0) || !std::isfinite(miss)) return nullptr;
      if (!(std::abs(miss) > kOnContour * rise)) return &at;
    }
  }

  void expand(const Vector& offset, Expansion& expansion) {
    ++points_;
    expansion.value = -kInfinity;
    expansion.gradient.setZero(free_);
    expansion.information.setZero(free_, free_);
    if (exhausted() || folded_) return;
    Vector u;
    const Target::Value* const at = restore(offset, u);
    if (at == nullptr) return;
    const Theta theta = solver_.coordinates_.thetaAt(u);
    solver_.likelihood_.evaluate(solver_.profiled_.block, theta, full_);
    if (!std::isfinite(full_.value)) return;
    anchor_ = u;
    atAnchor_ = *at;
    anchorOffset_ = offset;

    const Matrix& slope = solver_.coordinates_.slopeAt(u, bent_);
    const Vector gradient = slope.transpose().lazyProduct(full_.gradient);
    const double rise = atAnchor_.gradient.dot(along_);
    const double multiplier = gradient.dot(along_) / rise;
    expansion.value = full_.value - multiplier * (atAnchor_.value - interest_);
    if (policy_.turnsDown(expansion.value, highest_)) return;
    if (expansion.value > highest_ + kLeastRealGain) lastGain_ = points_;
    highest_ = std::max(highest_, expansion.value);
    folded_ = expansion.value == highest_ && rise < kFoldCosine * atAnchor_.gradient.norm();
    policy_.lengthenSteps(search_, u);
    policy_.setLevel(search_, solver_.coordinates_.nearLimit(u));
    out_.multiplier = multiplier;
    out_.u = u;
    out_.theta = theta;

    const Matrix tangent =
        across_ -
        along_.lazyProduct(Vector(across_.transpose().lazyProduct(atAnchor_.gradient) / rise).transpose());
    out_.directions = slope.lazyProduct(tangent);
    expansion.gradient = tangent.transpose().lazyProduct(gradient);
    findInformation(tangent);
    expansion.information = out_.nuisanceInformation;
  }

  /// That of the Lagrangian at the anchor, along the contour.
  void findInformation(const Matrix& tangent) {
    flat_ = out_.directions.transpose().lazyProduct(Matrix(full_.information.lazyProduct(out_.directions)));
    solver_.coordinates_.addCurvature(anchor_, full_.gradient, tangent, flat_);
    Matrix information = flat_;
    // Along a ridge the information is so small that the curvature needs all its digits.
    const Theta* const base = policy_.hasRidge() ? nullptr : &out_.theta;
    for (int j = 0; j < free_ && isCurved(); ++j) {
      const Vector change =
          solver_.evaluate(anchor_ + kCurvatureStep * tangent.col(j), base).gradient - atAnchor_.gradient;
      information.col(j) += tangent.transpose().lazyProduct(change) * (out_.multiplier / kCurvatureStep);
    }
    out_.nuisanceInformation = (information + information.transpose()) / 2;
  }

  ConstrainedSolver& solver_;
  LimitPolicy& policy_;
  ConstrainedMaximum& out_;
  double interest_;
  const Vector& along_;
  Matrix across_;
  int free_;
  int triedBefore_;
  Search search_;

  Vector anchor_;  ///< The last point on the contour, from which the next is foretold.
  Target::Value atAnchor_;
  Vector anchorOffset_;
  Expansion full_;  ///< The likelihood there, in the block's unknowns.
  Matrix bent_;     ///< Room for their slope in u.
  Matrix flat_;     ///< The information there, without the contour's curvature.

  int points_ = 0;
  int lastGain_ = 0;
  double highest_ = -kInfinity;
  bool folded_ = false;  ///< Whether the contour has turned too far from that at the start.
};

ConstrainedSolver::ConstrainedSolver(const Likelihood& likelihood, const Mode& mode, const Target& target,
                                     const ProfiledBlock& profiled, LimitPolicy& policy)
    : likelihood_(likelihood),
      target_(target),
      profiled_(profiled),
      policy_(policy),
      coordinates_(profiled.block, mode, profiled.offset) {
  if (coordinates_.usable() && policy.mayLevelOff())
    coordinates_.shorten([this](const Vector& u) { return fallAt(u); });
}

void ConstrainedSolver::straightenRidges() {
  coordinates_.straightenRidges(likelihood_.model(), target_.onlyUnknown());
  policy_.noteStraightened(coordinates_.straightened());
  lastU_.resize(0);
}

const Target::Value& ConstrainedSolver::interestAt(const Vector& u) {
  return lastU_.size() == u.size() && lastU_ == u ? last_ : evaluate(u, nullptr);
}

const Target::Value& ConstrainedSolver::evaluate(const Vector& u, const Theta* base) {
  lastU_ = u;
  if (coordinates_.pastLimit(u)) {
    last_.value = kNaN;
    last_.gradient = Vector::Constant(u.size(), kNaN);
    return last_;
  }
  ++tried_;
  const Theta theta = coordinates_.thetaAt(u);
  const Target::Value at = base != nullptr ? target_.beside(*base, theta) : target_.at(theta);
  Matrix bent;
  last_.value = at.value;
  last_.gradient = coordinates_.slopeAt(u, bent).transpose().lazyProduct(
      at.gradient.segment(profiled_.offset, profiled_.block.size()));
  return last_;
}

double ConstrainedSolver::fallAt(const Vector& u) const {
  return profiled_.height - likelihood_.value(profiled_.block, coordinates_.thetaAt(u));
}

ProfileStop ConstrainedSolver::solve(double interest, const Vector& start, ConstrainedMaximum& out) {
  const Target::Value& atStart = interestAt(start);
  const Vector along = atStart.gradient.normalized();
  if (policy_.stalled()) return ProfileStop::kStalled;
  if (!std::isfinite(atStart.value + along.sum())) return ProfileStop::kTargetUndefined;
  out.interest = interest;
  out.start = start;
  return Contour(*this, interest, start, atStart, along, out).climb();
}

}  // namespace ss
