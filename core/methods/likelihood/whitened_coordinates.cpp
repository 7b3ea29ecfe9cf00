#include "core/methods/likelihood/whitened_coordinates.h"

namespace ss {
namespace {

/// A unit step costs a quadratic log-likelihood 0.5. An axis is too long if it costs as much as four would.
constexpr double kMostUnitFall = 8;

/// Enough to shorten the longest standard error that a fit may have, which is 3,000, to well below 1.
constexpr int kMostAxisHalvings = 16;

/// In the log of the scale. At 60,000 times its estimate, threshold + scale has lost five digits.
constexpr double kMostRidgeGrowth = 11;

}  // namespace

WhitenedCoordinates::WhitenedCoordinates(const Block& block, const Mode& mode, int offset)
    : block_(block),
      top_(mode.theta),
      usable_(squareRoot(mode.covariance.block(offset, offset, block.size(), block.size()), whitening_)) {}

void WhitenedCoordinates::shorten(FunctionRef<double(const Vector&)> fallAt) {
  for (int axis = 0; axis < block_.size(); ++axis) {
    const Vector unit = Vector::Unit(block_.size(), axis);
    for (int halving = 0; halving < kMostAxisHalvings; ++halving) {
      if (fallAt(unit) < kMostUnitFall && fallAt(-unit) < kMostUnitFall) break;
      whitening_.col(axis) /= 2;
      logInformation_ -= 2 * std::numbers::ln2;
    }
  }
}

Theta WhitenedCoordinates::thetaAt(const Vector& u) const {
  Vector unknowns = block_.read(top_) + whitening_.lazyProduct(u);
  for (const Ridge& ridge : ridges_)
    unknowns[ridge.threshold] -= ridge.scale * (std::expm1(growth(ridge, u)) - growth(ridge, u));
  Theta theta = top_;
  block_.write(unknowns, theta);
  return theta;
}

const Matrix& WhitenedCoordinates::slopeAt(const Vector& u, Matrix& room) const {
  if (ridges_.empty()) return whitening_;
  room = whitening_;
  for (const Ridge& ridge : ridges_)
    room.row(ridge.threshold) -= ridge.scale * std::expm1(growth(ridge, u)) * whitening_.row(ridge.logScale);
  return room;
}

bool WhitenedCoordinates::pastLimit(const Vector& u) const {
  return std::any_of(ridges_.begin(), ridges_.end(),
                     [&](const Ridge& ridge) { return growth(ridge, u) > kMostRidgeGrowth; });
}

void WhitenedCoordinates::addCurvature(const Vector& u, const Vector& gradient, const Matrix& tangent,
                                       Matrix& information) const {
  for (const Ridge& ridge : ridges_) {
    const Vector rates = tangent.transpose().lazyProduct(Vector(whitening_.row(ridge.logScale).transpose()));
    information += gradient[ridge.threshold] * ridge.scale * std::exp(growth(ridge, u)) *
                   rates.lazyProduct(rates.transpose());
  }
}

void WhitenedCoordinates::straightenThresholds(const Model& model, int kept) {
  ridges_.clear();
  for (const int side : model.variables()) {
    if (!model.hasThreshold(side)) continue;
    const int origin = model.originIndex(side);
    const int scale = model.index(side, model.family(side).traits().origin - 1);
    const Ridge ridge{block_.find(origin), block_.find(scale), std::exp(top_[scale])};
    if (ridge.threshold >= 0 && ridge.logScale >= 0 && origin != kept &&
        !block_.unknowns[ridge.threshold].common())
      ridges_.push_back(ridge);
  }
}

}  // namespace ss
