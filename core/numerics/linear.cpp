#include "core/numerics/linear.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <utility>

namespace ss {
namespace {

using Cholesky = Eigen::LDLT<Eigen::MatrixXd>;

bool positive(const Cholesky& factors) {
  return factors.info() == Eigen::Success && (factors.vectorD().array() > 0).all();
}

/// Eigen's closed forms, for the sizes that every draw of a simulation needs.
template <int N>
bool invertSmall(const Matrix& matrix, Matrix& inverse) {
  using Small = Eigen::Matrix<double, N, N>;
  const Eigen::Map<const Small> small(matrix.data());
  if (!(small(0, 0) > 0 && small.determinant() > 0)) return false;
  if constexpr (N == 3) {
    if (!(small.template topLeftCorner<2, 2>().determinant() > 0)) return false;
  }
  const Small result = small.inverse();
  std::copy_n(result.data(), N * N, inverse.data());
  return true;
}

}  // namespace

bool invertPositive(const Matrix& matrix, Matrix& inverse) {
  const Eigen::Index size = matrix.rows();
  inverse.resize(size, size);
  switch (size) {
    case 0: return true;
    case 1: return invertSmall<1>(matrix, inverse);
    case 2: return invertSmall<2>(matrix, inverse);
    case 3: return invertSmall<3>(matrix, inverse);
    default: break;
  }
  const Cholesky factors(matrix);
  if (!positive(factors)) return false;
  Vector column;
  for (Eigen::Index j = 0; j < size; ++j) {
    const Vector unit = Vector::Unit(size, j);
    column = factors.solve(unit);
    inverse.col(j) = column;
  }
  return true;
}

bool invertDamped(const Matrix& information, Matrix& inverse) {
  double damping = 0.01;
  for (int attempt = 0; attempt < 40; ++attempt, damping *= 4) {
    Matrix damped = information;
    damped.diagonal() = (information.diagonal().array().abs() + 1e-100) * (1 + damping);
    if (invertPositive(damped, inverse)) return true;
  }
  return false;
}

bool squareRoot(const Matrix& matrix, Matrix& root) {
  const Cholesky factors(matrix);
  if (!positive(factors)) return false;
  root = factors.matrixL();
  root = factors.transpositionsP().transpose() * Matrix(root * factors.vectorD().cwiseSqrt().asDiagonal());
  return true;
}

double logDeterminant(const Matrix& matrix) {
  // Gaussian elimination with partial pivoting. In WebAssembly at -O3 it takes 25, 49 and 95 ns for 2, 3 and
  // 4 rows, where Eigen 3.4's PartialPivLU takes 85, 114 and 146. At 60 rows Eigen's is a fifth quicker.
  Matrix rest = matrix;
  const Eigen::Index size = rest.rows();
  double sum = 0;
  double product = 1;
  for (Eigen::Index k = 0; k < size; ++k) {
    Eigen::Index pivot = k;
    for (Eigen::Index i = k + 1; i < size; ++i)
      pivot = std::abs(rest(i, k)) > std::abs(rest(pivot, k)) ? i : pivot;
    if (rest(pivot, k) == 0) return -HUGE_VAL;
    for (Eigen::Index j = k; j < size; ++j) std::swap(rest(k, j), rest(pivot, j));
    for (Eigen::Index i = k + 1; i < size; ++i) {
      const double factor = rest(i, k) / rest(k, k);
      for (Eigen::Index j = k + 1; j < size; ++j) rest(i, j) -= factor * rest(k, j);
    }
    product *= std::abs(rest(k, k));
    if (product < 1e-100 || product > 1e100) sum += std::log(std::exchange(product, 1));
  }
  return sum + std::log(product);
}

Matrix complementOf(const Vector& unit) {
  // The Householder reflection that takes the first axis to ∓unit takes the others to its complement.
  const Eigen::Index size = unit.size();
  Vector normal = unit;
  normal[0] += std::copysign(1.0, unit[0]);
  const Matrix reflection =
      Matrix::Identity(size, size) - (2 / normal.squaredNorm()) * normal.lazyProduct(normal.transpose());
  return reflection.rightCols(size - 1);
}

}  // namespace ss
