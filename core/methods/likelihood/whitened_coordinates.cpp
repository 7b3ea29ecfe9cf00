#include "core/methods/likelihood/whitened_coordinates.h"

namespace ss {

WhitenedCoordinates::WhitenedCoordinates(const Block& block, const Mode& mode, int offset)
    : block_(block),
      top_(mode.theta),
      usable_(squareRoot(mode.covariance.block(offset, offset, block.size(), block.size()), whitening_)) {}

void WhitenedCoordinates::shorten(FunctionRef<double(const Theta&)> dropAt) {
  constexpr double kMostDrop = 8;
  for (int axis = 0; axis < block_.size(); ++axis) {
    const Vector unit = Vector::Unit(block_.size(), axis);
    for (int halving = 0; halving < 16; ++halving) {
      if (dropAt(thetaAt(unit)) < kMostDrop && dropAt(thetaAt(-unit)) < kMostDrop) break;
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

Matrix WhitenedCoordinates::slopeAt(const Vector& u) const {
  Matrix slope = whitening_;
  for (const Ridge& ridge : ridges_)
    slope.row(ridge.threshold) -= ridge.scale * std::expm1(growth(ridge, u)) * whitening_.row(ridge.logScale);
  return slope;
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
