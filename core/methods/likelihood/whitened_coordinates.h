// The whitened coordinates u of a block about a mode, which is at 0 and has the identity as its information.
#pragma once

#include "core/estimators/fit.h"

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

  /// As a Weibull nears Gumbel's limit, its threshold falls as fast as its scale grows, along a ridge too
  /// curved for Newton's method. From now on threshold + scale is linear in u, which makes that ridge
  /// straight. The unknown at the index `kept` stays linear.
  void straightenThresholds(const Model& model, int kept);

  /// Whether u is so far along such a ridge that threshold + scale has lost its digits.
  [[nodiscard]] bool pastLimit(const Vector& u) const;

  [[nodiscard]] bool straightened() const { return !ridges_.empty(); }

 private:
  struct Ridge {
    int threshold;  ///< Positions in the block.
    int logScale;
    double scale;  ///< At the mode.
  };

  [[nodiscard]] double growth(const Ridge& ridge, const Vector& u) const {
    return whitening_.row(ridge.logScale).dot(u);
  }

  const Block& block_;
  const Theta& top_;
  Matrix whitening_;
  bool usable_;
  double logInformation_ = 0;
  std::vector<Ridge> ridges_;
};

}  // namespace ss
