// An Eigen vector or matrix of any size, whose cells lie within it while they are few. Eigen's own either
// have a greatest size or always go to the heap, and a simulation makes millions of small ones.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <memory>

namespace ss {

template <int Columns, int Inline>
class Dense : public Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Columns>> {
  using View = Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Columns>>;
  using Index = Eigen::Index;

 public:
  Dense() : View(nullptr, 0, Columns == 1 ? 1 : 0) { view(0, this->cols()); }
  explicit Dense(Index rows, Index columns = 1) : Dense() { resize(rows, columns); }
  Dense(const Dense& other) : Dense() { *this = other; }
  ~Dense() = default;

  template <class Other>
  Dense(const Eigen::EigenBase<Other>& other) : Dense() {  // NOLINT(google-explicit-constructor)
    *this = other;
  }

  Dense& operator=(const Dense& other) {
    if (this == &other) return *this;
    resize(other.rows(), other.cols());
    for (Index i = 0; i < other.size(); ++i) this->data()[i] = other.data()[i];
    return *this;
  }

  template <class Other>
  Dense& operator=(const Eigen::EigenBase<Other>& other) {
    resize(Columns == 1 ? other.size() : other.rows(), Columns == 1 ? 1 : other.cols());
    View::operator=(other.derived());
    return *this;
  }

  /// The cells keep their values only if there was room for the new size.
  void resize(Index rows, Index columns = 1) {
    if (rows * columns > room_) grow(rows * columns);
    view(rows, columns);
  }

  using View::setConstant;
  using View::setIdentity;
  using View::setZero;

  void setZero(Index rows, Index columns = 1) { setConstant(rows, columns, 0); }

  void setConstant(Index rows, Index columns, double value) {
    resize(rows, columns);
    View::setConstant(value);
  }

  void setIdentity(Index rows, Index columns) {
    resize(rows, columns);
    View::setIdentity();
  }

 private:
  /// Placement is Eigen's way to point a map elsewhere.
  void view(Index rows, Index columns) {
    new (static_cast<View*>(this)) View(heap_ ? heap_.get() : cells_.data(), rows, columns);
  }

  [[gnu::noinline]] void grow(Index size) {
    heap_.reset(new double[size]);
    room_ = size;
  }

  std::unique_ptr<double[]> heap_;  // NOLINT(modernize-avoid-c-arrays)
  Index room_ = Inline;
  std::array<double, Inline> cells_;
};

}  // namespace ss
