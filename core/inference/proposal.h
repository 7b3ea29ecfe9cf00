// A mixture of Student's t distributions that is fitted to a posterior by population Monte Carlo
// (Cappé, Douc, Guillin, Marin and Robert, 2008). It starts with a component at every mode, and keeps a
// wide one throughout, so that its tails stay heavier than the posterior's.
#pragma once

#include <vector>

#include "core/numerics/function_ref.h"
#include "core/numerics/newton.h"
#include "core/numerics/random.h"

namespace ss {

class Proposal {
 public:
  /// `modes` are searches that reached a top, the highest first. Each round of tuning makes `pilot` draws.
  Proposal(const std::vector<Search>& modes, FunctionRef<double(const Vector&)> logTarget, int pilot,
           Random& random);

  /// False if the highest mode's covariance is singular to rounding. Then nothing else may be asked.
  [[nodiscard]] bool usable() const { return components_.size() > 1; }

  Vector draw(Random& random) const;

  /// Up to a constant.
  [[nodiscard]] double density(const Vector& x) const;
  [[nodiscard]] double logDensity(const Vector& x) const { return std::log(density(x)); }

 private:
  struct Component {
    double weight = 0;
    Vector centre;
    Matrix scatter;
    Matrix root;
    Matrix inverse;
    double height = 0;

    bool reshape(const Matrix& matrix);
    [[nodiscard]] double distance(const Vector& x) const;
    [[nodiscard]] double density(double squaredDistance) const;
  };

  struct Weighted {
    Vector x;
    double weight;
  };

  void add(double weight, const Vector& centre, const Matrix& scatter);
  double explore(FunctionRef<double(const Vector&)> logTarget, Random& random,
                 std::vector<Weighted>& sample) const;
  void split(const std::vector<Weighted>& sample, int extra, Random& random);
  void refit(const std::vector<Weighted>& sample, double effectiveSize);
  void normalize();

  std::vector<Component> components_;  ///< The first is the wide one.
  Vector unit_;                        ///< Components are held in these units, so no determinant overflows.
};

}  // namespace ss
