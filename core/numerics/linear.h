// Dense algebra.
#pragma once

#include "core/numerics/dense.h"

namespace ss {

/// Two variables of the usual families need no heap.
using Vector = Dense<1, 10>;
using Matrix = Dense<Eigen::Dynamic, 36>;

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
