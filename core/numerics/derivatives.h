// A value with its derivatives in a family's parameters, whose number is known only at run time.
#pragma once

#include <algorithm>
#include <array>

#include "core/numerics/jet.h"

namespace ss {

inline constexpr int kMostFamilyParameters = 8;
using Coordinates = std::array<double, kMostFamilyParameters>;

/// How far to differentiate.
enum class Order { kValue, kGradient, kHessian };

class Derivatives {
 public:
  /// Holds nothing until it is reset.
  Derivatives() {}  // NOLINT(modernize-use-equals-default): batches of these must not be cleared
  Derivatives(int parameters, Order order, double value = 0) { reset(parameters, order, value); }

  /// Becomes a constant.
  void reset(int parameters, Order order, double value = 0) {
    order_ = order;
    size_ = order == Order::kValue ? 0 : parameters;
    length_ = 1 + size_ + (order == Order::kHessian ? size_ * size_ : 0);
    // A constant length is cleared without a call, and serves the families that simulations use most.
    std::fill_n(cells_.begin(), kFew, 0);
    if (length_ > kFew) std::fill(cells_.begin() + kFew, cells_.begin() + length_, 0);
    cells_[0] = value;
  }

  [[nodiscard]] Order order() const { return order_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool hasHessian() const { return order_ == Order::kHessian; }

  double& value() { return cells_[0]; }
  double& gradient(int i) { return cells_[1 + i]; }
  double& hessian(int i, int j) { return cells_[hessianCell(i, j)]; }
  [[nodiscard]] double value() const { return cells_[0]; }
  [[nodiscard]] double gradient(int i) const { return cells_[1 + i]; }
  [[nodiscard]] double hessian(int i, int j) const { return cells_[hessianCell(i, j)]; }

  /// The value, the gradient, and then the Hessian by rows.
  [[nodiscard]] int length() const { return length_; }
  double& operator[](int cell) { return cells_[cell]; }
  double operator[](int cell) const { return cells_[cell]; }

  /// `other` has the same size and order.
  void add(const Derivatives& other, double weight = 1) {
    for (int i = 0; i < length_; ++i) cells_[i] += weight * other.cells_[i];
  }

  /// Adds a function of the first N parameters.
  template <int N>
  [[gnu::always_inline]] void add(const Jet<N>& jet, double weight = 1) {
    value() += weight * jet.value;
    if (size_ == N && hasHessian()) {
      for (int i = 0; i < N; ++i) cells_[1 + i] += weight * jet.gradient[i];
      for (int i = 0; i < N * N; ++i) cells_[1 + N + i] += weight * jet.hessian(i / N, i % N);
      return;
    }
    for (int i = 0; i < N && i < size_; ++i) {
      gradient(i) += weight * jet.gradient[i];
      for (int j = 0; j < N && j < size_ && hasHessian(); ++j) hessian(i, j) += weight * jet.hessian(i, j);
    }
  }

  void scale(double factor) {
    for (int i = 0; i < length_; ++i) cells_[i] *= factor;
  }

 private:
  static constexpr int kFew = 7;

  [[nodiscard]] int hessianCell(int i, int j) const { return 1 + size_ + i * size_ + j; }

  Order order_ = Order::kValue;
  int size_ = 0;
  int length_ = 1;
  std::array<double, 1 + kMostFamilyParameters*(kMostFamilyParameters + 1)> cells_;
};

/// log(1 − e^a): log S from log F, or the reverse.
Derivatives logOfComplement(const Derivatives& a);

/// log(e^a + e^b).
Derivatives logOfSum(const Derivatives& a, const Derivatives& b);

/// log(e^a − e^b), which is −∞ unless a > b.
Derivatives logOfDifference(const Derivatives& a, const Derivatives& b);

/// Adds that, times a weight. `sum` has the same size and order.
void addLogOfDifference(const Derivatives& a, const Derivatives& b, double weight, Derivatives& sum);

}  // namespace ss
