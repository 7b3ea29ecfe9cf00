// The whitened coordinates u of a block about a mode, which is at 0 and has the identity as its information.
#pragma once

#include "core/estimators/fit.h"
#include "core/model/straightening.h"

namespace ss {

class WhitenedCoordinates {
 public:
  /// The block's first unknown has the position `offset` among the smooth ones.
  WhitenedCoordinates(const Block& block, const Mode& mode, int offset);

  /// Near a limit of a family, a standard error can reach to where the data are impossible. This shortens
  /// each axis until a unit step either way loses little of the log-likelihood, which `fallAt` gives at u.
  void shorten(FunctionRef<double(const Vector&)> fallAt);

  /// The log of the determinant of the mode's information in u, which is 0 unless an axis was shortened.
  [[nodiscard]] double logInformation() const { return logInformation_; }

  /// False if the mode's covariance has no square root.
  [[nodiscard]] bool usable() const { return usable_; }

  /// d unknowns / du at the mode,
  [[nodiscard]] const Matrix& whitening() const { return whitening_; }

  /// and at u. It is worked out in `room` only where it differs.
  [[nodiscard]] const Matrix& slopeAt(const Vector& u, Matrix& room) const;

  [[nodiscard]] Theta thetaAt(const Vector& u) const;

  /// Adds what the curvature of u itself gives to the information along `tangent`, for a function with this
  /// gradient in the unknowns.
  void addCurvature(const Vector& u, const Vector& gradient, const Matrix& tangent,
                    Matrix& information) const;

  /// From now on the families' ridges are straight in u. The unknown at the index `kept` stays linear.
  void straightenRidges(const Model& model, int kept) { straightening_ = {model, block_, top_, kept}; }
  [[nodiscard]] bool straightened() const { return !straightening_.empty(); }

  /// Whether u is so far along one that digits are lost,
  [[nodiscard]] bool pastLimit(const Vector& u) const {
    return straightened() && straightening_.pastEnd(offsetsAt(u));
  }

  /// or that the member is as good as the limit.
  [[nodiscard]] bool nearLimit(const Vector& u) const {
    return straightened() && straightening_.nearEnd(offsetsAt(u)) >= 0;
  }

 private:
  [[nodiscard]] Vector offsetsAt(const Vector& u) const { return whitening_.lazyProduct(u); }

  const Block& block_;
  const Theta& top_;
  Matrix whitening_;
  bool usable_;
  double logInformation_ = 0;
  Straightening straightening_;
};

}  // namespace ss
