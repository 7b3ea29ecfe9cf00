// Small dense algebra on the stack.
#pragma once

#include <Eigen/Core>

namespace ss {

/// Room for two of the largest families, and for their dependence.
inline constexpr int kMostParameters = 17;

using Vector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, kMostParameters, 1>;
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, kMostParameters, kMostParameters>;

inline int sizeOf(const Vector& vector) { return static_cast<int>(vector.size()); }

/// Inverts a symmetric matrix. False if it is not positive definite.
bool invertPositive(const Matrix& matrix, Matrix& inverse);

/// With Marquardt's damping, which turns a Newton step toward the gradient where the function is not concave.
bool invertDamped(const Matrix& information, Matrix& inverse);

/// Finds a root with root·rootᵀ = matrix. False if the matrix is not positive definite.
bool squareRoot(const Matrix& matrix, Matrix& root);

/// log |det matrix|.
double logDeterminant(const Matrix& matrix);

/// Orthonormal columns that span everything at right angles to a unit vector.
Matrix complementOf(const Vector& unit);

}  // namespace ss
