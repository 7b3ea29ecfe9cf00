// The quick integral: the trapezoid rule on the normal score, whose error falls geometrically with
// the number of nodes while the integrand is smooth. It declines when it cannot vouch for 1e-9: where
// the other side is much narrower than the outer side, or its origin lies within the outer side's mass.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/reliability/integrand.h"

namespace ss {

/// The amplitude of a sum's terms at 0.4 cycles a node.
class Ripple {
 public:
  void add(int node, double term) { phases_[(node + 5000) % 5] += term; }

  /// The terms of consecutive nodes, each a weight times a factor.
  void add(int first, std::span<const double> weights, const Column& factors);

  /// That of twice as many nodes: these, and after each of them one of `between`.
  [[nodiscard]] Ripple interleaved(const Ripple& between) const;

  /// Relative to the sum.
  [[nodiscard]] double of(double sum) const;

 private:
  std::array<double, 5> phases_{};
};

/// Evenly spaced nodes for one system, worked out when first visited and then kept.
class Grid {
 public:
  Grid(const System& system, double step, double offset = 0);

  /// Nodes run from first() to last(); node 0 is `offset` steps above the centre.
  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int last() const { return last_; }

  [[nodiscard]] double step() const { return step_; }

  /// Makes nodes `from` to `to` ready for the functions below.
  void visit(int from, int to);

  [[nodiscard]] std::span<const Percentile> percentiles(int from, int to) const {
    return std::span(percentiles_).subspan(from - first_, to - from + 1);
  }
  [[nodiscard]] std::span<const double> weights(int from, int to) const {
    return std::span(weights_).subspan(from - first_, to - from + 1);
  }
  [[nodiscard]] const Mass& mass(int node) const { return masses_[node - first_]; }

 private:
  void fill(int node);

  System system_;
  double centre_;
  double step_;
  int first_;
  int last_;
  int readyFrom_ = 1;
  int readyTo_ = 0;
  std::vector<Percentile> percentiles_;
  std::vector<double> weights_;
  std::vector<Mass> masses_;
};

class Trapezoid {
 public:
  explicit Trapezoid(const System& outerSystem);

  /// `peak` is a guess at the outer side's score where the integrand is highest.
  std::optional<Integral> integrate(const Integrand& integrand, double peak);

 private:
  struct Grids {
    Grid coarse;
    Grid between;  ///< With the coarse one, whose sum is not wasted, it halves the step.
  };

  std::shared_ptr<std::array<Grids, 2>> grids_;  ///< The second are for rough integrals.
};

}  // namespace ss
