#include "core/methods/likelihood/whitened_coordinates.h"

namespace ss {
namespace {

/// A unit step costs a quadratic log-likelihood 0.5. An axis is too long if it costs as much as four would.
constexpr double kMostUnitFall = 8;

/// Enough to shorten the longest standard error that a fit may have, which is 3,000, to well below 1.
constexpr int kMostAxisHalvings = 16;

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
  if (straightened()) straightening_.bend(offsetsAt(u), unknowns);
  Theta theta = top_;
  block_.write(unknowns, theta);
  return theta;
}

const Matrix& WhitenedCoordinates::slopeAt(const Vector& u, Matrix& room) const {
  if (!straightened()) return whitening_;
  room = whitening_;
  straightening_.bendSlope(offsetsAt(u), room);
  return room;
}

void WhitenedCoordinates::addCurvature(const Vector& u, const Vector& gradient, const Matrix& tangent,
                                       Matrix& information) const {
  if (straightened())
    straightening_.addCurvature(offsetsAt(u), gradient, whitening_.lazyProduct(tangent), information);
}

}  // namespace ss
